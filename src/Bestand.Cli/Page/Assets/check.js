import { button, element, menu, radio } from "./dom.js";
import { findingBox } from "./findings.js";

/** @typedef {import("./api.js").FileView} FileView */
/** @typedef {import("./job.js").Job} Job */

/** The role of a column about which the user has yet to decide. */
const OPEN = "?";

/**
 * A dropped file: its first rows under their roles, its categories, and what became of its rows.
 * @param {Job} job
 * @param {FileView} view
 * @param {import("./api.js").Choice[]} kinds
 */
export function fileSection(job, view, kinds) {
  const remove = button("Remove", () => job.remove(view.file));
  remove.ariaLabel = `Remove ${view.alias}`;
  const head = element("div", { className: "line" }, element("h2", {}, view.file.name), ...menus(job, view, kinds), remove);
  const findings = view.findings.map((finding) => findingBox(finding, finding.sentence, (offer) => job.choose(view.alias, offer)));
  if (view.columns.length === 0) {
    return element("section", { className: "file" }, head, view.isMissing ? "Drop it again. Its settings are kept." : "", ...findings);
  }

  const categories = view.categories.map((category) => categoryTable(job, view, category));
  const account = element("p", { className: "account" }, view.account);
  const parts = [head, preview(job, view), ...categories, account, ...findings, ...undoButtons(job, view)];
  return element("section", { className: "file" }, ...parts);
}

/** @type {(job: Job, view: FileView, kinds: import("./api.js").Choice[]) => HTMLElement[]} */
function menus(job, { file, alias, tables, columns }, kinds) {
  /** @param {Partial<import("./api.js").IntakeFile>} change */
  const begin = (change) => job.change(() => Object.assign(file, { roles: {}, choices: [] }, change));
  const ofTables = tables.length > 0 ? [menu(`The table of ${alias}`, tables, file.table, (table) => begin({ table, kind: null }))] : [];
  const ofKinds = kinds.length > 1 && columns.length > 0 ? [menu(`What ${alias} holds`, kinds, file.kind, (kind) => begin({ kind }))] : [];
  return [...ofTables, ...ofKinds];
}

/** @type {(job: Job, view: FileView) => HTMLElement} */
function preview(job, view) {
  const roles = view.columns.map((column) => {
    const open = column.role === OPEN ? [{ value: OPEN, label: "Choose…" }] : [];
    const choices = [...open, { value: "", label: "Not used" }, ...view.roles];
    const label = `Role of ${column.header || `column ${column.address}`} in ${view.alias}`;
    const select = menu(label, choices, column.role, (role) => job.giveRole(view, column, role));
    select.className = column.role === OPEN ? "open" : column.role && "used";
    return element("td", {}, select);
  });
  const headers = view.columns.map((column) => element("th", { scope: "col" }, column.header || column.address));
  const rows = view.rows.map((cells) => element("tr", {}, ...cells.map((cell) => element("td", {}, cell))));
  const head = element("thead", {}, element("tr", {}, ...roles), element("tr", {}, ...headers));
  return element("div", { className: "preview" }, element("table", {}, head, element("tbody", {}, ...rows)));
}

/** @type {(job: Job, view: FileView, category: import("./api.js").Category) => HTMLElement} */
function categoryTable(job, view, { title, meanings, values }) {
  const lines = values.map(({ key, text, count, meaning }) => {
    const choices = meanings.map((choice) => {
      const own = radio(`${view.alias} ${key}`, choice, () => job.change(() => (job.intake.meanings[key] = choice.value)));
      own.querySelector("input")?.toggleAttribute("checked", choice.value === meaning);
      return own;
    });
    const name = element("span", {}, element("strong", {}, text), ` ${count.toLocaleString("en")} ${count === 1 ? "row" : "rows"}`);
    return element("div", { className: meaning ? "value" : "value open", role: "radiogroup", ariaLabel: text }, name, ...choices);
  });
  return element("div", { className: "category" }, element("h3", {}, title), ...lines);
}

/** @type {(job: Job, view: FileView) => HTMLElement[]} */
const undoButtons = (job, { file }) =>
  file.choices.map((offer) => button(`Undo: ${offer.label}`, () => job.change(() => file.choices.splice(file.choices.indexOf(offer), 1))));
