// The card's options, and what follows from them.
import { text } from "./texts/index.js";

export const TYPE = "etek-led-card";
export const DOMAIN = "etek_led";
export const SHAPES = ["ring", "bar"];

// Without a `view`, the options that are given choose it.
export function viewOf({ view, entity, entities, device_id }) {
  if (["light", "panel", "bench"].includes(view)) return view;
  if (entity) return "light";
  if (entities?.length) return "panel";
  return device_id ? "bench" : "light";
}

// The websocket command that feeds the view, or nothing while the options are incomplete.
export function commandOf(config) {
  const { entity, entities, device_id } = config;
  const view = viewOf(config);
  if (view === "light") return entity && { type: "etek_led/subscribe_light", entity_id: entity };
  if (view === "bench") return device_id && { type: "etek_led/subscribe", device_id };
  const type = "etek_led/subscribe_panel";
  if (entities?.length) return { type, entity_ids: entities };
  return entity ? { type, entity_ids: [entity] } : device_id && { type, device_id };
}

export function checkConfig({ entities }) {
  const isList = Array.isArray(entities) && entities.every((entity) => typeof entity === "string");
  if (entities != null && !isList) throw new Error(text("badEntities"));
}

function isOurLight(hass, entity) {
  return entity.startsWith("light.") && hass.entities[entity]?.platform === DOMAIN;
}

// A light that can turn a spinner has several pixels, and makes the best first picture.
export function stubConfig(hass) {
  const lights = Object.keys(hass.states).filter((entity) => isOurLight(hass, entity));
  const ring = lights.find((entity) => hass.states[entity].attributes.effect_list?.includes("spinner"));
  return { entity: ring ?? lights[0] ?? "" };
}

export function suggestions(hass, entity) {
  if (!isOurLight(hass, entity)) return null;
  const config = { type: `custom:${TYPE}`, entity };
  return SHAPES.map((shape) => ({ label: text(shape), config: { ...config, shape } }));
}
