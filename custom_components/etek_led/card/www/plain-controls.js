// Plain stand-ins for the features of core's tile card, for a front end that lacks them.
import { element, labelled } from "./dom.js";
import { text } from "./texts/index.js";

/**
 * @typedef {{ attributes: Record<string, any> }} LightState
 * @typedef {object} PlainControl
 * @property {HTMLElement} node
 * @property {(state: LightState) => void} paint
 */

/**
 * @param {string} type The feature: "light-brightness", "light-color-temp" or "light-effect".
 * @param {any} card
 * @returns {PlainControl}
 */
export function plainControl(type, card) {
  /** @param {object} data */
  const turnOn = (data) => card.call("light.turn_on", { entity_id: card.config.entity, ...data });
  if (type === "light-effect") return effectChoice(card, (effect) => turnOn({ effect }));
  if (type === "light-brightness") {
    return slider(
      text("brightness"),
      ({ attributes }) => [0, 100, Math.round((attributes.brightness ?? 0) / 2.55)],
      (brightness_pct) => turnOn({ brightness_pct }),
    );
  }
  return slider(
    text("temperature"),
    ({ attributes: light }) => [light.min_color_temp_kelvin, light.max_color_temp_kelvin, light.color_temp_kelvin],
    (color_temp_kelvin) => turnOn({ color_temp_kelvin }),
  );
}

/**
 * @param {string} label
 * @param {(state: LightState) => number[]} read Gives the least, the most and the present value.
 * @param {(value: number) => Promise<boolean>} choose
 * @returns {PlainControl}
 */
function slider(label, read, choose) {
  const input = Object.assign(document.createElement("input"), { type: "range" });
  // The card is painted many times a second, which must not pull the knob from under a finger.
  let isHeld = false;
  input.addEventListener("input", () => (isHeld = true));
  input.addEventListener("blur", () => (isHeld = false));
  input.addEventListener("change", () => choose(input.valueAsNumber).then(() => (isHeld = false)));
  return {
    node: element("label", "slider note", label, input),
    paint(state) {
      const [min, max, value] = read(state);
      if (!isHeld) Object.assign(input, { min, max, value: value ?? min });
    },
  };
}

/**
 * @param {any} card
 * @param {(effect: string) => void} choose
 * @returns {PlainControl}
 */
function effectChoice(card, choose) {
  const select = labelled(element("select", "plain"), text("effect"));
  select.addEventListener("change", () => choose(select.value));
  let shown = "";
  return {
    node: select,
    paint(state) {
      const current = state.attributes.effect ?? "off";
      // A painting or a level is the light's effect, but is not in its list.
      const effects = [...new Set([...(state.attributes.effect_list ?? []), current])];
      const wanted = JSON.stringify([current, effects]);
      if (wanted === shown) return;
      shown = wanted;
      const words = effects.map((effect) => card.hass.formatEntityAttributeValue(state, "effect", effect));
      select.replaceChildren(...effects.map((effect, index) => new Option(words[index], effect)));
      select.value = current;
    },
  };
}
