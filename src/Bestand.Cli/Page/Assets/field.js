import { button, element, newId } from "./dom.js";
import { offerButton } from "./findings.js";
import { parameterLines } from "./law.js";
import { selectorLines } from "./selectors.js";
import { numberIn, Slider } from "./slider.js";

/** @typedef {import("./api.js").Option} Option */
/** @typedef {import("./api.js").Offer} Offer */

/**
 * @typedef {object} Listener
 * @property {boolean} takesFiles
 * @property {(field: Field, isTyped: boolean) => void} changed
 * @property {(field: Field, file: File) => void} dropped
 * @property {(field: Field, before: string) => void} picked A reading was clicked, in place of these selectors.
 */

const TAKE_FILES = ["Life", "File", "NumberOrFile"];
const TAKE_NUMBERS = ["Number", "Numbers", "NumberOrFile", "Formula"];

/** As the server parts NAME=VALUE: the sign in a law or a selector parts nothing. */
const NAMED = /^([^=(#]*)=(.*)$/s;

/** @type {(path: string) => string} */
const fileName = (path) => path.split(/[/\\]/).at(-1) ?? "";

/** The inputs for one value of an option, with what there is to say about it. */
export class Field {
  /**
   * @param {Option} option
   * @param {string} group
   * @param {string} given
   * @param {string} label
   * @param {Listener} listener
   */
  constructor(option, group, given, label, listener) {
    const [, name = "", value = given] = (option.isNamed && NAMED.exec(given)) || [];
    this.option = option;
    this.group = group;
    this.label = name ? `${label}, ${name}` : label;
    this.listener = listener;

    /** Whether what is read from its file is shown beside it. */
    this.showsReading = false;

    this.name = element("input", { type: "text", value: name, placeholder: "name", ariaLabel: `${label}, name` });
    this.input = inputFor(option, value, group !== "");
    this.slider = new Slider(option, this.label, (text) => this.slid(text));
    this.parameters = element("div");
    this.problem = element("p", { className: "problem", id: newId(), role: "alert" });
    this.offers = element("div", { className: "offers" });
    this.reading = element("p", { className: "read" });
    this.further = element("div", { className: "further" });
    this.element = element("div", { className: "field" }, ...this.lines(), this.parameters);
    this.element.append(this.problem, this.offers, this.reading, this.further);

    Object.assign(this.input, { id: newId(), name: group ? `${group}.${option.name}` : option.name, ariaLabel: this.label });
    this.input.setAttribute("aria-errormessage", this.problem.id);
    this.input.oninput = () => this.typed();
    this.name.oninput = () => listener.changed(this, true);
    this.follow();
  }

  /** The value as it would be typed after the flag; empty if it is not given. */
  get value() {
    const name = this.name.value.trim();
    return name && this.text ? `${name}=${this.text}` : this.text;
  }

  /** The value without its name. */
  get text() {
    if (this.input instanceof HTMLInputElement && this.input.type === "checkbox") {
      return this.input.checked ? "true" : "";
    }

    return this.input.value.trim();
  }

  /** The name of its file; empty for a law, a word or a number. */
  get file() {
    const name = fileName(this.text.split("#")[0] ?? "");
    return TAKE_FILES.includes(this.option.kind) && /\.[a-z]\w*$/i.test(name) ? name : "";
  }

  /** What follows its file, from the mark on. */
  get selectors() {
    return /^[^*#]*(#.*)$/.exec(this.text)?.[1] ?? "";
  }

  /** @param {string} text */
  put(text) {
    this.input.value = text;
    this.follow();
  }

  /**
   * @param {string} message Empty if all is well.
   * @param {Offer[]} offers
   */
  showProblem(message, offers = []) {
    const hadFocus = this.offers.contains(document.activeElement);
    if (message !== this.problem.textContent) {
      this.problem.textContent = message;
    }

    this.input.ariaInvalid = message ? "true" : null;
    this.offers.replaceChildren(...offers.map((offer) => offerButton(offer, () => this.takeOffer(offer))));
    if (hadFocus) {
      (this.offers.querySelector("button") ?? this.input).focus();
    }
  }

  /** The offers stay until the next reply, so that the one that was clicked keeps the focus. */
  clearProblem() {
    this.problem.textContent = "";
    this.input.ariaInvalid = null;
  }

  /** @param {import("./api.js").Reading[]} readings What a run has read of each of its files. */
  showReading(readings) {
    const isOwn = (/** @type {import("./api.js").Reading} */ { option, group, file, selectors }) =>
      option === this.option.name && [group, ""].includes(this.group) && this.holds(file) && selectors === this.selectors.slice(1);
    const own = new Set(readings.filter(isOwn).map((reading) => reading.summary));
    this.reading.textContent = this.showsReading && this.file ? [...own].join("\n") : "";
  }

  /** @param {string} path */
  holds(path) {
    return path !== "" && this.text.includes(fileName(path));
  }

  lines() {
    const takesFiles = TAKE_FILES.includes(this.option.kind) && this.listener.takesFiles;
    const own = [this.slider.input, this.input, ...(takesFiles ? this.fileButtons() : [])];
    const line = element("div", { className: "line" }, ...own.filter((part) => part !== this.slider.input || this.takesNumbers));
    return this.option.isNamed ? [element("div", { className: "line" }, this.name), line] : [line];
  }

  get takesNumbers() {
    return TAKE_NUMBERS.includes(this.option.kind);
  }

  fileButtons() {
    const picker = element("input", { type: "file", hidden: true });
    picker.onchange = () => {
      this.take(picker.files);
      picker.value = "";
    };
    const pick = button("File…", () => picker.click());
    pick.ariaLabel = `Choose a file for ${this.label}`;
    return [pick, picker];
  }

  /** @param {FileList | null | undefined} files */
  take(files) {
    const [file, another] = files ?? [];
    if (!TAKE_FILES.includes(this.option.kind)) {
      this.showProblem("This input takes no file.");
    } else if (another) {
      this.showProblem("Drop one file at a time.");
    } else if (file) {
      this.listener.dropped(this, file);
    }
  }

  /** @param {Offer} offer */
  takeOffer(offer) {
    const before = this.selectors;

    // In a mixture, the selectors end where the next share begins.
    const name = fileName(offer.path);
    const end = this.text.indexOf(name) + name.length;
    const rest = this.text.slice(end).replace(/^#.*?(?=\+\s*[\d.]+\s*\*|$)/, "");
    this.showsReading = true;
    this.put(`${this.text.slice(0, end)}#${offer.selectors}${rest}`);
    this.listener.picked(this, before);
  }

  typed() {
    this.follow();
    this.listener.changed(this, this.input.type.startsWith("text"));
  }

  /** @param {string} text */
  slid(text) {
    this.input.value = text;
    this.listener.changed(this, false);
  }

  /** Brings the sliders in line with the text. A file, a word or a list has none. */
  follow() {
    const value = numberIn(this.text || (this.option.default ?? ""));
    const slides = this.option.kind === "Number" || (this.takesNumbers && Number.isFinite(value));
    this.slider.input.hidden = !slides;
    this.slider.show(value, this.text !== "");
    this.input.classList.toggle("short", slides);
    if (TAKE_FILES.includes(this.option.kind) && this.input instanceof HTMLInputElement) {
      const ofLaw = this.option.kind === "Life" ? parameterLines(this.input, this.label, () => this.listener.changed(this, false)) : [];
      const ofFile = selectorLines(this.input, this.selectors, this.label, () => this.listener.changed(this, true));
      this.parameters.replaceChildren(...ofLaw, ...ofFile);
    }
  }
}

/**
 * @param {Option} option
 * @param {string} value
 * @param {boolean} isOfGroup In a group a switch has three states, since it may be left to all groups.
 * @returns {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement}
 */
function inputFor(option, value, isOfGroup) {
  if (option.kind === "Switch" && !isOfGroup && ["", "true"].includes(value)) {
    return element("input", { type: "checkbox", checked: value === "true" });
  }

  if (option.kind === "Choice" || option.kind === "Switch") {
    const words = new Set([...(option.kind === "Switch" ? ["true", "false"] : option.choices), value].filter(Boolean));
    const ungiven = isOfGroup ? "as for all groups" : `${option.default ?? "not given"}${option.default ? " (default)" : ""}`;
    const choices = [...words].map((word) => element("option", { value: word, selected: word === value }, word));
    return element("select", {}, element("option", { value: "" }, ungiven), ...choices);
  }

  if (option.kind === "Formula") {
    return element("textarea", { value, rows: 1, spellcheck: false });
  }

  const placeholder = option.kind === "Date" ? "YYYY-MM-DD" : (!isOfGroup && option.default) || "";
  return element("input", { type: "text", value: value.replaceAll(/\s*\n\s*/g, " "), placeholder, spellcheck: false, autocomplete: "off" });
}
