// A painting in progress: a colour for each pixel, sent to the light as it changes.
import { DARK, WHITE } from "./swatches.js";

export class Painting {
  color;
  pixels = [];
  #card;
  #count;
  #onChange;
  #followed;
  #undos = [];
  #isNewStroke = false;
  #isSending = false;
  #next;

  constructor(count, card, onChange) {
    this.#card = card;
    this.#count = count;
    this.#onChange = onChange;
  }

  get canUndo() {
    return this.#undos.length > 0;
  }

  // Starts from what the light shows, but never from an answer to an earlier stroke.
  follow(pattern, state) {
    const isPlain = state?.state === "on" && state.attributes.effect === "off";
    const plain = isPlain ? (state.attributes.rgb_color ?? WHITE) : DARK;
    const shown = Array.from({ length: this.#count }, (_, index) => pattern[index] ?? plain);
    if (JSON.stringify(shown) === this.#followed) return;
    this.#followed = JSON.stringify(shown);
    if (!this.#isSending) this.pixels = shown;
  }

  // All that is touched until the next `begin` is one stroke, and is undone as one.
  begin() {
    this.#isNewStroke = true;
  }

  touch(index) {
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

  #paint(pixels) {
    if (this.#isNewStroke) this.#undos.push(this.#present());
    this.#isNewStroke = false;
    this.#show({ pixels, action: "etek_led.set_pixels", data: { pixels } });
  }

  // What brings the light back to where it is now, which may be off or in an effect.
  #present() {
    const { pixels } = this;
    const state = this.#card.state(this.#card.config.entity);
    const effect = this.#isSending ? "pixels" : state?.attributes.effect;
    if (effect === "pixels") return { pixels, action: "etek_led.set_pixels", data: { pixels } };
    return effect ? { pixels, action: "light.turn_on", data: { effect } } : { pixels, action: "light.turn_off" };
  }

  // One action at a time, and of those that wait only the newest.
  async #show(step) {
    this.pixels = step.pixels;
    this.#next = step;
    if (this.#isSending) return this.#onChange();
    this.#isSending = true;
    this.#onChange();
    while (this.#next) {
      const { action, data } = this.#next;
      this.#next = undefined;
      if (!(await this.#card.call(action, { entity_id: this.#card.config.entity, ...data }))) this.#followed = undefined;
    }
    this.#isSending = false;
    this.#onChange();
  }
}
