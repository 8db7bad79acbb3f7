import { upload } from "./api.js";
import { button } from "./dom.js";

/** @typedef {import("./field.js").Field} Field */

const BYTES_IN_MEGABYTE = 2 ** 20;

/** The files that the user drops on one scenario, in place of its own. */
export class Drops {
  /**
   * @param {string} source
   * @param {number} mostBytes
   * @param {boolean} isExample
   */
  constructor(source, mostBytes, isExample) {
    this.source = source;
    this.mostBytes = mostBytes;
    this.isExample = isExample;

    /** @type {Set<string>} */
    this.names = new Set();
  }

  get limit() {
    return `A dropped file may have up to ${this.mostBytes / BYTES_IN_MEGABYTE} MB.`;
  }

  /**
   * The file takes the place of the field's, under the same selectors if it can be read so.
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

    const { selectors } = field;
    this.names.add(name);
    offerForOthers(session, field, name);
    const reply = await session.runWith([[field, name + selectors]]);
    const isRead = reply?.readings.some((line) => line.includes(`${name}: `));
    if (selectors && isStuck(reply) && !isRead) {
      const remark = `${name} does not fit ${selectors}, so that is left out.`;
      if (isStuck(await session.runWith([[field, name]], remark))) {
        await session.runWith([[field, name + selectors]]);
      }
    }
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

/** @type {(reply: import("./api.js").Reply | null) => boolean} */
const isStuck = (reply) => reply !== null && reply.problem !== null && reply.offers.length === 0;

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
    void session.runWith(others().map((other) => [other, name + other.selectors]));
  });
  field.further.replaceChildren(...(others().length > 0 ? [replace] : []));
}
