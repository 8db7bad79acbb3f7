import { byId } from "./dom.js";

const SECOND = 1000;

const line = byId("progress", HTMLElement);
const elapsed = byId("elapsed", HTMLElement);
const cancel = byId("cancel", HTMLButtonElement);

let clock = 0;

/**
 * From its first second on, shows for how long a run has worked, and a button that ends it.
 * @param {() => void} onCancel
 */
export function startProgress(onCancel) {
  stopProgress();
  let seconds = 0;
  cancel.onclick = onCancel;
  clock = setInterval(() => {
    elapsed.textContent = `Working for ${++seconds} s`;
    line.hidden = false;
  }, SECOND);
}

export function stopProgress() {
  clearInterval(clock);
  line.hidden = true;
}
