// The card's visual editor. It shows only the options of the chosen view.
import { DOMAIN, SHAPES, viewOf } from "./config.js";
import { fire } from "./dom.js";
import { text } from "./texts/index.js";

const LIGHTS = { integration: DOMAIN, domain: "light" };
const CHIP = {
  name: "device_id",
  selector: { device: { filter: { integration: DOMAIN, manufacturer: "Etek Microelectronics" } } },
};

const OPTIONS = { light: ["entity", "shape", "controls"], panel: ["entities", "device_id"], bench: ["device_id"] };

function choice(name, labels) {
  const options = Object.entries(labels).map(([value, label]) => ({ value, label }));
  return { name, required: true, selector: { select: { mode: "list", options } } };
}

function schemaOf(view) {
  const own = {
    light: [
      { name: "entity", selector: { entity: { filter: LIGHTS } } },
      choice("shape", Object.fromEntries(SHAPES.map((shape) => [shape, text(shape)]))),
      { name: "controls", selector: { boolean: {} } },
    ],
    panel: [CHIP, { name: "entities", selector: { entity: { filter: LIGHTS, multiple: true, reorder: true } } }],
    bench: [CHIP],
  };
  const views = { light: text("lightView"), panel: text("panelView"), bench: text("benchView") };
  return [choice("view", views), ...own[view], { name: "title", selector: { text: {} } }];
}

export class CardEditor extends HTMLElement {
  #form = document.createElement("ha-form");
  #view;
  #setAside = {};

  constructor() {
    super();
    this.#form.computeLabel = ({ name }) => text(name);
    this.#form.addEventListener("value-changed", ({ detail }) => this.#changed(detail.value));
  }

  set hass(hass) {
    this.#form.hass = hass;
  }

  setConfig(config) {
    const view = viewOf(config);
    if (view !== this.#view) this.#form.schema = schemaOf(view);
    this.#view = view;
    const panel = view === "panel" && config.entity ? { entities: [config.entity] } : {};
    this.#form.data = { shape: "ring", controls: true, ...this.#setAside, ...panel, ...config, view };
  }

  connectedCallback() {
    this.append(this.#form);
  }

  // The options of the other views are not saved, but come back when their view is chosen again.
  // Home Assistant's own, such as `visibility`, are kept.
  #changed(data) {
    const given = Object.entries(data).filter(([, value]) => value !== undefined);
    const isForOthers = ([name]) => Object.values(OPTIONS).flat().includes(name) && !OPTIONS[data.view].includes(name);
    this.#setAside = Object.fromEntries(given.filter(isForOthers));
    fire(this, "config-changed", { config: Object.fromEntries(given.filter((option) => !isForOthers(option))) });
  }
}
