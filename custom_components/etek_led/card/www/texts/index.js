import en from "./en.js";
import { textLookup } from "./lookup.js";
import zhHans from "./zh-Hans.js";

export const text = textLookup({ en, "zh-Hans": zhHans });
