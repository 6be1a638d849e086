// Values that are read as themselves, as a Date is: a Set, a Map, a typed array, and what a converter makes.

import { link } from "../../codec/generator/link.js";
import type { Settings } from "../../codec/options.js";
import { REQUIRED, whenAbsent } from "../../codec/resolved-type/absence.js";
import type { ConvertNode, Node, Spool } from "../../codec/resolved-type/node.js";
import { hasTextForm, wireOf } from "../../codec/resolved-type/queries.js";
import { SPOOLING } from "../../codec/tape/spool/index.js";
import { builtInName, isPlainObject } from "../../types/plain-objects.js";
import { PlainTape } from "./plain-tape.js";
import { type Write, writing } from "./write.js";

/** Whether a value is nothing that JSON has. */
export function isForeign(value: unknown): boolean {
  if (typeof value !== "object") return typeof value === "bigint";
  return value !== null && !Array.isArray(value) && !isPlainObject(value);
}

/** Whether a foreign value is one that a node makes. */
export function isOwnValue(node: Node, value: unknown): boolean {
  if (node.kind === "union") return node.variants.some((variant) => isOwnValue(variant, value));
  if (node.kind === "convert")
    return (
      !node.upgradesTo &&
      (node.is ? node.is(value) : node.content?.kind === "date" && builtInName(value) === "Date")
    );
  if ("inner" in node) return isOwnValue(node.inner, value);
  return (
    "container" in node && node.container !== "Object" && builtInName(value) === node.container
  );
}

/** Whether a reader may take some foreign value for a node with no conversion, as it takes a Date for `t.date`. */
export function takesForeign(node: Node): boolean {
  const wire = wireOf(node);
  return wire.kind === "union"
    ? wire.variants.some(takesForeign)
    : ["date", "bytes", "bigint", "record", "map"].includes(wire.kind);
}

/** A reader leaves it to the builder to find a member missing. */
function hasMembers(node: Node, value: unknown): boolean {
  if (node.kind === "union")
    return node.variants.some((variant) => hasMembers(wireOf(variant), value));
  if (node.kind !== "record") return takesForeign(node);
  return node.members.every(
    (member) =>
      member.role !== "value" ||
      whenAbsent(node, member) !== REQUIRED ||
      [member.name, ...member.aliases].some((name) => Object(value)[name] !== undefined),
  );
}

/** The items of a Set or a typed array, or the pairs of a Map, where the node makes such a one; or else the value. */
export function listed(node: Node, value: unknown): unknown {
  return isForeign(value) && isOwnValue(node, value) ? [...(value as Iterable<unknown>)] : value;
}

/** Gives the plain form of a conversion's own value, so that it is checked as any input is. Other values stay, and so
 * does one that `fits` the wire type as it is. */
export function unconverter(
  node: ConvertNode,
  settings: Settings,
  fits: (value: unknown) => boolean,
): ((value: unknown) => unknown) | undefined {
  const wire = wireOf(node);
  if ((!node.is && node.content?.kind !== "date") || (wire.kind === "string" && wire.holds))
    return undefined;
  let [spool, write]: [Spool?, Write?] = [];
  const encode = (value: unknown): unknown => {
    if (hasTextForm(node.inner)) return node.encode(value);
    spool ??= link(node, SPOOLING, settings.codegen);
    write ??= link(node, writing(settings), false);
    const tape = new PlainTape();
    spool(tape, value, 0, settings.maxDepth);
    tape.closeText();
    return write(tape, 0);
  };
  return (value) => {
    if (!isForeign(value) || !isOwnValue(node, value) || (hasMembers(wire, value) && fits(value)))
      return value;
    try {
      return encode(value);
    } catch {
      // The reader refuses it, with its place.
      return value;
    }
  };
}
