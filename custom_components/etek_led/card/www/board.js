// Draws a chip. The elements are built once per layout, and each frame only restyles
// them, so that keyboard focus stays put. Text is never parsed as HTML.
import { text } from "./texts.js";

const TINTS = {
  R: [255, 0, 0],
  G: [0, 255, 0],
  B: [0, 60, 255],
  W: [255, 225, 175],
  C: [215, 232, 255],
  free: [200, 200, 200],
};
const MARKS = { open: "✕", shorted: "=", untested: "?" };
const SCREEN_GAMMA = 2.2;

export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

export function setText(node, value) {
  if (node.textContent !== value) node.textContent = value;
  node.hidden = !value;
}

// Adds up [letter, share of full current] pairs as light, and encodes it for a screen.
function shine(parts) {
  const channels = [0, 1, 2].map((channel) => {
    const light = parts.reduce(
      (sum, [letter, share]) => sum + share * (TINTS[letter][channel] / 255) ** SCREEN_GAMMA,
      0,
    );
    return Math.round(255 * Math.min(light, 1) ** (1 / SCREEN_GAMMA));
  });
  return `rgb(${channels.join(" ")})`;
}

function isBroken(verdict) {
  return verdict === "open" || verdict === "shorted";
}

// A broken LED gives no light, whatever its output is set to.
function share({ currents, verdicts }, output, full) {
  return isBroken(verdicts[output]) ? 0 : currents[output] / full;
}

function milliamps(current) {
  if (!current) return "0";
  return current.toFixed(current < 1 ? 2 : 1);
}

export class Board {
  #painters = [];

  // `actions`: nameOf(light), open(light), and identify(output) if the user may.
  constructor(layout, actions) {
    const lights = layout.lights.map((light) => this.#light(light, actions));
    this.node = element("div", "", this.#budget(layout), element("div", "group", ...lights));
    if (layout.free.length) {
      const free = layout.free.map((output) => this.#free(output, layout.full, actions));
      this.node.append(
        element("p", "note", text(actions.identify ? "free" : "freeReadOnly")),
        element("div", "group", ...free),
      );
    }
    this.node.append(this.#legend());
  }

  paint(picture) {
    for (const painter of this.#painters) painter(picture);
  }

  #budget({ budget }) {
    const bar = element("div", "");
    const meter = element("div", "budget", bar);
    const note = element("p", "note");
    Object.assign(meter, { role: "meter", ariaLabel: text("budget"), ariaValueMax: budget });
    this.#painters.push(({ total, limiting }) => {
      bar.style.width = `${(100 * total) / budget}%`;
      meter.ariaValueNow = total;
      meter.classList.toggle("limited", limiting);
      setText(note, limiting ? text("limiting") : "");
    });
    return element("div", "", meter, note);
  }

  #light(light, actions) {
    const { outputs, colors, full } = light;
    const count = outputs.length / colors.length;
    const name = element("span", "name");
    const faults = element("span", "faults");
    const circle = element("span", "circle");
    const pixels = element("span", "pixels");
    for (let index = 0; index < count; index++) {
      const leds = [...colors].map((letter, i) => [letter, outputs[index * colors.length + i]]);
      const cells = leds.map(([letter, output]) => this.#output(output, letter, full));
      const pixel = element("span", "pixel", element("span", "outputs", ...cells));
      if (colors.length > 1) pixel.prepend(this.#glow(leds, full));
      pixels.append(pixel);
      if (count > 1) {
        const glow = this.#glow(leds, full);
        glow.style.setProperty("--turn", `${index / count}turn`);
        glow.style.setProperty("--size", `${Math.min(22, 240 / count)}px`);
        circle.append(glow);
      }
    }
    circle.hidden = count === 1;
    const button = element("button", count > 1 ? "light ring" : "light", name, circle, pixels, faults);
    button.addEventListener("click", () => actions.open(light));
    this.#painters.push(({ verdicts }) => {
      setText(name, actions.nameOf(light));
      const broken = outputs.flatMap((output, i) =>
        isBroken(verdicts[output])
          ? `OUT${output} (${text(colors[i % colors.length])}) ${text(verdicts[output])}`
          : [],
      );
      setText(faults, broken.join(", "));
    });
    return button;
  }

  #glow(leds, full) {
    const glow = element("span", "glow");
    this.#painters.push((picture) => {
      const parts = leds.map(([letter, output]) => [letter, share(picture, output, full)]);
      glow.style.setProperty("--shine", shine(parts));
    });
    return glow;
  }

  #output(output, letter, full) {
    const mark = element("span", "mark");
    const led = element("span", "led", mark);
    const current = element("span", "current");
    const cell = element("span", "output", led, element("span", "number", output), current);
    cell.dataset.output = output;
    cell.role = "img";
    led.style.setProperty("--tint", shine([[letter, 0.3]]));
    this.#painters.push((picture) => {
      const verdict = picture.verdicts[output];
      const amount = milliamps(picture.currents[output]);
      led.style.setProperty("--shine", shine([[letter, share(picture, output, full)]]));
      setText(current, amount);
      setText(mark, MARKS[verdict] ?? "");
      cell.classList.toggle("broken", isBroken(verdict));
      cell.ariaLabel = `OUT${output} ${amount} mA ${verdict in MARKS ? text(verdict) : ""}`.trim();
    });
    return cell;
  }

  #free(output, full, { identify }) {
    const button = element("button", "free", this.#output(output, "free", full));
    button.disabled = !identify;
    if (identify) button.title = button.ariaLabel = text("identify", { output });
    button.addEventListener("click", () => identify(output));
    return button;
  }

  #legend() {
    const legend = element("p", "note");
    this.#painters.push(({ verdicts }) => {
      const present = Object.keys(MARKS).filter((kind) => Object.values(verdicts).includes(kind));
      const marks = present.map((kind) => `${MARKS[kind]}\u00a0${text(kind)}`);
      setText(legend, [text("legend"), ...marks].join("\u2003"));
    });
    return legend;
  }
}
