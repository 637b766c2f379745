// Home Assistant has no translation category for cards, so the card has its own texts.
import en from "./en.js";
import zhHans from "./zh-Hans.js";

const TEXTS = { en, "zh-Hans": zhHans };

export function text(key, values = {}) {
  const texts = TEXTS[document.documentElement.lang] ?? TEXTS.en;
  return texts[key].replace(/{(\w+)}/g, (_, name) => values[name]);
}
