// From the plain values of rows to a grid.
import type { UnionNode } from "../../codec/resolved-type/node.js";
import { wireOf } from "../../codec/resolved-type/queries.js";
import { type Path, type Problem, quote, SerializationError } from "../../errors.js";
import type { Constant } from "../../types/type.js";
import {
  type Arrangement,
  type Column,
  type Part,
  partsIn,
  type RowPlace,
} from "../columns/arrangement.js";
import { titleProblem, writtenColumns } from "../columns/header.js";
import { type NullOptions, nullValuesOf } from "../columns/null-values.js";
import { lostValue } from "../columns/problems.js";
import { type Cell, cellWriter, isBlank } from "./cells.js";
import { emptyRowTest } from "./read.js";

/** Fills the cells of a part, and returns whether any is not blank. */
type Write = (value: unknown, cells: Cell[]) => boolean;

class GridWriter {
  readonly titles: string[];
  readonly #positions: Map<unknown, number>;
  /** The row that is being written. */
  index = 0;

  constructor(
    readonly arrangement: Arrangement,
    header: boolean,
    readonly options: NullOptions,
  ) {
    const columns = writtenColumns(arrangement, header);
    this.titles = columns.map(({ title }) => title);
    this.#positions = new Map(columns.map((column, position) => [column, position]));
  }

  refuse(problem: Problem, path: Path): never {
    throw new SerializationError(problem, [this.index, ...path]);
  }

  #cell({ node, empty }: RowPlace, path: Path, column?: Column): (value: unknown) => Cell {
    const write = cellWriter(node);
    const nullValues = nullValuesOf(this.options, column);
    const expected = "a value that is not spelled as one of nullValues";
    return (value) => {
      const cell = write(value);
      const isLost =
        empty !== "present" &&
        typeof cell === "string" &&
        cell !== "" &&
        nullValues.includes(cell.trim());
      return isLost
        ? this.refuse({ code: "constraint", expected, actual: quote(cell) }, path)
        : cell;
    };
  }

  #restPosition(title: string): number {
    const known = this.#positions.get(title);
    if (known !== undefined) return known;
    const problem = titleProblem(this.arrangement, title);
    if (problem) this.refuse(problem, [title]);
    this.#positions.set(title, this.titles.length);
    return this.titles.push(title) - 1;
  }

  #container(part: Exclude<Part, { kind: "cell" }>): Write {
    if (part.kind === "rest") {
      const write = this.#cell(part.value, part.path);
      const names = new Set(
        partsIn(this.arrangement.row).flatMap(({ member, path, kind }) =>
          path.length === 1 && kind !== "flat" ? member?.name : [],
        ),
      );
      return (object, cells) => {
        const entries = Object.entries(object as object).filter(([key]) => !names.has(key));
        for (const [key, value] of entries) cells[this.#restPosition(key)] = write(value);
        return !entries.every(([, value]) => isBlank(value));
      };
    }
    const writers = part.parts.map((each) => this.part(each));
    if (part.kind === "choice") {
      const { name, values, fallback } = (wireOf(part.node) as UnionNode).choice.tag as NonNullable<
        UnionNode["choice"]["tag"]
      >;
      return (object, cells) =>
        writers[values.get(Object(object)[name] as Constant) ?? (fallback as number)](
          object,
          cells,
        );
    }
    const steps = part.parts.map(({ kind, member, slot }) =>
      kind === "flat" || kind === "rest" ? undefined : (member?.name ?? slot),
    );
    return (object, cells) => {
      let isFilled = false;
      for (const [index, step] of steps.entries()) {
        const value =
          step === undefined
            ? object
            : Object.hasOwn(object as object, step)
              ? Object(object)[step]
              : undefined;
        isFilled = writers[index](value, cells) || isFilled;
      }
      return isFilled;
    };
  }

  part(part: Part): Write {
    if (part.kind === "cell") {
      const write = this.#cell(part, part.path, part.column);
      const position = this.#positions.get(part.column);
      return (value, cells) => {
        if (value !== undefined) cells[position as number] = write(value);
        return !isBlank(value);
      };
    }
    const write = this.#container(part);
    const names =
      part.kind === "flat"
        ? partsIn(part).flatMap(({ member, path }) =>
            path.length === part.path.length + 1 ? (member?.name ?? []) : [],
          )
        : undefined;
    const positions = partsIn(part).flatMap((each) =>
      "column" in each ? (this.#positions.get(each.column) ?? []) : [],
    );
    return (value, cells) => {
      const isAbsent =
        value === undefined ||
        (part.isOptional && names?.every((name) => !Object.hasOwn(value as object, name)));
      if (isAbsent && part.isOptional && part.empty === "null")
        this.refuse(lostValue("absent"), part.path);
      if (value === null) for (const position of positions) cells[position] = null;
      if (isAbsent || value === null) return false;
      return (
        write(value, cells) ||
        (part.empty !== "present" && this.refuse(lostValue("empty"), part.path))
      );
    };
  }
}

export function writeGrid(
  arrangement: Arrangement,
  header: boolean,
  rows: readonly unknown[],
  options: NullOptions,
): Cell[][] {
  const writer = new GridWriter(arrangement, header, options);
  const write = writer.part(arrangement.row);
  const isEmptyRow = emptyRowTest(arrangement.row);
  const width = writer.titles.length;
  const grid = rows.map((row, index) => {
    const cells: Cell[] = [];
    writer.index = index;
    write(row, cells);
    return isEmptyRow(cells) ? writer.refuse(lostValue("empty"), []) : cells;
  });
  const full = grid.map((cells) => writer.titles.map((_, position) => cells[position]));
  // An empty cell of the rest would come back as an empty text.
  const short =
    arrangement.rest?.value.empty === "present"
      ? full.findIndex((cells) => cells.includes(undefined, width))
      : -1;
  if (short >= 0) throw new SerializationError(lostValue("key"), [short]);
  return header ? [writer.titles, ...full] : full;
}
