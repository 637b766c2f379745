// The card keeps the subscription and the title. One of three views draws the rest.
import { BenchView } from "./bench-view.js";
import { checkConfig, commandOf, stubConfig, suggestions, TYPE, viewOf } from "./config.js";
import { element, fire, setText } from "./dom.js";
import { guardDoubleClicks } from "./double-click.js";
import { CardEditor } from "./editor.js";
import { LightView } from "./light-view.js";
import { PanelView } from "./panel-view.js";
import { STYLES } from "./styles/index.js";
import { subscribe } from "./subscription.js";
import { text } from "./texts/index.js";

const VIEWS = { light: LightView, panel: PanelView, bench: BenchView };
const TICK_MS = 250;
// After a lost connection, the dashboard builds its cards anew. Each goes on from the old one's view.
const unfinishedViews = new Map();

class EtekLedCard extends HTMLElement {
  #hass;
  #config;
  #picture = {};
  #refusal;
  #view;
  #built;
  #stop;
  #statesRead = new Set();
  #clockOffset = 0;
  #tick;
  #title = element("h2", "");
  #lead = element("span", "slot");
  #subtitle = element("span", "slot");
  #aside = element("span", "slot");
  #status = element("p", "status");
  #body = element("div", "");

  static getConfigElement() {
    return document.createElement(`${TYPE}-editor`);
  }

  static getStubConfig = stubConfig;

  constructor() {
    super();
    guardDoubleClicks(this);
    this.#status.role = "status";
    const heading = element("div", "heading", this.#title, this.#subtitle, this.#status);
    this.attachShadow({ mode: "open" }).append(
      element("style", "", STYLES),
      element("ha-card", "", element("header", "", this.#lead, heading, this.#aside), this.#body),
    );
  }

  setConfig(config) {
    checkConfig(config);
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
    else if (
      ["language", "devices", "entities", "formatEntityState", "localize"].some((key) => old[key] !== hass[key]) ||
      [...this.#statesRead].some((entityId) => old.states[entityId] !== hass.states[entityId])
    ) {
      this.#draw();
    }
  }

  // An entity's state, if the user may read it. The card is drawn again when it changes.
  state(entityId) {
    this.#statesRead.add(entityId);
    return Object.hasOwn(this.#hass.states, entityId) ? this.#hass.states[entityId] : undefined;
  }

  // The seconds until a time on the feed's clock. The card is drawn again while they run down.
  secondsUntil(time) {
    const seconds = time - this.#clockOffset - Date.now() / 1000;
    if (seconds > 0 && this.#stop) this.#tick ??= setTimeout(this.#draw, TICK_MS);
    return seconds;
  }

  // Says whether the action worked. Home Assistant shows an error itself.
  call(action, data) {
    return this.#hass.callService(...action.split("."), data).then(
      () => true,
      () => false,
    );
  }

  open(entityId) {
    fire(this, "hass-more-info", { entityId });
  }

  getCardSize() {
    return Math.ceil(this.offsetHeight / 50) || 6;
  }

  getGridOptions() {
    return { columns: 12, min_columns: 6 };
  }

  connectedCallback() {
    document.addEventListener("visibilitychange", this.#subscribe);
    if (unfinishedViews.get(this.#built) === this.#view) unfinishedViews.delete(this.#built);
    this.#subscribe();
  }

  disconnectedCallback() {
    document.removeEventListener("visibilitychange", this.#subscribe);
    if (this.#view?.isPainting) unfinishedViews.set(this.#built, this.#view);
    this.#subscribe();
  }

  // Ends any subscription, and starts one if someone can see the card.
  #subscribe = () => {
    this.#stop?.(this.#hass.connected);
    this.#stop = undefined;
    if (!this.#hass || !this.#config || !this.isConnected || document.hidden) return;
    const command = commandOf(this.#config);
    this.#refusal = command ? undefined : "choose";
    if (!this.#hass.connected) this.#refusal = "unavailable";
    this.#draw();
    if (this.#refusal) return;
    const onChanges = (changes) => {
      if ("clock" in changes) this.#clockOffset = changes.clock - Date.now() / 1000;
      Object.assign(this.#picture, changes);
      this.#refusal = undefined;
      this.#draw();
    };
    const onRefusal = (refusal) => {
      this.#refusal = refusal;
      this.#draw();
    };
    this.#stop = subscribe(this.#hass.connection, command, onChanges, onRefusal);
  };

  #name() {
    const { entity_id, entity_ids, device_id } = commandOf(this.#config) || {};
    if (entity_ids) return "";
    const device = this.#hass.devices[device_id];
    if (entity_id) return this.state(entity_id)?.attributes.friendly_name ?? this.#picture.name;
    return device?.name_by_user || device?.name;
  }

  #draw = () => {
    clearTimeout(this.#tick);
    this.#tick = undefined;
    if (!this.#config) return;
    this.#statesRead.clear();
    const { available, layout } = this.#picture;
    const view = viewOf(this.#config);
    const problem = this.#refusal ?? (available === false ? "unavailable" : undefined);
    const what = text(commandOf(this.#config)?.device_id ? "theChip" : "theLight");
    setText(this.#title, String(this.#config.title || this.#name() || ""));
    setText(this.#status, problem ? text(problem, { what }) : "");
    const live = Boolean(layout) && !problem;
    for (const part of [this.#lead, this.#subtitle, this.#aside, this.#body]) part.hidden = !live;
    if (!live) return;
    // Not on every new subscription, which would lose the focus and a half-typed name.
    const basis = JSON.stringify([layout, this.#config, this.#hass.language]);
    if (basis !== this.#built) {
      this.#built = basis;
      this.#view = new VIEWS[view](layout, this);
      if (unfinishedViews.has(basis)) this.#view.resume(unfinishedViews.get(basis));
      unfinishedViews.delete(basis);
      this.#lead.replaceChildren(this.#view.lead ?? "");
      this.#subtitle.replaceChildren(this.#view.subtitle ?? "");
      this.#aside.replaceChildren(this.#view.aside ?? "");
      this.#body.replaceChildren(this.#view.node);
    }
    this.#view.paint(this.#picture);
  };
}

// The front end swaps the element registry while it boots, losing what came before.
customElements.whenDefined("home-assistant").then(() => {
  if (customElements.get(TYPE)) return;
  customElements.define("etek-led-card", EtekLedCard);
  customElements.define(`${TYPE}-editor`, CardEditor);
  (window.customCards ??= []).push({
    type: TYPE,
    getEntitySuggestion: suggestions,
    get name() {
      return text("cardName");
    },
    get description() {
      return text("description");
    },
    preview: true,
  });
});
