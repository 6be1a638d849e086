// Identifiers from the names in a sample. No text of the sample's gets into code but through here or in quotes.
import { NAMING_STYLES, words } from "../../codec/resolved-type/naming.js";
import { groupBy } from "./lists.js";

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

const SIGNS: Readonly<Record<string, string>> = {
  "+": "plus",
  "-": "minus",
  "%": "percent",
  "#": "number",
  "@": "at",
  "*": "star",
  "<": "below",
  ">": "above",
  "=": "equal",
  $: "dollar",
  "€": "euro",
  "£": "pound",
  "¥": "yen",
};

/** A dash between words is no minus. */
function withSignsSpelled(name: string): string {
  return name.replace(/[+%#@*<>=$€£¥]|(?<!\S)-(?=\S)|-$/g, (sign) => ` ${SIGNS[sign]} `);
}

function camelCase(name: string): string {
  return NAMING_STYLES.camelCase(partsOf(name)) || "value";
}

/**
 * A property for each name. Names that differ only by their signs have those spelled out. With `fold`, no property is
 * the same under it as another's name or property.
 */
export function propertiesFor(names: readonly string[], fold?: (name: string) => string): string[] {
  const rivals = groupBy(new Set(names), camelCase);
  const taken = new Set(Object.getOwnPropertyNames(Object.prototype));
  const folded = new Set(fold && names.map(fold));
  return names.map((name) => {
    const hasRival = (rivals.get(camelCase(name)) as string[]).length > 1;
    const stem = camelCase(hasRival ? withSignsSpelled(name) : name);
    let property = unique(stem, taken);
    if (!fold) return property;
    while (folded.has(fold(property)) && fold(property) !== fold(name))
      property = unique(stem, taken);
    folded.add(fold(property));
    return property;
  });
}

/** The name of the class for an element or a key, unless that is taken. */
export function className(name: string): string {
  return NAMING_STYLES.PascalCase(partsOf(name)) || "Item";
}

export function classNamer(): (name: string) => string {
  const taken = new Set(TAKEN_CLASSES);
  return (name) => unique(className(name), taken);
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
