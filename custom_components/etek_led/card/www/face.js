// A light's pixels, drawn as a ring, a bar or one dot.
import { button, element, labelled, setText } from "./dom.js";
import { text } from "./texts/index.js";

const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
// A ring of more pixels is painted on a grid, so that each is wide enough for a finger.
const MOST_PAINTED_ON_RING = 16;
const DRAG_STEP_PX = 8;

export class Face {
  spots;
  #shape;
  #brush;
  #pointer;
  #value = element("span", "value");
  #caption = element("span", "caption");

  constructor(count, shape, onOpen) {
    this.#shape = count === 1 ? "dot" : shape === "bar" ? "bar" : "round";
    this.spots = Array.from({ length: count }, (_, index) => this.#spot(index, count));
    this.node = element("div", "", ...this.spots, element("div", "centre", this.#value, this.#caption));
    this.node.style.setProperty("--count", count);
    this.node.addEventListener("click", () => this.#brush || onOpen());
    this.node.addEventListener("pointerdown", this.#press);
    this.node.addEventListener("pointermove", this.#drag);
    this.node.addEventListener("lostpointercapture", () => (this.#pointer = undefined));
    this.paintWith(undefined);
  }

  // While there is a brush, the pixels can be painted. It has `begin()` and `touch(index)`.
  paintWith(brush) {
    this.#brush = brush;
    const tooFine = this.#shape === "bar" || this.spots.length > MOST_PAINTED_ON_RING;
    this.node.className = brush ? `face painting ${tooFine ? "grid" : this.#shape}` : `face ${this.#shape}`;
    for (const spot of this.spots) spot.inert = !brush;
  }

  setCentre(value, caption) {
    setText(this.#value, value);
    setText(this.#caption, caption);
    this.#value.classList.toggle("long", value.length > 6);
  }

  #spot(index, count) {
    // A pointer has painted the pixel already, when it was pressed. This is for the keyboard.
    const paint = ({ detail }) => {
      if (detail) return;
      this.#brush.begin();
      this.#brush.touch(index);
    };
    const spot = button("spot lamp", paint, element("span", "index", index + 1));
    spot.style.setProperty("--turn", `${index / count}turn`);
    spot.addEventListener("keydown", (event) => {
      if (!(event.key in STEPS)) return;
      event.preventDefault();
      this.spots.at((index + STEPS[event.key]) % count).focus();
    });
    return labelled(spot, text("pixel", { number: index + 1 }));
  }

  #press = (event) => {
    if (!this.#brush || event.button || !event.isPrimary) return;
    this.node.setPointerCapture(event.pointerId);
    this.#pointer = event;
    this.#brush.begin();
    this.#drag(event);
  };

  // A quick drag jumps over pixels between two events, so the whole line is walked.
  #drag = (event) => {
    if (!this.#brush || event.pointerId !== this.#pointer?.pointerId) return;
    const { x, y } = this.#pointer;
    const steps = Math.ceil(Math.hypot(event.x - x, event.y - y) / DRAG_STEP_PX) || 1;
    for (let step = 1; step <= steps; step++) {
      const point = [x + ((event.x - x) * step) / steps, y + ((event.y - y) * step) / steps];
      const index = this.spots.indexOf(this.node.getRootNode().elementFromPoint(...point));
      if (index >= 0) this.#brush.touch(index);
    }
    this.#pointer = event;
  };
}
