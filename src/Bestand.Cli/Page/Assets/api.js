// What the page asks of the server. Contracts.cs has the same types.

/** @typedef {{ option: string, value: string, group: string }} Setting */
/** @typedef {{ source: string, study: string, settings: Setting[], files?: object[] | null }} Draft */
/** @typedef {{ draft: Draft, pinned?: Draft | null, figure?: number }} Question */
/** @typedef {{ path: string, selectors: string, choice: string, label: string, remark: string }} Offer */
/** @typedef {{ option: string, group: string, file: string, selectors: string, summary: string }} Reading */
/** @typedef {{ name: string, purpose: string, options: Option[] }} Study */
/** @typedef {{ kind: string, title: string, draft: Draft, remark: string }} Source */
/** @typedef {{ name: string, title: string, purpose: string }} JobCard */
/** @typedef {{ studies: Study[], sources: Source[], jobs: JobCard[], mostBytes: number }} Opening */

// Jobs/Intake.cs has these.
/** @typedef {{ value: string, label: string }} Choice */
/** @typedef {{ name: string, table: string | null, kind: string | null, roles: Record<string, string>, choices: Offer[] }} IntakeFile */
/** @typedef {{ job: string, files: IntakeFile[], meanings: Record<string, string>, answers: Record<string, string> }} Intake */
/** @typedef {{ address: string, header: string, role: string }} Column */
/** @typedef {{ title: string, meanings: Choice[], values: { key: string, text: string, count: number, meaning: string }[] }} Category */

/**
 * @typedef {object} FileView
 * @property {IntakeFile} file
 * @property {string} alias
 * @property {boolean} isMissing
 * @property {Choice[]} tables
 * @property {Choice[]} roles
 * @property {Column[]} columns
 * @property {string[][]} rows
 * @property {Category[]} categories
 * @property {string} account
 * @property {Finding[]} findings
 */

/**
 * @typedef {object} Asked
 * @property {string} id
 * @property {string} label
 * @property {string} unit
 * @property {string} scale
 * @property {string} help
 * @property {boolean} isOptional
 * @property {boolean} isOfFiles
 * @property {string} proposal
 * @property {Choice[]} choices
 * @property {number | null} value
 * @property {string} problem
 */

/**
 * @typedef {object} IntakeView
 * @property {string} suggested
 * @property {FileView[]} files
 * @property {Choice[]} kinds
 * @property {string[]} toDo
 * @property {Asked[]} questions
 * @property {string[]} options
 * @property {Draft | null} draft
 */

/**
 * @typedef {object} Option
 * @property {string} name
 * @property {string} label
 * @property {string} help
 * @property {string} kind
 * @property {string} unit
 * @property {number | null} lowest
 * @property {number | null} highest
 * @property {boolean} excludesLowest
 * @property {boolean} isWhole
 * @property {string[]} choices
 * @property {string | null} default
 * @property {boolean} isRepeatable
 * @property {boolean} isNamed
 * @property {boolean} isUsual
 * @property {boolean} isOfGroups
 * @property {string[]} rivals
 */

/**
 * @typedef {object} Finding
 * @property {string} code
 * @property {string} severity
 * @property {string} sentence To stand beside its field.
 * @property {string} message To stand alone.
 * @property {string} option
 * @property {string} name
 * @property {string} group
 * @property {string} file
 * @property {string[]} mentions
 * @property {Offer[]} offers
 */

/**
 * @typedef {object} Reply
 * @property {string} html Markup in which the server has escaped all text.
 * @property {{ id: string, label: string, comesFirst: boolean }[]} figures
 * @property {Finding[]} findings
 * @property {Reading[]} readings
 * @property {Finding | null} problem
 * @property {string | null} name
 */

const GONE = "Bestand no longer answers. Start it again, and open the new address. Your settings are kept.";
const BYTES_IN_MEGABYTE = 2 ** 20;

/** @type {(code: string, message: string) => Finding} */
export const ownError = (code, message) => ({
  code, severity: "error", sentence: message, message, option: "", name: "", group: "", file: "", mentions: [], offers: [],
});

/** @returns {Promise<Opening>} */
export async function opening() {
  return (await fetch("opening")).json();
}

/**
 * Makes a function that asks, and cancels what it asked before. A question that was cancelled gives null.
 * @param {string} path
 * @returns {{ ask: (question: Question | Intake) => Promise<Reply | null>, cancel: () => void }}
 */
export function latestOnly(path) {
  let running = new AbortController();
  return {
    cancel: () => running.abort(),
    async ask(question) {
      running.abort();
      running = new AbortController();
      const { signal } = running;
      const reply = await post(path, JSON.stringify(question), signal);
      return signal.aborted ? null : reply;
    },
  };
}

/** @type {(mostBytes: number) => string} */
export const limitOf = (mostBytes) => `A file may have up to ${mostBytes / BYTES_IN_MEGABYTE} MB.`;

/**
 * @param {string} source
 * @param {File} file
 * @param {number} mostBytes
 * @returns {Promise<Pick<Reply, "name" | "problem">>}
 */
export async function upload(source, file, mostBytes) {
  if (file.size > mostBytes) {
    return { name: null, problem: ownError("beyond-limit", `${file.name} is too large. ${limitOf(mostBytes)}`) };
  }

  return post(`file?${new URLSearchParams({ source, name: file.name })}`, file);
}

/**
 * Has the browser save a file.
 * @param {string} what
 * @param {Draft} draft
 * @returns {Promise<string | null>} What went wrong, if anything did.
 */
export async function download(what, draft) {
  try {
    const response = await fetch(what, { method: "POST", body: JSON.stringify({ draft }) });
    if (!response.ok) {
      return (await response.json()).problem.message;
    }

    const link = document.createElement("a");
    link.download = response.headers.get("Content-Disposition")?.split('"')[1] ?? what;
    link.href = URL.createObjectURL(await response.blob());
    link.click();
    URL.revokeObjectURL(link.href);
    return null;
  } catch {
    return GONE;
  }
}

/**
 * @param {string} path
 * @param {BodyInit} body
 * @param {AbortSignal} [signal]
 * @returns {Promise<Reply>}
 */
async function post(path, body, signal) {
  try {
    return await (await fetch(path, { method: "POST", body, signal })).json();
  } catch {
    return { html: "", figures: [], findings: [], readings: [], problem: ownError("server-gone", GONE), name: null };
  }
}
