// The tools for a painting: the brush's colour, undo, and the saved effects.
import { button, element, icon, setText } from "./dom.js";
import { SavedEffects } from "./saved-effects.js";
import { COLORS, DARK, Swatches, WHITE } from "./swatches.js";
import { text } from "./texts/index.js";
import { describe, ranges } from "./wording.js";

const GREYS = { bright: WHITE, dim: [128, 128, 128] };

export class Palette {
  #card;
  #painting;
  #undo;
  #choose;
  #saved;
  #covered = element("p", "banner");

  constructor({ has_rgb }, card, painting) {
    this.#card = card;
    this.#painting = painting;
    const colors = { ...(has_rgb ? COLORS : GREYS), dark: DARK };
    this.#choose = (color) => brushes.mark((painting.color = color));
    const brushes = new Swatches(text("brush"), colors, has_rgb, this.#choose);
    // A click on the picker takes up its colour again, also when that does not change.
    brushes.node.addEventListener("click", ({ target }) => target.dispatchEvent(new Event("change")));
    this.#choose(Object.values(colors)[0]);
    this.#undo = button("plain", () => painting.undo(), icon("undo"), text("undo"));
    const fill = button("plain", () => painting.fill(), icon("format-color-fill"), text("fill"));
    this.#covered.role = "status";
    this.node = element("div", "controls", this.#covered, brushes.node, element("div", "row even", this.#undo, fill));
    if (!card.hass.user.is_admin) return;
    this.#saved = new SavedEffects(card, painting);
    this.node.append(this.#saved.node);
  }

  resume(earlier) {
    this.#choose(earlier.#painting.color);
    this.#saved?.resume(earlier.#saved);
  }

  paint(state, notes) {
    // Not `disabled`, which would drop the focus with the last undo.
    this.#undo.ariaDisabled = !this.#painting.canUndo;
    this.#saved?.follow(state?.attributes.effect_list);
    const covering = notes.filter(({ hides, is_capped }) => hides.length && !is_capped);
    const names = covering.map((note) => describe(this.#card, note).name).join(", ");
    const pixels = [...new Set(covering.flatMap((note) => note.hides))];
    const isWhole = pixels.length === this.#painting.pixels.length;
    const words = text(isWhole ? "allCovered" : "partCovered", { names, pixels: ranges(pixels) });
    setText(this.#covered, pixels.length ? words : "");
  }
}
