// From a row of cells to the plain value that its type reads.
import type { UnionNode } from "../../codec/resolved-type/node.js";
import { wireOf } from "../../codec/resolved-type/queries.js";
import { setEntry } from "../../types/plain-objects.js";
import { isAbsentWhenBlank, type Part, partsIn, type RowPlace } from "../columns/arrangement.js";
import { type Binding, restPlace } from "../columns/header.js";
import { constantFinder } from "../plain/read-scalar.js";
import { isText, mayBeEmpty } from "../text/scalars.js";
import { cellReader, isBlank } from "./cells.js";

export type Cells = readonly unknown[];
/** Gives undefined for what is absent. */
type Read = (cells: Cells) => unknown;

/** What the options say of cells without a value. */
export interface VacancyRules {
  /** By position. */
  readonly nullValues: readonly (readonly string[])[];
  readonly nullAsAbsent?: boolean;
  readonly blankAsAbsent?: boolean;
}

function positionsIn(part: Part, { positions, others }: Binding): number[] {
  return partsIn(part).flatMap((each) =>
    each.kind === "rest"
      ? others
      : (("column" in each ? positions.get(each.column) : undefined) ?? []),
  );
}

function readCell(place: RowPlace, position: number | undefined, rules: VacancyRules): Read {
  const { node, empty, isOptional, mayLack } = place;
  if (position === undefined) return () => undefined;
  const { nullAsAbsent, blankAsAbsent } = rules;
  const read = cellReader(node);
  const nullValues = rules.nullValues[position];
  const takesBlanks = blankAsAbsent ? mayBeEmpty(node) : isText(node);
  const dropsBlanks = blankAsAbsent && isAbsentWhenBlank(place);
  return (cells) => {
    const cell = cells[position];
    const isNullValue = typeof cell === "string" && nullValues.includes(cell.trim());
    if (empty === "present") {
      if (nullAsAbsent && (cell === null || (isNullValue && mayLack))) return undefined;
      // The null of a database is no empty text.
      return cell === null ? null : read(cell ?? "");
    }
    const isVacant = isNullValue || (isBlank(cell) && !(takesBlanks && typeof cell === "string"));
    if (!isVacant) return read(cell);
    const isAbsent = dropsBlanks ? !isNullValue && cell !== null : isOptional && cell === undefined;
    return empty === "null" && !isAbsent ? null : undefined;
  };
}

function readMembers(parts: readonly Part[], binding: Binding, rules: VacancyRules): Read {
  const readers = parts
    .filter(({ member }) => !member?.isIgnored || member.isMark)
    .map((part) => [part, partReader(part, binding, rules)] as const);
  return (cells) => {
    const object: Record<string, unknown> = {};
    for (const [{ kind, member }, read] of readers) {
      const value = read(cells);
      if (value === undefined) continue;
      if (kind !== "flat" && kind !== "rest") setEntry(object, member?.name as string, value);
      else for (const [key, each] of Object.entries(value as object)) setEntry(object, key, each);
    }
    return object;
  };
}

function readContainer(
  part: Exclude<Part, { kind: "cell" }>,
  binding: Binding,
  rules: VacancyRules,
): Read {
  if (part.kind === "rest") {
    const readers = binding.others.map(
      (position) =>
        [
          binding.titles[position],
          readCell(restPlace(part.value, binding.titles[position]), position, rules),
        ] as const,
    );
    return (cells) =>
      Object.fromEntries(
        readers
          .map(([title, read]) => [title, read(cells)])
          .filter(([, value]) => value !== undefined),
      );
  }
  if (part.kind !== "choice" && wireOf(part.node).kind === "record")
    return readMembers(part.parts, binding, rules);
  const readers = part.parts.map((each) => partReader(each, binding, rules));
  if (part.kind !== "choice") return (cells) => readers.map((read) => read(cells));

  const { tag, kinds } = (wireOf(part.node) as UnionNode).choice;
  const { name, values, fallback } = tag as NonNullable<typeof tag>;
  const readTag = readCell(
    { ...part, node: { kind: "enum", values: [...values.keys()] }, empty: "absent" },
    binding.positions.get(part.column),
    rules,
  );
  const find = constantFinder(values, true);
  return (cells) => {
    const value = readTag(cells);
    const variant = value === undefined || value === "" ? kinds.object : (find(value) ?? fallback);
    if (variant === undefined) return value === undefined ? {} : { [name]: value };
    const object = readers[variant](cells) as object;
    return value && !Object.hasOwn(object, name) ? { ...object, [name]: value } : object;
  };
}

export function partReader(part: Part, binding: Binding, rules: VacancyRules): Read {
  if (part.kind === "cell") return readCell(part, binding.positions.get(part.column), rules);
  const read = readContainer(part, binding, rules);
  if (part.empty === "present") return read;
  const positions = positionsIn(part, binding);
  const isVacant = (cell: unknown, position: number): boolean =>
    isBlank(cell) || (typeof cell === "string" && rules.nullValues[position].includes(cell.trim()));
  return (cells) =>
    positions.every((position) => isVacant(cells[position], position))
      ? part.empty === "null"
        ? null
        : undefined
      : read(cells);
}

/** Whether a row is passed over. Nulls are a row where the type takes nothing but those, as in the result of a query. */
export function emptyRowTest(row: Part): (cells: Cells) => boolean {
  const takesNulls = (part: Part): boolean =>
    part.empty === "null" ||
    part.empty === "absent" ||
    (part.kind === "rest"
      ? part.value.empty === "null"
      : "parts" in part && part.kind !== "choice" && part.parts.every(takesNulls));
  const keepsNulls = takesNulls(row);
  return (cells) => cells.every(isBlank) && !(keepsNulls && cells.includes(null));
}
