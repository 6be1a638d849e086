// From a row of cells to the plain value that its type reads.
import type { UnionNode } from "../../codec/resolved-type/node.js";
import { wireOf } from "../../codec/resolved-type/queries.js";
import { setEntry } from "../../types/plain-objects.js";
import { type Part, partsIn, type RowPlace } from "../columns/arrangement.js";
import { type Binding, restPlace } from "../columns/header.js";
import { constantFinder } from "../plain/read-scalar.js";
import { isText } from "../text/scalars.js";
import { cellReader, isBlank } from "./cells.js";

export type Cells = readonly unknown[];
/** Gives undefined for what is absent. */
type Read = (cells: Cells) => unknown;

function positionsIn(part: Part, { positions, others }: Binding): number[] {
  return partsIn(part).flatMap((each) =>
    each.kind === "rest"
      ? others
      : (("column" in each ? positions.get(each.column) : undefined) ?? []),
  );
}

function readCell(
  place: RowPlace,
  position: number | undefined,
  nullValues: readonly string[],
): Read {
  const { node, empty, isOptional } = place;
  const read = cellReader(node);
  const takesText = isText(node);
  if (position === undefined) return () => undefined;
  return (cells) => {
    const cell = cells[position];
    // The null of a database is no empty text.
    if (empty === "present") return cell === null ? null : read(cell ?? "");
    const isVacant =
      typeof cell === "string"
        ? (!takesText && isBlank(cell)) || nullValues.includes(cell.trim())
        : isBlank(cell);
    if (!isVacant) return read(cell);
    return empty === "null" && !(isOptional && cell === undefined) ? null : undefined;
  };
}

function readMembers(
  parts: readonly Part[],
  binding: Binding,
  nullValues: readonly string[],
): Read {
  const readers = parts
    .filter(({ member }) => !member?.isIgnored || member.isMark)
    .map((part) => [part, partReader(part, binding, nullValues)] as const);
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
  nullValues: readonly string[],
): Read {
  if (part.kind === "rest") {
    const readers = binding.others.map(
      (position) =>
        [
          binding.titles[position],
          readCell(restPlace(part.value, binding.titles[position]), position, nullValues),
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
    return readMembers(part.parts, binding, nullValues);
  const readers = part.parts.map((each) => partReader(each, binding, nullValues));
  if (part.kind !== "choice") return (cells) => readers.map((read) => read(cells));

  const { tag, kinds } = (wireOf(part.node) as UnionNode).choice;
  const { name, values, fallback } = tag as NonNullable<typeof tag>;
  const readTag = readCell(
    { ...part, node: { kind: "enum", values: [...values.keys()] }, empty: "absent" },
    binding.positions.get(part.column),
    nullValues,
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

export function partReader(part: Part, binding: Binding, nullValues: readonly string[]): Read {
  if (part.kind === "cell") return readCell(part, binding.positions.get(part.column), nullValues);
  const read = readContainer(part, binding, nullValues);
  if (part.empty === "present") return read;
  const positions = positionsIn(part, binding);
  const isVacant = (cell: unknown): boolean =>
    isBlank(cell) || (typeof cell === "string" && nullValues.includes(cell.trim()));
  return (cells) =>
    positions.every((position) => isVacant(cells[position]))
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
