// The mapper's page, at /etek-led-mapper/<chip's entry ID>[?light=<entity ID>].
// It holds the answers so far. The server works out each step from them.

// A browser that was open before the first chip was added has not loaded the card yet.
import "../etek-led-card.js";
import { button, element, labelled } from "../dom.js";
import { guardDoubleClicks } from "../double-click.js";
import { navigate } from "../navigate.js";
import { GuessScreen } from "./guess.js";
import { endedBy, Link } from "./link.js";
import { keepProgress, keptProgress } from "./progress.js";
import { QUESTIONS } from "./questions.js";
import { STYLES } from "./styles.js";
import { hasText, text } from "./texts.js";

const INTEGRATION = "/config/integrations/integration/etek_led";
const ARROW_KEYS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
// Trying again cannot help with these.
const DEAD_ENDS = ["no_chip", "no_light"];

class EtekLedMapper extends HTMLElement {
  hass; // set by Home Assistant
  #link;
  #address; // the chip and light that the answers are about
  #answers = [];
  #beforeRestart = []; // Back brings these answers back after a slip on "Start again"
  #shape = "ring";
  #waiting = null; // a step that the LEDs do not show yet
  #guess = null;
  #typedName;
  #title = element("h1", "");
  #card = element("main", "");

  constructor() {
    super();
    this.attachShadow({ mode: "open" });
    this.#card.addEventListener("keydown", (event) => this.#keyPressed(event));
    this.#card.addEventListener("input", () => this.#keep());
    guardDoubleClicks(this);
  }

  connectedCallback() {
    const close = labelled(button("close", () => this.#leave(), "✕"), text("close"));
    const header = element("header", "", close, this.#title);
    this.shadowRoot.replaceChildren(element("style", "", STYLES), header, this.#card);
    this.#link = new Link(this.hass.connection, (event) => this.#received(event));
    this.#title.textContent = text("title");
    for (const type of ["location-changed", "popstate"]) addEventListener(type, this.#navigated);
    this.#readAddress();
    this.#ask();
  }

  disconnectedCallback() {
    for (const type of ["location-changed", "popstate"]) removeEventListener(type, this.#navigated);
    this.#link.close();
  }

  #navigated = () => {
    if (!this.#isOpen) this.#link.stop();
    else if (this.#readAddress()) this.#ask();
  };

  // Return whether the address names another chip or light than before.
  #readAddress() {
    const address = {
      entry_id: location.pathname.split("/")[2] ?? "",
      light: new URLSearchParams(location.search).get("light"),
    };
    if (JSON.stringify(address) === JSON.stringify(this.#address)) return false;
    this.#address = address;
    const kept = keptProgress();
    this.#guess = null;
    this.#answers = kept.answers;
    this.#beforeRestart = kept.beforeRestart;
    this.#shape = kept.shape;
    this.#typedName = kept.typedName;
    return true;
  }

  #forget() {
    this.#answers = this.#beforeRestart = [];
    this.#guess = this.#typedName = undefined;
    this.#keep();
  }

  #keep() {
    this.#typedName = this.#guess?.typedName ?? this.#typedName;
    // A save can end after the user has left, and the history entry is then another page's.
    if (!this.#isOpen) return;
    keepProgress({
      answers: this.#answers,
      beforeRestart: this.#beforeRestart,
      shape: this.#shape,
      typedName: this.#typedName,
    });
  }

  get #isOpen() {
    return location.pathname.startsWith(`/${this.localName}/`);
  }

  get #soFar() {
    return { ...this.#address, answers: this.#answers };
  }

  get #busy() {
    return this.#card.ariaBusy === "true";
  }

  get #canGoBack() {
    return this.#answers.length + this.#beforeRestart.length > 0;
  }

  #ask() {
    this.#keep();
    this.#card.ariaBusy = "true";
    this.#waiting = null;
    this.#link.show(this.#soFar);
  }

  #answer = (answer, shape = this.#shape) => {
    if (this.#busy) return;
    this.#shape = shape;
    this.#beforeRestart = [];
    this.#answers = [...this.#answers, answer];
    this.#ask();
  };

  #back = () => {
    if (this.#busy || !this.#canGoBack) return;
    this.#answers = this.#answers.length ? this.#answers.slice(0, -1) : this.#beforeRestart;
    this.#ask();
  };

  #restart = () => {
    [this.#answers, this.#beforeRestart] = [[], this.#answers];
    this.#ask();
  };

  #leave() {
    if (history.state?.root || history.length < 2) navigate(INTEGRATION);
    else history.back();
  }

  #received(event) {
    if ("ended" in event) return this.#showPause(event);
    // A step appears only once its LEDs are lit, which may wait for a power switch.
    if (event.step) return void (this.#waiting = event.step);
    if (this.#waiting) this.#showStep(this.#waiting);
    this.#waiting = null;
    this.#guess?.light(event.lit);
  }

  #showStep(step) {
    const isGuess = step.ask === "guess";
    const save = (name, plan) => this.#save(name, plan);
    this.#guess = isGuess ? new GuessScreen(step, this.#shape, this.#typedName, save) : null;
    const screen = this.#guess?.screen ?? QUESTIONS[step.ask](step, this.#shape, this.#answer);
    const others = [
      [null, "nothing"],
      ["no", "no"],
    ]
      .filter(([answer]) => step.choices.includes(answer))
      .map(([answer, key]) => button("choice outlined", () => this.#answer(answer), text(key)));
    if (isGuess && !step.choices.includes("no")) others.push(button("outlined", this.#restart, text("restart")));
    if (step.choices.includes("yes")) others.push(button("choice filled", () => this.#answer("yes"), text("yes")));
    this.#title.textContent = text("title_of", { name: step.light ?? step.chip });
    this.#show({
      ...screen,
      status: ["place", "color"].includes(step.ask)
        ? text(step.board_count > 1 ? "progress_on_chip" : "progress", {
            chip: step.chip,
            output: step.lit[0],
            done: step.done,
            total: step.output_count,
          })
        : "",
      actions: [this.#backButton(), ...others, ...(screen.actions ?? [])],
    });
  }

  #backButton() {
    return Object.assign(button("plain back", this.#back, text("back")), { disabled: !this.#canGoBack });
  }

  async #showPause({ ended, key, placeholders }) {
    this.#link.stop();
    const reason =
      ended === "failed"
        ? await this.#translate("exceptions", `${key}.message`, placeholders)
        : text(hasText(`ended_${ended}`) ? `ended_${ended}` : "ended_error", placeholders);
    let action = button("filled", () => this.#ask(), text("resume"));
    if (ended === "answers_changed") action = button("filled", this.#restart, text("restart"));
    let actions = [this.#backButton(), action];
    if (DEAD_ENDS.includes(ended)) actions = [link("filled", INTEGRATION, text("to_integration"))];
    this.#show({
      title: text("paused"),
      hint: text("paused_hint"),
      body: [element("p", "note", reason)],
      actions,
    });
  }

  async #save(name, plan) {
    if (this.#busy) return;
    this.#card.ariaBusy = "true";
    try {
      const { light } = await this.#link.save(this.#soFar, name, plan);
      this.#link.stop();
      this.#forget();
      this.#showSaved(name.trim(), light);
    } catch (error) {
      if (error?.code !== "refused") return this.#showPause(endedBy(error));
      const [key, details] = [`light.error.${error.translation_key}`, error.translation_placeholders];
      this.#guess.showError(await this.#translate("config_subentries", key, details));
      this.#card.ariaBusy = "false";
    }
  }

  #showSaved(name, key) {
    const open = () => {
      const isLight = (device) => device.identifiers.some(([, id]) => id === key);
      const device = Object.values(this.hass.devices).find(isLight);
      navigate(device ? `/config/devices/device/${device.id}` : INTEGRATION);
    };
    const again = () => (this.#address.light ? navigate(location.pathname) : this.#ask());
    this.#show({
      title: text("saved", { name }),
      hint: text("saved_hint"),
      body: [],
      actions: [
        button("plain", again, text("another")),
        link("outlined", INTEGRATION, text("to_integration")),
        button("filled", open, text("open_light")),
      ],
    });
  }

  #show({ title, hint, body, actions, status = "" }) {
    const heading = element("h2", "", title);
    heading.tabIndex = -1;
    this.#card.replaceChildren(
      heading,
      element("p", "hint lead", hint),
      element("div", "body", ...body),
      element("p", "hint status", status),
      element("footer", "", ...actions),
    );
    this.#card.ariaBusy = "false";
    // The heading takes the focus, so that a repeated Enter cannot answer by accident.
    heading.focus({ preventScroll: true });
    if (heading.getBoundingClientRect().top < 0) this.scrollIntoView();
  }

  // The arrow keys move between the answers, and Backspace goes back.
  #keyPressed(event) {
    if (event.target.matches("input, select") || event.altKey || event.metaKey) return;
    if (event.key === "Backspace") return event.repeat || this.#back();
    const way = ARROW_KEYS[event.key];
    const choices = [...this.#card.querySelectorAll(".choice:enabled")];
    if (!way || !choices.length) return;
    const index = choices.indexOf(event.target);
    choices.at(index < 0 ? Math.min(way, 0) : (index + way) % choices.length).focus();
    event.preventDefault();
  }

  async #translate(category, key, placeholders) {
    const localize = await this.hass.loadBackendTranslation(category, "etek_led");
    return localize(`component.etek_led.${category}.${key}`, placeholders ?? {}) || key;
  }
}

function link(className, href, label) {
  return Object.assign(element("a", className, label), { href });
}

customElements.define("etek-led-mapper", EtekLedMapper);
