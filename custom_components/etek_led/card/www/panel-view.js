// The panel view: a small tile for each LED, with its name and what it indicates.
import { button, element, icon, labelled, setText } from "./dom.js";
import { dismiss } from "./notifications.js";
import { glow } from "./shine.js";
import { text } from "./texts/index.js";
import { describe, faultWords, joined, standing } from "./wording.js";

export class PanelView {
  #card;
  #tiles;

  constructor({ lights }, card) {
    this.#card = card;
    this.#tiles = lights.flatMap((light) => [
      ...(light.pixel_count > 1 ? [this.#heading(light)] : []),
      ...Array.from({ length: light.pixel_count }, (_, pixel) => this.#tile(light, pixel)),
    ]);
    const tiles = this.#tiles.map(({ node }) => node);
    this.node = tiles.length ? element("ul", "panel", ...tiles) : element("p", "note", text("noLights"));
  }

  paint(picture) {
    for (const tile of this.#tiles) tile.paint(picture);
  }

  #nameOf(entityId) {
    return this.#card.state(entityId)?.attributes.friendly_name ?? entityId;
  }

  // A light of several pixels is named once, above their tiles.
  #heading({ entity_id }) {
    const node = element("li", "note");
    return { node, paint: () => setText(node, this.#nameOf(entity_id)) };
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
      setText(name, pixel_count > 1 ? text("pixel", { number: pixel + 1 }) : this.#nameOf(entity_id));
      const words = isAway ? text("away") : this.#meaning(light, pixel, note, state);
      setText(meaning, joined(words, fault && text(fault.verdict === "open" ? "openLed" : "shortedLed")));
      open.title = joined(name.textContent, words, fault && faultWords(fault, 1));
      // A gauge stands for good, and the panel has no room to offer its switch.
      const canDismiss = Boolean(note) && !note.needs_switch;
      if (!canDismiss && close.matches(":focus")) open.focus();
      close.hidden = !canDismiss;
      if (canDismiss) labelled(close, text("dismiss", describe(card, note)));
    };
    return { node: element("li", "", open, close), paint };
  }

  // The notification on top. Else the indicators that wait there, or else the light's own state.
  #meaning({ indicators }, pixel, note, state) {
    const items = note ? [note] : indicators.filter(({ pixels }) => pixels.includes(pixel));
    const words = items.map((item) => {
      const { name, value } = describe(this.#card, item);
      return joined(name, item.is_off ? text("switchedOff") : value);
    });
    return words.join(", ") || (state ? this.#card.hass.formatEntityState(state) : "");
  }
}
