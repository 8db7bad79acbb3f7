import { latestOnly } from "./api.js";
import { byId, element } from "./dom.js";

/** A ranking takes many runs, so it waits until the inputs have been still for so many milliseconds. */
const STILL = 400;

const answer = byId("answer", HTMLElement);
const details = byId("details", HTMLElement);
const ranking = byId("ranking", HTMLElement);
const figure = byId("figure", HTMLSelectElement);
const effects = byId("effects", HTMLElement);
const ranker = latestOnly("ranking");

let waiting = 0;
let showsNotices = false;

/**
 * Shows a run's report, and then ranks its inputs.
 * @param {import("./api.js").Reply} reply
 * @param {import("./api.js").Draft} draft
 */
export function showResult(reply, draft) {
  answer.innerHTML = reply.html;
  details.replaceChildren(...answer.querySelectorAll(".details"));
  answer.querySelector(".figures")?.after(...noticesOf(reply.notices));
  document.title = `${answer.querySelector("h1")?.textContent} – Bestand`;

  const chosen = figure.options.length === reply.figures.length ? figure.selectedIndex : 0;
  figure.replaceChildren(...reply.figures.map((label, place) => element("option", { selected: place === chosen }, label)));
  figure.onchange = () => rank(draft);
  ranking.hidden = reply.figures.length === 0;
  resumeRanking(draft);
}

/** @param {import("./api.js").Draft} draft That of the result that is shown. */
export function resumeRanking(draft) {
  waiting = ranking.hidden ? 0 : setTimeout(() => rank(draft), STILL);
}

/** Stops the ranking, which would take time from the run that is wanted now. */
export function stopRanking() {
  clearTimeout(waiting);
  ranker.cancel();
  effects.ariaBusy = "true";
}

export function clearResult() {
  stopRanking();
  [answer, details, figure, effects].forEach((part) => part.replaceChildren());
  ranking.hidden = true;
}

/** @param {import("./api.js").Draft} draft */
async function rank(draft) {
  effects.ariaBusy = "true";
  if (!effects.hasChildNodes()) {
    effects.append(element("p", {}, "Trying each input…"));
  }

  const reply = await ranker.ask({ draft, figure: figure.selectedIndex });
  if (reply) {
    effects.innerHTML = reply.html;
    effects.append(reply.problem ?? "");
    effects.ariaBusy = "false";
  }
}

/** @param {string[]} notices */
function noticesOf(notices) {
  if (notices.length === 0) {
    return [];
  }

  const title = element("summary", {}, notices.length === 1 ? "1 notice" : `${notices.length} notices`);
  const list = element("ul", {}, ...notices.map((notice) => element("li", {}, notice)));
  const box = element("details", { className: "notices", open: showsNotices }, title, list);
  box.ontoggle = () => (showsNotices = box.open);
  return [box];
}
