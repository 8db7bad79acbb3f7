import { element } from "./dom.js";

/** What stands for a value that the user has yet to give. The server refuses it. */
const ASKED = "?";

/** These say how one file is laid out, and could make another be misread without a word. */
const OF_LAYOUT = /^(sheet|index|kind|per|decimal|dates|rates|ages|bad-rows|column\..*)$/i;

/**
 * These are facts about one export, which the next needs too, with other values.
 * @type {Record<string, string>}
 */
const OF_EXPORT = {
  from: "The day from which exits were recorded. Empty, if the file has all who ever left.",
  until: "The day of the export.",
};

/**
 * The keys and the values after a file's mark. A comma that no key follows belongs to a value.
 * @param {string} selectors
 * @returns {[key: string, value: string][]}
 */
function pairsIn(selectors) {
  const parts = selectors.slice(1).split(/,(?=[^,]*=)/);
  return parts.filter((part) => part.includes("=")).map((part) => [part.split("=")[0]?.trim() ?? "", part.slice(part.indexOf("=") + 1)]);
}

/** @type {(pairs: [string, string][]) => string} */
const selectorsOf = (pairs) => (pairs.length > 0 ? `#${pairs.map((pair) => pair.join("=")).join(",")}` : "");

/** @type {(pairs: [string, string][], others: [string, string][]) => [string, string][]} */
const without = (pairs, others) => pairs.filter(([key, value]) => !others.some((other) => other[0] === key && other[1] === value));

/**
 * Where a click has put one selector in the place of one that does not fit a file, the same for the file's other inputs.
 * @param {string} before
 * @param {string} after
 * @returns {(selectors: string) => string}
 */
export function correctionOf(before, after) {
  const [wrong, ...alsoWrong] = without(pairsIn(before), pairsIn(after));
  const [right, ...alsoRight] = without(pairsIn(after), pairsIn(before));
  if (!wrong || !right || alsoWrong.length + alsoRight.length > 0) {
    return (selectors) => selectors;
  }

  // A header that the file lacks is wrong with any value. A value is wrong under its own header alone.
  const isNewHeader = wrong[0] !== right[0] && wrong[1] === right[1];

  /** @type {(pair: [string, string]) => [string, string]} */
  const corrected = ([key, value]) => {
    if (key === wrong[0] && isNewHeader) {
      return [right[0], value];
    }

    return key === wrong[0] && value === wrong[1] ? right : [key, value];
  };
  return (selectors) => selectorsOf(pairsIn(selectors).map(corrected));
}

/**
 * Where a click has named the column for a role, the same for an input that reads the file alike.
 * @param {string} before
 * @param {string} after
 * @param {string} selectors Those of the other input.
 */
export function withNamedColumns(before, after, selectors) {
  const own = pairsIn(selectors);
  const named = without(pairsIn(after), pairsIn(before)).filter(([key]) => key.startsWith("column."));
  return selectorsOf([...own, ...named.filter(([key]) => !own.some((pair) => pair[0] === key))]);
}

/**
 * The selectors for one more cause from records that give others already.
 * @param {string} selectors Those of another cause.
 */
export function forAnotherCause(selectors) {
  const pairs = pairsIn(selectors);
  return pairs.some(([key]) => key === "law") ? selectorsOf(pairs.filter(([key]) => key !== "cause")) : "";
}

/**
 * What of one file's selectors holds for the file that takes its place: the filters, the law, and a column by its name.
 * @param {string} selectors
 * @param {string} known Selectors that the new file already has in another input.
 */
export function carriedOver(selectors, known = "") {
  const answered = new Map(pairsIn(known));
  const kept = pairsIn(selectors).filter(([key, value]) => !OF_LAYOUT.test(key) && !(key === "column" && /^[A-Z]{1,2}$/.test(value)));
  return selectorsOf(kept.map(([key, value]) => [key, Object.hasOwn(OF_EXPORT, key) ? (answered.get(key) ?? ASKED) : value]));
}

/**
 * A field for each selector, since the file's own is too narrow to show them. One that is emptied is left out.
 * @param {HTMLInputElement} file The field that holds the file.
 * @param {string} selectors Those that it ends with.
 * @param {string} label What it is called.
 * @param {() => void} onChange
 * @returns {HTMLElement[]}
 */
export function selectorLines(file, selectors, label, onChange) {
  const path = file.value.trim().slice(0, -selectors.length);
  const pairs = pairsIn(selectors);
  return pairs.flatMap((pair) => {
    const [key, value] = pair;
    const isOfExport = Object.hasOwn(OF_EXPORT, key);
    const field = element("input", { type: "text", value, ariaLabel: `${label}, ${key}`, spellcheck: false });
    field.ariaInvalid = value === ASKED ? "true" : null;
    field.onfocus = () => field.value === ASKED && field.select();
    field.oninput = () => {
      pair[1] = field.value.trim();
      field.ariaInvalid = null;
      file.value = path + selectorsOf(pairs.filter((own) => own[1] !== ""));
      onChange();
    };
    const line = element("div", { className: "line" }, element("span", {}, key), field);
    return isOfExport && value === ASKED ? [line, element("small", {}, OF_EXPORT[key] ?? "")] : [line];
  });
}
