// Keeps the page's answers in its entry of the browser's history. So a reload goes on
// where the user was, while a new visit starts with the first question.

const KEY = "etekLedMapper";

/**
 * @typedef {object} Progress
 * @property {(number | string | null)[]} answers
 * @property {(number | string | null)[]} beforeRestart The answers before "Start again".
 * @property {string} shape "ring" or "bar"
 * @property {string} [typedName]
 */

/** @returns {Progress} */
export function keptProgress() {
  return { answers: [], beforeRestart: [], shape: "ring", ...history.state?.[KEY] };
}

/** @param {Progress} progress */
export function keepProgress(progress) {
  try {
    history.replaceState({ ...history.state, [KEY]: progress }, "");
  } catch {
    // Safari refuses this after many calls in a short time. The page works without it.
  }
}
