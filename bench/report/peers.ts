// The sets that have no built-in to be held against.
import { geometricMean, OURS, type Race, type Row, speed } from "../results.js";
import { formatTime } from "../table.js";
import { type Cells, cellsOf, ratioCell, spreadCell, type Table, unique } from "./tables.js";

function peerCell(race: Race, peer: string): string {
  return `${ratioCell(speed(race, OURS, peer))} (${formatTime(race[peer].time)})`;
}

function raceCells(race: Race): Cells {
  const peers = Object.keys(race).filter((name) => name !== OURS);
  return { [OURS]: formatTime(race[OURS].time), ...cellsOf(peers, (peer) => peerCell(race, peer)) };
}

/** A line for each operation of each workload. */
export function peersTable(set: string, rows: readonly Row[]): Table {
  const lines = rows.flatMap(({ name, races }) =>
    Object.entries(races).map(([operation, race]) => [`${name}: ${operation}`, race] as const),
  );
  const blank = cellsOf(unique(lines.flatMap(([, race]) => Object.keys(race))), () => "");
  return {
    title: `${set}: times as fast as each peer, whose time is in brackets`,
    rows: lines.map(([name, race]) => [
      name,
      { ...blank, ...raceCells(race), spread: spreadCell([race]) },
    ]),
  };
}

export function msgpackTable(rows: readonly Row[]): Table {
  const operations = unique(rows.flatMap(({ races }) => Object.keys(races)));
  const cells = ({ races }: Row): Cells => ({
    ...cellsOf(operations, (operation) => peerCell(races[operation], "msgpackr")),
    spread: spreadCell(Object.values(races)),
  });
  const mean = (operation: string): string =>
    ratioCell(geometricMean(rows.map(({ races }) => speed(races[operation], OURS, "msgpackr"))));
  return {
    title: "MessagePack: times as fast as msgpackr, whose time is in brackets",
    rows: [
      ...rows.map((row) => [row.name, cells(row)] as const),
      [`geometric mean of ${rows.length}`, cellsOf(operations, mean)],
    ],
  };
}
