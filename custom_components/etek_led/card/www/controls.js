// Brightness, colour and effect. All but the swatches are the features of core's tile card.
import { element } from "./dom.js";
import { plainControl } from "./plain-controls.js";
import { COLORS, Swatches } from "./swatches.js";
import { text } from "./texts/index.js";

// This element is private to the front end, so any release may drop it.
const FEATURES = "hui-card-features";
const FEATURES_WAIT_MS = 3000;
// As many as fit into one row on a phone, with the picker.
const FAVORITES = Object.fromEntries(["R", "orange", "G", "B", "purple", "W"].map((name) => [name, COLORS[name]]));

// The front end loads the features with its first tile card, and a dashboard may have none.
async function featuresLoaded(entity) {
  if (!customElements.get(FEATURES)) (await window.loadCardHelpers()).createCardElement({ type: "tile", entity });
  await customElements.whenDefined(FEATURES);
}

export class Controls {
  #card;
  #features = [];
  #plain = new Set();
  #swatches;

  // The tools stand beside the choice of effect.
  constructor({ has_rgb, has_two_whites }, card, ...tools) {
    this.#card = card;
    this.node = element("div", "controls", this.#feature("light-brightness"));
    if (has_rgb) {
      const choose = (rgb_color) => card.call("light.turn_on", { entity_id: card.config.entity, rgb_color });
      this.#swatches = new Swatches(text("color"), FAVORITES, true, choose);
      this.node.append(this.#swatches.node);
    }
    if (has_two_whites) this.node.append(this.#feature("light-color-temp"));
    this.node.append(element("div", "row", this.#feature("light-effect"), ...tools));
  }

  paint(state) {
    for (const features of this.#features) features.hass = this.#card.hass;
    for (const control of state ? this.#plain : []) control.paint(state);
    const { effect, rgb_color } = state?.attributes ?? {};
    this.#swatches?.mark(effect === "off" ? rgb_color : undefined);
  }

  #feature(type) {
    const place = element("div", "feature");
    const entity_id = this.#card.config.entity;
    const plain = plainControl(type, this.#card);
    const fallback = setTimeout(() => {
      this.#plain.add(plain);
      place.append(plain.node);
      this.paint(this.#card.state(entity_id));
    }, FEATURES_WAIT_MS);
    const borrow = () => {
      clearTimeout(fallback);
      this.#plain.delete(plain);
      const features = document.createElement(FEATURES);
      Object.assign(features, { hass: this.#card.hass, context: { entity_id }, features: [{ type }] });
      this.#features.push(features);
      place.replaceChildren(features);
    };
    featuresLoaded(entity_id).then(borrow, () => {});
    return place;
  }
}
