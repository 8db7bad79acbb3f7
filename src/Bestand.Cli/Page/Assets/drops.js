import { upload } from "./api.js";
import { button } from "./dom.js";
import { carriedOver } from "./selectors.js";

/** @typedef {import("./field.js").Field} Field */

const BYTES_IN_MEGABYTE = 2 ** 20;

/** The files that the user drops on one scenario, in place of its own. */
export class Drops {
  /**
   * @param {import("./api.js").Source} source
   * @param {number} mostBytes
   */
  constructor({ draft, kind }, mostBytes) {
    this.source = draft.source;
    this.start = draft.settings;
    this.mostBytes = mostBytes;
    this.isExample = kind !== "own";

    /** @type {Set<string>} */
    this.names = new Set();
  }

  /** Whether any of the data are the user's own, so that notices are news. */
  get hasOwnData() {
    return !this.isExample || this.names.size > 0;
  }

  get limit() {
    return `A dropped file may have up to ${this.mostBytes / BYTES_IN_MEGABYTE} MB.`;
  }

  /**
   * The file takes the place of the field's. A filter is never taken off unasked, which could count a list twice.
   * @param {import("./session.js").Session} session
   * @param {Field} field
   * @param {File} file
   */
  async take(session, field, file) {
    const tooLarge = { name: null, problem: `${file.name} is too large. ${this.limit}` };
    const { name, problem } = file.size > this.mostBytes ? tooLarge : await upload(this.source, file);
    if (name === null) {
      field.showProblem(problem ?? "");
      return;
    }

    this.names.add(name);
    offerForOthers(session, field, name);
    await session.runWith([[field, name + carriedOver(field.selectors)]]);
  }

  /**
   * Once a file of the user's is in use, marks the values that are still the example's.
   * @param {Field[]} fields
   */
  mark(fields) {
    const hasOwn = this.isExample && fields.some((field) => this.names.has(field.file));
    const isUnchanged = (/** @type {Field} */ { option, group, value }) =>
      this.start.some((setting) => setting.option === option.name && setting.group === group && setting.value === value);
    fields.forEach((field) => field.element.classList.toggle("invented", hasOwn && isUnchanged(field)));
  }

  /**
   * A sentence if invented files are in use beside the user's.
   * @param {Field[]} fields
   */
  warningFor(fields) {
    const files = [...new Set(fields.map((field) => field.file).filter(Boolean))];
    const invented = files.filter((name) => !this.names.has(name));
    const isMixed = this.isExample && invented.length > 0 && invented.length < files.length;
    return isMixed ? `These files are still the example's invented ones: ${invented.join(", ")}.` : "";
  }
}

/**
 * One list often serves several inputs, such as those of men and of women.
 * @param {import("./session.js").Session} session
 * @param {Field} field It must still have the file that is replaced.
 * @param {string} name
 */
function offerForOthers(session, field, name) {
  const old = field.file;
  const others = () => session.form.fields.filter((other) => other !== field && old !== "" && other.file === old);
  const replace = button(`Use it in place of ${old} also for: ${others().map((other) => other.label).join("; ")}`, () => {
    replace.remove();
    field.input.focus();
    void session.runWith(others().map((other) => [other, name + carriedOver(other.selectors, field.selectors)]));
  });
  field.further.replaceChildren(...(others().length > 0 ? [replace] : []));
}
