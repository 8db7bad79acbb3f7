/**
 * A new element. Strings among its children become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * One of the elements that the page is served with.
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 * @returns {Kind}
 */
export function byId(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) {
    throw new Error(`The page has no ${id}.`);
  }

  return found;
}

/** @type {(label: string, onclick: () => void) => HTMLButtonElement} */
export const button = (label, onclick) => element("button", { type: "button", onclick }, label);

/** @type {(name: string, choice: import("./api.js").Choice, onchange: () => void) => HTMLLabelElement} */
export const radio = (name, { value, label }, onchange) =>
  element("label", { className: "radio" }, element("input", { type: "radio", name, value, onchange }), label);

/**
 * @param {string} label
 * @param {import("./api.js").Choice[]} choices
 * @param {string | null} chosen
 * @param {(value: string) => void} onChange
 */
export function menu(label, choices, chosen, onChange) {
  const options = choices.map((choice) => element("option", { value: choice.value, selected: choice.value === chosen }, choice.label));
  const select = element("select", { ariaLabel: label }, ...options);
  select.onchange = () => onChange(select.value);
  return select;
}

let idsGiven = 0;

export const newId = () => `part-${++idsGiven}`;
