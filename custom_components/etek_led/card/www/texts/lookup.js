// Home Assistant has no translation category for cards or pages, so each has its own texts.

/**
 * Returns a function that gives a text in the page's language, or else in English.
 * @param {Record<string, Record<string, string>>} languages Each language's texts, by key.
 * @returns {(key: string, values?: Record<string, unknown>) => string}
 */
export function textLookup(languages) {
  return (key, values = {}) => {
    const texts = languages[document.documentElement.lang] ?? languages.en;
    return texts[key].replace(/{(\w+)}/g, (_, name) => String(values[name]));
  };
}
