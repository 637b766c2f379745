import { element } from "../dom.js";
import { text } from "./texts.js";

/**
 * Returns a link that opens the mapper for an existing light.
 * @param {{ id: string, name: string }} light
 */
export function correctInstead(light) {
  const link = element("a", "", text("correct_instead", light));
  link.href = `${location.pathname}?light=${encodeURIComponent(light.id)}`;
  return link;
}
