// The behaviour suite's wire data as columns and back. A value stands under the title `v`, beside a column
// that keeps the row from being empty. A list of values is a row for each.
import { SerializationError, t } from "typetape";
import { csv } from "typetape/csv";
import { table } from "typetape/plain";
import {
  expressible,
  isNullable,
  memberNamed,
  NoForm,
  ofKind,
  resolved,
  scalarOf,
  textOf,
  wireOf,
} from "./text-wire.js";

function cellsOf(node, wire, title, options) {
  if (typeof wire !== "object") {
    if (ofKind(node, "record", "tuple").length > 0)
      throw new NoForm("a group has no cell of its own");
    textOf(node, wire, { ...options, hasEmptyCells: true });
    return [[title, wire]];
  }
  const [tuple] = ofKind(node, "tuple");
  if (wire === null) {
    if (node && !isNullable(node)) throw new NoForm("null is an empty cell");
    return [
      [title, null],
      ...ofKind(node, "record").flatMap(({ members }) =>
        members.map(({ name }) => [`${title}.${name}`, null]),
      ),
    ];
  }
  if (
    node &&
    (Array.isArray(wire)
      ? wire.length !== tuple?.items.length
      : ofKind(node, "record").length === 0)
  )
    throw new NoForm("a group has no kind");
  return Object.entries(wire).flatMap(([key, value]) =>
    cellsOf(tuple?.items[key] ?? memberNamed(node, key)?.type, value, `${title}.${key}`, options),
  );
}

function gridOf(node, wires, options) {
  const rows = wires.map((wire) => new Map([["row", 1], ...cellsOf(node, wire, "v", options)]));
  const titles = [...new Set(["row", ...rows.flatMap((row) => [...row.keys()])])];
  return [titles, ...rows.map((row) => titles.map((title) => row.get(title)))];
}

/** `cells` has a text or null for each title that has a value. */
function wireFrom(node, title, cells) {
  const wire = wireOf(node);
  if (ofKind(node, "record", "tuple").length === 0)
    return typeof cells.get(title) === "string"
      ? scalarOf(node, cells.get(title))
      : cells.get(title);
  if (
    isNullable(node) &&
    ![...cells].some(([key, value]) => key.startsWith(`${title}.`) && value !== null)
  )
    return null;
  if (wire.kind === "tuple")
    return wire.items.map((item, index) => wireFrom(item, `${title}.${index}`, cells));
  if (wire.kind === "union") {
    const { name, values, fallback } = wire.choice.tag;
    const variant = [...values].find(
      ([value]) => String(value) === cells.get(`${title}.${name}`),
    )?.[1];
    return wireFrom(wire.variants[variant ?? fallback], title, cells);
  }
  const entries = wire.members.flatMap(({ role, name, type, optional }) => {
    if (role === "flat") return Object.entries(wireFrom(type, title, cells));
    const isAbsent =
      optional && ![...cells.keys()].some((key) => `${key}.`.startsWith(`${title}.${name}.`));
    return [[name, isAbsent ? undefined : wireFrom(type, `${title}.${name}`, cells)]];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function adapter(name, factory, fromGrid, toGrid) {
  return (codegen) => (type, options) => {
    if (options?.references) throw new NoForm("rows have no references");
    const isList = type?.kind === "array";
    const inner = isList ? type.element : type;
    // This also throws what is wrong with the description, with the places that the tests expect.
    const node = () => (isList ? wireOf(resolved(type, options)).element : resolved(type, options));
    node();
    const { coerce: _, ...own } = options ?? {};
    const Row = t.object({
      row: t.field(t.int, { name: "row" }),
      v: t.field(inner, { name: "v" }),
    });
    const codec = expressible(name, () => factory(Row, { codegen, nullValues: ["NULL"], ...own }));
    const list = (value) => {
      if (isList && !Array.isArray(value)) throw new NoForm("a document is always a list");
      return isList ? value : [value];
    };
    const rowsOf = (value) => Array.from(list(value), (v) => ({ row: 1, v }));
    const result = (values) => (isList ? values : values[0]);
    const decode = (input) => result(codec.decode(input).map(({ v }) => v));
    const withOwnPaths = (action) => (input) => {
      try {
        return action(input);
      } catch (error) {
        for (const each of error instanceof SerializationError ? error.errors : []) {
          const [index, ...steps] =
            typeof each.path[0] === "number" ? each.path : [0, ...each.path.join(".").split(".")];
          each.path = [...(isList ? [index] : []), ...steps.slice(1)];
        }
        throw error;
      }
    };
    return {
      readInto() {
        throw new NoForm("a list cannot be filled");
      },
      read: withOwnPaths((wire) => decode(fromGrid(gridOf(node(), list(wire), options)))),
      write: withOwnPaths((value) => {
        const [titles, ...rows] = toGrid(codec, rowsOf(value));
        return result(
          rows.map((row) =>
            wireFrom(
              node(),
              "v",
              new Map(
                row.flatMap((cell, index) => (cell === undefined ? [] : [[titles[index], cell]])),
              ),
            ),
          ),
        );
      }),
      roundTrip: withOwnPaths((value) => decode(codec.encode(rowsOf(value)))),
    };
  };
}

const csvCell = (cell) =>
  cell === null
    ? "NULL"
    : typeof cell === "string"
      ? `"${cell.replaceAll('"', '""')}"`
      : (cell ?? "");

function csvGrid(text) {
  const rows = [[]];
  for (const [, quoted, bare, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,\r]*))(,|\r\n)/gy)) {
    const cell = quoted?.replaceAll('""', '"') ?? (bare === "NULL" ? null : bare || undefined);
    rows.at(-1).push(cell?.replace(/^'(?=[=+@-])/, "") ?? cell);
    if (end !== ",") rows.push([]);
  }
  return rows.slice(0, -1);
}

function cellText(cell) {
  if (cell instanceof Uint8Array) return btoa(String.fromCharCode(...cell));
  return cell instanceof Date
    ? cell.toISOString()
    : cell === null || cell === undefined
      ? cell
      : String(cell);
}

export const overCsv = adapter(
  "csv",
  csv,
  (grid) => grid.map((row) => row.map(csvCell).join(",")).join("\n"),
  (codec, rows) => csvGrid(codec.stringify(rows)),
);

export const overTable = adapter(
  "table",
  table,
  (grid) => grid,
  (codec, rows) => codec.encode(rows).map((row) => row.map(cellText)),
);
