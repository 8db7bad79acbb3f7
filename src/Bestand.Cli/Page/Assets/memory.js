// What the user has set. The browser keeps it: for this tab against a reload, and for this address against a stopped server.

/**
 * @typedef {object} State
 * @property {string} view The step that is shown.
 * @property {import("./api.js").Intake} intake The job, with its files and answers.
 * @property {import("./api.js").Draft | null} draft The scenario that is open in place of the job; null if none is.
 * @property {import("./api.js").Setting[]} more The job's further options.
 * @property {string} title
 */

const KEY = "bestand-1";

/** @returns {import("./api.js").Intake} */
export const noIntake = () => ({ job: "", files: [], meanings: {}, answers: {} });

/** @returns {State} */
export const blank = () => ({ view: "start", intake: noIntake(), draft: null, more: [], title: "" });

/** @param {State} state */
export function remember(state) {
  try {
    sessionStorage.setItem(KEY + location.pathname, JSON.stringify(state));
    if (state.title !== "") {
      localStorage.setItem(KEY, JSON.stringify(state));
    }
  } catch {
    // A browser may refuse to store anything. The page works all the same.
  }
}

/** What this tab had before it was loaded again. */
export const ofTab = () => read(() => sessionStorage.getItem(KEY + location.pathname));

/** What was last worked on, perhaps with a server that has since been stopped. */
export const ofLastTime = () => read(() => localStorage.getItem(KEY));

export const forget = () => read(() => (localStorage.removeItem(KEY), null));

/**
 * @param {() => string | null} stored
 * @returns {State | null}
 */
function read(stored) {
  try {
    return JSON.parse(stored() ?? "null");
  } catch {
    return null;
  }
}
