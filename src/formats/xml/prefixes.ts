// The prefixes that are written, and the declarations in the root's tag.
import { quote } from "../../errors.js";
import type { QualifiedName } from "./forms.js";
import { ARRAYS, escapeText, isLocalName, SERIALIZATION, XML, XSI } from "./names.js";
import type { XmlOptions } from "./options.js";

/** The first of `stem`, `stem_` and so on that the option `prefixes` does not have. */
export function freePrefix(stem: string, { prefixes = {} }: XmlOptions): string {
  let prefix = stem;
  while (Object.hasOwn(prefixes, prefix)) prefix += "_";
  return prefix;
}

/** The prefixes that elements take, each with its URI. `xml` needs no declaration. */
function bindingsOf(options: XmlOptions): [prefix: string, uri: string][] {
  const given = Object.entries(options.prefixes ?? {}).filter(([prefix]) => prefix !== "xml");
  const needsArrays = options.dataContract && given.every(([, uri]) => uri !== ARRAYS);
  return needsArrays ? [...given, [freePrefix("a", options), ARRAYS]] : given;
}

export function elementPrefix(uri: string | undefined, options: XmlOptions): string | undefined {
  return bindingsOf(options).find((binding) => binding[1] === uri)?.[0];
}

/** Undefined where the root declares none for the URI. */
export function attributePrefix(uri: string, options: XmlOptions): string | undefined {
  if (uri === XML) return "xml";
  const own = uri === XSI ? "xsi" : uri === SERIALIZATION && options.references ? "z" : undefined;
  return elementPrefix(uri, options) ?? (own && freePrefix(own, options));
}

export function declaration(prefix: string | undefined, uri: string): string {
  return ` xmlns${prefix ? `:${prefix}` : ""}="${escapeText(uri)}"`;
}

export function prefixDeclarations(options: XmlOptions): string {
  return bindingsOf(options)
    .map((binding) => declaration(...binding))
    .join("");
}

/** For a root in `namespace`. */
export function rootDeclarations(
  namespace: string | undefined,
  usesXsi: boolean,
  options: XmlOptions,
): string {
  const unlessGiven = (uri: string | false | undefined, prefix?: string): string =>
    uri && !elementPrefix(uri, options) ? declaration(prefix, uri) : "";
  return (
    unlessGiven(namespace) +
    unlessGiven(usesXsi && XSI, attributePrefix(XSI, options)) +
    unlessGiven(options.references && SERIALIZATION, attributePrefix(SERIALIZATION, options)) +
    prefixDeclarations(options)
  );
}

/** A name such as `media:content`, where the option `prefixes` has its prefix. Any other stays whole. */
export function splitName(name: string, { prefixes = {} }: XmlOptions): QualifiedName {
  const [, prefix, local] = /^([^:]+):(.+)$/s.exec(name) ?? [];
  return prefix && Object.hasOwn(prefixes, prefix)
    ? { name: local, namespace: prefixes[prefix] }
    : { name };
}

export function bindingProblem(prefix: string, uri: string): string | undefined {
  if (prefix === "") return "the option namespace gives the one without a prefix";
  if (!isLocalName(prefix)) return `${quote(prefix)} is no name that XML allows`;
  if (prefix === "xmlns" || (prefix === "xml" && uri !== XML)) return `${prefix} is reserved`;
  return uri === "" ? `${prefix} needs a URI` : undefined;
}
