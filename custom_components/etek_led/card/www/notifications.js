// The list of a light's standing notifications, topmost first. Indicators that are switched
// off come last, so that a dismissed gauge can be brought back.
import { arrange, button, element, fire, icon, labelled, setText } from "./dom.js";
import { hue } from "./shine.js";
import { text } from "./texts/index.js";
import { describe } from "./wording.js";

export function dismiss(card, entity_id, { id, needs_switch }) {
  if (needs_switch) return card.call("switch.turn_off", { entity_id: id });
  if (id !== null) return card.call("etek_led.dismiss", { entity_id, id });
  // Without an ID, the action would end every notification.
  return card.hass
    .callWS({ type: "etek_led/dismiss_unnamed", entity_id })
    .catch(({ message }) => fire(card, "hass-notification", { message }));
}

export class NotificationList {
  node = element("ul", "notifications");
  #card;
  #lastResort;
  #rows = new Map();

  // The last resort gets the focus when the last row goes.
  constructor(card, lastResort) {
    this.#card = card;
    this.#lastResort = lastResort;
    this.node.ariaLabel = text("notifications");
  }

  paint(notes, indicators) {
    const items = [...notes, ...indicators.filter(({ id, is_off }) => is_off && this.#card.state(id))];
    const before = [...this.#rows.values()];
    const focused = before.find(({ action }) => action.matches(":focus"));
    this.#rows = new Map(items.map(({ id }) => [id, this.#rows.get(id) ?? this.#row()]));
    for (const item of items) this.#rows.get(item.id).paint(item);
    const rows = [...this.#rows.values()];
    arrange(this.node, rows.map(({ node }) => node));
    this.node.hidden = !rows.length;
    if (!focused || focused.action.matches(":focus")) return;
    const next = rows.includes(focused) ? focused : rows[Math.min(before.indexOf(focused), rows.length - 1)];
    (next?.action ?? this.#lastResort).focus();
  }

  #row() {
    const card = this.#card;
    let item;
    const act = () => (item.is_off ? card.call("switch.turn_on", { entity_id: item.id }) : dismiss(card, card.config.entity, item));
    const [dot, name, remark, value] = ["tint", "name", "note", "value"].map((part) => element("span", part));
    const action = button("tool", act, icon("close"));
    const line = element("span", "line", element("span", "words", name, remark), value);
    const node = element("li", "", dot, line, action);
    const paint = (newItem) => {
      item = newItem;
      const words = describe(card, item);
      const hues = item.is_off ? ["none"] : item.colors.map(hue);
      dot.style.background = hues.length > 1 ? `conic-gradient(${[...hues, hues[0]]})` : hues[0];
      node.classList.toggle("off", Boolean(item.is_off));
      setText(name, words.name);
      setText(remark, item.is_off ? "" : words.remark);
      setText(value, item.is_off ? text("switchedOff") : words.value);
      labelled(action, text(item.is_off ? "switchOn" : item.needs_switch ? "switchOff" : "dismiss", words));
      action.firstChild.icon = item.is_off ? "mdi:restore" : "mdi:close";
    };
    return { node, action, paint };
  }
}
