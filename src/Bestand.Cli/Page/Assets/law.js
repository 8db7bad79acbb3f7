import { element } from "./dom.js";
import { numberIn, Slider } from "./slider.js";

const PARAMETER = /([(,]\s*(\w+)\s*=\s*)([^,()[\]]+)/g;

/** @type {import("./slider.js").Scale} */
const ANY_SIZE = { unit: "None", lowest: null, highest: null, excludesLowest: false, isWhole: false };

/**
 * A slider with a field for each parameter of a law; none for a file.
 * @param {HTMLInputElement} law The field that holds the law.
 * @param {string} label What that is called.
 * @param {() => void} onChange
 * @returns {HTMLElement[]}
 */
export function parameterLines(law, label, onChange) {
  const parameters = law.value.includes("#") ? [] : [...law.value.matchAll(PARAMETER)];
  return parameters.flatMap(([, , name = "", given = ""], place) => {
    if (!Number.isFinite(numberIn(given))) {
      return [];
    }

    const field = element("input", { type: "text", className: "short", value: given.trim(), ariaLabel: `${label}, ${name}` });
    const slider = new Slider(ANY_SIZE, `${label}, ${name}`, (text) => put((field.value = text)));

    /** @param {string} text */
    function put(text) {
      let count = 0;
      law.value = law.value.replace(PARAMETER, (whole, before) => (count++ === place ? before + text : whole));
      onChange();
    }

    field.oninput = () => {
      slider.show(numberIn(field.value), true);

      // A blank or a bracket would break the law up. The mark keeps its place, and is refused as no number.
      put(field.value.replace(/[,()[\]]/g, "?").trim() || "?");
    };
    slider.show(numberIn(given), true);
    return [element("div", { className: "line" }, element("span", {}, name), slider.input, field)];
  });
}
