import bench from "./bench.js";
import controls from "./controls.js";
import face from "./face.js";
import lists from "./lists.js";
import shared from "./shared.js";

export const STYLES = shared + face + controls + lists + bench;
