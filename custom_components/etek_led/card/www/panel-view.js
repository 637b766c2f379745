// The panel view: a small tile for each LED, with its name and what it indicates.
import { button, element, icon, labelled, setText } from "./dom.js";
import { bringBack, dismiss } from "./notifications.js";
import { glow } from "./shine.js";
import { text } from "./texts/index.js";
import { describe, faultWords, joined, onPixel, restingWords, standing } from "./wording.js";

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
    let dismissed;
    const [lamp, name, meaning] = ["lamp", "name", "note"].map((part) => element("span", part));
    const open = button("tile", () => card.open(entity_id), lamp, element("span", "words", name, meaning));
    const act = () => (dismissed ? bringBack(card, entity_id, dismissed) : dismiss(card, entity_id, note));
    const action = button("tool", act, icon("close"));
    const paint = (picture) => {
      const light = picture[entity_id];
      const state = card.state(entity_id);
      const shares = light.pixels?.[pixel] ?? {};
      const isAway = !Object.keys(shares).length;
      const fault = light.faults?.find((broken) => broken.pixel === pixel);
      note = light.available ? standing(card, light).find(({ on_top }) => on_top.includes(pixel)) : undefined;
      // The dark pixels of a group's alert belong to the members that are in order, or were dismissed.
      if (note?.members && !note.lit.includes(pixel)) note = undefined;
      const waiting = note || isAway ? [] : light.indicators.filter(({ pixels }) => pixels.includes(pixel));
      dismissed = waiting.find((item) => !item.is_off && onPixel(item, pixel).is_dismissed);
      glow(lamp, shares);
      lamp.classList.toggle("dark", !Object.values(shares).some(Boolean));
      lamp.classList.toggle("away", isAway);
      lamp.classList.toggle("faulty", Boolean(fault));
      setText(name, pixel_count > 1 ? text("pixel", { number: pixel + 1 }) : this.#nameOf(entity_id, picture));
      const words = isAway ? text("away") : note ? this.#words(note, pixel) : this.#rest(light, pixel, waiting, state);
      setText(meaning, joined(words, fault && text(fault.verdict === "open" ? "openLed" : "shortedLed")));
      open.title = joined(name.textContent, words, fault && faultWords(fault, 1));
      // A gauge stands for good, and the panel has no room to offer its switch.
      const canAct = Boolean(dismissed || (note && !note.needs_switch)) && light.layout.may_control;
      if (!canAct && action.matches(":focus")) open.focus();
      action.hidden = !canAct;
      action.classList.toggle("undo", Boolean(dismissed));
      action.firstChild.icon = dismissed ? "mdi:restore" : "mdi:close";
      if (canAct) labelled(action, text(dismissed ? "takeBack" : "dismiss", describe(card, dismissed ?? note)));
    };
    return { node: element("li", "", open, action), paint };
  }

  // For a pixel that shows no notification: the light's own state, and the indicators that wait there.
  #rest({ notifications, caps }, pixel, waiting, state) {
    const isOn = state?.state === "on" && !notifications.some(({ on_top }) => on_top.includes(pixel));
    const own = state && (isOn || !waiting.length) ? [this.#card.hass.formatEntityState(state)] : [];
    const isCapped =
      (isOn && caps.brightness === 0) || notifications.some(({ is_capped, lit }) => is_capped && lit.includes(pixel));
    const words = waiting.map((indicator) => this.#words(indicator, pixel));
    return joined([...own, ...words].join(", "), isCapped && text("capped"));
  }

  #words(whole, pixel) {
    const item = onPixel(whole, pixel);
    const { name, value } = describe(this.#card, item);
    return joined(name, !item.is_off && value, restingWords(this.#card, item));
  }
}
