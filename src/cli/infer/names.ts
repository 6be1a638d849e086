// Identifiers from the names in a sample. No text of the sample's gets into code but through here or in quotes.
import { NAMING_STYLES, words } from "../../codec/resolved-type/naming.js";

/** What a class must not be called: the imports, the exports, and what the printed types mention. */
const TAKEN_CLASSES: readonly string[] = [
  "Date",
  "Map",
  "Record",
  "Array",
  "Object",
  "Symbol",
  "String",
  "Number",
  "Boolean",
  "Error",
  "Set",
  "Promise",
  "TypeError",
  "Function",
  "Infinity",
  "NaN",
];

function partsOf(name: string): string[] {
  return words(name.replace(/[^\p{ID_Continue}]+|[\u200c\u200d]/gu, " "));
}

function unique(name: string, taken: Set<string>): string {
  const base = /^\p{ID_Start}/u.test(name) ? name : `_${name}`;
  let result = base;
  for (let number = 2; taken.has(result); number++) result = `${base}${number}`;
  taken.add(result);
  return result;
}

export function memberNamer(): (name: string) => string {
  const taken = new Set(Object.getOwnPropertyNames(Object.prototype));
  return (name) => unique(NAMING_STYLES.camelCase(partsOf(name)) || "value", taken);
}

export function classNamer(): (name: string) => string {
  const taken = new Set(TAKEN_CLASSES);
  return (name) => unique(NAMING_STYLES.PascalCase(partsOf(name)) || "Item", taken);
}

/** Good enough for the name of a list's items, in English. */
export function singular(name: string): string {
  return name
    .replace(/ies$/, "y")
    .replace(/(ss|us|x|ch|sh)es$/, "$1")
    .replace(/([^siu])s$/, "$1");
}

/** Whether a name is data, as an id or a date is, and no member's. */
export function isDataKey(name: string): boolean {
  return /^-?\d+$|^\d{4}-\d\d|^[\da-f-]{16,}$|^\S+@\S+$|^https?:|^\//i.test(name);
}
