// Rows from and to a grid of cells, as spreadsheet libraries and database drivers have it.

import { codecFactory, type Decoder, makeDecoder } from "../../codec/codec.js";
import { CODEC_RULES, type CodecOptions, type Rules, STRING } from "../../codec/options.js";
import type { ArrayNode } from "../../codec/resolved-type/node.js";
import { wireOf } from "../../codec/resolved-type/queries.js";
import { InputFault, kindOf, show } from "../../codec/wording/faults.js";
import { conceal } from "../../codec/wording/secrets.js";
import {
  DefinitionError,
  errorOf,
  type Finding,
  type Path,
  SerializationError,
} from "../../errors.js";
import type { Infer, Readable, TypeLike } from "../../types/type.js";
import { type Arrangement, arrangementOf, type Part } from "../columns/arrangement.js";
import {
  type Binding,
  bindByPosition,
  bindByTitle,
  COLUMN_RULES,
  type ColumnOptions,
  findHeader,
  hasHeader,
} from "../columns/header.js";
import {
  type NullOptions,
  nullRules,
  nullValueProblems,
  nullValuesByPosition,
} from "../columns/null-values.js";
import { extraCell } from "../columns/problems.js";
import { rowsOf } from "../columns/rows-type.js";
import { PlainEngine } from "../plain/engine.js";
import { type Cell, isBlank } from "./cells.js";
import { type Cells, emptyRowTest, partReader } from "./read.js";
import { writeGrid } from "./write.js";

export type { Cell };

/** The options of `table`: how columns are found, which cells are null, and most of those of every format. */
export interface TableOptions
  extends Omit<CodecOptions, "maxBytes" | "pooled" | "references" | "maxReferences" | "coerce">,
    ColumnOptions,
    NullOptions {}

/** Reads and writes rows as a grid: an array that has an array of cells for each row. */
export interface TableCodec<Row>
  extends Omit<Decoder<Row[], readonly (readonly unknown[])[]>, "decodeInto"> {
  /**
   * Checks the rows and returns the header, and then an array of cells for each row.
   *
   * @throws {SerializationError} If a row does not fit the type.
   */
  encode(rows: readonly (Row | Readable<Row>)[]): Cell[][];
}

const {
  maxBytes: _maxBytes,
  pooled: _pooled,
  references: _references,
  maxReferences: _most,
  coerce: _coerce,
  ...SHARED
} = CODEC_RULES;
const RULES: Rules<TableOptions> = {
  ...SHARED,
  ...COLUMN_RULES,
  ...nullRules(STRING),
};

/** The rows of a grid, with none missing. */
function rowsIn(grid: unknown): Cells[] {
  if (!Array.isArray(grid))
    throw new SerializationError({
      code: "type",
      expected: "an array of rows",
      actual: kindOf(grid),
    });
  return Array.from(grid, (row: unknown, index) => {
    if (row === undefined || row === null || Array.isArray(row)) return row ?? [];
    const hint = "plain(type) reads rows that are objects";
    throw new SerializationError(
      { code: "type", expected: "an array of cells", actual: kindOf(row), hint },
      [],
      { line: index + 1, column: 1 },
    );
  });
}

function* candidates(rows: readonly Cells[]): Generator<[{ titles: string[]; index: number }]> {
  for (const [index, cells] of rows.entries())
    if (!cells.every(isBlank))
      yield [
        {
          titles: Array.from(cells, (cell) =>
            cell instanceof Date ? (cell.toJSON() ?? "") : String(cell ?? ""),
          ),
          index,
        },
      ];
}

/** The columns, and the index of the first row under them. */
function bind(
  arrangement: Arrangement,
  rows: readonly Cells[],
  options: TableOptions,
): [Binding, number] {
  if (!hasHeader(arrangement, options, "table")) return [bindByPosition(arrangement), 0];
  const { titles = [], index = 0 } = findHeader(arrangement, candidates(rows), options) ?? {};
  try {
    return [bindByTitle(arrangement, titles, options.unknownFields === "error"), index + 1];
  } catch (fault) {
    if (!(fault instanceof InputFault)) throw fault;
    throw new SerializationError(fault.problem, fault.path, {
      line: index + 1,
      column: fault.offset + 1,
    });
  }
}

/** The part at a path of wire keys. */
function partAt(part: Part, steps: Path): Part | undefined {
  if (steps.length === 0 || !("parts" in part)) return steps.length === 0 ? part : undefined;
  const inner = (each: Part): Part | undefined => {
    if (part.kind === "choice" || each.kind === "flat") return partAt(each, steps);
    return (each.member?.name ?? each.slot) === steps[0] && each.kind !== "rest"
      ? partAt(each, steps.slice(1))
      : undefined;
  };
  return part.parts.map(inner).find(Boolean);
}

function decodeGrid(
  engine: PlainEngine,
  arrangement: Arrangement,
  grid: unknown,
  options: TableOptions,
): unknown {
  const rows = rowsIn(grid);
  const [binding, first] = bind(arrangement, rows, options);
  const { titles, positions, unused } = binding;
  const isEmptyRow = emptyRowTest(arrangement.row);
  const read = partReader(arrangement.row, binding, {
    ...options,
    nullValues: nullValuesByPosition(options, binding),
  });
  const indexes = [...rows.keys()].filter(
    (index) => index >= first && !(options.skipEmptyRows !== false && isEmptyRow(rows[index])),
  );
  const findings: Finding[] = [];
  const values = indexes.map((index, count) => {
    const isStray = (position: number): boolean =>
      position >= titles.length || unused.includes(position);
    const stray = rows[index].findIndex((cell, position) => isStray(position) && !isBlank(cell));
    if (stray >= 0)
      findings.push({
        problem: extraCell(titles.length, stray, String(rows[index][stray])),
        path: [count],
        position: { line: index + 1, column: stray + 1 },
      });
    return read(rows[index]);
  });
  const placed = ({ problem, path: [count, ...steps] }: Finding): Finding => {
    const index = indexes[count as number];
    const part = partAt(arrangement.row, steps);
    const position =
      part?.kind === "cell"
        ? (positions.get(part.column) ?? -1)
        : part
          ? -1
          : titles.indexOf(String(steps[0]));
    const cell = rows[index][position];
    const actual = isBlank(cell) ? "an empty cell" : show(cell);
    const isAboutCell = position >= 0 && (problem.code === "type" || problem.code === "missing");
    return {
      problem: isAboutCell ? { ...problem, actual } : problem,
      path: [count, ...(part?.path ?? steps)],
      position: { line: index + 1, column: Math.max(position, 0) + 1 },
    };
  };
  if (findings.length === 0) return engine.decode(values, placed);
  // The rows are read only for the faults that go with those of the extra cells.
  try {
    engine.decode(values, (finding) => {
      findings.push(placed(finding));
      return finding;
    });
  } catch (error) {
    if (!(error instanceof SerializationError)) throw error;
  }
  findings.sort((a, b) => Number(a.path[0]) - Number(b.path[0]));
  const { root, settings } = engine.current();
  throw errorOf(findings.slice(0, settings.maxErrors).map((finding) => conceal(root, finding)));
}

const make = codecFactory<TableOptions, TableCodec<unknown>>(
  "table",
  RULES,
  (compiled, options) => {
    const engine = new PlainEngine(compiled);
    const arrangement = (): Arrangement =>
      arrangementOf((wireOf(engine.current().root) as ArrayNode).element, "table");
    hasHeader(arrangement(), options, "table");
    const problems = nullValueProblems(arrangement(), options);
    if (problems.length > 0) throw new DefinitionError(problems.map((each) => `table: ${each}`));
    const decode = (grid: unknown): unknown => decodeGrid(engine, arrangement(), grid, options);
    const { decodeInto: _, ...decoder } = makeDecoder<unknown[], unknown>({
      decode,
      decodeInto: decode,
    });
    return {
      ...decoder,
      encode: (rows) =>
        writeGrid(
          arrangement(),
          hasHeader(arrangement(), options, "table"),
          engine.encode(rows) as unknown[],
          options,
        ),
    };
  },
  { isTabular: true, coerce: true },
);

/**
 * Makes the codec between rows and a grid of cells, as spreadsheet libraries and database drivers have it. In its
 * errors, `line` and `column` are those of the cell, from 1.
 *
 * @param row The type of one row.
 * @throws {DefinitionError} If the type does not fit into columns, or an option is wrong.
 * @example
 * ```ts
 * const stock = table(t.object({ name: t.string, count: t.int }));
 * const grid = [["count", "name"], ["3", "Tea"]];
 * stock.decode(grid); // => [ { name: 'Tea', count: 3 } ]
 * stock.encode([{ name: "Jam", count: 1 }]); // => [ [ 'name', 'count' ], [ 'Jam', 1 ] ]
 * ```
 */
export function table<S extends TypeLike>(row: S, options?: TableOptions): TableCodec<Infer<S>> {
  return make(rowsOf(row), options) as TableCodec<Infer<S>>;
}
