// The header that is written. The keys of a rest become columns too, so it is made from the spooled rows.

import { HALF_A_PAIR } from "../../codec/engine/utf8.js";
import type { MapNode } from "../../codec/resolved-type/node.js";
import { wireOf } from "../../codec/resolved-type/queries.js";
import { openSlots, putString } from "../../codec/tape/spool/values.js";
import { ValueFault } from "../../codec/wording/faults.js";
import { quote } from "../../errors.js";
import { ROOT_SLOT } from "../../wasm/core.js";
import { Address } from "../../wasm/layout.js";
import type { Tape } from "../../wasm/tape.js";
import type { Arrangement } from "../columns/arrangement.js";
import { titleProblem } from "../columns/header.js";
import { scalarWriter } from "../plain/write.js";
import type { CsvOptions } from "./options.js";
import { bareTitleProblem } from "./unwritable.js";

/** The positions of the rest's columns, by their titles. */
export type RestColumns = Map<string, number>;

/** Puts the position of its column in the place of each key. With `isFixed`, no column can be added. */
function placeKeys(
  tape: Tape,
  arrangement: Arrangement,
  options: CsvOptions,
  rows: readonly number[],
  columns: RestColumns,
  isFixed: boolean,
  first: number,
): void {
  const rest = arrangement.rest as NonNullable<Arrangement["rest"]>;
  const keyAt = scalarWriter(wireOf((wireOf(rest.node) as MapNode).key));
  const { i32 } = tape;
  tape.closeText();
  for (const [index, row] of rows.entries()) {
    const map = rest === arrangement.row ? row : i32[2 * row] + rest.slot;
    for (let slot = i32[2 * map], end = slot + 2 * i32[2 * map + 1]; slot < end; slot += 2) {
      const title = String(keyAt(tape, slot));
      if (!columns.has(title)) {
        const problem = isFixed
          ? ({
              code: "unknown-field",
              expected: "a key that the first row has, since the header has been written",
              actual: quote(title),
            } as const)
          : /\p{Surrogate}/u.test(title)
            ? HALF_A_PAIR
            : (titleProblem(arrangement, title) ??
              bareTitleProblem(title, first + columns.size, options));
        if (problem) {
          const fault = new ValueFault(problem);
          fault.trail.push({
            container: undefined,
            steps: row === ROOT_SLOT ? [title] : [index, title],
          });
          throw fault;
        }
        columns.set(title, first + columns.size);
      }
      i32[2 * slot] = columns.get(title) as number;
    }
  }
}

/** Puts the titles beside the root, with the room that the writer needs after them. `own` are the members'. */
export function putTitles(
  tape: Tape,
  arrangement: Arrangement,
  options: CsvOptions,
  own: readonly string[],
  isOneRow: boolean,
  columns: RestColumns,
  isFixed: boolean,
): void {
  if (arrangement.rest) {
    const [first, count] = tape.i32.subarray(2 * ROOT_SLOT, 2 * ROOT_SLOT + 2);
    const rows = isOneRow
      ? [ROOT_SLOT]
      : Array.from({ length: count }, (_, index) => first + index);
    placeKeys(tape, arrangement, options, rows, columns, isFixed, own.length);
  }
  const count = own.length + columns.size;
  const first = openSlots(tape, Address.Aside / 8, 2 * count, count);
  if (!isFixed)
    for (const [index, title] of [...own, ...columns.keys()].entries())
      putString(tape, title, first + index);
}
