// The plan-directed writer. The spooler has checked every value, so nothing is checked here. Each
// function may assume room for one scalar at `out`, and returns the end of what it wrote.
import { EntryField, Kind, NodeFlag, Tag, WriteFlag } from "../../src/wasm/layout";
import { printDouble } from "../number/print-double";
import { printInteger } from "../number/print-integer";
import {
  countOf,
  entryAt,
  firstOf,
  hasFlag,
  kindOf,
  labelOf,
  nodeOf,
  restOf,
  secondOf,
} from "../plan";
import { highOf, lengthOf, lowOf, SLOT, targetOf } from "../tape/slots";
import { ensureOutput, hasWriteFlag, writeLabel } from "../tape/writing";
import { byteAt, Char, INFINITY, Word } from "../text/ascii";
import { printBase64 } from "../text/base64";
import { printDate } from "../text/date";
import { writeString, writeText } from "./write-string";

/** @inline */
function put(char: u32, out: usize): usize {
  store<u8>(out, char);
  return out + 1;
}

/** Items are written with a comma after each; the closer takes the place of the last. @inline */
function close(closer: u32, start: usize, out: usize): usize {
  out -= usize(out > start + 1);
  ensureOutput(out, 0);
  return put(closer, out);
}

/** @inline */
function writeBoolean(slot: usize, out: usize): usize {
  const value = lowOf(slot);
  store<u64>(out, select<u64>(Word.True, (u64(Word.Alse) << 8) | Char.F, value));
  return out + 5 - value;
}

function writeNonFinite(value: f64, out: usize): usize {
  if (isNaN(value)) {
    store<u32>(out, Word.NaN);
    return out + 3;
  }
  out = value < 0 ? put(Char.Minus, out) : out;
  store<u64>(out, INFINITY);
  return out + 8;
}

/** @inline */
function writeNumber(value: f64, out: usize): usize {
  if (isFinite(value)) return printDouble(value, out);
  if (hasWriteFlag(WriteFlag.NonFiniteAsNull)) return writeNull(out);
  return put(Char.Quote, writeNonFinite(value, put(Char.Quote, out)));
}

/** @inline */
function writeNull(out: usize): usize {
  store<u32>(out, Word.Null);
  return out + 4;
}

/** The common kinds. Each caller passes another `_Copy`, as for the reader's twin. @inline */
function writeValueInline<_Copy>(node: usize, slot: usize, out: usize): usize {
  if (highOf(slot) === Tag.Null) return writeNull(out);
  const kind = kindOf(node);
  if (kind === Kind.String) return writeString(slot, out);
  if (kind === Kind.Int) return printInteger(i64(load<f64>(slot)), out);
  if (kind === Kind.Record) return writeRecord(node, slot, out);
  if (kind === Kind.Array) return writeArray(node, slot, out);
  if (kind === Kind.Number) return writeNumber(load<f64>(slot), out);
  if (kind === Kind.Boolean) return writeBoolean(slot, out);
  return writeOther(node, slot, out);
}

export function writeValue(node: usize, slot: usize, out: usize): usize {
  return writeValueInline<u8>(node, slot, out);
}

function writeOther(node: usize, slot: usize, out: usize): usize {
  switch (kindOf(node)) {
    case Kind.Enum:
      return writeLabel(entryAt(node, lowOf(slot)), out);
    case Kind.Date:
      return put(Char.Quote, printDate(load<f64>(slot), put(Char.Quote, out)));
    case Kind.Bytes:
      ensureOutput(out, (u64(lengthOf(slot)) * 4) / 3);
      return put(Char.Quote, printBase64(targetOf(slot), lengthOf(slot), put(Char.Quote, out)));
    case Kind.Unknown:
      return writeUnknown(node, slot, out);
    case Kind.Tuple:
      return writeTuple(node, slot, out);
    case Kind.Map:
      return writeMap(node, slot, out);
    case Kind.Union:
      return writeValue(nodeOf(entryAt(node, highOf(slot))), targetOf(slot), out);
    default:
      // A bigint or a decimal.
      return highOf(slot) === Tag.Int64
        ? printInteger(load<i64>(targetOf(slot)), out)
        : writeText(slot, out);
  }
}

function writeRecord(node: usize, slot: usize, start: usize): usize {
  let out = put(Char.OpenBrace, start);
  let entry = firstOf(node);
  let member = targetOf(slot);
  for (
    const end = member + countOf(node) * SLOT;
    member < end;
    member += SLOT, entry += EntryField.Size
  ) {
    if (highOf(member) === Tag.Absent) continue;
    out = put(Char.Comma, writeValueInline<u16>(nodeOf(entry), member, writeLabel(entry, out)));
  }
  if (restOf(node)) out = writeEntries(restOf(node), member, out);
  return close(Char.CloseBrace, start, out);
}

function writeArray(node: usize, slot: usize, start: usize): usize {
  let out = put(Char.OpenBracket, start);
  const element = firstOf(node);
  let item = targetOf(slot);
  for (const end = item + lengthOf(slot) * SLOT; item < end; item += SLOT) {
    ensureOutput(out, 0);
    out = put(Char.Comma, writeValueInline<u32>(element, item, out));
  }
  return close(Char.CloseBracket, start, out);
}

/** A value and the character after it. */
function writeItem(node: usize, slot: usize, after: u32, out: usize): usize {
  ensureOutput(out, 0);
  return put(after, writeValue(node, slot, out));
}

function writeTuple(node: usize, slot: usize, start: usize): usize {
  let out = put(Char.OpenBracket, start);
  for (let index: usize = 0; index < countOf(node); index++) {
    out = writeItem(nodeOf(entryAt(node, index)), targetOf(slot) + index * SLOT, Char.Comma, out);
  }
  return close(Char.CloseBracket, start, out);
}

/** A map's key and its colon. A key that is no string gets quotes. */
function writeKey(node: usize, slot: usize, out: usize): usize {
  const kind = kindOf(node);
  const quoted =
    kind === Kind.Enum
      ? byteAt(labelOf(entryAt(node, lowOf(slot)))) === Char.Quote
      : kind === Kind.String || kind === Kind.Date || kind === Kind.Bytes;
  if (quoted) return writeItem(node, slot, Char.Colon, out);
  if (kind === Kind.Number && !isFinite(load<f64>(slot))) {
    ensureOutput(out, 0);
    return put(Char.Colon, put(Char.Quote, writeNonFinite(load<f64>(slot), put(Char.Quote, out))));
  }
  return put(Char.Colon, writeItem(node, slot, Char.Quote, put(Char.Quote, out)));
}

/** A map's entries, each with a comma after it. */
function writeEntries(node: usize, slot: usize, out: usize): usize {
  let key = targetOf(slot);
  for (const end = key + lengthOf(slot) * 2 * SLOT; key < end; key += 2 * SLOT) {
    if (hasFlag(node, NodeFlag.TextKeys)) {
      out = writeItem(secondOf(node), key + SLOT, Char.Comma, writeKey(firstOf(node), key, out));
    } else {
      out = writeItem(firstOf(node), key, Char.Comma, put(Char.OpenBracket, out));
      out = put(Char.Comma, writeItem(secondOf(node), key + SLOT, Char.CloseBracket, out));
    }
  }
  return out;
}

function writeMap(node: usize, slot: usize, start: usize): usize {
  const asObject = hasFlag(node, NodeFlag.TextKeys);
  const out = writeEntries(node, slot, put(asObject ? Char.OpenBrace : Char.OpenBracket, start));
  return close(asObject ? Char.CloseBrace : Char.CloseBracket, start, out);
}

function writeUnknown(node: usize, slot: usize, out: usize): usize {
  switch (highOf(slot)) {
    case Tag.Boolean:
      return writeBoolean(slot, out);
    case Tag.String:
      return writeValue(firstOf(secondOf(node)), targetOf(slot), out);
    case Tag.Array:
      return writeArray(firstOf(node), targetOf(slot), out);
    case Tag.Map:
      return writeMap(secondOf(node), targetOf(slot), out);
    default:
      return writeNumber(load<f64>(slot), out);
  }
}
