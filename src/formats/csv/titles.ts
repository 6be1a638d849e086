// The header that is written. The keys of a rest become columns too, so it is made from the flattened rows.
import { ValueFault } from "../../codec/fault.js";
import { openSlots, putString } from "../../codec/flatten/values.js";
import type { MapNode } from "../../codec/node.js";
import { wireOf } from "../../codec/nodes.js";
import { HALF_A_PAIR } from "../../codec/utf8.js";
import { quote } from "../../errors.js";
import { ROOT_SLOT } from "../../wasm/core.js";
import { Address } from "../../wasm/layout.js";
import type { Tape } from "../../wasm/tape.js";
import { titleProblem } from "../columns/header.js";
import type { Layout } from "../columns/layout.js";
import { scalarWriter } from "../plain/write.js";

/** The positions of the rest's columns, by their titles. */
export type RestColumns = Map<string, number>;

/** Puts the position of its column in the place of each key. With `isFixed`, no column can be added. */
function placeKeys(
  tape: Tape,
  layout: Layout,
  rows: readonly number[],
  columns: RestColumns,
  isFixed: boolean,
  first: number,
): void {
  const rest = layout.rest as NonNullable<Layout["rest"]>;
  const keyAt = scalarWriter(wireOf((wireOf(rest.node) as MapNode).key));
  const { i32 } = tape;
  tape.closeText();
  for (const [index, row] of rows.entries()) {
    const map = rest === layout.row ? row : i32[2 * row] + rest.slot;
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
            : titleProblem(layout, title);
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
  layout: Layout,
  own: readonly string[],
  isOneRow: boolean,
  columns: RestColumns,
  isFixed: boolean,
): void {
  if (layout.rest) {
    const [first, count] = tape.i32.subarray(2 * ROOT_SLOT, 2 * ROOT_SLOT + 2);
    const rows = isOneRow
      ? [ROOT_SLOT]
      : Array.from({ length: count }, (_, index) => first + index);
    placeKeys(tape, layout, rows, columns, isFixed, own.length);
  }
  const count = own.length + columns.size;
  const first = openSlots(tape, Address.Aside / 8, 2 * count, count);
  if (!isFixed)
    for (const [index, title] of [...own, ...columns.keys()].entries())
      putString(tape, title, first + index);
}
