import { button, element } from "./dom.js";

/** @typedef {import("./api.js").Finding} Finding */
/** @typedef {import("./api.js").Offer} Offer */

/** More would hide what follows. */
const MOST_OFFERS = 24;

/** @type {(offer: Offer, take: () => void) => HTMLButtonElement} */
export function offerButton(offer, take) {
  const pick = button(offer.label, take);
  pick.append(element("small", {}, offer.remark));
  return pick;
}

/**
 * A warning or an error, with a button for each of its offers.
 * @param {Finding} finding
 * @param {string} text
 * @param {(offer: Offer) => void} take
 */
export function findingBox(finding, text, take) {
  const buttons = finding.offers.slice(0, MOST_OFFERS).map((offer) => offerButton(offer, () => take(offer)));
  const className = finding.severity === "error" ? "warning error" : "warning";
  return element("div", { className }, element("p", {}, text), element("div", { className: "offers" }, ...buttons));
}
