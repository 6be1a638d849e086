// From an offset to the elements around it. This runs only after a failure, over text that the reader has
// found well formed up to that offset.
import { ENTITIES, unescapeName } from "./names.js";

/** A comment, an instruction, CDATA, a declaration or a tag. None has to end, so that no match is tried twice. */
const MARKUP =
  /<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|<!\[CDATA\[(.*?)(?:\]\]>|$)|<!(?:[^>"'[]+|"[^"]*"|'[^']*')*|<(\/?)([^\s/<>]*)(?:[^<>"']+|"[^"]*"|'[^']*')*>?/gs;
const ATTRIBUTE = /(?<=\s)([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

export interface Attribute {
  readonly qualified: string;
  readonly name: string;
  readonly value: string;
  readonly start: number;
}

export interface Element {
  readonly qualified: string;
  /** Its local name, unescaped. */
  readonly name: string;
  readonly start: number;
  /** Its start tag. */
  readonly tag: string;
  /** Among all the children of its parent, and among those of its name. */
  readonly index: number;
  readonly indexByName: number;
  /** How many children of each name its parent has had so far. */
  readonly siblings?: ReadonlyMap<string, number>;
}

function localName(qualified: string): string {
  return unescapeName(qualified.slice(qualified.indexOf(":") + 1));
}

export function unescapeText(text: string): string {
  return text.replace(/&(#x?)?(\w+);/g, (whole, number: string | undefined, body: string) => {
    const point = Number.parseInt(body, number === "#x" ? 16 : 10);
    return number
      ? point <= 0x10ffff
        ? String.fromCodePoint(point)
        : whole
      : (ENTITIES[body] ?? whole);
  });
}

export function markupFrom(text: string, start: number): RegExpExecArray | null {
  MARKUP.lastIndex = start;
  return MARKUP.exec(text);
}

export function attributesOf({ tag, start }: Opening): Attribute[] {
  return [...tag.matchAll(ATTRIBUTE)].map(({ 1: qualified, 2: double, 3: single, index }) => ({
    qualified,
    name: localName(qualified),
    value: unescapeText(double ?? single),
    start: start + index,
  }));
}

export type Opening = Pick<Element, "name" | "start" | "tag">;

/** The own text of an element, and its children. */
export function contentIn(
  text: string,
  { start, tag }: Opening,
): { text: string; children: Opening[] } {
  const content = { text: "", children: [] as Opening[] };
  for (let at = start + tag.length, depth = tag.endsWith("/>") ? -1 : 0; depth >= 0; ) {
    const found = markupFrom(text, at);
    if (!found) break;
    const [markup, cdata, slash, name] = found;
    if (depth === 0) content.text += unescapeText(text.slice(at, found.index)) + (cdata ?? "");
    if (depth === 0 && slash === "")
      content.children.push({ name: localName(name), start: found.index, tag: markup });
    depth += slash === "/" ? -1 : Number(slash === "" && !markup.endsWith("/>"));
    at = found.index + markup.length;
  }
  return content;
}

/** The item of a list in one text that starts at `offset`, in an element's text or in one of its attributes. */
export function itemAt(
  text: string,
  element: Element,
  offset: number,
): { text: string; index: number; attribute?: Attribute } {
  const content = element.start + element.tag.length;
  const attribute =
    offset < content ? attributesOf(element).findLast(({ start }) => start < offset) : undefined;
  const opening = attribute
    ? attribute.start + text.slice(attribute.start, offset).search(/["']/)
    : 0;
  const before = text.slice(attribute ? opening + 1 : content, offset);
  const index = itemsOf(before).length;
  return {
    text: itemsOf(attribute?.value ?? contentIn(text, element).text)[index] ?? "",
    index,
    attribute,
  };
}

export function itemsOf(list: string): string[] {
  return list.match(/[^ \t\n\r]+/g) ?? [];
}

/** The text of the key of a map's entry. */
export function keyIn(text: string, entry: Element): string | undefined {
  const isKey = ({ name }: { name: string }): boolean => name.toLowerCase() === "key";
  const child = contentIn(text, entry).children.find(isKey);
  return child ? contentIn(text, child).text : attributesOf(entry).find(isKey)?.value;
}

/** Follows the structure, forwards only, so that many faults take one pass. */
export class Walker {
  /** The open elements, each with the counts of its children so far. */
  readonly #levels: { readonly element: Element; count: number; counts?: Map<string, number> }[] =
    [];
  #at = 0;
  /** Whether the last element ends with the markup that ends at `#at`. */
  #isClosing = false;
  /** The last piece of markup that starts at the offset or before it. */
  markup = "";

  constructor(readonly text: string) {}

  /** The elements that an offset lies in, their tags included. */
  elementsAt(offset: number): Element[] {
    const levels = this.#levels;
    while (this.#at <= offset) {
      if (this.#isClosing) levels.pop();
      this.#isClosing = false;
      const found = markupFrom(this.text, this.#at);
      if (!found || found.index > offset) break;
      const [markup, , slash, qualified] = found;
      this.markup = markup;
      this.#at = found.index + markup.length;
      this.#isClosing =
        (slash === "/" && markup.endsWith(">")) || (slash === "" && markup.endsWith("/>"));
      if (slash !== "" || qualified === "") continue;
      const name = localName(qualified);
      const parent = levels.at(-1);
      const indexByName = parent?.counts?.get(name) ?? 0;
      if (parent)
        parent.counts = (parent.counts ?? new Map<string, number>()).set(name, indexByName + 1);
      levels.push({
        element: {
          qualified,
          name,
          start: found.index,
          tag: markup,
          index: parent ? parent.count++ : 0,
          indexByName,
          siblings: parent?.counts,
        },
        count: 0,
      });
    }
    return levels.map(({ element }) => element);
  }
}
