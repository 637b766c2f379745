// The screen for each kind of question. Each gives a title, a hint and its controls.

import { button, element } from "../dom.js";
import { correctInstead } from "./correct-instead.js";
import { drawing, light, tinted } from "./drawing.js";
import { text } from "./texts.js";

function numbers(step, label, onPick) {
  const buttons = step.choices
    .filter((choice) => choice !== null)
    .map((number) => {
      const node = button("choice number", () => onPick(number), `${number}`);
      node.ariaLabel = label(number);
      return node;
    });
  return element("div", "numbers", ...buttons);
}

// The one click also says whether the LEDs form a ring or a bar.
function size(step, _shape, answer) {
  const isShared = step.board_count > 1;
  const title = isShared ? text("size_on_chip", step) : text("size");
  const hint = text(isShared ? "size_hint_extended" : "size_hint");
  if (step.board) {
    return { title, hint, body: [numbers(step, (number) => text("on_chip", { number }), answer)] };
  }
  const shapes = ["ring", "bar"].map((shape) =>
    element(
      "section",
      "",
      element("h3", "", element("span", `symbol ${shape}`), text(`in_${shape}`)),
      numbers(
        step,
        (number) => text(`${shape}_of`, { number }),
        (number) => answer(number, shape),
      ),
    ),
  );
  const notes = step.shared_rings.map((ring) =>
    element("p", "note", text("shared_ring", ring), " ", correctInstead(ring)),
  );
  return { title, hint, body: [...notes, ...shapes] };
}

function count(step, _shape, answer) {
  const body = [numbers(step, (number) => text("lit_count", { number }), answer)];
  return { title: text("count"), hint: text("count_hint"), body };
}

function place(step, shape, answer) {
  const body = [drawing(shape, step.seen, step.choices, answer)];
  return { title: text("where"), hint: text(`where_${shape}`), body };
}

function color(step, shape, answer) {
  // Red, green and blue are always there, so that the hand learns where they are.
  const buttons = [..."RGBWC"]
    .filter((letter) => "RGB".includes(letter) || step.choices.includes(letter))
    .map((letter) => {
      const swatch = tinted(element("i", ""), letter);
      const node = button("choice color", () => answer(letter), swatch, text(letter));
      node.disabled = !step.choices.includes(letter);
      return node;
    });
  const hint = text(step.choices.includes("W") ? "color_hint" : "color_dots");
  const picture = drawing(shape, step.seen);
  light(picture, { place: step.place });
  const body = [picture, element("div", "colors", ...buttons)];
  return { title: text("color"), hint, body };
}

function nothing_found(step) {
  return { title: text("nothing_found", step), hint: text("nothing_found_hint"), body: [] };
}

export const QUESTIONS = { size, count, place, color, nothing_found };
