// Why a light does not show what its controls say.
import { text } from "./texts/index.js";
import { describe, percent, ranges } from "./wording.js";

/**
 * Returns a sentence for each cap that dims the light, and one for what covers its own look.
 * @param {any} card
 * @param {{ pixels: object[], caps: { brightness?: number, notifications?: number } }} picture
 * @param {{ on_top: number[] }[]} notes
 * @param {boolean} isOn
 */
export function explanations(card, { pixels, caps }, notes, isOn) {
  const lines = [];
  const { brightness, notifications } = caps;
  if (brightness != null) {
    lines.push(text(brightness ? "brightnessCap" : "brightnessCapZero", { cap: percent(card, brightness) }));
  }
  if (notifications != null) {
    lines.push(text(notifications ? "notificationCap" : "notificationCapZero", { cap: percent(card, notifications) }));
  }
  const covering = notes.filter(({ on_top }) => on_top.length);
  if (isOn && covering.length) {
    const covered = covering.flatMap(({ on_top }) => on_top);
    const names = covering.map((note) => describe(card, note).name).join(", ");
    lines.push(text(covered.length < pixels.length ? "lookPartCovered" : "lookCovered", { names, pixels: ranges(covered) }));
  }
  return lines;
}
