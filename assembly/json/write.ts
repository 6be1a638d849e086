// The plan-directed writer. The spooler has checked every value, so nothing is checked here. Each
// function may assume room for one scalar at `out`, and returns the end of what it wrote.

import { Step } from "../../src/wasm/json-layout";
import { Kind, NodeFlag, Tag, WriteFlag } from "../../src/wasm/layout";
import { copyPadded } from "../memory";
import { printDouble } from "../number/print-double";
import { printInteger } from "../number/print-integer";
import {
  countOf,
  entryAt,
  firstOf,
  hasFlag,
  isDay,
  kindOf,
  labelOf,
  nodeOf,
  restOf,
  secondOf,
} from "../plan";
import { highOf, lengthOf, lowOf, SLOT, targetOf } from "../tape/slots";
import { asciiStart, ensureOutput, hasWriteFlag, stringStart, writeLabel } from "../tape/writing";
import { byteAt, Char, INFINITY, Word } from "../text/ascii";
import { printBase64 } from "../text/base64";
import { printDate } from "../text/date";
import { utf16ToUtf8 } from "../text/unicode";
import { copyLead, describeValue, leadLength, stepsOf } from "./steps";
import { writeString } from "./write-string";

/** A step writes this many bytes, whatever the length of its lead. */
const WRITTEN_LEAD: usize = 32;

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

function writeNonFiniteValue(value: f64, out: usize): usize {
  if (hasWriteFlag(WriteFlag.NonFiniteAsNull)) return writeNull(out);
  if (hasWriteFlag(WriteFlag.BareNonFinite)) return writeNonFinite(value, out);
  return put(Char.Quote, writeNonFinite(value, put(Char.Quote, out)));
}

/** @inline */
function writeNumber(value: f64, out: usize): usize {
  if (isFinite(value)) return printDouble(value, out);
  return writeNonFiniteValue(value, out);
}

/** @inline */
function writeNull(out: usize): usize {
  store<u32>(out, Word.Null);
  return out + 4;
}

/** Any value. Records and lists write the usual ones without it. */
export function writeValue(node: usize, slot: usize, out: usize): usize {
  if (highOf(slot) === Tag.Null) return writeNull(out);
  switch (kindOf(node)) {
    case Kind.String:
      return writeString(slot, out);
    case Kind.Int:
    case Kind.Number:
      return writeNumber(load<f64>(slot), out);
    case Kind.Boolean:
      return writeBoolean(slot, out);
    case Kind.Record:
      return writeRecord(node, slot, out);
    case Kind.Array:
      return writeArray(node, slot, out);
    case Kind.Enum:
      return writeLabel(entryAt(node, lowOf(slot)), out);
    case Kind.Date:
      return put(Char.Quote, printDate(load<f64>(slot), put(Char.Quote, out), isDay(node)));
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
      return writeLiteral(slot, out);
  }
}

/** A bigint, a decimal or raw JSON. */
function writeLiteral(slot: usize, out: usize): usize {
  if (highOf(slot) === Tag.Int64) return printInteger(load<i64>(targetOf(slot)), out);
  const length = lengthOf(slot);
  ensureOutput(out, u64(length) * 3);
  if (!hasWriteFlag(WriteFlag.AsciiStrings))
    return utf16ToUtf8(stringStart(slot), stringStart(slot) + 2 * length, out, false);
  copyPadded(out, asciiStart(slot), length);
  return out + length;
}

/** Writes a member's comma and key from its entry, and makes its step for the next time. */
function writeLeadSlowly(entry: usize, step: usize, start: usize): usize {
  const out = writeLabel(entry, put(Char.Comma, start));
  describeValue(step, nodeOf(entry));
  if (out - start > WRITTEN_LEAD) return out;
  copyLead(step, start);
  store<u8>(step, out - start, Step.Length);
  return out;
}

/** Each member starts with a comma, and the opening brace takes the place of the first. */
function writeRecord(node: usize, own: usize, start: usize): usize {
  let out = start;
  let step = stepsOf(node);
  let slot = targetOf(own);
  for (const end = slot + countOf(node) * SLOT; slot < end; slot += SLOT, step += Step.Size) {
    const high = highOf(slot);
    if (high === Tag.Absent) continue;
    const length = leadLength(step);
    if (length === Step.None)
      out = writeLeadSlowly(entryAt(node, (slot - targetOf(own)) / SLOT), step, out);
    else {
      ensureOutput(out, WRITTEN_LEAD);
      v128.store(out, v128.load(step));
      v128.store(out, v128.load(step, 16), 16);
      out += length;
    }
    const kind = i32(load<u8>(step, Step.Kind));
    if (high === Tag.Null) out = writeNull(out);
    else if (kind === Kind.String) out = writeString(slot, out);
    else if (kind === Kind.Int) out = printInteger(i64(load<f64>(slot)), out);
    else if (kind === Kind.Number) out = writeNumber(load<f64>(slot), out);
    else if (kind === Kind.Boolean) out = writeBoolean(slot, out);
    else if (kind === Kind.Record) out = writeRecord(load<usize>(step, Step.Node), slot, out);
    else out = writeValue(load<usize>(step, Step.Node), slot, out);
  }
  if (restOf(node)) out = writeEntries(restOf(node), slot, put(Char.Comma, out)) - 1;
  store<u8>(start, Char.OpenBrace);
  out += usize(out === start);
  ensureOutput(out, 0);
  return put(Char.CloseBrace, out);
}

function writeArray(node: usize, own: usize, start: usize): usize {
  let out = put(Char.OpenBracket, start);
  const element = firstOf(node);
  const kind = hasFlag(element, NodeFlag.Nullable) ? Kind.Unknown : kindOf(element);
  let slot = targetOf(own);
  for (const end = slot + lengthOf(own) * SLOT; slot < end; slot += SLOT) {
    ensureOutput(out, 0);
    if (kind === Kind.Int) out = printInteger(i64(load<f64>(slot)), out);
    else if (kind === Kind.Number) out = writeNumber(load<f64>(slot), out);
    else if (kind === Kind.Array) out = writeArray(element, slot, out);
    else if (kind === Kind.Record) out = writeRecord(element, slot, out);
    else out = writeValue(element, slot, out);
    out = put(Char.Comma, out);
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
    case Tag.BigInt:
      return writeLiteral(targetOf(slot), out);
    case Tag.Array:
      return writeArray(firstOf(node), targetOf(slot), out);
    case Tag.Map:
      return writeMap(secondOf(node), targetOf(slot), out);
    default:
      return writeNumber(load<f64>(slot), out);
  }
}
