// Finding the member that a key names, and the variant that a plain value belongs to.
import type { Settings } from "../../codec/options.js";
import { foldCase } from "../../codec/resolved-type/naming.js";
import type { Member, Node, UnionNode, WireKind } from "../../codec/resolved-type/node.js";
import { wireOf } from "../../codec/resolved-type/queries.js";
import type { Path } from "../../errors.js";
import { isObject } from "../../types/plain-objects.js";
import { Status } from "../../wasm/layout.js";
import { isForeign, isOwnValue, takesForeign } from "./own-values.js";
import { constantFinder, unquoted } from "./read-scalar.js";
import { isUnlisted } from "./unlisted.js";

type Entries = Record<string, unknown>;

/** Finds what a key names, in any case where the options say so. */
function keyFinder<T>(
  names: readonly (readonly [string, T])[],
  { caseInsensitive }: Settings,
): (key: string) => T | undefined {
  const exact = new Map(names);
  const folded = new Map(names.map(([name, found]) => [foldCase(name), found]));
  return (key) => exact.get(key) ?? (caseInsensitive ? folded.get(foldCase(key)) : undefined);
}

/** Finds the slot of the member that a key names. */
export function slotFinder(
  columns: readonly Member[],
  settings: Settings,
): (key: string) => number | undefined {
  return keyFinder(
    columns.flatMap(({ name, aliases, slot }) =>
      [name, ...aliases].map((each) => [each, slot] as const),
    ),
    settings,
  );
}

function wireKindOf(value: unknown): WireKind {
  if (value === null) return "null";
  if (typeof value === "bigint") return "number";
  if (typeof value !== "object") return typeof value as WireKind;
  if (value instanceof Set) return "array";
  if (value instanceof Map) return "object";
  // A Date or bytes stand for their text.
  return Array.isArray(value) ? "array" : isObject(value) ? "object" : "string";
}

/** Is told why a value has no variant: by which union, and the steps to the part that is at fault. */
type Refuse = (status: Status, node: Node, steps: Path) => void;

function below(refuse: Refuse | undefined, step: Path[number]): Refuse | undefined {
  return refuse && ((status, node, steps) => refuse(status, node, [step, ...steps]));
}

/** Finds the variant of a value. */
export function variantFinder(
  node: UnionNode,
  settings: Settings,
): (value: unknown, refuse?: Refuse) => number | undefined {
  const { kinds, constants, keys, isRanked, refuseNull, refuseBlank, tag, item } = node.choice;
  const [probeTag, probeItem] = [tag?.probe, item?.probe].map(
    (probe) => probe && variantFinder(probe, settings),
  );
  const coerce = settings.coerce === true;
  const tagNames = tag ? [tag.name, ...(tag.aliases ?? [])] : [];
  const findKey = keyFinder<number | "tag">(
    [...keys, ...tagNames.map((name) => [name, "tag"] as const)],
    settings,
  );
  const [refusesNull, refusesBlank] = [refuseNull, refuseBlank].map((refusing) =>
    keyFinder(
      [...keys.keys()].map((key) => [key, refusing?.has(key)] as const),
      settings,
    ),
  );
  const findConstant = constantFinder(constants, coerce);
  const findTag = tag && constantFinder(tag.values, coerce);
  // Plain values hold a decimal as a string.
  const numeric = node.variants[kinds.number ?? -1];
  const hasDecimal = numeric !== undefined && wireOf(numeric).kind === "decimal";
  const hasKeys = keys.size > 0 || tag !== undefined;
  const names = [...keys.keys(), ...tagNames];
  const decidingKey = (object: Entries): string | undefined => {
    const decides = (key: string): boolean =>
      findKey(key) !== undefined && object[key] !== undefined;
    const own = Object.keys(object);
    const first = isRanked ? undefined : own.find(decides);
    if (first !== undefined) return first;
    const found = [...own, ...names.filter((key) => isUnlisted(object, key))].filter(decides);
    const rank = (key: string): number =>
      Number(findKey(key)) +
      ((object[key] === null ? refusesNull(key) : object[key] === "" && refusesBlank(key))
        ? node.variants.length
        : 0);
    return isRanked ? found.sort((a, b) => rank(a) - rank(b))[0] : found[0];
  };

  return (value, refuse) => {
    const kind = wireKindOf(value);
    const own = isForeign(value) ? node.variants.findIndex((each) => isOwnValue(each, value)) : -1;
    // A variant that reads such a value as it is goes first.
    const usual = node.variants[kinds[kind] ?? -1];
    if (
      own >= 0 &&
      !(kind === "object" && hasKeys && decidingKey(value as Entries)) &&
      !(usual && takesForeign(usual))
    )
      return own;
    if (item && kind === "array" && item.index < (value as unknown[]).length)
      return probeItem?.((value as unknown[])[item.index], below(refuse, item.index));
    let variant = findConstant(value) ?? kinds[kind];
    if (kind === "object" && hasKeys) {
      const object = value as Entries;
      const key = decidingKey(object);
      const found = key === undefined ? variant : findKey(key);
      if (found === "tag" && probeTag)
        return probeTag(object[key as string], below(refuse, key as string));
      variant = found === "tag" ? (findTag?.(object[key as string]) ?? tag?.fallback) : found;
      if (variant === undefined) {
        refuse?.(
          key === undefined ? Status.MissingTag : Status.UnknownTag,
          node,
          key === undefined ? [] : [key],
        );
        return undefined;
      }
    }
    if (variant === undefined && kind === "string" && (coerce || hasDecimal)) {
      variant = typeof unquoted(value) === "boolean" ? kinds.boolean : kinds.number;
    }
    if (variant === undefined) refuse?.(Status.WrongType, node, []);
    return variant;
  };
}
