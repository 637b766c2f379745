// The everyday view: one light, what it shows, and its controls.
import { Controls } from "./controls.js";
import { button, element, icon, labelled, setText } from "./dom.js";
import { explanations } from "./explanations.js";
import { Face } from "./face.js";
import { IndicatorList } from "./indicator-list.js";
import { mapperLink } from "./mapper-link.js";
import { NotificationList } from "./notifications.js";
import { Painting } from "./painting.js";
import { Palette } from "./palette.js";
import { glow, glowColor } from "./shine.js";
import { text } from "./texts/index.js";
import { describe, faultWords, joined, percent, ranges, standing } from "./wording.js";

// As on core's tile card, a pale colour is deepened so that it shows on a white card.
function accentOf(state) {
  if (state?.state !== "on") return "var(--state-inactive-color)";
  const [hue, saturation] = state.attributes.hs_color ?? [0, 0];
  if (saturation < 10) return "var(--state-light-active-color)";
  return `hsl(${hue} 100% ${100 - Math.max(saturation, 60) / 2}%)`;
}

// The alert that has most pixels now, or else the topmost notification that can be seen.
function foremost(notes) {
  const seen = notes.filter(({ on_top }) => on_top.length);
  const count = ({ on_top, lit }) => on_top.filter((pixel) => lit.includes(pixel)).length;
  const alerts = seen.filter(({ is_alert }) => is_alert).sort((a, b) => count(b) - count(a));
  return alerts[0] ?? seen[0];
}

export class LightView {
  subtitle = element("span", "note state");
  #card;
  #face;
  #controls;
  #painting;
  #palette;
  #brush;
  #notifications;
  #indicators;
  #icon = element("ha-state-icon", "");
  #problems = element("p", "banner problem");
  #explanation = element("p", "note explanation");
  #picture;

  constructor(layout, card) {
    this.#card = card;
    const { entity, shape, controls } = card.config;
    const open = () => card.open(entity);
    const toggle = () => card.call("light.toggle", { entity_id: entity });
    this.lead = labelled(button("tool power", toggle, this.#icon), text("power"));
    this.#brush = labelled(button("tool", this.#togglePainting, icon("brush")), text("paint"));
    this.#brush.hidden = !layout.may_control;
    this.aside = element("span", "tools", this.#brush, labelled(button("tool", open, icon("tune")), text("more")));
    this.#face = new Face(layout.pixel_count, shape, open);
    this.#painting = new Painting(layout, card, () => this.paint(this.#picture));
    this.#palette = new Palette(layout, card, this.#painting);
    this.#palette.node.hidden = true;
    this.#notifications = new NotificationList(card, this.lead, layout.may_control);
    this.#indicators = new IndicatorList(card, layout.may_control);
    if (controls !== false) this.#controls = new Controls(layout, card, mapperLink(card, "plain square", layout.entry_id, entity));
    // The lists come last, so that no control moves away from under a finger when they grow.
    const parts = [this.#face.node, this.#problems, this.#controls?.node ?? "", this.#palette.node];
    this.node = element("div", "stack", ...parts, this.#notifications.node, this.#explanation, this.#indicators.node);
  }

  paint(picture) {
    this.#picture = picture;
    const state = this.#card.state(this.#card.config.entity);
    const notes = standing(this.#card, picture);
    this.#painting.follow(picture, state);
    this.#paintHeader(state, notes);
    this.#paintPixels(picture);
    this.#face.setCentre(...this.#centre(state, foremost(notes), picture.level));
    this.#controls?.paint(state);
    if (this.isPainting) this.#palette.paint(state, notes);
    this.#notifications.paint(notes, picture.indicators);
    this.#indicators.paint(picture.indicators, notes);
    // The palette says for itself what covers a painting.
    const lines = explanations(this.#card, picture, notes, state?.state === "on" && !this.isPainting);
    setText(this.#explanation, lines.join("\n"));
  }

  get isPainting() {
    return !this.#palette.node.hidden;
  }

  // Goes on with the painting that an earlier view of this light was in the middle of.
  resume(earlier) {
    this.#setPainting(true);
    this.#painting.resume(earlier.#painting);
    this.#palette.resume(earlier.#palette);
  }

  #togglePainting = () => {
    this.#setPainting(!this.isPainting);
    this.#painting.forgetStrokes();
    this.paint(this.#picture);
  };

  #setPainting(isOn) {
    this.#palette.node.hidden = !isOn;
    if (this.#controls) this.#controls.node.hidden = isOn;
    this.#face.paintWith(isOn ? this.#painting : undefined);
  }

  #paintHeader(state, notes) {
    const { hass } = this.#card;
    const isOn = state?.state === "on";
    this.#card.style.setProperty("--accent", accentOf(state));
    Object.assign(this.#icon, { hass, stateObj: state });
    this.lead.ariaPressed = isOn;
    this.#brush.ariaPressed = this.isPainting;
    const words = isOn ? [this.#brightness(state), this.#effect(state)] : [foremost(notes) && text("notifying")];
    setText(this.subtitle, joined(state && hass.formatEntityState(state), ...words));
  }

  #paintPixels({ pixels, faults }) {
    const away = pixels.flatMap((shares, index) => (Object.keys(shares).length ? [] : index));
    this.#face.spots.forEach((spot, index) => {
      // What is being painted must show, also beneath a notification.
      if (this.isPainting) glowColor(spot, this.#painting.pixels[index]);
      else glow(spot, pixels[index]);
      spot.classList.toggle("away", away.includes(index));
      spot.classList.toggle("faulty", faults.some(({ pixel }) => pixel === index));
    });
    const lines = faults.map((fault) => faultWords(fault, pixels.length));
    if (away.length) lines.push(text("awayPixels", { pixels: ranges(away) }));
    setText(this.#problems, lines.join("\n"));
  }

  // The value and the caption of what is on top: a notification, or else the light's own look.
  #centre(state, note, level) {
    if (this.isPainting) return ["", text("howToPaint")];
    if (note) {
      const { name, value } = describe(this.#card, note);
      return value ? [value, name] : [name, ""];
    }
    if (state?.state !== "on") return [state ? this.#card.hass.formatEntityState(state) : "", ""];
    return [level == null ? this.#brightness(state) : percent(this.#card, level), this.#effect(state)];
  }

  #brightness({ attributes }) {
    return percent(this.#card, Math.max(attributes.brightness / 2.55, 1));
  }

  #effect(state) {
    const { effect } = state.attributes;
    return !effect || effect === "off" ? "" : this.#card.hass.formatEntityAttributeValue(state, "effect");
  }
}
