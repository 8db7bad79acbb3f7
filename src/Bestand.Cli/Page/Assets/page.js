import { download, limitOf, opening } from "./api.js";
import { byId, element } from "./dom.js";
import { Drops } from "./drops.js";
import { BLANK, Job } from "./job.js";
import { blank, forget, noIntake, ofLastTime, ofTab, remember } from "./memory.js";
import { Session } from "./session.js";
import { fillStart, showDropped } from "./start.js";

/** @typedef {import("./api.js").Draft} Draft */
/** @typedef {import("./memory.js").State} State */

/** The parts of the page that each step shows. */
const PARTS = { start: ["welcome", "drop"], check: ["check", "drop"], ask: ["ask"], answer: ["inputs", "tools", "result"] };

const served = await opening();
const { studies, sources, mostBytes } = served;
const status = byId("status", HTMLElement);
const question = byId("study", HTMLSelectElement);
const picker = byId("picker", HTMLInputElement);
const pin = byId("pin", HTMLButtonElement);
const unpin = byId("unpin", HTMLButtonElement);
const downloads = [...byId("downloads", HTMLElement).querySelectorAll("button")];
const dropsBySource = new Map(sources.map((source) => [source.draft.source, new Drops(source, mostBytes)]));

let state = blank();
let job = jobOf(state);

/** @type {Session | null} */
let session = null;

/** @param {State} of */
function jobOf(of) {
  return new Job(of.intake, mostBytes, { onChange: () => (session?.job ? session.pause() : remember(state)), onView: showJob });
}

/** @param {State} next */
async function restore(next) {
  state = next;
  job = jobOf(state);
  closeSession();
  const view = state.view;
  if (state.draft === null) {
    await job.refresh();
  }

  go(view, "replaceState");
}

/**
 * Shows a step, or the first before it that is not done.
 * @param {string} wanted
 * @param {"pushState" | "replaceState"} how
 */
function go(wanted, how = "pushState") {
  const view = state.draft === null ? reachable(wanted) : wanted === "answer" ? wanted : "start";
  const shown = PARTS[/** @type {keyof PARTS} */ (view)];
  history[how](view, "");
  state.view = view;
  Object.values(PARTS).flat().forEach((id) => (byId(id, HTMLElement).hidden = !shown.includes(id)));
  byId("open", HTMLElement).hidden = view === "start";
  byId("to-check", HTMLElement).hidden = state.draft !== null || !["ask", "answer"].includes(view);
  byId("skip", HTMLElement).hidden = view !== "answer";
  byId(view === "ask" ? "questions" : "job-inputs", HTMLElement).replaceChildren(...(state.draft === null ? [job.questions.element] : []));
  byId(view === "check" ? "check-drop" : "start-drop", HTMLElement).append(byId("drop", HTMLElement));
  if (view === "answer") {
    openSession();
  } else {
    session?.stop();
    status.textContent = "";
    document.title = "Bestand";
  }

  const first = view === "ask" ? "#ask input" : `#${shown.at(view === "answer" ? -1 : 0)}`;
  /** @type {HTMLElement | null} */ (document.querySelector(first))?.focus();
  remember(state);
}

/** @param {string} wanted */
function reachable(wanted) {
  if (wanted === "start" || state.intake.job === "") {
    return "start";
  }

  if (wanted === "check" || job.view?.toDo.length !== 0) {
    return "check";
  }

  return wanted === "answer" && job.view.draft ? wanted : "ask";
}

function showJob() {
  showDropped(job.view);
  byId("to-ask", HTMLButtonElement).disabled = job.view?.toDo.length !== 0;
  const title = served.jobs.find((known) => known.name === state.intake.job)?.title ?? "";
  document.querySelectorAll(".job-title").forEach((part) => (part.textContent = title));
  if (state.draft === null) {
    state.title = title && `${title}: ${[...new Set(state.intake.files.map((file) => file.name))].join(", ")}`;
  }

  if (state.view === "answer" && session?.job) {
    void session.run();
  }

  remember(state);
}

function closeSession() {
  session?.stop();
  session = null;
}

function openSession() {
  const draft = state.draft ?? job.view?.draft;
  const study = studies.find((known) => known.name === draft?.study);
  const drops = dropsBySource.get(draft?.source ?? "");
  if (!draft || !study || !drops) {
    return;
  }

  const ofJob = state.draft === null ? job : null;
  session ??= new Session(study, ofJob ? { ...draft, settings: state.more } : draft, drops, ofJob, onSession);
  question.value = study.name;
  byId("choose-study", HTMLElement).hidden = ofJob !== null;
  byId("purpose", HTMLElement).textContent = study.purpose;
  byId("controls", HTMLElement).replaceChildren(...session.form.elements);
  onSession();
  void session.run();
}

function onSession() {
  [pin, ...downloads].forEach((tool) => (tool.disabled = !session?.lastGood));
  unpin.hidden = !session?.pinned;
  if (session?.job) {
    state.more = session.form.settings;
  } else if (session) {
    state.draft = session.draft;
  }

  remember(state);
}

/** @type {(draft: Draft, title: string) => void} */
function open(draft, title) {
  closeSession();
  Object.assign(state, { draft, title });
  go("answer");
}

/** Another job begins afresh with the same files. The same one goes on where it was. */
async function beginJob(/** @type {string} */ name) {
  if (name !== state.intake.job) {
    const names = new Set(state.intake.files.map((file) => file.name));
    const files = [...names].map((own) => ({ name: own, table: null, kind: null, roles: {}, choices: [] }));
    Object.assign(state, { intake: { ...noIntake(), job: name, files }, more: [] });
    job = jobOf(state);
  }

  closeSession();
  state.draft = null;
  await job.refresh();
  go("check");
}

/** @param {File[]} files */
async function take(files) {
  const isChecking = state.draft === null && state.view !== "start";
  closeSession();
  state.draft = null;
  if (!isChecking && state.intake.job !== "") {
    Object.assign(state, blank());
    job = jobOf(state);
  }

  await job.take(files);
  const problem = status.textContent;
  go(isChecking ? "check" : "start", state.view === "ask" || state.view === "answer" ? "pushState" : "replaceState");
  status.textContent = problem;
}

/**
 * Marks the field that a file is dragged over, and returns it. Anywhere in a control counts for its first field.
 * @param {DragEvent} event
 */
function fieldUnder(event) {
  const target = event.target instanceof Element ? event.target : null;
  const place = target?.closest(".field") ?? target?.closest(".control")?.querySelector(".field");
  const fields = session?.drops.isExample ? [] : (session?.form.fields ?? []);
  fields.forEach((field) => field.element.classList.toggle("over", event.type === "dragover" && field.element === place));
  return fields.find((field) => field.element === place);
}

/** @param {DragEvent} event */
function onDrag(event) {
  if (!event.dataTransfer?.types.includes("Files")) {
    return;
  }

  // Left alone, the browser would leave the page to show the file.
  event.preventDefault();
  const field = fieldUnder(event);
  if (event.type !== "drop") {
    return;
  }

  if (field) {
    field.take(event.dataTransfer.files);
  } else if (state.view === "answer" && state.draft !== null && !session?.drops.isExample) {
    status.textContent = "Drop the file on the input that it is for.";
  } else {
    void take([...event.dataTransfer.files]);
  }
}

/** @param {SubmitEvent} event */
async function onAnswered(event) {
  event.preventDefault();
  await job.refresh();
  if (job.view?.draft) {
    go("answer");
    return;
  }

  const open = job.view?.questions.filter(
    (asked) => asked.problem || !(asked.isOptional || asked.isOfFiles || state.intake.answers[asked.id]),
  );
  status.textContent ||= `Still open: ${open?.map((asked) => asked.label).join("; ")}.`;
}

/** @param {State | null} last */
function offerToContinue(last) {
  const source = sources.find(({ draft }) => draft.source === (last?.draft?.source ?? BLANK));
  byId("last-time", HTMLElement).hidden = !last || !(source?.kind === BLANK || source?.title === last.title);
  byId("continue", HTMLElement).textContent = `Go on with “${last?.title}”`;
  byId("continue", HTMLElement).onclick = () => last && restore({ ...last, view: "answer" });
  byId("forget", HTMLElement).onclick = () => offerToContinue(forget());
}

question.append(...studies.map((study) => element("option", {}, study.name)));
question.onchange = () =>
  session && open({ ...session.draft, study: question.value, settings: [...session.form.settings, ...session.form.idle] }, state.title);
byId("open", HTMLElement).onclick = () => go("start");
byId("to-check", HTMLElement).onclick = () => (closeSession(), go("check"));
byId("to-ask", HTMLElement).onclick = () => go("ask");
byId("clear", HTMLElement).onclick = () => restore(blank());
byId("skip", HTMLElement).onclick = () => byId("result", HTMLElement).focus();
byId("ask", HTMLFormElement).onsubmit = onAnswered;
byId("pick", HTMLElement).onclick = () => picker.click();
byId("privacy", HTMLElement).textContent = `${limitOf(mostBytes)} It stays in memory on this machine, and is gone when Bestand ends.`;
picker.onchange = () => take([...(picker.files ?? [])]).then(() => (picker.value = ""));
pin.onclick = () => session?.pin();
unpin.onclick = () => (session?.unpin(), pin.focus());
for (const tool of downloads) {
  tool.onclick = async () => {
    status.textContent = (session?.lastGood && (await download(tool.dataset.download ?? "", session.lastGood))) ?? "";
  };
}

document.addEventListener("dragover", onDrag);
document.addEventListener("dragleave", onDrag);
document.addEventListener("drop", onDrag);
window.onpopstate = (event) => go(event.state ?? "start", "replaceState");
fillStart(served, beginJob, open);
offerToContinue(ofLastTime());

const own = sources.find((source) => source.kind === "own");
await restore(ofTab() ?? (own ? { ...blank(), view: "answer", draft: own.draft, title: own.title } : blank()));
