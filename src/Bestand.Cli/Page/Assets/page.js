import { download, opening } from "./api.js";
import { button, byId, element } from "./dom.js";
import { Drops } from "./drops.js";
import { Session } from "./session.js";

/** @typedef {import("./api.js").Draft} Draft */
/** @typedef {import("./api.js").Source} Source */

const { studies, sources, mostBytes } = await opening();
const status = byId("status", HTMLElement);
const welcome = byId("welcome", HTMLElement);
const question = byId("study", HTMLSelectElement);
const open = byId("open", HTMLButtonElement);
const pin = byId("pin", HTMLButtonElement);
const unpin = byId("unpin", HTMLButtonElement);
const downloads = [...byId("downloads", HTMLElement).querySelectorAll("button")];

const dropsBySource = new Map(sources.map((source) => [source.draft.source, new Drops(source, mostBytes)]));

/** @type {Session | null} */
let session = null;

/** @type {(name: string) => string} */
const purposeOf = (name) => studies.find((study) => study.name === name)?.purpose ?? "";

/** @param {boolean} isShown */
function showWelcome(isShown) {
  welcome.hidden = !isShown;
  ["inputs", "tools", "result"].forEach((id) => (byId(id, HTMLElement).hidden = isShown));
  open.hidden = session === null;
  open.textContent = isShown ? "Back" : "Open…";
  status.hidden = isShown;
}

function showTools() {
  [pin, ...downloads].forEach((tool) => (tool.disabled = !session?.lastGood));
  unpin.hidden = !session?.pinned;
}

/**
 * @param {Draft} draft
 * @param {string} remark
 */
function begin(draft, remark = "") {
  const study = studies.find((known) => known.name === draft.study);
  const drops = dropsBySource.get(draft.source);
  if (!study || !drops) {
    return;
  }

  session?.stop();
  session = new Session(study, draft, drops, showTools);
  const idle = [...new Set(session.form.idle.map((setting) => setting.option))];
  session.remark = idle.length > 0 ? `This question has no use for: ${idle.join(", ")}.` : remark;
  question.value = study.name;
  byId("purpose", HTMLElement).textContent = study.purpose;
  byId("privacy", HTMLElement).textContent = `${drops.limit} It stays in memory on this machine, and is gone when Bestand ends.`;
  byId("controls", HTMLElement).replaceChildren(...session.form.elements);
  status.textContent = "Working…";
  showWelcome(false);
  showTools();
  void session.run();
}

/** @param {Source} source */
function cardFor(source) {
  const card = button("", () => {
    begin(source.draft, source.remark);
    byId("inputs", HTMLElement).focus();
  });
  card.append(element("strong", {}, source.title), element("span", {}, purposeOf(source.draft.study)));
  return card;
}

/** @param {Draft | null} draft */
function pinTo(draft) {
  if (session) {
    session.pinned = draft;
    void session.run();
  }
}

/** @param {HTMLButtonElement} tool */
async function save(tool) {
  const problem = session?.lastGood && (await download(tool.dataset.download ?? "", session.lastGood));
  if (problem) {
    status.textContent = problem;
  }
}

/**
 * Marks the field that a file is dragged over, and returns it. Anywhere in a control counts for its first field.
 * @param {DragEvent} event
 */
function fieldUnder(event) {
  const target = event.target instanceof Element ? event.target : null;
  const place = target?.closest(".field") ?? target?.closest(".control")?.querySelector(".field");
  const fields = session?.form.fields ?? [];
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
  if (event.type === "drop" && field) {
    field.take(event.dataTransfer.files);
  } else if (event.type === "drop") {
    status.hidden = false;
    status.textContent = session ? "Drop the file on the input that it is for." : "Choose first, and then drop the file on one of the inputs.";
  }
}

question.append(...studies.map((study) => element("option", {}, study.name)));
question.onchange = () => session && begin({ ...session.draft, study: question.value, settings: [...session.form.settings, ...session.form.idle] });
open.onclick = () => showWelcome(welcome.hidden);
pin.onclick = () => pinTo(session?.lastGood ?? null);
unpin.onclick = () => {
  pinTo(null);
  pin.focus();
};
downloads.forEach((tool) => (tool.onclick = () => save(tool)));
document.addEventListener("dragover", onDrag);
document.addEventListener("dragleave", onDrag);
document.addEventListener("drop", onDrag);

byId("examples", HTMLElement).append(...sources.filter((source) => source.kind !== "study").map(cardFor));
byId("studies", HTMLElement).append(...sources.filter((source) => source.kind === "study").map(cardFor));

const own = sources.find((source) => source.kind === "own");
if (own) {
  begin(own.draft, own.remark);
} else {
  showWelcome(true);
}
