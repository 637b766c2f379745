// The drawn ring or bar. Its places count from 0 here, and from 1 on the screen.

import { button, element } from "../dom.js";
import { text } from "./texts.js";

const TINTS = { R: "#ff3b30", G: "#1fd655", B: "#3b82ff", W: "#ffe9c4", C: "#dcecff" };

export function tinted(node, color) {
  node.style.setProperty("--tint", TINTS[color]);
  return node;
}

// `seen` has the colours found at each place. With `onPick`, the places are buttons.
export function drawing(shape, seen, choices = [], onPick = null) {
  const places = seen.map((colors, place) => {
    const parts = [
      element("span", "", `${place + 1}`),
      element("span", "found", ...[...colors].map((color) => tinted(element("i", ""), color))),
    ];
    const node = onPick
      ? button("place choice", () => onPick(place), ...parts)
      : element("div", "place", ...parts);
    if (onPick) {
      node.ariaLabel = text("place", { number: place + 1 });
      node.disabled = !choices.includes(place);
    }
    node.style.setProperty("--turn", `${place / seen.length}turn`);
    return node;
  });
  const node = element("div", `drawing ${seen.length > 1 ? shape : "bar"}`, ...places);
  node.style.setProperty("--count", seen.length);
  if (!onPick) node.ariaHidden = "true";
  return node;
}

// Light one place of a drawing, or none. With no colour, the place is only marked.
export function light(node, { place, color }) {
  [...node.children].forEach((child, index) => {
    child.classList.toggle(color ? "lit" : "marked", index === place);
    if (!color) child.classList.remove("lit");
    else if (index === place) tinted(child, color);
  });
}
