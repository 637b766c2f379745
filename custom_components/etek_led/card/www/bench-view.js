// The bench view: every output of a chip. The elements are built once per layout, and
// each frame only restyles them, so that keyboard focus stays put.
import { button, element, labelled, setText } from "./dom.js";
import { shine } from "./shine.js";
import { text } from "./texts.js";

const MARKS = { open: "✕", shorted: "=" };

function isBroken(verdict) {
  return verdict in MARKS;
}

// A broken LED gives no light, whatever its output is set to.
function share({ currents, verdicts }, output, full) {
  return isBroken(verdicts[output]) ? 0 : currents[output] / full;
}

function milliamps(current) {
  if (!current) return "0";
  return current.toFixed(current < 1 ? 2 : 1);
}

export class BenchView {
  #card;
  #painters = [];
  aside = element("span", "total");

  constructor(layout, card) {
    this.#card = card;
    const lights = layout.lights.map((light) => this.#light(light));
    this.node = element("div", "", this.#budget(layout), element("div", "group", ...lights));
    if (layout.free.length) {
      const free = layout.free.map((output) => this.#free(output, layout.full));
      this.node.append(
        element("p", "note", text(card.hass.user.is_admin ? "free" : "freeReadOnly")),
        element("div", "group", ...free),
      );
    }
    const footer = element("div", "row", this.#legend());
    if (layout.test_button && lights.length) {
      const test = () => card.call("button.press", { entity_id: layout.test_button });
      footer.append(button("plain", test, text("test")));
    }
    this.node.append(footer);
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
      setText(this.aside, text("total", { total: total.toFixed(1), budget }));
      meter.classList.toggle("limited", limiting);
      setText(note, limiting ? text("limiting") : "");
    });
    return element("div", "", meter, note);
  }

  #light(light) {
    const { outputs, colors, full, first_pixel, pixel_count } = light;
    const name = element("span", "name");
    const faults = element("span", "faults");
    const pixels = element("span", "pixels");
    const own = [];
    for (let first = 0; first < outputs.length; first += colors.length) {
      const leds = [...colors].map((letter, i) => [letter, outputs[first + i]]);
      const shares = (picture) =>
        Object.fromEntries(leds.map(([letter, output]) => [letter, share(picture, output, full)]));
      const cells = leds.map(([letter, output]) => this.#output(output, letter, full));
      const pixel = element("span", "pixel", element("span", "outputs", ...cells));
      if (colors.length > 1) pixel.prepend(this.#glow(shares));
      pixels.append(pixel);
      own.push(shares);
    }
    const node = button("light", () => this.#card.open(light.entity_id), name, pixels, faults);
    if (pixel_count > 1) {
      node.classList.add("ring");
      name.after(this.#circle(light, own));
    }
    if (own.length < pixel_count) {
      const span = [...new Set([first_pixel + 1, first_pixel + own.length])].join("–");
      pixels.before(element("span", "note", text("part", { span, count: pixel_count })));
    }
    this.#painters.push(({ verdicts }) => {
      setText(name, this.#card.hass.states[light.entity_id]?.attributes.friendly_name ?? light.name);
      const broken = outputs.flatMap((output, i) =>
        isBroken(verdicts[output])
          ? `OUT${output} (${text(colors[i % colors.length])}) ${text(verdicts[output])}`
          : [],
      );
      setText(faults, broken.join(", "));
    });
    return node;
  }

  // The whole light, with the pixels that other chips drive.
  #circle({ key, first_pixel, pixel_count }, own) {
    const glows = Array.from({ length: pixel_count }, (_, index) => {
      const glow = this.#glow(own[index - first_pixel] ?? ((picture) => picture.rings[key][index]));
      glow.style.setProperty("--turn", `${index / pixel_count}turn`);
      glow.style.setProperty("--size", `${Math.min(22, 240 / pixel_count)}px`);
      return glow;
    });
    return element("span", "circle", ...glows);
  }

  #glow(shares) {
    const glow = element("span", "glow");
    this.#painters.push((picture) => glow.style.setProperty("--shine", shine(shares(picture))));
    return glow;
  }

  #output(output, letter, full) {
    const mark = element("span", "mark");
    const led = element("span", "led", mark);
    const current = element("span", "current");
    const cell = element("span", "output", led, element("span", "number", output), current);
    cell.dataset.output = output;
    cell.role = "img";
    led.style.setProperty("--tint", shine({ [letter]: 0.3 }));
    this.#painters.push((picture) => {
      const verdict = picture.verdicts[output];
      const amount = milliamps(picture.currents[output]);
      led.style.setProperty("--shine", shine({ [letter]: share(picture, output, full) }));
      setText(current, amount);
      setText(mark, MARKS[verdict] ?? "");
      cell.classList.toggle("broken", isBroken(verdict));
      cell.classList.toggle("untested", verdict === "untested");
      const remark = isBroken(verdict) || verdict === "untested" ? text(verdict) : "";
      cell.ariaLabel = `OUT${output} ${amount} mA ${remark}`.trim();
    });
    return cell;
  }

  #free(output, full) {
    const { hass, config } = this.#card;
    const identify = () => this.#card.call("etek_led.identify_output", { device_id: config.device_id, output });
    const node = button("free", identify, this.#output(output, "free", full));
    node.disabled = !hass.user.is_admin;
    return node.disabled ? node : labelled(node, text("identify", { output }));
  }

  #legend() {
    const legend = element("p", "note");
    this.#painters.push(({ verdicts }) => {
      const present = Object.keys(MARKS).filter((kind) => Object.values(verdicts).includes(kind));
      const marks = present.map((kind) => `${MARKS[kind]}\u00a0${text(kind)}`);
      if (Object.values(verdicts).includes("untested")) marks.push(text("untestedLegend"));
      setText(legend, [text("legend"), ...marks].join("\u2003"));
    });
    return legend;
  }
}
