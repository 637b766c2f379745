// All of a light's indicators, the idle ones too, each with its state and a Test button.
import { arrange, button, element, icon, labelled, setText } from "./dom.js";
import { bringBack } from "./notifications.js";
import { text } from "./texts/index.js";
import { describe, joined, stateWords } from "./wording.js";

/**
 * @typedef {{ id: string, reason: string, is_off: boolean, can_take_back: boolean, may_control: boolean }} Indicator
 * @typedef {{ node: HTMLElement, paint: (indicator: Indicator, note?: object) => void }} Row
 */

export class IndicatorList {
  #card;
  #mayControl;
  #list = element("ul", "");
  /** @type {Map<string, Row>} */
  #rows = new Map();
  /** @type {[Indicator[], { id: string }[]]} */
  #latest = [[], []];

  /**
   * @param {any} card
   * @param {boolean} mayControl Whether the user may control the light.
   */
  constructor(card, mayControl) {
    this.#card = card;
    this.#mayControl = mayControl;
    const summary = element("summary", "note", icon("chevron-right"), text("allIndicators"));
    this.node = element("details", "indicators", summary, this.#list);
    this.node.addEventListener("toggle", () => this.paint(...this.#latest));
  }

  /**
   * @param {Indicator[]} indicators
   * @param {{ id: string }[]} notes The standing notifications.
   */
  paint(indicators, notes) {
    this.#latest = [indicators, notes];
    this.node.hidden = !indicators.length;
    if (!this.node.open) return;
    const old = this.#rows;
    this.#rows = new Map();
    for (const indicator of indicators) {
      const row = old.get(indicator.id) ?? this.#row(indicator.id);
      row.paint(indicator, notes.find(({ id }) => id === indicator.id));
      this.#rows.set(indicator.id, row);
    }
    arrange(this.#list, Array.from(this.#rows.values(), ({ node }) => node));
  }

  /**
   * @param {string} entity_id The indicator's switch.
   * @returns {Row}
   */
  #row(entity_id) {
    const [name, state] = [element("span", "name"), element("span", "note")];
    const test = button("plain", () => this.#card.call("etek_led.test_indicator", { entity_id }), text("testIndicator"));
    const undo = () => bringBack(this.#card, this.#card.config.entity, { id: entity_id, is_off: false });
    const takeBack = button("tool", undo, icon("restore"));
    return {
      node: element("li", "", element("span", "words", name, state), takeBack, test),
      paint: (indicator, note) => {
        const words = describe(this.#card, note ?? indicator);
        setText(name, words.name);
        setText(state, joined(stateWords(this.#card, indicator, note), words.sourceValue));
        const canTakeBack = this.#mayControl && indicator.can_take_back && !indicator.is_off;
        if (!canTakeBack && takeBack.matches(":focus")) test.focus();
        labelled(takeBack, text("takeBack", words)).hidden = !canTakeBack;
        labelled(test, text("testNamed", words)).hidden = !indicator.may_control;
      },
    };
  }
}
