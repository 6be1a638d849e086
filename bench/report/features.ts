import { ALLOCATION, OURS, type Race, type Row, SIMPLE, speed } from "../results.js";
import { ratioCell, type Table } from "./tables.js";

/** The race as it would be if dates, sets and maps cost nothing to make. */
function lessAllocation(race: Race | undefined): Race | undefined {
  if (!race?.[ALLOCATION]) return undefined;
  return { ...race, [OURS]: { ...race[OURS], time: race[OURS].time - race[ALLOCATION].time } };
}

export function featuresTable(rows: readonly Row[]): Table {
  return {
    title:
      "Features: times as fast as the simple model, and as `JSON.parse(text)` or `Buffer.from(JSON.stringify(value))`",
    rows: rows.map(({ name, races: { "decode bytes": decode, encode } }) => [
      name,
      {
        "decode: simple": ratioCell(speed(decode, OURS, SIMPLE)),
        "the same, less allocation": ratioCell(speed(lessAllocation(decode), OURS, SIMPLE)),
        "decode: built-in": ratioCell(speed(decode)),
        "encode: simple": ratioCell(speed(encode, OURS, SIMPLE)),
        "encode: built-in": ratioCell(speed(encode)),
      },
    ]),
  };
}
