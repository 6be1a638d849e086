// The null values of each column.
import { CsvSetting, NullsField } from "../../src/wasm/csv-layout";
import { findEntry } from "../names";
import { countOf, entryAt, labelLengthOf, labelOf, secondOf } from "../plan";
import { takeText } from "../tape/spans";
import { sameBytes } from "../text/simd";
import { setting } from "./plan";

/** @inline */
function nullsAt(position: usize): usize {
  return setting(CsvSetting.Nulls) + min(position, setting(CsvSetting.Width)) * NullsField.Size;
}

/** An enum node, or 0. @inline */
export function nullValuesAt(position: usize): usize {
  return load<usize>(nullsAt(position), NullsField.Values);
}

/** An entry whose label is written for null. @inline */
export function nullEntryAt(position: usize): usize {
  return load<usize>(nullsAt(position), NullsField.Entry);
}

/** For the reader. */
export function isNullValue(position: usize, p: usize, end: usize): bool {
  if (end - p > setting(CsvSetting.LongestNull)) return false;
  const values = nullValuesAt(position);
  return values !== 0 && takeText(p, end) && findEntry(secondOf(values)) !== 0;
}

/** For the writer, which has no pools to look a text up with. */
export function spellsNull(values: usize, start: usize, end: usize): bool {
  for (let index: usize = 0; values && index < countOf(values); index++) {
    const entry = entryAt(values, index);
    if (labelLengthOf(entry) === end - start && sameBytes(labelOf(entry), start, end - start))
      return true;
  }
  return false;
}
