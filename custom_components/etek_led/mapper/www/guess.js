// The screen that shows a guess, says what saving it would change, and saves it.

import { button, element, setText } from "../dom.js";
import { correctInstead } from "./correct-instead.js";
import { drawing, light } from "./drawing.js";
import { text } from "./texts.js";

export class GuessScreen {
  #step;
  #shape;
  #drawing;
  #typedName;
  #plan;
  #name = element("input", "");
  #facts = element("div", "facts");
  #error = element("p", "note error");
  #save;

  // `typedName` is the name that the user typed for an earlier guess, if any.
  constructor(step, shape, typedName, onSave) {
    this.#step = step;
    this.#shape = shape;
    this.#typedName = typedName;
    this.#drawing = drawing(shape, step.seen);
    [...this.#drawing.children].forEach((place, index) =>
      place.classList.toggle("elsewhere", !step.seen[index]),
    );
    this.#name.addEventListener("input", () => (this.#typedName = this.#name.value));
    this.#save = button("filled", () => onSave(this.#name.value, this.#plan));
    this.#error.role = "alert";
    this.showError("");
    if (step.plans.length) this.#choose(step.plans[0]);
  }

  get typedName() {
    return this.#typedName;
  }

  get screen() {
    const { plans, choices, dark } = this.#step;
    const hints = [plans.length ? text(`guess_${this.#shape}`) : text("guess_part"), text("guess_others")];
    if (!plans.length) hints.push(text("guess_extended"));
    if (!choices.includes("no")) hints.push(text("guess_last"));
    if (!plans.length) {
      const notes = dark ? [element("p", "note", text("dark", this.#step))] : [];
      return { title: text("guess"), hint: hints.join(" "), body: [this.#drawing, ...notes] };
    }
    const name = element("label", "field", element("span", "", text("name")), this.#name);
    return {
      title: text("guess"),
      hint: hints.join(" "),
      body: [this.#drawing, ...this.#targets(), name, this.#facts, this.#error],
      actions: [this.#save],
    };
  }

  light(lit) {
    light(this.#drawing, lit);
  }

  showError(message) {
    setText(this.#error, message);
  }

  // A list to choose between a new light and correcting one whose outputs are taken.
  #targets() {
    const { plans } = this.#step;
    if (plans.length < 2) return [];
    const options = plans.map((plan) => new Option(text(plan.light ? "as_old" : "as_new", plan)));
    const list = element("select", "", ...options);
    list.addEventListener("change", () => this.#choose(plans[list.selectedIndex]));
    return [element("label", "field", element("span", "", text("save_as")), list)];
  }

  #choose(plan) {
    this.#plan = plan;
    this.#name.value = this.#typedName ?? plan.name ?? this.#newName();
    const deleted = plan.losses.filter((loss) => !loss.kept).length;
    const label = ["save", "save_and_delete_one"][deleted] ?? "save_and_delete";
    this.#save.textContent = text(label, { number: deleted });
    this.#save.classList.toggle("danger", deleted > 0);
    const parts = [plan, ...plan.extensions];
    const facts = parts.map((part) => {
      const wiring = text(plan.extensions.length ? "wiring_on_chip" : "wiring", part);
      return part.inherited_limit ? `${wiring} ${text("inherited_limit", part)}` : wiring;
    });
    if (plan.light) facts.push(text("keeps_entity", plan));
    this.#facts.replaceChildren(
      element("div", "", ...facts.map((fact) => element("p", "hint", fact))),
      ...(this.#step.dark ? [element("p", "note", text("dark", this.#step))] : []),
      ...lossNotes(plan.losses),
    );
  }

  #newName() {
    const { chip, seen } = this.#step;
    const noun = text(seen.length > 1 ? `noun_${this.#shape}` : "noun_light");
    return chip.toLowerCase().includes(noun) ? chip : `${chip} ${noun}`;
  }
}

function lossNotes(losses) {
  const deleted = losses.filter((loss) => !loss.kept).map((loss) => text("quoted", loss));
  const notes = losses.filter((loss) => loss.kept).map((loss) => [text("shrinks", loss)]);
  if (deleted.length) notes.unshift([text("deleted", { names: deleted.join(text("comma")) })]);
  for (const loss of losses.filter((loss) => loss.extended)) {
    notes.push([text(loss.kept ? "extended_moves" : "extended_dark", loss), " ", correctInstead(loss)]);
  }
  return notes.map((parts) => element("p", "note", ...parts));
}
