import { Status } from "../../src/wasm/layout";
import { OK } from "../scalars";
import { setBoolean } from "../tape/slots";
import { isWordInAnyCase } from "../tape/spans";
import { storeBoolean } from "../text-values";

/** The spellings of XML, and those of databases and forms. */
export function storeSpelledBoolean(slot: usize, p: usize, end: usize): i32 {
  if (storeBoolean(slot, p, end) === OK) return OK;
  const isTrue =
    isWordInAnyCase(p, end, "t") || isWordInAnyCase(p, end, "y") || isWordInAnyCase(p, end, "yes");
  setBoolean(slot, isTrue);
  const isFalse =
    isWordInAnyCase(p, end, "f") || isWordInAnyCase(p, end, "n") || isWordInAnyCase(p, end, "no");
  return isTrue || isFalse ? OK : Status.WrongType;
}
