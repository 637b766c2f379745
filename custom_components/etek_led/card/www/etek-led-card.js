// The card keeps the subscription. A view draws it: of a light if one is set, else of a chip.
import { BenchView } from "./bench-view.js";
import { element, setText } from "./dom.js";
import { LightView } from "./light-view.js";
import { STYLES } from "./styles.js";
import { text } from "./texts.js";

const CHIPS = { integration: "etek_led", manufacturer: "Etek Microelectronics" };
const LIGHTS = { integration: "etek_led", domain: "light" };
const SHAPES = ["ring", "bar"];
const RETRY_MS = 3000;

class EtekLedCard extends HTMLElement {
  #hass;
  #config;
  #picture = {};
  #refusal;
  #view;
  #built;
  #stop;
  #title = element("h2", "");
  #aside = element("span", "");
  #status = element("p", "status");
  #body = element("div", "");

  static getConfigForm() {
    const options = SHAPES.map((value) => ({ value, label: text(value) }));
    return {
      schema: [
        { name: "entity", selector: { entity: { filter: LIGHTS } } },
        { name: "shape", selector: { select: { options } } },
        { name: "device_id", selector: { device: { filter: CHIPS } } },
        { name: "title", selector: { text: {} } },
      ],
      computeLabel: ({ name }) => text(name),
    };
  }

  static getStubConfig(hass) {
    const chip = Object.values(hass.devices).find(
      (device) => device.manufacturer === CHIPS.manufacturer,
    );
    return { device_id: chip?.id ?? "" };
  }

  constructor() {
    super();
    this.#status.role = "status";
    const header = element("header", "", this.#title, this.#aside);
    this.attachShadow({ mode: "open" }).append(
      element("style", "", STYLES),
      element("ha-card", "", header, this.#status, this.#body),
    );
  }

  setConfig(config) {
    this.#config = config;
    this.#picture = {};
    this.#subscribe();
  }

  get config() {
    return this.#config;
  }

  get hass() {
    return this.#hass;
  }

  set hass(hass) {
    const old = this.#hass;
    this.#hass = hass;
    if (old?.connected !== hass.connected) this.#subscribe();
    else if (this.#shownOf(old).some((part, i) => part !== this.#shownOf(hass)[i])) this.#draw();
  }

  // Says whether it worked. Home Assistant shows an error itself.
  call(action, data) {
    return this.#hass.callService(...action.split("."), data).then(
      () => true,
      () => false,
    );
  }

  open(entityId) {
    this.dispatchEvent(new CustomEvent("hass-more-info", { detail: { entityId }, bubbles: true, composed: true }));
  }

  getCardSize() {
    return this.#config?.entity ? 5 : 6;
  }

  getGridOptions() {
    return { columns: 12, min_columns: 6 };
  }

  connectedCallback() {
    document.addEventListener("visibilitychange", this.#subscribe);
    this.#subscribe();
  }

  disconnectedCallback() {
    document.removeEventListener("visibilitychange", this.#subscribe);
    this.#subscribe();
  }

  // Ends any subscription, and starts one if someone can see the card.
  #subscribe = () => {
    this.#stop?.();
    this.#stop = undefined;
    if (!this.#hass || !this.#config || !this.isConnected || document.hidden) return;
    const { device_id, entity } = this.#config;
    this.#refusal = device_id || entity ? undefined : "choose";
    if (!this.#hass.connected) this.#refusal = "unavailable";
    this.#draw();
    if (this.#refusal) return;

    let active = true;
    let retry;
    const subscription = this.#hass.connection
      .subscribeMessage(
        (changes) => {
          if (!active) return;
          Object.assign(this.#picture, changes);
          this.#draw();
        },
        entity ? { type: "etek_led/subscribe_light", entity_id: entity } : { type: "etek_led/subscribe", device_id },
        // After a restart the command may not exist yet, so retrying is left to us.
        { resubscribe: false },
      )
      .catch(({ code }) => {
        if (!active) return;
        const final = code === "not_found" || code === "unauthorized";
        this.#refusal = final ? code : "unavailable";
        this.#draw();
        if (!final) retry = setTimeout(this.#subscribe, RETRY_MS);
      });
    this.#stop = () => {
      active = false;
      clearTimeout(retry);
      // A lost connection has ended it already.
      if (this.#hass.connected) subscription.then((end) => end?.()).catch(() => {});
    };
  };

  #shownOf(hass) {
    return [hass.language, hass.devices, hass.entities, hass.states[this.#config?.entity]];
  }

  #draw() {
    if (!this.#config) return;
    const { available, layout } = this.#picture;
    const { device_id, entity, title } = this.#config;
    const device = this.#hass.devices[device_id];
    const name = entity ? this.#hass.states[entity]?.attributes.friendly_name : device?.name_by_user || device?.name;
    const problem = this.#refusal ?? (available === false ? "unavailable" : undefined);
    const live = Boolean(layout) && !problem;
    setText(this.#title, String(title || name || ""));
    setText(this.#status, problem ? text(problem, { what: text(entity ? "theLight" : "theChip") }) : "");
    this.#body.hidden = this.#aside.hidden = !live;
    if (!live) return;
    // Not on every new subscription, which would lose the focus and a half-typed name.
    const basis = JSON.stringify([layout, this.#config, this.#hass.language]);
    if (basis !== this.#built) {
      this.#built = basis;
      this.#view = new (entity ? LightView : BenchView)(layout, this);
      this.#aside.replaceChildren(this.#view.aside);
      this.#body.replaceChildren(this.#view.node);
    }
    this.#view.paint(this.#picture);
  }
}

// The front end swaps the element registry while it boots, losing what came before.
customElements.whenDefined("home-assistant").then(() => {
  if (customElements.get("etek-led-card")) return;
  customElements.define("etek-led-card", EtekLedCard);
  (window.customCards ??= []).push({
    type: "etek-led-card",
    name: "Etek LED board",
    getEntitySuggestion: (hass, entity) =>
      entity.startsWith("light.") && hass.entities[entity]?.platform === LIGHTS.integration
        ? SHAPES.map((shape) => ({ label: text(shape), config: { type: "custom:etek-led-card", entity, shape } }))
        : null,
    get description() {
      return text("description");
    },
    preview: true,
  });
});
