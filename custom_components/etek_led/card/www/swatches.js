// A row of colours to choose from, for the whole light or for the brush.
import { button, element, labelled } from "./dom.js";
import { text } from "./texts/index.js";

export const DARK = [0, 0, 0];
export const WHITE = [255, 255, 255];
export const COLORS = {
  R: [255, 0, 0],
  orange: [255, 140, 0],
  yellow: [255, 255, 0],
  G: [0, 255, 0],
  cyan: [0, 255, 255],
  B: [0, 0, 255],
  purple: [200, 0, 255],
  W: WHITE,
};

export class Swatches {
  #buttons;
  #picker;

  constructor(label, colors, hasPicker, onChoose) {
    this.#buttons = Object.entries(colors).map(([name, color]) => {
      const swatch = labelled(button("swatch", () => onChoose(color)), text(name));
      swatch.value = color;
      swatch.style.setProperty("--swatch", `rgb(${color})`);
      return swatch;
    });
    this.node = element("div", "swatches", ...this.#buttons);
    Object.assign(this.node, { role: "group", ariaLabel: label });
    if (!hasPicker) return;
    this.#picker = labelled(element("input", ""), text("otherColor"));
    Object.assign(this.#picker, { type: "color", value: "#00c8ff" });
    const choose = () => onChoose(this.#picker.value.match(/\w\w/g).map((hex) => parseInt(hex, 16)));
    this.#picker.addEventListener("change", choose);
    this.node.append(element("span", "swatch other", this.#picker));
  }

  // Marks a colour as the chosen one. The picker takes any that has no swatch.
  mark(color) {
    for (const swatch of this.#buttons) swatch.ariaPressed = swatch.value === String(color);
    if (!this.#picker) return;
    const isOther = Boolean(color) && !this.#buttons.some((swatch) => swatch.value === String(color));
    const other = this.#picker.parentNode;
    other.classList.toggle("chosen", isOther);
    if (!isOther) return;
    other.style.setProperty("--swatch", `rgb(${color})`);
    if (this.#picker.matches(":focus")) return;
    this.#picker.value = `#${color.map((value) => value.toString(16).padStart(2, "0")).join("")}`;
  }
}
