import { element, newId, radio } from "./dom.js";
import { Slider } from "./slider.js";

/** @typedef {import("./api.js").Asked} Asked */
/** @typedef {(id: string, text: string, isTyped: boolean) => void} OnAnswer */

/** The fields of a job's questions. Each stays the same element while it is asked, so that typing is never interrupted. */
export class Questions {
  /** @param {OnAnswer} onAnswer */
  constructor(onAnswer) {
    this.onAnswer = onAnswer;
    this.element = element("div", { className: "questions" });

    /** @type {Map<string, { part: HTMLElement, update: (asked: Asked, text: string) => void }>} */
    this.fields = new Map();
  }

  /**
   * @param {Asked[]} questions
   * @param {Record<string, string>} answers
   */
  show(questions, answers) {
    const parts = questions.map((asked) => {
      const key = `${asked.id} ${asked.label}`;
      const field = this.fields.get(key) ?? (asked.choices.length > 0 ? this.choiceFor(asked) : this.inputFor(asked));
      this.fields.set(key, field);
      field.update(asked, answers[asked.id] ?? asked.proposal);
      return field.part;
    });
    [...this.element.children].filter((child) => !parts.some((part) => part === child)).forEach((child) => child.remove());
    parts.forEach((part, place) => {
      if (this.element.children[place] !== part) {
        this.element.insertBefore(part, this.element.children[place] ?? null);
      }
    });
  }

  /** @param {Asked} asked */
  choiceFor({ id, label, help, choices }) {
    const buttons = choices.map((choice) => radio(id, choice, () => this.onAnswer(id, choice.value, false)));
    const part = element("fieldset", { className: "control" }, element("legend", {}, label), ...buttons, element("small", {}, help));
    const update = (/** @type {Asked} */ _, /** @type {string} */ text) =>
      part.querySelectorAll("input").forEach((input) => (input.checked = input.value === text));
    return { part, update };
  }

  /** @param {Asked} first */
  inputFor({ id, label, unit, scale, isOptional }) {
    const input = element("input", { type: "text", id: newId(), name: `ask-${id}`, autocomplete: "off", required: !isOptional });
    const help = element("small", { id: newId() });
    const problem = element("p", { className: "problem", id: newId(), role: "alert" });
    const slider = new Slider({ unit: scale, lowest: null, highest: null, excludesLowest: false, isWhole: false }, label, (text) => {
      input.value = text;
      this.onAnswer(id, text, false);
    });
    input.setAttribute("aria-describedby", `${help.id} ${problem.id}`);
    input.oninput = () => this.onAnswer(id, input.value, true);
    const line = element("div", { className: "line" }, input, element("span", {}, unit));
    const caption = element("label", { htmlFor: input.id }, isOptional ? `${label} (optional)` : label);
    const track = element("div", { className: "line" }, slider.input);
    const part = element("div", { className: "control" }, caption, line, track, help, problem);

    /** @type {(asked: Asked, text: string) => void} */
    const update = (asked, text) => {
      if (input.value !== text) {
        input.value = text;
      }

      help.textContent = asked.help;
      problem.textContent = asked.problem;
      input.ariaInvalid = asked.problem ? "true" : null;
      slider.input.hidden = asked.value === null;
      if (document.activeElement !== slider.input) {
        slider.show(asked.value ?? NaN, true);
      }
    };
    return { part, update };
  }
}
