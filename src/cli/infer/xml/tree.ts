// A document as a tree, with the namespace of each name. The reader has found it well formed.
import { attributesOf, markupFrom, unescapeText } from "../../../formats/xml/locate.js";
import { unescapeName, XML, XSI } from "../../../formats/xml/names.js";

export interface Name {
  readonly name: string;
  readonly namespace: string;
  /** Both in one. */
  readonly key: string;
}

export interface Attribute extends Name {
  readonly value: string;
  /** For `xsi:type`: the key of the name that it holds. */
  readonly type?: string;
}

export interface Element extends Name {
  readonly attributes: readonly Attribute[];
  readonly isNil: boolean;
  readonly children: Element[];
  /** The text before each child, and that after the last. */
  readonly texts: string[];
}

export interface Tree {
  readonly root: Element;
  /** Those that names or values use, each with the first namespace that it had. */
  readonly prefixes: ReadonlyMap<string, string>;
  readonly hasNamespaces: boolean;
  /** What it has that is no data, in words. */
  readonly asides: ReadonlySet<string>;
}

type Scope = ReadonlyMap<string, string>;

export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

/** Space between two elements is text unless it has a line break, since it may part two words. */
export function hasText({ texts }: Element): boolean {
  return !texts.every(isBlank) || texts.slice(1, -1).some((text) => /^[ \t]+$/.test(text));
}

function asideOf(markup: string): string | undefined {
  if (markup.startsWith("<!--")) return "comments";
  if (markup.startsWith("<!DOCTYPE")) return "DOCTYPE";
  return /^<\?(?!xml\s)/.test(markup) ? "processing instructions" : undefined;
}

export function treeOf(document: string): Tree {
  const source = document.replace(/\r\n?/g, "\n");
  const prefixes = new Map<string, string>();
  const asides = new Set<string>();
  let hasNamespaces = false;
  const resolve = (qualified: string, scope: Scope, unprefixed: string): Name => {
    const colon = qualified.indexOf(":");
    const prefix = qualified.slice(0, Math.max(colon, 0));
    const namespace = prefix ? (scope.get(prefix) ?? "") : unprefixed;
    if (prefix && namespace && prefix !== "xml" && !prefixes.has(prefix))
      prefixes.set(prefix, namespace);
    const name = unescapeName(qualified.slice(colon + 1));
    return { name, namespace, key: `{${namespace}}${name}` };
  };
  /** A value such as `soap:Server` needs its prefix too. */
  const keepPrefix = (value: string, scope: Scope): void => {
    if (/^\s*[\w.-]+:[\w.-]+\s*$/.test(value)) resolve(value.trim(), scope, "");
  };
  const elementOf = (qualified: string, markup: string, outer: Scope): [Element, Scope] => {
    const all = attributesOf({ name: "", start: 0, tag: markup.replace(/[\t\n]/g, " ") });
    const declarations = all.filter((each) => /^xmlns(:|$)/.test(each.qualified));
    const declared = declarations.map((each) => [each.qualified.slice(6), each.value] as const);
    const scope = declared.length === 0 ? outer : new Map([...outer, ...declared]);
    const unprefixed = scope.get("") ?? "";
    const name = resolve(qualified, scope, unprefixed);
    hasNamespaces ||= name.namespace !== "";
    const attributes: Attribute[] = [];
    let isNil = false;
    for (const each of all.filter((attribute) => !declarations.includes(attribute))) {
      const { value } = each;
      const own = resolve(each.qualified, scope, "");
      const type =
        own.key === `{${XSI}}type` ? resolve(value.trim(), scope, unprefixed) : undefined;
      keepPrefix(value, scope);
      if (own.key === `{${XSI}}nil` && /true|1/.test(value)) isNil = true;
      else attributes.push({ ...own, value, type: type?.key });
    }
    return [{ ...name, attributes, isNil, children: [], texts: [""] }, scope];
  };
  const open = [elementOf("", "", new Map([["xml", XML]]))];
  for (let at = 0, found = markupFrom(source, 0); found; found = markupFrom(source, at)) {
    const [markup, cdata = "", slash, qualified] = found;
    const [{ texts, children }, scope] = open[open.length - 1];
    texts[texts.length - 1] += unescapeText(source.slice(at, found.index)) + cdata;
    at = found.index + markup.length;
    if (slash === "/") {
      keepPrefix(texts[0], scope);
      open.pop();
    } else if (slash === "") {
      const entry = elementOf(qualified, markup, scope);
      children.push(entry[0]);
      texts.push("");
      if (!markup.endsWith("/>")) open.push(entry);
    } else {
      const aside = asideOf(markup);
      if (aside) asides.add(aside);
    }
  }
  return { root: open[0][0].children[0], prefixes, hasNamespaces, asides };
}
