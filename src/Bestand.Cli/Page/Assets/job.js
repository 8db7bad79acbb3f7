import { latestOnly, upload } from "./api.js";
import { fileSection } from "./check.js";
import { byId, element } from "./dom.js";
import { Questions } from "./questions.js";

/** @typedef {import("./api.js").IntakeView} IntakeView */
/** @typedef {import("./api.js").IntakeFile} IntakeFile */

/** The scenario that has nothing, which keeps the files of every job. */
export const BLANK = "blank";

/** The milliseconds that a word which is being typed waits for its next letter. */
const TYPING = 250;

const main = byId("main", HTMLElement);
const status = byId("status", HTMLElement);
const files = byId("files", HTMLElement);
const toDo = byId("to-do", HTMLElement);
const asker = latestOnly("intake");

/** A job from its files to its draft. It holds what the user has said; the server makes the rest of that. */
export class Job {
  /**
   * @param {import("./api.js").Intake} intake
   * @param {number} mostBytes
   * @param {{ onChange: () => void, onView: () => void }} listener
   */
  constructor(intake, mostBytes, listener) {
    this.intake = intake;
    this.mostBytes = mostBytes;
    this.listener = listener;
    this.waiting = 0;

    /** @type {IntakeView | null} */
    this.view = null;

    /** @type {import("./questions.js").OnAnswer} */
    const onAnswer = (id, text, isTyped) => this.change(() => (intake.answers[id] = text), isTyped ? TYPING : 0);
    this.ofFiles = new Questions(onAnswer);
    this.questions = new Questions(onAnswer);
    byId("day", HTMLElement).replaceChildren(this.ofFiles.element);
  }

  /** What was answered, with the label of each question. */
  get inputs() {
    return (this.view?.questions ?? []).map(({ id, label, unit, proposal, choices }) => {
      const text = this.intake.answers[id] ?? proposal;
      const shown = choices.find((choice) => choice.value === text)?.label ?? (text && unit.startsWith("%") ? `${text} %` : text);
      return /** @type {[string, string]} */ ([label, shown]);
    });
  }

  /** @param {File[]} dropped */
  async take(dropped) {
    main.ariaBusy = "true";
    const problems = [];
    for (const file of dropped) {
      const { name, problem } = await upload(BLANK, file, this.mostBytes);
      problems.push(problem?.message ?? "");
      if (name !== null && !this.intake.files.some((known) => known.name === name)) {
        this.intake.files.push({ name, table: null, kind: null, roles: {}, choices: [] });
      }
    }

    await this.refresh();
    status.textContent ||= problems.filter(Boolean).join("\n");
  }

  /**
   * @param {() => unknown} edit
   * @param {number} delay
   */
  change(edit, delay = 0) {
    edit();
    asker.cancel();
    clearTimeout(this.waiting);
    main.ariaBusy = "true";
    this.listener.onChange();
    this.waiting = setTimeout(() => this.refresh(), delay);
  }

  /** @param {IntakeFile} file */
  remove(file) {
    this.change(() => (this.intake.files = this.intake.files.filter((other) => other !== file)));
  }

  /**
   * A column that had the role loses it.
   * @param {import("./api.js").FileView} view
   * @param {import("./api.js").Column} column
   * @param {string} role
   */
  giveRole({ file }, column, role) {
    const others = Object.entries(file.roles).filter(([, own]) => role === "" || own !== role);
    this.change(() => (file.roles = { ...Object.fromEntries(others), [column.address]: role }));
  }

  /**
   * Takes an offer for one of its files; false if it has no such file.
   * @param {string} alias
   * @param {import("./api.js").Offer} offer
   */
  choose(alias, offer) {
    const file = this.view?.files.find((view) => view.alias === alias)?.file;
    if (file) {
      this.change(() => file.choices.push(offer));
    }

    return file !== undefined;
  }

  async refresh() {
    clearTimeout(this.waiting);
    main.ariaBusy = "true";
    const reply = await asker.ask(this.intake);
    if (reply === null) {
      return;
    }

    status.textContent = reply.problem?.message ?? "";
    if (reply.problem) {
      this.view &&= { ...this.view, draft: null };
    } else {
      this.show(/** @type {IntakeView} */ (/** @type {unknown} */ (reply)));
    }

    this.listener.onView();
    main.ariaBusy = "false";
  }

  /** @param {IntakeView} view */
  show(view) {
    this.view = view;
    this.intake.files = view.files.map((own) => own.file);
    const focused = keyOf(document.activeElement);
    const scrolled = [...files.querySelectorAll(".preview")].map((preview) => preview.scrollLeft);
    files.replaceChildren(...view.files.map((own) => fileSection(this, own, view.kinds)));
    files.querySelectorAll(".preview").forEach((preview, place) => (preview.scrollLeft = scrolled[place] ?? 0));
    const controls = /** @type {HTMLElement[]} */ ([...files.querySelectorAll("select, input")]);
    controls.find((own) => keyOf(own) === focused)?.focus();

    toDo.replaceChildren(...view.toDo.map((text) => element("li", {}, text)));
    this.ofFiles.show(view.questions.filter((asked) => asked.isOfFiles), this.intake.answers);
    this.questions.show(view.questions.filter((asked) => !asked.isOfFiles), this.intake.answers);
  }
}

/**
 * What finds a control again, after the files have been drawn anew.
 * @param {Element | null} control
 */
const keyOf = (control) => (control instanceof HTMLInputElement ? `${control.name} ${control.value}` : control?.ariaLabel);
