// The panel view: a small tile for each LED, with its name and what it indicates.
import { button, element, icon, labelled, setText } from "./dom.js";
import { dismiss } from "./notifications.js";
import { glow } from "./shine.js";
import { text } from "./texts/index.js";
import { describe, faultWords, joined, restingWords, standing } from "./wording.js";

export class PanelView {
  #card;
  #tiles;

  constructor({ lights }, card) {
    this.#card = card;
    this.#tiles = lights.flatMap((light, index) => [
      ...(light.pixel_count === 1 && lights[index - 1]?.pixel_count > 1 ? [this.#singlesHeading()] : []),
      ...(light.pixel_count > 1 ? [this.#heading(light)] : []),
      ...Array.from({ length: light.pixel_count }, (_, pixel) => this.#tile(light, pixel)),
    ]);
    const tiles = this.#tiles.map(({ node }) => node);
    this.node = tiles.length ? element("ul", "panel", ...tiles) : element("p", "note", text("noLights"));
  }

  paint(picture) {
    for (const tile of this.#tiles) tile.paint(picture);
  }

  #nameOf(entityId, picture) {
    return this.#card.state(entityId)?.attributes.friendly_name ?? picture[entityId].name ?? entityId;
  }

  // A light of several pixels is named once, above their tiles.
  #heading({ entity_id }) {
    const node = element("li", "note");
    return { node, paint: (picture) => setText(node, this.#nameOf(entity_id, picture)) };
  }

  // Without it, single lights would seem to belong to the ring before them.
  #singlesHeading() {
    return { node: element("li", "note", text("singleLights")), paint: () => {} };
  }

  #tile({ entity_id, pixel_count }, pixel) {
    const card = this.#card;
    let note;
    const [lamp, name, meaning] = ["lamp", "name", "note"].map((part) => element("span", part));
    const open = button("tile", () => card.open(entity_id), lamp, element("span", "words", name, meaning));
    const close = button("tool", () => dismiss(card, entity_id, note), icon("close"));
    const paint = (picture) => {
      const light = picture[entity_id];
      const state = card.state(entity_id);
      const shares = light.pixels?.[pixel] ?? {};
      const isAway = !Object.keys(shares).length;
      const fault = light.faults?.find((broken) => broken.pixel === pixel);
      note = light.available ? standing(card, light).find(({ on_top }) => on_top.includes(pixel)) : undefined;
      glow(lamp, shares);
      lamp.classList.toggle("dark", !Object.values(shares).some(Boolean));
      lamp.classList.toggle("away", isAway);
      lamp.classList.toggle("faulty", Boolean(fault));
      setText(name, pixel_count > 1 ? text("pixel", { number: pixel + 1 }) : this.#nameOf(entity_id, picture));
      const words = isAway ? text("away") : this.#meaning(light, pixel, note, state);
      setText(meaning, joined(words, fault && text(fault.verdict === "open" ? "openLed" : "shortedLed")));
      open.title = joined(name.textContent, words, fault && faultWords(fault, 1));
      // A gauge stands for good, and the panel has no room to offer its switch.
      const canDismiss = Boolean(note) && !note.needs_switch && light.layout.may_control;
      if (!canDismiss && close.matches(":focus")) open.focus();
      close.hidden = !canDismiss;
      if (canDismiss) labelled(close, text("dismiss", describe(card, note)));
    };
    return { node: element("li", "", open, close), paint };
  }

  // The notification on top. Else the light's own state, and the indicators that wait there.
  #meaning({ indicators, notifications, caps }, pixel, note, state) {
    if (note) return this.#words(note, pixel);
    const waiting = indicators.filter(({ pixels }) => pixels.includes(pixel));
    const isOn = state?.state === "on";
    const own = state && (isOn || !waiting.length) ? [this.#card.hass.formatEntityState(state)] : [];
    const isCapped =
      (isOn && caps.brightness === 0) || notifications.some(({ is_capped, pixels }) => is_capped && pixels.includes(pixel));
    const words = waiting.map((indicator) => this.#words(indicator, pixel));
    return joined([...own, ...words].join(", "), isCapped && text("capped"));
  }

  #words(item, pixel) {
    const { name, value } = describe(this.#card, item);
    return joined(name, !item.is_off && value, restingWords(this.#card, item));
  }
}
