import { isDeepStrictEqual } from "node:util";
import { t } from "typetape";
import { json } from "typetape/json";
import { accessor, clone, equals } from "typetape/objects";
import { race } from "./race.js";
import { type Measured, OURS } from "./results.js";
import type { Jobs, Settings } from "./sets.js";
import { Person, people } from "./workloads/people.js";

function compareObjects(settings: Settings): Measured {
  const text = JSON.stringify(people(2000));
  const [rows, twins] = [text, text].map(json(t.array(Person)).decode);
  const city = accessor(Person, "address.city");

  // structuredClone loses the classes, so they are not compared.
  const duel = (
    name: string,
    against: string,
    theirs: () => unknown,
    ours: () => unknown,
  ): Measured["races"] =>
    race(name, { [OURS]: ours, [against]: theirs }, structuredClone, theirs(), settings);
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
  const races = {
    ...duel(
      "`clone`",
      "`structuredClone`",
      () => structuredClone(rows),
      () => clone(rows),
    ),
    ...duel(
      '`clone`, `references: "preserve"`',
      "`structuredClone`",
      () => structuredClone(rows),
      () => clone(rows, { references: "preserve" }),
    ),
    ...duel(
      "`equals`",
      "`isDeepStrictEqual`",
      () => isDeepStrictEqual(rows, twins),
      () => equals(rows, twins),
    ),
    ...duel("`accessor(...).get`", "`row.address.city`", byHand, byAccessor),
  };
  return { races };
}

export const JOBS: Jobs = { rows: compareObjects };
