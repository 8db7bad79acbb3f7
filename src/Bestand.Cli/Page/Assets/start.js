import { button, byId, element } from "./dom.js";
import { BLANK } from "./job.js";

/** @typedef {import("./api.js").Draft} Draft */

const jobs = byId("jobs", HTMLElement);
const dropped = byId("dropped", HTMLElement);

/** @type {(title: string, text: string, onclick: () => void) => HTMLButtonElement} */
function card(title, text, onclick) {
  const made = button("", onclick);
  made.append(element("strong", {}, title), element("span", {}, text));
  return made;
}

/**
 * Fills the start with the jobs, the examples and the other questions.
 * @param {import("./api.js").Opening} opening
 * @param {(job: string) => void} beginJob
 * @param {(draft: Draft, title: string) => void} open
 */
export function fillStart({ studies, sources, jobs: all }, beginJob, open) {
  const purposeOf = (/** @type {string} */ name) => studies.find((study) => study.name === name)?.purpose ?? "";
  const scenarios = sources.filter((source) => source.kind !== BLANK);
  jobs.append(...all.map(({ name, title, purpose }) => Object.assign(card(title, purpose, () => beginJob(name)), { value: name })));
  const examples = scenarios.map(({ title, draft }) => card(title, purposeOf(draft.study), () => open(draft, title)));
  byId("examples", HTMLElement).append(...examples);
  byId("studies", HTMLElement).append(
    ...studies.map(({ name, purpose }) => card(name, purpose, () => open({ source: BLANK, study: name, settings: [] }, name))),
  );
}

/** @param {import("./api.js").IntakeView | null} view */
export function showDropped(view) {
  const cards = [...jobs.querySelectorAll("button")];
  const suggested = cards.find((own) => own.value === view?.suggested);
  cards.forEach((own) => own.classList.toggle("suggested", own === suggested));
  const names = [...new Set(view?.files.map((own) => own.file.name))].join(", ");
  const advice = suggested ? `This looks like the job “${suggested.querySelector("strong")?.textContent}”.` : "Choose the job.";
  const problems = view?.files.flatMap((own) => (own.columns.length === 0 ? own.findings : [])).map((finding) => finding.sentence) ?? [];
  dropped.textContent = names && [`Dropped: ${names}.`, ...problems, advice].join(" ");
  byId("clear", HTMLElement).hidden = names === "";
}
