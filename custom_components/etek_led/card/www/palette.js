// Painting a light's pixels, and saving the result as an effect.
import { button, element, labelled, setText } from "./dom.js";
import { text } from "./texts.js";

const DARK = [0, 0, 0];
const WHITE = [255, 255, 255];
const COLORS = {
  R: [255, 0, 0],
  orange: [255, 140, 0],
  yellow: [255, 255, 0],
  G: [0, 255, 0],
  B: [0, 0, 255],
  purple: [200, 0, 255],
  W: WHITE,
  dark: DARK,
};
const GREYS = { bright: WHITE, dim: [128, 128, 128], dark: DARK };
const LONGEST_NAME = 64;

function css([red, green, blue, ...whites]) {
  const white = Math.max(0, ...whites);
  return `rgb(${[red, green, blue].map((value) => Math.min(value + white, 255)).join(" ")})`;
}

export class Palette {
  #card;
  #count;
  #onChange;
  #brushes = element("div", "brushes");
  #color;
  #draft = [];
  #followed;
  #sending = 0;

  constructor(layout, card, onChange) {
    this.#card = card;
    this.#count = layout.pixel_count;
    this.#onChange = onChange;
    Object.assign(this.#brushes, { role: "group", ariaLabel: text("brush") });
    for (const [name, color] of Object.entries(layout.has_rgb ? COLORS : GREYS)) {
      const brush = labelled(button("brush", () => this.#choose(brush, color)), text(name));
      brush.style.setProperty("--shine", css(color));
      this.#brushes.append(brush);
    }
    if (layout.has_rgb) this.#brushes.append(this.#picker());
    this.#brushes.firstChild.click();
    const fill = button("plain", () => this.#send(this.#filled(this.#color)), text("fill"));
    this.node = element("div", "", this.#brushes, element("div", "row", element("p", "note", text("howToPaint")), fill));
    if (card.hass.user.is_admin) this.node.append(this.#saveForm());
  }

  // Starts from what the light shows, but never from an answer to an earlier stroke.
  follow(pattern, state) {
    const { rgb_color = WHITE, effect } = state?.attributes ?? {};
    const isPlain = state?.state === "on" && effect === "off";
    const now = this.#filled(isPlain ? (rgb_color ?? WHITE) : DARK).map((color, i) => pattern[i] ?? color);
    if (JSON.stringify(now) === this.#followed) return;
    this.#followed = JSON.stringify(now);
    if (!this.#sending) this.#draft = now;
  }

  css(index) {
    return css(this.#draft[index]);
  }

  apply(index) {
    this.#send(this.#draft.with(index, this.#color));
  }

  #filled(color) {
    return Array(this.#count).fill(color);
  }

  #choose(chosen, color) {
    this.#color = color;
    for (const brush of this.#brushes.children) {
      brush.classList.toggle("chosen", brush === chosen);
      if (brush.type === "button") brush.ariaPressed = brush === chosen;
    }
  }

  #picker() {
    const picker = labelled(element("input", "brush"), text("otherColor"));
    Object.assign(picker, { type: "color", value: "#00c8ff" });
    const choose = () => this.#choose(picker, picker.value.match(/\w\w/g).map((hex) => parseInt(hex, 16)));
    picker.addEventListener("click", choose);
    picker.addEventListener("input", choose);
    return picker;
  }

  async #send(pixels) {
    this.#draft = pixels;
    this.#sending++;
    this.#onChange();
    const sent = await this.#card.call("etek_led.set_pixels", { entity_id: this.#card.config.entity, pixels });
    this.#sending--;
    if (!sent) this.#followed = undefined;
    this.#onChange();
  }

  #saveForm() {
    const name = element("input", "");
    Object.assign(name, { required: true, maxLength: LONGEST_NAME });
    name.ariaLabel = name.placeholder = text("effectName");
    const submit = element("button", "plain", text("save"));
    const note = element("p", "note");
    note.role = "status";
    let mayReplace = false;
    const say = (words, asks = false) => {
      mayReplace = asks;
      setText(note, words);
      setText(submit, text(asks ? "replace" : "save"));
    };
    name.addEventListener("input", () => say(""));
    const form = element("form", "", element("div", "row", name, submit), note);
    form.addEventListener("submit", async (event) => {
      event.preventDefault();
      const values = { name: name.value.trim() };
      if (!mayReplace && (await this.#isTaken(values.name))) say(text("taken", values), true);
      else say((await this.#save(values.name)) ? text("saved", values) : "");
    });
    return form;
  }

  #isTaken(name) {
    const asked = this.#card.hass.callService("etek_led", "get_effects", {}, undefined, false, true);
    return asked.then(
      ({ response }) => response.effects.some((effect) => effect.name.toLowerCase() === name.toLowerCase()),
      () => false,
    );
  }

  // The light is switched to the effect, which a scene can then keep.
  async #save(name) {
    const card = this.#card;
    return (
      (await card.call("etek_led.save_effect", { name, steps: [{ pixels: this.#draft }] })) &&
      card.call("light.turn_on", { entity_id: card.config.entity, effect: name })
    );
  }
}
