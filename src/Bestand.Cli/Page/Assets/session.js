import { latestOnly } from "./api.js";
import { byId } from "./dom.js";
import { findingBox } from "./findings.js";
import { Form } from "./form.js";
import { startProgress, stopProgress } from "./progress.js";
import { clearResult, resumeRanking, showResult, stopRanking } from "./result.js";

/** @typedef {import("./api.js").Draft} Draft */
/** @typedef {import("./api.js").Reply} Reply */
/** @typedef {import("./field.js").Field} Field */
/** @typedef {[label: string, text: string][]} Inputs */

// The milliseconds that a change waits for the next: of a slider, and of a word that is being typed.
const SLIDING = 15;
const TYPING = 250;

const result = byId("result", HTMLElement);
const status = byId("status", HTMLElement);
const warnings = byId("warnings", HTMLElement);
const runner = latestOnly("run");

/** One study of one scenario or job, as the user changes it. */
export class Session {
  /**
   * @param {import("./api.js").Study} study
   * @param {Draft} start For a job, only the settings that it does not make itself.
   * @param {import("./drops.js").Drops} drops
   * @param {import("./job.js").Job | null} job
   * @param {() => void} onChange
   */
  constructor(study, start, drops, job, onChange) {
    this.study = study.name;
    this.source = start.source;
    this.drops = drops;
    this.job = job;
    this.onChange = onChange;
    this.takesFiles = !drops.isExample;
    this.form = new Form(job ? furtherOptions(study, job) : study, start.settings, this);
    this.waiting = 0;

    /** What the user is told of the last step, beside its result. */
    const idle = [...new Set(this.form.idle.map((setting) => setting.option))];
    this.remark = idle.length > 0 ? `This question has no use for: ${idle.join(", ")}.` : drops.remark;

    /** @type {Draft | null} */
    this.lastGood = null;

    /** @type {Inputs} */
    this.lastInputs = [];

    /** @type {{ draft: Draft, inputs: Inputs } | null} */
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
    const ofJob = this.job?.view?.draft;
    const settings = [...(ofJob?.settings ?? []), ...this.form.settings];
    return { source: this.source, study: this.study, settings, files: ofJob?.files ?? null };
  }

  /** @returns {Inputs} */
  get inputs() {
    const given = this.form.fields.filter((field) => field.text !== "");
    return [...(this.job?.inputs ?? []), ...given.map((field) => /** @type {Inputs[0]} */ ([field.label, field.text]))];
  }

  stop() {
    clearTimeout(this.waiting);
    runner.cancel();
    stopRanking();
    stopProgress();
  }

  /** An input has changed, so what was said of the last run no longer holds. */
  pause() {
    this.stop();
    result.ariaBusy = "true";
    status.textContent = "";
    warnings.querySelector(".error")?.remove();
    this.onChange();
  }

  pin() {
    this.pinned = this.lastGood && { draft: this.lastGood, inputs: this.lastInputs };
    void this.run();
  }

  unpin() {
    this.pinned = null;
    void this.run();
  }

  /**
   * @param {Field} field
   * @param {boolean} isTyped
   */
  changed(field, isTyped) {
    this.note(field);
    this.pause();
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
    if (this.job && !this.job.view?.draft) {
      this.withdraw(status.textContent || this.job.view?.toDo[0] || "The answer waits for an input that is empty or marked.");
      return;
    }

    this.pause();
    this.form.fields.forEach((field) => field.clearProblem());
    const { draft, inputs } = this;
    startProgress(() => this.withdraw("The run was cancelled. Change an input to run again."));
    const reply = await runner.ask({ draft, pinned: this.pinned?.draft ?? null });
    if (reply) {
      stopProgress();
      this.show(reply, draft, inputs);
    }
  }

  /**
   * Takes the result away, since it is not that of the inputs.
   * @param {string} why
   */
  withdraw(why) {
    this.stop();
    clearResult();
    this.lastGood = null;
    status.textContent = why;
    result.ariaBusy = "false";
    this.onChange();
  }

  /**
   * @param {Reply} reply
   * @param {Draft} draft
   * @param {Inputs} inputs
   */
  show(reply, draft, inputs) {
    const { problem } = reply;
    const isOfJob = problem !== null && this.job !== null && this.form.fieldsOf(problem).every((field) => field.value === "");
    const blamed = problem === null || isOfJob ? undefined : this.form.blamedFor(problem, this.suspects);
    for (const field of this.form.fields) {
      // The readings are those of one input. In another that has the same file, they would overwrite its selectors.
      const own = field === blamed ? problem : null;
      field.showProblem(own?.sentence ?? "", own?.offers ?? []);
      field.showReading(reply.readings);
    }

    if (isOfJob) {
      this.withdraw("");
      warnings.replaceChildren(this.boxOf(problem));
      return;
    }

    if (problem === null) {
      Object.assign(this, { lastGood: draft, lastInputs: inputs, suspects: [] });
      showResult(reply, draft, !this.drops.isExample);
      warnings.replaceChildren(...reply.findings.filter((own) => own.severity === "warning").map((own) => this.boxOf(own)));
      byId("pinned", HTMLElement).textContent = this.pinned ? differences(this.pinned.inputs, inputs) : "";
    } else if (this.lastGood) {
      resumeRanking(this.lastGood);
    }

    if (blamed) {
      reveal(blamed.problem);
    }

    const kept = this.lastGood ? " This is the last good result." : "";
    const trouble = problem === null ? "" : (blamed ? `See the message at ${blamed.label}.` : problem.message) + kept;
    status.textContent = [this.remark, trouble].filter(Boolean).join("\n");
    result.ariaBusy = "false";
    this.onChange();
  }

  /** @param {import("./api.js").Finding} finding */
  boxOf(finding) {
    const ofGroup = finding.group ? `${finding.group}: ` : "";
    return findingBox(finding, this.job ? ofGroup + finding.sentence : finding.message, (offer) => {
      if (!this.job?.choose(offer.path, offer)) {
        this.form.blamedFor(finding, [])?.takeOffer(offer);
      }
    });
  }
}

/**
 * The study with only those options that a job leaves open, all of them folded away.
 * @param {import("./api.js").Study} study
 * @param {import("./job.js").Job} job
 */
function furtherOptions(study, job) {
  const taken = new Set(["group", ...(job.view?.options ?? [])]);
  const isOpen = (/** @type {import("./api.js").Option} */ option) => ![option.name, ...option.rivals].some((name) => taken.has(name));
  return { ...study, options: study.options.filter(isOpen).map((option) => ({ ...option, isUsual: false })) };
}

/** @type {(pinned: Inputs, now: Inputs) => string} */
function differences(pinned, now) {
  const textIn = (/** @type {Inputs} */ inputs, /** @type {string} */ label) =>
    inputs.filter(([own]) => own === label).map(([, text]) => text).join(", ") || "not given";
  const labels = [...new Set([...now, ...pinned].map(([label]) => label))].filter((label) => textIn(now, label) !== textIn(pinned, label));
  const changes = labels.map((label) => `${label} is ${textIn(now, label)}, and was ${textIn(pinned, label)}`);
  return changes.length > 0 ? `Against the pinned result: ${changes.join("; ")}.` : "The inputs are those of the pinned result.";
}

/** @param {HTMLElement} part */
function reveal(part) {
  for (let fold = part.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null) {
    fold.open = true;
  }

  part.scrollIntoView({ block: "nearest" });
}
