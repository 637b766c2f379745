// The bench view: every output of a chip. The elements are built once per layout, and
// each frame only restyles them, so that keyboard focus stays put.
import { button, element, icon, labelled, setText } from "./dom.js";
import { mapperLink } from "./mapper-link.js";
import { glow, shine } from "./shine.js";
import { text } from "./texts/index.js";
import { ranges } from "./wording.js";

const MARKS = { open: "✕", shorted: "=" };

function isBroken(verdict) {
  return verdict in MARKS;
}

// A broken LED gives no light, whatever its output is set to.
function share({ currents, verdicts }, output, full) {
  return isBroken(verdicts[output]) ? 0 : currents[output] / full;
}

// No current flows through an open LED, whatever its output is set to.
function flowing({ currents, verdicts }, output) {
  return verdicts[output] === "open" ? 0 : currents[output];
}

function milliamps(current) {
  if (!current) return "0";
  return current.toFixed(current < 1 ? 2 : 1);
}

export class BenchView {
  #card;
  #painters = [];
  subtitle = element("span", "note state total");

  constructor(layout, card) {
    this.#card = card;
    const lights = layout.lights.map((light) => this.#light(light));
    this.node = element("div", "stack", this.#budget(layout));
    if (lights.length) this.node.append(element("div", "group", ...lights));
    if (layout.free.length) {
      const free = layout.free.map((output) => this.#output(output, "free", layout.full));
      this.node.append(element("div", "", element("p", "note", text("free")), element("div", "group free", ...free)));
    }
    const footer = element("div", "row footer", mapperLink(card, "plain", layout.entry_id));
    if (layout.test_button && lights.length) {
      const test = () => card.call("button.press", { entity_id: layout.test_button });
      footer.append(button("plain", test, icon("stethoscope"), text("test")));
    }
    footer.hidden = !footer.children.length;
    this.node.append(this.#legend(), footer);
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
      setText(this.subtitle, text("total", { total: total.toFixed(1), budget }));
      meter.classList.toggle("limited", limiting);
      setText(note, limiting ? text("limiting") : "");
    });
    return element("div", "", meter, note);
  }

  #light(light) {
    const { outputs, colors, full, pixel_count } = light;
    const name = element("span", "name");
    const faults = element("span", "faults");
    const pixels = element("span", "pixels");
    const own = new Map();
    for (let first = 0; first < outputs.length; first += colors.length) {
      const leds = [...colors].map((letter, i) => [letter, outputs[first + i]]);
      const shares = (picture) =>
        Object.fromEntries(leds.map(([letter, output]) => [letter, share(picture, output, full)]));
      const cells = leds.map(([letter, output]) => this.#output(output, letter, full));
      const pixel = element("span", "pixel", element("span", "outputs", ...cells));
      if (colors.length > 1) pixel.prepend(this.#glow("mixed", shares));
      pixels.append(pixel);
      own.set(light.pixels[first / colors.length], shares);
    }
    const opener = button("opener", () => this.#card.open(light.entity_id), name);
    const node = element("div", outputs.length > 1 ? "light" : "light single", opener, pixels, faults);
    if (pixel_count > 1) {
      node.classList.add("ring");
      opener.after(this.#circle(light, own));
    }
    if (own.size < pixel_count) {
      const span = ranges(light.pixels);
      pixels.before(element("span", "note", text("part", { span, count: pixel_count })));
    }
    this.#painters.push(({ verdicts }) => {
      setText(name, this.#card.state(light.entity_id)?.attributes.friendly_name ?? light.name);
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
  #circle({ key, pixel_count }, own) {
    const glows = Array.from({ length: pixel_count }, (_, index) => {
      const lamp = this.#glow("glow lamp", own.get(index) ?? ((picture) => picture.rings[key][index]));
      lamp.style.setProperty("--turn", `${index / pixel_count}turn`);
      lamp.style.setProperty("--size", `${Math.min(18, 220 / pixel_count)}px`);
      return lamp;
    });
    return element("span", "circle", ...glows);
  }

  #glow(className, shares) {
    const node = element("span", className);
    this.#painters.push((picture) => glow(node, shares(picture)));
    return node;
  }

  #output(output, letter, full) {
    const mark = element("span", "mark");
    const led = element("span", "led lamp", mark);
    const current = element("span", "current");
    const cell = element("span", "output", led, element("span", "number", output), current);
    cell.dataset.output = output;
    cell.role = "img";
    led.style.setProperty("--tint", shine({ [letter]: 0.3 }));
    this.#painters.push((picture) => {
      const verdict = picture.verdicts[output];
      const amount = milliamps(flowing(picture, output));
      glow(led, { [letter]: share(picture, output, full) });
      setText(current, amount);
      setText(mark, MARKS[verdict] ?? "");
      cell.classList.toggle("broken", isBroken(verdict));
      cell.classList.toggle("untested", verdict === "untested");
      const remark = isBroken(verdict) || verdict === "untested" ? text(verdict) : "";
      cell.ariaLabel = `OUT${output} ${amount} mA ${remark}`.trim();
    });
    const { hass, config } = this.#card;
    if (!hass.user.is_admin) return cell;
    const blink = () => this.#card.call("etek_led.identify_output", { device_id: config.device_id, output });
    return labelled(button("blink", blink, cell), text("identify", { output }));
  }

  #legend() {
    const hint = this.#card.hass.user.is_admin ? [text("howToBlink")] : [];
    const keys = Object.entries(MARKS).map(([kind, mark]) => [kind, element("span", "sign", mark), text(`${kind}Legend`)]);
    const lines = [...keys, ["untested", text("untestedLegend")]].map(([kind, ...words]) => {
      const line = element("p", "", ...words);
      this.#painters.push(({ verdicts }) => (line.hidden = !Object.values(verdicts).includes(kind)));
      return line;
    });
    return element("div", "note legend", element("p", "", [text("legend"), ...hint].join(" ")), ...lines);
  }
}
