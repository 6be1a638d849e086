import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { t } from "typetape";
import { json } from "typetape/json";
import { accessor, clone, equals } from "typetape/objects";
import { type Effort, measure, type Timing } from "./measure.js";
import { Person, people } from "./workloads/people.js";

export interface Duel {
  readonly name: string;
  readonly against: string;
  readonly theirs: Timing;
  readonly ours: Timing;
}

export function compareObjects(effort: Effort): Duel[] {
  const text = JSON.stringify(people(2000));
  const [rows, twins] = [text, text].map(json(t.array(Person)).decode);
  const city = accessor(Person, "address.city");

  const duel = (
    name: string,
    against: string,
    theirs: () => unknown,
    ours: () => unknown,
  ): Duel => {
    // structuredClone loses the classes, so they are not compared.
    assert.deepEqual(structuredClone(ours()), theirs());
    const timings = measure({ theirs, ours }, text.length, effort);
    return { name, against, theirs: timings.theirs, ours: timings.ours };
  };
  const byHand = (): number => {
    let letters = 0;
    for (const row of rows) letters += row.address.city.length;
    return letters;
  };
  const byAccessor = (): number => {
    let letters = 0;
    for (const row of rows) letters += city.get(row).length;
    return letters;
  };
  return [
    duel(
      "`clone`",
      "`structuredClone`",
      () => structuredClone(rows),
      () => clone(rows),
    ),
    duel(
      '`clone`, `references: "preserve"`',
      "`structuredClone`",
      () => structuredClone(rows),
      () => clone(rows, { references: "preserve" }),
    ),
    duel(
      "`equals`",
      "`isDeepStrictEqual`",
      () => isDeepStrictEqual(rows, twins),
      () => equals(rows, twins),
    ),
    duel("`accessor(...).get`", "`row.address.city`", byHand, byAccessor),
  ];
}
