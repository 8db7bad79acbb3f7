import { ownError, upload } from "./api.js";
import { button } from "./dom.js";
import { carriedOver, correctionOf, forAnotherCause, withNamedColumns } from "./selectors.js";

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

    /**
     * What the user's clicks have said of the files' headers and values, in their order.
     * @type {{ file: string, correct: (selectors: string) => string }[]}
     */
    this.corrections = [];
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
    const tooLarge = { name: null, problem: ownError("beyond-limit", `${file.name} is too large. ${this.limit}`) };
    const { name, problem } = file.size > this.mostBytes ? tooLarge : await upload(this.source, file);
    if (name === null) {
      field.showProblem(problem?.sentence ?? "");
      return;
    }

    this.names.add(name);
    this.offerForOthers(session, field, name);
    const sibling = session.form.fields.find((other) => other.option === field.option && other.file === name);
    const isNewCause = field.option.isNamed && field.text === "";
    const selectors = isNewCause ? forAnotherCause(sibling?.selectors ?? "") : this.corrected(name, carriedOver(field.selectors));
    await session.runWith([[field, name + selectors]]);
  }

  /**
   * Gives a correction that was clicked in one field to the others that have its file, or that get it later.
   * @param {Field[]} fields
   * @param {Field} field
   * @param {string} before The selectors that it had.
   */
  learn(fields, field, before) {
    const correct = correctionOf(before, field.selectors);
    this.corrections.push({ file: field.file, correct });
    for (const other of fields.filter((own) => own !== field && own.file === field.file && own.selectors !== "")) {
      const corrected = correct(other.selectors);
      const selectors = other.option === field.option ? withNamedColumns(before, field.selectors, corrected) : corrected;
      other.put(other.text.slice(0, -other.selectors.length) + selectors);
    }
  }

  /**
   * @param {string} file
   * @param {string} selectors
   */
  corrected(file, selectors) {
    return this.corrections.filter((own) => own.file === file).reduce((text, { correct }) => correct(text), selectors);
  }

  /**
   * One list often serves several inputs, such as those of men and of women.
   * @param {import("./session.js").Session} session
   * @param {Field} field It must still have the file that is replaced.
   * @param {string} name
   */
  offerForOthers(session, field, name) {
    const old = field.file;
    const others = () => session.form.fields.filter((other) => other !== field && old !== "" && other.file === old);
    const selectorsFor = (/** @type {Field} */ other) => {
      const carried = this.corrected(name, carriedOver(other.selectors, field.selectors));
      return other.option === field.option ? withNamedColumns("", field.selectors, carried) : carried;
    };
    const replace = button(`Use it in place of ${old} also for: ${others().map((other) => other.label).join("; ")}`, () => {
      replace.remove();
      field.input.focus();
      void session.runWith(others().map((other) => [other, name + selectorsFor(other)]));
    });
    field.further.replaceChildren(...(others().length > 0 ? [replace] : []));
  }

  /**
   * An example's title says that its data are invented, so it goes with the last of its files.
   * @param {Field[]} fields
   */
  clearTitle(fields) {
    const { own, invented } = this.filesIn(fields);
    if (this.isExample && own.length > 0 && invented.length === 0) {
      fields.find((field) => field.option.name === "title" && this.isUnchanged(field))?.put("");
    }
  }

  /**
   * The files in use: those that the user has dropped, and those that came with the scenario.
   * @param {Field[]} fields
   */
  filesIn(fields) {
    const files = [...new Set(fields.map((field) => field.file).filter(Boolean))];
    return { own: files.filter((name) => this.names.has(name)), invented: files.filter((name) => !this.names.has(name)) };
  }

  /** @param {Field} field */
  isUnchanged({ option, group, value }) {
    return this.start.some((setting) => setting.option === option.name && setting.group === group && setting.value === value);
  }

  /**
   * Once a file of the user's is in use, marks the values that are still the example's.
   * @param {Field[]} fields
   */
  mark(fields) {
    const hasOwn = this.isExample && this.filesIn(fields).own.length > 0;
    fields.forEach((field) => field.element.classList.toggle("invented", hasOwn && this.isUnchanged(field)));
  }

  /**
   * A sentence if invented files are in use beside the user's.
   * @param {Field[]} fields
   */
  warningFor(fields) {
    const { own, invented } = this.filesIn(fields);
    const isMixed = this.isExample && own.length > 0 && invented.length > 0;
    return isMixed ? `These files are still the example's invented ones: ${invented.join(", ")}.` : "";
  }
}
