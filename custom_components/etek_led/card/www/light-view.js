// The everyday view: one light as a ring or a bar, and its standing notifications.
import { button, element, icon, labelled, setText } from "./dom.js";
import { Palette } from "./palette.js";
import { shine } from "./shine.js";
import { text } from "./texts.js";

const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

export class LightView {
  #card;
  #pixels;
  #palette;
  #paint;
  #power;
  #notifications = element("ul", "notifications");
  #listed;
  #picture;

  constructor(layout, card) {
    this.#card = card;
    const count = layout.pixel_count;
    this.#pixels = Array.from({ length: count }, (_, index) => this.#pixel(index, count));
    const shape = count === 1 ? "dot" : card.config.shape === "bar" ? "bar" : "round";
    const face = element("div", `face ${shape}`, ...this.#pixels);
    face.style.setProperty("--count", count);
    const open = () => card.open(card.config.entity);
    face.addEventListener("click", () => this.#isPainting || open());

    this.#palette = new Palette(layout, card, () => this.paint(this.#picture));
    this.#palette.node.hidden = true;
    this.#paint = labelled(button("tool", this.#togglePainting, icon("brush")), text("paint"));
    const toggle = () => card.call("light.toggle", { entity_id: card.config.entity });
    this.#power = labelled(button("tool", toggle, icon("power")), text("power"));
    const more = labelled(button("tool", open, icon("tune")), text("more"));
    this.aside = element("span", "tools", this.#paint, more, this.#power);
    this.#notifications.ariaLabel = text("notifications");
    this.node = element("div", "", face, this.#palette.node, this.#notifications);
  }

  paint(picture) {
    this.#picture = picture;
    const state = this.#card.hass.states[this.#card.config.entity];
    this.#palette.follow(picture.pattern, state);
    this.#power.ariaPressed = state?.state === "on";
    this.#paint.ariaPressed = this.#isPainting;
    this.#pixels.forEach((pixel, index) => {
      // What is being painted must show, also beneath a notification.
      const color = this.#isPainting ? this.#palette.css(index) : shine(picture.pixels[index]);
      pixel.style.setProperty("--shine", color);
      pixel.classList.toggle("away", !Object.keys(picture.pixels[index]).length);
      pixel.inert = !this.#isPainting;
    });
    this.#list(state?.attributes.notifications ?? []);
  }

  get #isPainting() {
    return !this.#palette.node.hidden;
  }

  #togglePainting = () => {
    this.#palette.node.hidden = this.#isPainting;
    this.paint(this.#picture);
  };

  #pixel(index, count) {
    const pixel = button("spot", () => this.#palette.apply(index));
    pixel.style.setProperty("--turn", `${index / count}turn`);
    pixel.addEventListener("keydown", (event) => {
      if (!(event.key in STEPS)) return;
      event.preventDefault();
      this.#pixels.at((index + STEPS[event.key]) % count).focus();
    });
    return labelled(pixel, text("pixel", { number: index + 1 }));
  }

  #list(ids) {
    if (JSON.stringify(ids) === this.#listed) return;
    this.#listed = JSON.stringify(ids);
    const list = this.#notifications;
    const buttons = () => [...list.querySelectorAll("button")];
    const focused = buttons().find((node) => node.matches(":focus"));
    const place = buttons().indexOf(focused);
    list.replaceChildren(...ids.map((id) => this.#notification(id)));
    list.hidden = !ids.length;
    if (!focused) return;
    const same = ids.indexOf(focused.value);
    (buttons()[same < 0 ? Math.min(place, ids.length - 1) : same] ?? this.#power).focus();
  }

  #notification(id) {
    const { hass, config } = this.#card;
    const label = element("span", "");
    // The blueprints begin an ID with their automation's, which has a better name.
    const named = (automation) => hass.states[automation]?.attributes.friendly_name ?? automation;
    setText(label, id.replace(/^automation\.\w+/, named));
    const dismiss = () => this.#card.call("etek_led.dismiss", { entity_id: config.entity, id });
    const close = button("tool", dismiss, icon("close"));
    close.value = id;
    return element("li", "", label, labelled(close, text("dismiss", { name: label.textContent })));
  }
}
