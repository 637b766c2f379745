import { fire } from "./dom.js";

/**
 * Goes to another page of Home Assistant, without loading the front end again.
 * @param {string} path
 */
export function navigate(path) {
  history.pushState(null, "", path);
  fire(window, "location-changed", { replace: false });
}
