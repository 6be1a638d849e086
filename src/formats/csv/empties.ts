// What an empty cell and a null value are, once the options have had their say.
import { Empty, PartFlag } from "../../wasm/csv-layout.js";
import { isAbsentWhenBlank, type RowPlace } from "../columns/arrangement.js";
import { isText, mayBeEmpty } from "../text/scalars.js";
import type { CsvOptions } from "./options.js";

/** `flags` are of `PartFlag`. */
export interface Emptiness {
  readonly empty: Empty;
  readonly flags: number;
}

const EMPTIES: Readonly<Record<RowPlace["empty"], Empty>> = {
  absent: Empty.Absent,
  null: Empty.Null,
  present: Empty.Present,
  refused: Empty.Refused,
};

export function emptinessOfGroup({ empty, isOptional, mayLack }: RowPlace): Emptiness {
  const losesAbsence = isOptional && (empty === "null" || empty === "present");
  return {
    empty: EMPTIES[empty],
    flags: (mayLack ? PartFlag.MayLack : 0) | (losesAbsence ? PartFlag.LosesAbsence : 0),
  };
}

export function emptinessOfCell(
  place: RowPlace,
  nullValues: readonly string[],
  { blankAsAbsent, nullAsAbsent, quote }: CsvOptions,
): Emptiness {
  const { node, empty, isOptional, mayLack } = place;
  const writesNullValue = Boolean(nullValues[0]);
  const own =
    (isText(node) ? PartFlag.IsText : 0) |
    (blankAsAbsent && !mayBeEmpty(node) ? PartFlag.EmptyIsVacant : 0) |
    (nullAsAbsent && empty === "present" && mayLack ? PartFlag.NullIsAbsent : 0);
  const { flags } = emptinessOfGroup(place);
  // Null and absence have a cell each only where a null value is written.
  const keepsAbsence =
    (empty === "null" && isOptional && writesNullValue) ||
    (blankAsAbsent && isAbsentWhenBlank(place));
  if (keepsAbsence)
    return {
      empty: Empty.Absent,
      flags:
        own |
        (flags & PartFlag.MayLack) |
        PartFlag.KeepsAbsence |
        (writesNullValue ? 0 : PartFlag.LosesNull),
    };
  // Without quotes there is no other way to say the empty text. The dumps of databases are like this.
  const emptyIsText = quote === false && empty === "null" && writesNullValue && mayBeEmpty(node);
  return { empty: EMPTIES[empty], flags: own | flags | (emptyIsText ? PartFlag.EmptyIsText : 0) };
}
