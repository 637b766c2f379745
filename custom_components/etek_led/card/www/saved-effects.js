// Saving a painting as an effect, and deleting saved effects. For administrators.
import { button, element, icon, labelled, setText } from "./dom.js";
import { text } from "./texts/index.js";

const LONGEST_NAME = 64;

export class SavedEffects {
  #card;
  #painting;
  #offered;
  #name = element("input", "");
  #submit = element("button", "plain", text("save"));
  #note = element("p", "note");
  #list = element("div", "saved");
  #mayReplace = false;

  constructor(card, painting) {
    this.#card = card;
    this.#painting = painting;
    Object.assign(this.#name, { required: true, maxLength: LONGEST_NAME });
    this.#name.ariaLabel = this.#name.placeholder = text("effectName");
    this.#name.addEventListener("input", () => this.#say(""));
    this.#note.role = "status";
    Object.assign(this.#list, { role: "group", ariaLabel: text("savedEffects") });
    const form = element("form", "row", this.#name, this.#submit);
    form.addEventListener("submit", this.#save);
    this.node = element("div", "stack", form, this.#note, this.#list);
    this.#say("");
  }

  resume(earlier) {
    this.#name.value = earlier.#name.value;
  }

  // Lists the saved effects among those that the light offers.
  async follow(offered = []) {
    const key = JSON.stringify(offered);
    if (key === this.#offered) return;
    this.#offered = key;
    const names = (await this.#savedNames()).filter((name) => offered.includes(name));
    if (key !== this.#offered) return;
    this.#list.replaceChildren(...names.map((name) => this.#chip(name)));
    this.#list.hidden = !names.length;
  }

  #say(words, mayReplace = false) {
    this.#mayReplace = mayReplace;
    setText(this.#note, words);
    setText(this.#submit, text(mayReplace ? "replace" : "save"));
  }

  #savedNames() {
    return this.#card.hass.callService("etek_led", "get_effects", {}, undefined, false, true).then(
      ({ response }) => response.effects.map(({ name }) => name),
      () => [],
    );
  }

  // The light is switched to the effect, which a scene can then keep.
  #save = async (event) => {
    event.preventDefault();
    const card = this.#card;
    const name = this.#name.value.trim();
    if (!this.#painting.pixels.flat().some(Boolean)) return this.#say(text("nothingPainted"));
    const isSame = (other) => other.toLowerCase() === name.toLowerCase();
    if (!this.#mayReplace && (await this.#savedNames()).some(isSame)) return this.#say(text("taken", { name }), true);
    const saved =
      (await card.call("etek_led.save_effect", { name, steps: [{ pixels: this.#painting.pixels }] })) &&
      (await card.call("light.turn_on", { entity_id: card.config.entity, effect: name }));
    this.#say(saved ? text("saved", { name }) : "");
  };

  // Deleting cannot be undone and reaches every light, so it is asked first.
  #chip(name) {
    const ask = () => {
      const keep = button("plain", () => finish(), text("keep"));
      const remove = button("plain danger", () => finish(true), text("delete"));
      const question = element("div", "row question", element("span", "", text("askDelete", { name })), keep, remove);
      const finish = async (deletes) => {
        question.replaceWith(chip);
        (deletes ? this.#name : bin).focus();
        if (deletes && (await this.#card.call("etek_led.delete_effect", { name }))) this.#say(text("deleted", { name }));
      };
      chip.replaceWith(question);
      keep.focus();
    };
    const bin = labelled(button("tool", ask, icon("delete-outline")), text("deleteEffect", { name }));
    const chip = element("span", "chip", element("span", "", name), bin);
    return chip;
  }
}
