import { button, element, newId } from "./dom.js";
import { Field } from "./field.js";

/** @typedef {import("./api.js").Option} Option */
/** @typedef {import("./api.js").Setting} Setting */

/** The option whose values are the names of the groups. */
const GROUP = "group";

/** More would push the sliders out of sight. */
const MOST_FILES_UNFOLDED = 4;

/** @type {(option: Option) => boolean} */
const isNumber = (option) => option.kind === "Number" || option.name === "let";

/** The controls of a study, which follow from its options. They hold the settings. */
export class Form {
  /**
   * @param {import("./api.js").Study} study
   * @param {Setting[]} settings
   * @param {import("./field.js").Listener} listener
   */
  constructor(study, settings, listener) {
    const takesGroups = study.options.some((option) => option.name === GROUP);
    this.options = study.options.filter((option) => option.name !== GROUP);
    this.listener = listener;
    this.groups = takesGroups ? settings.filter((setting) => setting.option === GROUP).map((setting) => setting.value) : [];

    /** @type {Field[]} */
    this.fields = [];

    /** The settings that this study has no use for, which are kept for the next. */
    this.idle = settings.filter((setting) => (setting.option === GROUP ? !takesGroups : !this.takes(setting)));

    const own = settings.filter((setting) => !this.idle.includes(setting));

    /**
     * The controls that have a file, or are there to take one, of all groups.
     * @type {HTMLElement[]}
     */
    this.ofFiles = [];

    const others = this.section("", own);
    const files = folded(`Files (${this.ofFiles.length})`, "files", ...this.ofFiles);
    files.open = this.ofFiles.length <= MOST_FILES_UNFOLDED;
    this.elements = this.ofFiles.length > 0 ? [files, ...others] : others;
  }

  /** @returns {Setting[]} */
  get settings() {
    const values = this.fields.map(({ option, group, value }) => ({ option: option.name, group, value }));
    return [...this.groups.map((value) => ({ option: GROUP, group: "", value })), ...values.filter(({ value }) => value !== "")];
  }

  /**
   * Empties the fields that say the same as one in another way, and returns them with their values.
   * @param {Field} field
   */
  displaceRivals(field) {
    const isRival = (/** @type {Field} */ other) => other.group === field.group && field.option.rivals.includes(other.option.name);
    const rivals = field.value === "" ? [] : this.fields.filter((other) => isRival(other) && other.value !== "");
    const displaced = rivals.map((rival) => ({ rival, text: rival.text }));
    rivals.forEach((rival) => rival.put(""));
    return displaced;
  }

  /**
   * The field that a finding is about. Of several that it may be, it is one that was changed since all was well.
   * @param {import("./api.js").Finding} finding
   * @param {Field[]} changed The latest first.
   */
  blamedFor(finding, changed) {
    const own = this.fieldsOf(finding);
    const mentioned = this.fields.filter((field) => finding.mentions.includes(field.option.name));
    const suspects = own.length > 0 ? own : [...mentioned, ...this.fields.filter((field) => field.holds(finding.file))];
    return changed.find((field) => suspects.includes(field)) ?? own[0] ?? changed[0] ?? suspects[0];
  }

  /**
   * The fields of a finding's option: its group's if that has a value, and else those of all groups.
   * @param {import("./api.js").Finding} finding
   */
  fieldsOf({ option, name, group, file }) {
    const isOwn = (/** @type {Field} */ field) =>
      field.option.name === option && (name === "" || field.name.value.trim() === name) && (file === "" || field.holds(file));
    const own = this.fields.filter(isOwn);
    const ofGroup = own.filter((field) => field.group === group && field.value !== "");
    return ofGroup.length > 0 ? ofGroup : own.filter((field) => field.group === "");
  }

  /** @param {Setting} setting */
  takes({ option: name, group }) {
    const option = this.options.find((own) => own.name === name);
    return option !== undefined && (group === "" || (option.isOfGroups && this.groups.includes(group)));
  }

  /**
   * The controls for all groups, or for one: the numbers that are given, the rest that is given or usual, and all others folded.
   * @param {string} group
   * @param {Setting[]} settings
   * @returns {HTMLElement[]}
   */
  section(group, settings) {
    const valuesOf = (/** @type {Option} */ option) => settings.filter((own) => own.group === group && own.option === option.name);

    // A life gives way to its causes. Files that are rivals stay side by side, so that each export has its place.
    const ways = (/** @type {Option} */ option) => (["File", "NumberOrFile"].includes(option.kind) ? [] : option.rivals);
    const isTaken = (/** @type {Option} */ option) => settings.some((own) => [option.name, ...ways(option)].includes(own.option));
    const options = this.options.filter((option) => !group || option.isOfGroups);
    const given = options.filter((option) => valuesOf(option).length > 0);
    const usual = options.filter((option) => !group && option.isUsual && !isTaken(option));
    const shown = [...given.filter(isNumber), ...given.filter((option) => !isNumber(option)), ...usual];
    const control = (/** @type {Option} */ option) => this.control(option, group, valuesOf(option));
    const controls = shown.map(control);
    const takesFile = (/** @type {HTMLElement} */ own) =>
      this.fields.some((field) => own.contains(field.element) && (field.file !== "" || (field.value === "" && field.option.kind.endsWith("File"))));
    const withoutFiles = controls.filter((own) => !takesFile(own));
    this.ofFiles.push(...controls.filter(takesFile));
    const ofGroups = group ? [] : this.groups.map((name) => folded(`Group: ${name}`, "group", ...this.section(name, settings)));

    // A group's further controls wait until they are wanted, since there may be fifty groups.
    const more = folded("More options", "more");
    const fill = () => more.children.length === 1 && more.append(...options.filter((option) => !shown.includes(option)).map(control));
    more.ontoggle = fill;
    if (!group) {
      fill();
    }

    return [...withoutFiles, ...ofGroups, more];
  }

  /**
   * @param {Option} option
   * @param {string} group
   * @param {Setting[]} given
   */
  control(option, group, given) {
    const name = group ? `${group}: ${option.label}` : option.label;
    const label = element("label", {}, name);
    const help = element("small", { id: newId() }, option.help.replace(" Repeatable.", ""));
    const fields = element("div");
    const add = (/** @type {string} */ value) => {
      const field = new Field(option, group, value, name, this.listener);
      field.input.setAttribute("aria-describedby", help.id);
      label.htmlFor ||= field.input.id;
      fields.append(field.element);
      this.fields.push(field);
      return field;
    };

    (given.length > 0 ? given.map((setting) => setting.value) : [""]).forEach(add);
    const another = button("Add one", () => {
      const field = add("");
      (option.isNamed ? field.name : field.input).focus();
    });
    another.ariaLabel = `Add one more ${option.label}`;
    return element("div", { className: "control" }, label, fields, ...(option.isRepeatable ? [another] : []), help);
  }
}

/** @type {(title: string, className: string, ...content: HTMLElement[]) => HTMLDetailsElement} */
const folded = (title, className, ...content) => element("details", { className }, element("summary", {}, title), ...content);
