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

/** The notices that the user has folded away. Any other unfolds them again. */
let noticesSeen = "";

/**
 * Shows a run's report, and then ranks its inputs.
 * @param {import("./api.js").Reply} reply
 * @param {import("./api.js").Draft} draft
 * @param {boolean} unfoldsNotices
 */
export function showResult(reply, draft, unfoldsNotices) {
  answer.innerHTML = reply.html;

  // The page shows the warnings itself, with their buttons.
  answer.querySelectorAll(".warning").forEach((warning) => warning.remove());
  details.replaceChildren(...answer.querySelectorAll(".details"));
  answer.querySelector(".figures")?.after(...noticesOf(reply.findings.filter((own) => own.severity !== "warning"), unfoldsNotices));
  document.title = `${answer.querySelector("h1")?.textContent} – Bestand`;

  const chosen = figure.value || reply.figures.find((own) => own.comesFirst)?.id;
  figure.replaceChildren(...reply.figures.map(({ id, label }) => element("option", { value: id, selected: id === chosen }, label)));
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
  [answer, details, figure, effects, byId("warnings", HTMLElement), byId("pinned", HTMLElement)].forEach((part) => part.replaceChildren());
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
    effects.append(reply.problem?.message ?? "");
    effects.ariaBusy = "false";
  }
}

/**
 * @param {import("./api.js").Finding[]} notices
 * @param {boolean} unfolds
 */
function noticesOf(notices, unfolds) {
  if (notices.length === 0) {
    return [];
  }

  const title = element("summary", {}, notices.length === 1 ? "1 notice" : `${notices.length} notices`);
  const list = element("ul", {}, ...notices.map((notice) => element("li", {}, notice.message)));

  // A notice whose numbers follow a slider is still the same one.
  const gist = notices.map((notice) => notice.code).join();
  const box = element("details", { className: "notices", open: unfolds && gist !== noticesSeen }, title, list);
  title.onclick = () => (noticesSeen = box.open ? gist : "");
  return [box];
}
