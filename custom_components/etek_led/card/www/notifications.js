// The list of a light's standing notifications, topmost first. Indicators that are dismissed
// or switched off come last, so that they can be brought back.
import { arrange, button, element, fire, icon, labelled, setText } from "./dom.js";
import { hue } from "./shine.js";
import { text } from "./texts/index.js";
import { describe, dismissedMembers, joined, restingWords } from "./wording.js";

// How long the row of a dismissed alert stays if the alert is over, as after a doorbell.
const UNDO_MS = 30_000;

export function dismiss(card, entity_id, { id, needs_switch }) {
  if (needs_switch) return card.call("switch.turn_off", { entity_id: id });
  if (id !== null) return card.call("etek_led.dismiss", { entity_id, id });
  // Without an ID, the action would end every notification.
  return command(card, { type: "etek_led/dismiss_unnamed", entity_id });
}

export function bringBack(card, entity_id, { id, is_off }) {
  if (is_off) return card.call("switch.turn_on", { entity_id: id });
  return command(card, { type: "etek_led/take_back", entity_id, indicator: id });
}

function command(card, fields) {
  return card.hass.callWS(fields).catch(({ message }) => fire(card, "hass-notification", { message }));
}

function isResting({ is_off, is_dismissed }) {
  return Boolean(is_off || is_dismissed);
}

export class NotificationList {
  node = element("ul", "notifications");
  #card;
  #lastResort;
  #mayControl;
  #rows = new Map();
  #justDismissed = new Map();
  #latest;

  // The last resort gets the focus when the last row goes.
  constructor(card, lastResort, mayControl) {
    this.#mayControl = mayControl;
    this.#card = card;
    this.#lastResort = lastResort;
    this.node.ariaLabel = text("notifications");
  }

  paint(notes, indicators) {
    this.#latest = [notes, indicators];
    const resting = indicators
      .map((item) => (item.can_take_back && this.#justDismissed.has(item.id) ? { ...item, is_dismissed: true } : item))
      .filter(({ id, is_off, is_dismissed }) => (is_off ? this.#card.state(id) : is_dismissed));
    // A dismissed alert can leave its gauge standing, so one indicator can have two rows.
    const keyOf = (item) => (isResting(item) && notes.some(({ id }) => id === item.id) ? ` ${item.id}` : item.id);
    const items = new Map([...notes, ...resting].map((item) => [keyOf(item), item]));
    const before = [...this.#rows.values()];
    const focused = before.find(({ action }) => action.matches(":focus"));
    this.#rows = new Map([...items.keys()].map((key) => [key, this.#rows.get(key) ?? this.#row()]));
    for (const [key, item] of items) this.#rows.get(key).paint(item);
    const rows = [...this.#rows.values()];
    arrange(this.node, rows.map(({ node }) => node));
    this.node.hidden = !rows.length;
    if (!focused || focused.action.matches(":focus")) return;
    const next = rows.includes(focused) ? focused : rows[Math.min(before.indexOf(focused), rows.length - 1)];
    (next?.action ?? this.#lastResort).focus();
  }

  #dismiss(note) {
    const forget = () => {
      this.#justDismissed.delete(note.id);
      this.paint(...this.#latest);
    };
    clearTimeout(this.#justDismissed.get(note.id));
    this.#justDismissed.set(note.id, setTimeout(forget, UNDO_MS));
    dismiss(this.#card, this.#card.config.entity, note);
  }

  #row() {
    const card = this.#card;
    let item;
    const act = () => (isResting(item) ? bringBack(card, card.config.entity, item) : this.#dismiss(item));
    const [dot, name, remark, value] = ["tint", "name", "note", "value"].map((part) => element("span", part));
    const action = button("tool", act, icon("close"));
    const line = element("span", "line", element("span", "words", name, remark), value);
    const node = element("li", "", dot, line, action);
    const paint = (newItem) => {
      item = newItem;
      const words = describe(card, item);
      const rests = isResting(item);
      const hues = rests ? ["none"] : item.colors.map(hue);
      dot.style.background = hues.length > 1 ? `conic-gradient(${[...hues, hues[0]]})` : hues[0];
      node.classList.toggle("off", rests);
      setText(name, words.name);
      setText(remark, rests ? dismissedMembers(card, item) : joined(words.remark, item.is_capped && text("capped")));
      setText(value, rests ? restingWords(card, item) : words.value);
      labelled(action, text(item.is_off ? "switchOn" : rests ? "takeBack" : item.needs_switch ? "switchOff" : "dismiss", words));
      // One slip must not switch off a smoke alarm that is only waiting for its sensor.
      const isMark = item.needs_switch && ["no_data", "loop"].includes(item.reason);
      action.hidden = !this.#mayControl || Boolean(isMark);
      action.firstChild.icon = rests ? "mdi:restore" : "mdi:close";
    };
    return { node, action, paint };
  }
}
