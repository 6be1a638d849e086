// What stands around the values: in a document, and in a stream.
import { indentUnit } from "../../codec/engine/text-input.js";
import type { Node } from "../../codec/resolved-type/node.js";
import { contractRoot, contractStream } from "./data-contract.js";
import { escapeName } from "./names.js";
import type { XmlOptions } from "./options.js";
import { defaultName } from "./placement.js";
import { elementPrefix, rootDeclarations } from "./prefixes.js";

export interface Frame {
  /** The root's name, where it has a given one. */
  readonly root?: string;
  readonly prologue: string;
  /** Above 0 for a record that is written into a stream, whose root has the declarations. */
  readonly depth: number;
  /** For reading a stream: the names on the way to its records. The last may be undefined, for any. */
  readonly path?: readonly (string | undefined)[];
}

export function documentFrame({ root, indent, declaration = true }: XmlOptions): Frame {
  const prologue = `<?xml version="1.0" encoding="UTF-8"?>${indentUnit(indent) && "\n"}`;
  return { root, prologue: declaration ? prologue : "", depth: 0 };
}

/** The element of the whole value, which in a stream is a record. */
export function rootOf(
  view: Node,
  { root, depth, path }: Frame,
  options: XmlOptions,
): { name: string; namespace?: string } {
  const isRecord = depth > 0 || path !== undefined;
  const own = !options.dataContract
    ? { namespace: options.namespace }
    : isRecord
      ? contractStream(view, path ? path.at(-1) : root, options).item
      : contractRoot(view, options);
  return { name: root ?? own.name ?? defaultName(view, "root", options), namespace: own.namespace };
}

/** For writing a stream, whose records are at the path `names`. */
export function streamFrame(
  view: Node,
  names: readonly string[],
  options: XmlOptions,
): { frame: Frame; open: string; close: string } {
  const given = names.at(-1) ?? options.root;
  const list = options.dataContract ? contractStream(view, given, options) : undefined;
  const root = given ?? list?.item.name ?? defaultName(view, "item", options);
  const namespace = list ? list.item.namespace : options.namespace;
  const prefix = elementPrefix(namespace, options);
  const outer = (
    names.length > 1 ? names.slice(0, -1) : [list?.name ?? defaultName(undefined, "root", options)]
  ).map((name) => (prefix ? `${prefix}:` : "") + escapeName(name));
  const indent = indentUnit(options.indent);
  const lineAt = (depth: number): string => indent && `\n${indent.repeat(depth)}`;
  const starts = outer.map((name, depth) =>
    depth ? `${lineAt(depth)}<${name}>` : `<${name}${rootDeclarations(namespace, true, options)}>`,
  );
  return {
    frame: { root, prologue: lineAt(outer.length), depth: outer.length },
    open: documentFrame(options).prologue + starts.join(""),
    close: outer
      .map((name, depth) => `${lineAt(depth)}</${name}>`)
      .reverse()
      .join(""),
  };
}
