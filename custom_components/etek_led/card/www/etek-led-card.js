import { Board, element, setText } from "./board.js";
import { STYLES } from "./styles.js";
import { text } from "./texts.js";

const CHIPS = { integration: "etek_led", manufacturer: "Etek Microelectronics" };
const RETRY_MS = 3000;

class EtekLedCard extends HTMLElement {
  #hass;
  #config;
  #picture = {};
  #refusal;
  #board;
  #stop;
  #title = element("h2", "");
  #total = element("span", "total");
  #status = element("p", "status");
  #body = element("div", "");

  static getConfigForm() {
    return {
      schema: [
        { name: "device_id", required: true, selector: { device: { filter: CHIPS } } },
        { name: "title", selector: { text: {} } },
      ],
      computeLabel: ({ name }) => text(name === "title" ? "title" : "chip"),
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
    const header = element("header", "", this.#title, this.#total);
    this.attachShadow({ mode: "open" }).append(
      element("style", "", STYLES),
      element("ha-card", "", header, this.#status, this.#body),
    );
  }

  setConfig(config) {
    this.#config = config;
    this.#subscribe();
  }

  set hass(hass) {
    const old = this.#hass;
    this.#hass = hass;
    if (old?.connected !== hass.connected) this.#subscribe();
    else if (old.language !== hass.language) this.#draw({ rebuild: true });
    else if (old.devices !== hass.devices || old.entities !== hass.entities) this.#draw();
  }

  getCardSize() {
    return 6;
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
    const { device_id } = this.#config;
    this.#refusal = device_id ? undefined : "choose";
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
          this.#draw({ rebuild: "layout" in changes });
        },
        { type: "etek_led/subscribe", device_id },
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

  #draw({ rebuild = false } = {}) {
    if (!this.#config) return;
    const { available, layout, total } = this.#picture;
    const device = this.#hass.devices[this.#config.device_id];
    const problem = this.#refusal ?? (available === false ? "unavailable" : undefined);
    const live = Boolean(layout) && !problem;
    setText(this.#title, String(this.#config.title || device?.name_by_user || device?.name || ""));
    setText(this.#status, problem ? text(problem) : "");
    setText(this.#total, live ? text("total", { total: total.toFixed(1), budget: layout.budget }) : "");
    this.#body.hidden = !live;
    if (rebuild && layout) {
      this.#board = new Board(layout, {
        nameOf: (light) => this.#hass.states[light.entity_id]?.attributes.friendly_name ?? light.name,
        open: (light) => this.#fire("hass-more-info", { entityId: light.entity_id }),
        identify: this.#hass.user.is_admin ? this.#identify : undefined,
      });
      this.#body.replaceChildren(this.#board.node);
    }
    if (live) this.#board.paint(this.#picture);
  }

  #identify = (output) => {
    const data = { device_id: this.#config.device_id, output };
    // Home Assistant shows the error itself.
    this.#hass.callService("etek_led", "identify_output", data).catch(() => {});
  };

  #fire(type, detail) {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}

// The front end swaps the element registry while it boots, losing what came before.
customElements.whenDefined("home-assistant").then(() => {
  if (customElements.get("etek-led-card")) return;
  customElements.define("etek-led-card", EtekLedCard);
  (window.customCards ??= []).push({
    type: "etek-led-card",
    name: "Etek LED board",
    get description() {
      return text("description");
    },
    preview: true,
  });
});
