// The schema of a class or a plain object.
import { wordsOf } from "../../codec/carried/meta.js";
import type { Settings } from "../../codec/options.js";
import { hasNoFallback, whenAbsent } from "../../codec/resolved-type/absence.js";
import type { MapNode, Member, Node, RecordNode } from "../../codec/resolved-type/node.js";
import { standIns, wireOf } from "../../codec/resolved-type/queries.js";
import { optionsOf } from "../../types/registry.js";
import { Tag } from "../../wasm/layout.js";
import { defaultsOf } from "./defaults.js";
import { defined, orElse, type Schema, type View, withWords } from "./schema.js";

export interface Context {
  readonly view: View;
  readonly settings: Settings;
  describe(node: Node): Schema;
}

/** A member that has a key, or the rest. */
interface Column {
  readonly member: Member;
  readonly isRequired: boolean;
  readonly default?: unknown;
}

function columnsIn(
  record: RecordNode,
  context: Context,
  isSure: boolean,
  needsTag: boolean,
): Column[] {
  const isInput = context.view.io === "input";
  const defaults = isInput ? defaultsOf(record, context.settings) : undefined;
  return record.members.flatMap((member): Column[] => {
    if (member.isMark && member.makeDefault) return [{ member, isRequired: needsTag }];
    const isNeeded = isSure && hasNoFallback(whenAbsent(record, member));
    if (member.role === "flat")
      return columnsIn(member.type as RecordNode, context, isNeeded, needsTag);
    const isThere = isInput ? !member.isIgnored : member.isWritten && !member.omits;
    return [{ member, isRequired: isNeeded && isThere, default: defaults?.get(member) }];
  });
}

/** A tag is made anew for its union, without the words of the member that declared it. */
function wordsOfMember({ origin }: RecordNode, member: Member): Member["meta"] {
  const declared = member.isMark && origin?.members.find(({ key }) => key === member.key);
  return declared ? { ...wordsOf(declared.type), ...declared.meta } : member.meta;
}

/** The values that count as no value, under `nullAsAbsent` and `blankAsAbsent`. */
function standInsOf({ member, isRequired }: Column, { view, settings }: Context): Schema[] {
  if (view.io === "output" || view.form === "parameters") return [];
  const [forNull, forBlank] = standIns(member, settings);
  const isTaken = (tag: Tag | 0): boolean => tag === Tag.Null || (tag !== 0 && !isRequired);
  return [
    ...(isTaken(forNull) ? [{ type: "null" }] : []),
    ...(isTaken(forBlank) ? [{ const: "" }] : []),
  ];
}

function propertyOf(record: RecordNode, column: Column, context: Context): Schema {
  const { member } = column;
  const { type, isIgnored, isWritten, isMark } = member;
  // A fallback takes any tag.
  if (isMark && isIgnored) return {};
  if (isIgnored && context.view.io === "input") return { readOnly: true };
  const schema = orElse(context.describe(type), ...standInsOf(column, context));
  return defined({
    ...withWords(schema, wordsOfMember(record, member)),
    default: column.default,
    readOnly: isIgnored || undefined,
    writeOnly: (!isWritten && !isMark) || undefined,
  });
}

export function recordSchema(record: RecordNode, needsTag: boolean, context: Context): Schema {
  const { io, form } = context.view;
  const all = columnsIn(record, context, true, needsTag);
  const rest = all.find(({ member }) => member.role === "rest")?.member.type;
  // What the reader passes over needs a place only where other keys have a rule.
  const listsIgnored = io === "output" || (form !== "parameters" && (rest || record.isStrict));
  const columns = all.filter(
    ({ member }) => member.role !== "rest" && (listsIgnored || !member.isIgnored || member.isMark),
  );
  const keysOf = ({ member: { name, aliases } }: Column): string[] =>
    io === "input" && form !== "parameters" ? [...new Set([name, ...aliases])] : [name];
  const properties = columns.flatMap((column) => {
    const schema = propertyOf(record, column, context);
    return keysOf(column).map((key) => [key, schema]);
  });
  const needed = columns.filter(({ isRequired }) => isRequired).map(keysOf);
  const required = needed.filter((keys) => keys.length === 1).flat();
  const allOf = needed
    .filter((keys) => keys.length > 1)
    .map((keys) => ({ anyOf: keys.map((key) => ({ required: [key] })) }));
  const schema = {
    type: "object",
    properties: Object.fromEntries(properties),
    ...(required.length > 0 && { required }),
    ...(allOf.length > 0 && { allOf }),
    ...(rest
      ? { additionalProperties: context.describe((wireOf(rest) as MapNode).value) }
      : record.isStrict && { additionalProperties: false }),
  };
  return withWords(schema, record.class && optionsOf(record.class));
}
