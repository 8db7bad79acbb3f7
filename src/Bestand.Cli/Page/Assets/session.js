import { latestOnly } from "./api.js";
import { byId } from "./dom.js";
import { Form } from "./form.js";
import { clearResult, resumeRanking, showResult, stopRanking } from "./result.js";

/** @typedef {import("./api.js").Draft} Draft */
/** @typedef {import("./api.js").Reply} Reply */
/** @typedef {import("./field.js").Field} Field */

// The milliseconds that a change waits for the next: of a slider, and of a word that is being typed.
const SLIDING = 15;
const TYPING = 250;

const result = byId("result", HTMLElement);
const status = byId("status", HTMLElement);
const runner = latestOnly("run");

/** One study of one scenario, as the user changes it. */
export class Session {
  /**
   * @param {import("./api.js").Study} study
   * @param {Draft} start
   * @param {import("./drops.js").Drops} drops
   * @param {() => void} onAnswer
   */
  constructor(study, start, drops, onAnswer) {
    this.study = study.name;
    this.source = start.source;
    this.drops = drops;
    this.onAnswer = onAnswer;
    this.form = new Form(study, start.settings, this);
    this.waiting = 0;

    /** What the user is told of the last step, beside its result. */
    this.remark = "";

    /** @type {Draft | null} */
    this.lastGood = null;

    /** @type {Draft | null} */
    this.pinned = null;

    /**
     * The fields that were changed since all was well, the latest first.
     * @type {Field[]}
     */
    this.suspects = [];

    /** @type {Field | null} */
    this.lastChanged = null;

    clearResult();
  }

  /** @returns {Draft} */
  get draft() {
    return { source: this.source, study: this.study, settings: this.form.settings };
  }

  stop() {
    clearTimeout(this.waiting);
    runner.cancel();
    stopRanking();
  }

  /**
   * @param {Field} field
   * @param {boolean} isTyped
   */
  changed(field, isTyped) {
    this.stop();
    this.note(field);
    result.ariaBusy = "true";
    this.waiting = setTimeout(() => this.run(), isTyped ? TYPING : SLIDING);
  }

  /**
   * @param {Field} field
   * @param {File} file
   */
  dropped(field, file) {
    void this.drops.take(this, field, file);
  }

  /**
   * @param {Field} field
   * @param {string} before
   */
  picked(field, before) {
    this.drops.learn(this.form.fields, field, before);
    this.changed(field, false);
  }

  /**
   * Runs with files put into some fields.
   * @param {[Field, string][]} changes
   */
  runWith(changes) {
    this.lastChanged = null;
    for (const [field, text] of changes) {
      field.showsReading = true;
      field.put(text);
      this.note(field);
    }

    return this.run();
  }

  /** @param {Field} field */
  note(field) {
    const displaced = this.form.displaceRivals(field).map(({ rival, text }) => `${rival.label} (${text})`);
    if (displaced.length > 0) {
      this.remark = `${field.label} takes the place of ${displaced.join(" and ")}.`;
    } else if (field !== this.lastChanged) {
      this.remark = "";
    }

    this.lastChanged = field;
    this.suspects = [field, ...this.suspects.filter((other) => other !== field)];
  }

  async run() {
    this.stop();
    this.drops.clearTitle(this.form.fields);
    const { draft } = this;
    result.ariaBusy = "true";
    const reply = await runner.ask({ draft, pinned: this.pinned });
    if (reply) {
      this.show(reply, draft);
    }
  }

  /**
   * @param {Reply} reply
   * @param {Draft} draft
   */
  show(reply, draft) {
    const { problem } = reply;
    const blamed = problem === null ? undefined : this.form.blamedFor(problem, this.suspects);
    for (const field of this.form.fields) {
      // The readings are those of one input. In another that has the same file, they would overwrite its selectors.
      const own = field === blamed ? problem : null;
      field.showProblem(own?.sentence ?? "", own?.offers ?? []);
      field.showReading(reply.readings);
    }

    if (problem === null) {
      this.lastGood = draft;
      this.suspects = [];
      showResult(reply, draft, this.drops.hasOwnData);
    } else if (this.lastGood) {
      resumeRanking(this.lastGood);
    }

    if (blamed) {
      reveal(blamed.problem);
    }

    this.drops.mark(this.form.fields);
    const kept = this.lastGood ? " This is the last good result." : "";
    const trouble = problem === null ? "" : (blamed ? `See the message at ${blamed.label}.` : problem.message) + kept;
    status.textContent = [this.remark, this.drops.warningFor(this.form.fields), trouble].filter(Boolean).join("\n");
    result.ariaBusy = "false";
    this.onAnswer();
  }
}

/** @param {HTMLElement} part */
function reveal(part) {
  for (let fold = part.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null) {
    fold.open = true;
  }

  part.scrollIntoView({ block: "nearest" });
}
