// A painting in progress: a colour for each pixel, sent to the light as it changes.
import { DARK, WHITE } from "./swatches.js";

function painted(pixels) {
  return { pixels, actions: [["etek_led.set_pixels", { pixels }]] };
}

export class Painting {
  color;
  pixels = [];
  #card;
  #layout;
  #effect;
  #onChange;
  #followed;
  #undos = [];
  #isNewStroke = false;
  #isRefused = false;
  #isSending = false;
  #next;

  constructor(layout, card, onChange) {
    this.#card = card;
    this.#layout = layout;
    this.#onChange = onChange;
  }

  get canUndo() {
    return this.#undos.length > 0;
  }

  // Starts from what the light shows, but never from an answer to an earlier stroke.
  follow({ pattern, effect }, state) {
    this.#effect = effect;
    const { rgbww_color, rgbw_color, rgb_color } = state?.attributes ?? {};
    const isPlain = state?.state === "on" && state.attributes.effect === "off";
    const plain = isPlain ? (rgbww_color ?? rgbw_color ?? rgb_color ?? WHITE) : DARK;
    const { pixel_count, has_rgb } = this.#layout;
    const colors = Array.from({ length: pixel_count }, (_, index) => pattern[index] ?? plain);
    // A light without colours is offered no effect that has several hues.
    const shown = has_rgb ? colors : colors.map((color) => Array(3).fill(Math.max(...color)));
    if (JSON.stringify(shown) === this.#followed) return;
    this.#followed = JSON.stringify(shown);
    if (!this.#isSending) this.pixels = shown;
  }

  // All that is touched until the next `begin` is one stroke, and is undone as one.
  begin() {
    this.#isNewStroke = true;
    this.#isRefused = false;
  }

  touch(index) {
    if (this.#isRefused) return;
    if (this.#isNewStroke || String(this.pixels[index]) !== String(this.color)) {
      this.#paint(this.pixels.with(index, this.color));
    }
  }

  fill() {
    this.begin();
    this.#paint(this.pixels.map(() => this.color));
  }

  undo() {
    if (this.canUndo) this.#show(this.#undos.pop());
  }

  forgetStrokes() {
    this.#undos = [];
  }

  resume(earlier) {
    this.#undos = earlier.#undos;
  }

  #paint(pixels) {
    if (this.#isNewStroke) this.#undos.push(this.#present());
    this.#isNewStroke = false;
    this.#show(painted(pixels));
  }

  // What brings the light back to where it is now, which may be off or in an effect.
  #present() {
    const { pixels } = this;
    const effect = this.#card.state(this.#card.config.entity)?.attributes.effect;
    if (this.#isSending || effect === "pixels") return painted(pixels);
    if (effect) return { pixels, actions: [["light.turn_on", { effect }]] };
    // A light that is off remembers an effect, which only a turn-on can give back to it.
    const remembered = this.#effect === "off" ? [] : [["light.turn_on", { effect: this.#effect, transition: 0 }]];
    return { pixels, actions: [...remembered, ["light.turn_off", remembered.length ? { transition: 0 } : {}]] };
  }

  // One action at a time, and of those that wait only the newest.
  async #show(step) {
    this.pixels = step.pixels;
    this.#next = step;
    if (this.#isSending) return this.#onChange();
    this.#isSending = true;
    this.#onChange();
    while (this.#next) {
      const { actions } = this.#next;
      this.#next = undefined;
      if (await this.#run(actions)) continue;
      // Each refusal shows an error, so the rest of the stroke is dropped.
      this.#isRefused = true;
      this.#next = this.#followed = undefined;
    }
    this.#isSending = false;
    this.#onChange();
  }

  async #run(actions) {
    for (const [action, data] of actions) {
      if (!(await this.#card.call(action, { entity_id: this.#card.config.entity, ...data }))) return false;
    }
    return true;
  }
}
