import {
  BASIC,
  BUILT_INS,
  crowded,
  LIMIT,
  OPERATIONS,
  type Operation,
  STEPS,
} from "../json/operations.js";
import { BASELINE, geometricMean, OURS, type Row, speed } from "../results.js";
import { formatTime } from "../table.js";
import { type Cells, cellsOf, ratioCell, spreadCell, type Table, unique } from "./tables.js";

const COLUMNS = [...OPERATIONS, LIMIT];

/** A line for each workload, with the summaries after those that make up the mean. */
function lines(
  rows: readonly Row[],
  cells: (row: Row) => Cells,
  summaries: Table["rows"],
): Table["rows"] {
  const part = (inMean: boolean): Table["rows"] =>
    rows.filter(({ isInMean = false }) => isInMean === inMean).map((row) => [row.name, cells(row)]);
  return [...part(true), ...summaries, ...part(false)];
}

/** Empty unless every workload of the mean has the figure. */
function meanCell(rows: readonly Row[], operation: string, name = OURS): string {
  const counted = rows.filter(({ isInMean }) => isInMean);
  return ratioCell(geometricMean(counted.map(({ races }) => speed(races[operation], name))));
}

function meanName(rows: readonly Row[]): string {
  return `geometric mean of ${rows.filter(({ isInMean }) => isInMean).length}`;
}

function overview(set: string, rows: readonly Row[]): Table {
  return {
    title: `${set}: times as fast as the built-in`,
    rows: lines(
      rows,
      ({ races }) => cellsOf(COLUMNS, (column) => ratioCell(speed(races[column]))),
      [
        [meanName(rows), cellsOf(COLUMNS, (column) => meanCell(rows, column))],
        ["the same, with 200 other types", cellsOf(BASIC, (each) => meanCell(rows, crowded(each)))],
      ],
    ),
  };
}

function againstPeers(set: string, rows: readonly Row[], operation: Operation): Table {
  const raced = rows.filter(({ races }) => Object.keys(races[operation] ?? {}).length > 2);
  const names = unique(raced.flatMap(({ races }) => Object.keys(races[operation]))).filter(
    (name) => name !== BASELINE,
  );
  const cells = ({ races: { [operation]: race } }: Row): Cells => ({
    [BASELINE]: formatTime(race[BASELINE].time),
    ...cellsOf(names, (name) => ratioCell(speed(race, name))),
    spread: spreadCell([race], OURS),
  });
  return {
    title: `${set}, ${operation}: times as fast as \`${BUILT_INS[operation]}\``,
    rows: lines(raced, cells, [
      [meanName(raced), cellsOf(names, (name) => meanCell(raced, operation, name))],
    ]),
  };
}

function steps(set: string, rows: readonly Row[]): Table {
  return {
    title: `${set}: the steps of a call`,
    rows: rows.map(({ name, races: { [STEPS]: race = {} } }) => [
      name,
      cellsOf(Object.keys(race), (step) => formatTime(race[step].time)),
    ]),
  };
}

function inFreshProcess(set: string, rows: readonly Row[]): Table {
  const milliseconds = (time: number): string => `${time.toFixed(1)} ms`;
  const megabytes = (size: number): string => `${Math.round(size / 1e6)} MB`;
  const cells = ({ fresh }: Row): Cells =>
    fresh
      ? {
          import: milliseconds(fresh.ours.imports),
          "first decode": milliseconds(fresh.ours.firstCall),
          "first JSON.parse": milliseconds(fresh.builtIn.firstCall),
          "peak memory": megabytes(fresh.ours.peakMemory),
          "with JSON.parse": megabytes(fresh.builtIn.peakMemory),
        }
      : {};
  return { title: `${set}: in a fresh process`, rows: rows.map((row) => [row.name, cells(row)]) };
}

export function jsonTables(set: string, rows: readonly Row[]): Table[] {
  return [
    overview(set, rows),
    ...BASIC.map((operation) => againstPeers(set, rows, operation)),
    steps(set, rows),
    inFreshProcess(set, rows),
  ];
}
