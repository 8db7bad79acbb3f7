import { upload } from "./api.js";
import { button } from "./dom.js";
import { carriedOver, correctionOf, forAnotherCause, withNamedColumns } from "./selectors.js";

/** @typedef {import("./field.js").Field} Field */

/** The files that the user drops on one scenario, in place of its own. */
export class Drops {
  /**
   * @param {import("./api.js").Source} source
   * @param {number} mostBytes
   */
  constructor({ draft, kind, remark }, mostBytes) {
    this.source = draft.source;
    this.remark = remark;
    this.mostBytes = mostBytes;

    /** An example takes no file, so that nothing of it gets into a user's own study. */
    this.isExample = kind === "example";

    /**
     * What the user's clicks have said of the files' headers and values, in their order.
     * @type {{ file: string, correct: (selectors: string) => string }[]}
     */
    this.corrections = [];
  }

  /**
   * The file takes the place of the field's. A filter is never taken off unasked, which could count a list twice.
   * @param {import("./session.js").Session} session
   * @param {Field} field
   * @param {File} file
   */
  async take(session, field, file) {
    const { name, problem } = await upload(this.source, file, this.mostBytes);
    if (name === null) {
      field.showProblem(problem?.sentence ?? "");
      return;
    }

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
}
