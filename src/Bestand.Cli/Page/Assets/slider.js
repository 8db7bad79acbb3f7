import { element } from "./dom.js";

/** @typedef {Pick<import("./api.js").Option, "unit" | "lowest" | "highest" | "excludesLowest" | "isWhole">} Scale */

const STEPS = 100;
const YEARS_AROUND = 50;
const USUAL_RATE = 0.1;
const LEAST_KEPT_WHOLE = 10;

/**
 * The span and the step for a number of each unit that is not given yet, or is 0.
 * @type {Record<string, number>}
 */
const SIZE_UNGIVEN = { Time: 50, Count: 500, Amount: 50000, Factor: 1, None: 5 };

/**
 * Reads 0.025, 2.5% and 1/40; NaN for anything else. The server has the last word on what is a number.
 * @param {string} text
 */
export function numberIn(text) {
  const plain = text.replaceAll(/['’]/g, "");
  const [, digits, divisor, percent] = /^\s*([-+]?[\d.]+(?:e[-+]?\d+)?)\s*(?:\/\s*([\d.]+)|(%))?\s*$/i.exec(plain) ?? [];
  return Number(digits) / (percent ? 100 : Number(divisor ?? 1));
}

/** A slider whose span follows from the unit and the value, and widens when a value beyond it is typed. */
export class Slider {
  /**
   * @param {Scale} scale
   * @param {string} label
   * @param {(text: string) => void} onSlide
   */
  constructor(scale, label, onSlide) {
    this.scale = scale;
    this.input = element("input", { type: "range", ariaLabel: label, oninput: () => this.slid(onSlide) });
  }

  /**
   * @param {number} value NaN if there is none.
   * @param {boolean} isGiven False for a default.
   */
  show(value, isGiven) {
    const shown = Number.isFinite(value) ? value : 0;
    const { min, max, step } = spanFor(this.scale, shown);
    Object.assign(this.input, { min, max, step });
    this.input.valueAsNumber = shown;
    this.input.classList.toggle("unset", !isGiven);
  }

  /** @param {(text: string) => void} onSlide */
  slid(onSlide) {
    this.input.classList.remove("unset");
    onSlide(this.input.value);
  }
}

/**
 * @param {Scale} scale
 * @param {number} value
 */
function spanFor(scale, value) {
  const [from, to, isWhole] = usualSpan(scale, value);
  const step = Math.max(isWhole || scale.isWhole ? 1 : 0, roundBelow((to - from) / STEPS));
  const lowest = (scale.lowest ?? -Infinity) + (scale.excludesLowest ? step : 0);
  const onGrid = (/** @type {number} */ steps) => Number((steps * step).toPrecision(12));
  return {
    min: onGrid(Math.ceil(Math.max(from, lowest) / step - 1e-9)),
    max: onGrid(Math.floor(Math.min(to, scale.highest ?? Infinity) / step + 1e-9)),
    step,
  };
}

/**
 * @param {Scale} scale
 * @param {number} value
 * @returns {[from: number, to: number, isWhole: boolean]}
 */
function usualSpan({ unit, lowest }, value) {
  const size = Math.abs(value);
  if (unit === "CalendarYear" || (unit === "Time" && value > 1800 && value < 2400)) {
    const middle = value === 0 ? new Date().getFullYear() : Math.round(value);
    return [middle - YEARS_AROUND, middle + YEARS_AROUND, true];
  }

  if (unit === "Rate") {
    const top = Math.max(USUAL_RATE, 2 * size);
    return [lowest === 0 ? 0 : Math.min(-top / 4, 2 * value), top, false];
  }

  if (unit === "Share") {
    return [0, size > 0 && size < USUAL_RATE ? 4 * size : Math.max(1, size), false];
  }

  const top = 2 * (size > 0 ? size : (SIZE_UNGIVEN[unit] ?? 1));
  const counts = (unit === "Time" || unit === "Count") && Number.isInteger(value) && top >= LEAST_KEPT_WHOLE;
  return [value < 0 ? -top : 0, top, counts];
}

/**
 * The largest of 1, 2 or 5 times a power of ten that is no more than a length.
 * @param {number} length
 */
function roundBelow(length) {
  const power = Math.floor(Math.log10(length) + 1e-9);
  const first = [5, 2].find((digit) => Number(`${digit}e${power}`) <= length) ?? 1;
  return Number(`${first}e${power}`);
}
