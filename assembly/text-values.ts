// What XML and CSV share: every scalar is a text, and the type says what it means. The functions that
// store return a Status, or OK. A text is a span of UTF-8 outside the pools.

import {
  ChoiceField,
  EntryField,
  Kind,
  NodeField,
  NodeFlag,
  Status,
  Tag,
  WriteFlag,
} from "../src/wasm/layout";
import { MAIL_DATE_ROOM, rewriteMailDate } from "./mail-date";
import { rewriteNumeral } from "./number/numeral";
import { printDouble } from "./number/print-double";
import { printInteger } from "./number/print-integer";
import { entryAt, firstOf, hasFlag, isDay, kindOf, nodeOf } from "./plan";
import { matchConstant, matchName, OK, storeText } from "./scalars";
import { inputStart } from "./tape/reading";
import { highOf, lengthOf, lowOf, SLOT, setBoolean, setNull, targetOf } from "./tape/slots";
import { isWord, isWordInAnyCase, putWord, takeText, trimEnd, trimStart } from "./tape/spans";
import { setText } from "./tape/strings";
import { allocateBox, scratch } from "./tape/tape";
import { ensureOutput, hasWriteFlag, stringStart, writeLabel } from "./tape/writing";
import { byteAt, Char, lower } from "./text/ascii";
import { printBase64 } from "./text/base64";
import { printDate } from "./text/date";
import { utf16ToUtf8 } from "./text/unicode";
import { NO_VARIANT } from "./unions";

/** @inline */
export function choiceOf(union: usize): usize {
  return load<usize>(union, NodeField.Choice);
}

/** The box of a value that JavaScript may still refuse. @inline */
export function locate(slot: usize, at: usize): usize {
  return allocateBox(slot, u32(at - inputStart), at);
}

/** Stores null at the level of the node that takes it. */
export function storeNull(node: usize, slot: usize, at: usize): i32 {
  setNull(slot);
  if (hasFlag(node, NodeFlag.Nullable)) return OK;
  const kind = kindOf(node);
  if (kind === Kind.Located) return storeNull(firstOf(node), locate(slot, at), at);
  if (kind === Kind.Enum) return matchConstant(node, slot);
  if (kind !== Kind.Union) return Status.WrongType;
  const constants = load<usize>(choiceOf(node), ChoiceField.Constants);
  const variant =
    constants && matchConstant(constants, slot) === OK
      ? i32(lowOf(slot))
      : load<i32>(choiceOf(node), ChoiceField.Null);
  if (variant === NO_VARIANT) return Status.WrongType;
  return storeNull(nodeOf(entryAt(node, variant)), allocateBox(slot, variant, at), at);
}

/** `true` or `false` in any case, `1` or `0`. */
export function storeBoolean(slot: usize, p: usize, end: usize): i32 {
  const isDigit = end - p === 1 && byteAt(p) - Char.Zero < 2;
  const value = isDigit ? byteAt(p) !== Char.Zero : isWordInAnyCase(p, end, "true");
  setBoolean(slot, value);
  return isDigit || value || isWordInAnyCase(p, end, "false") ? OK : Status.WrongType;
}

/** A constant of the enum: as it stands, or else without the space around it. */
export function storeConstant(node: usize, slot: usize, p: usize, end: usize, at: usize): i32 {
  if (!takeText(p, end, true)) return Status.WrongType;
  if (matchName(node, slot) === OK) return OK;
  p = trimStart(p, end);
  end = trimEnd(p, end);
  // Null has a form of its own, and is no word.
  if (isWord(p, end, "null")) return Status.WrongType;
  takeText(p, end, true);
  if (storeText(node, slot, at) === OK) return OK;
  return end - p > 1 && storeBoolean(slot, p, end) === OK
    ? matchConstant(node, slot)
    : Status.WrongType;
}

/** Room for rewriting a text of `size` bytes, until the next allocation. */
export function rewritingRoom(size: usize, at: usize): usize {
  return scratch((size + 5 * SLOT) & ~(SLOT - 1), at);
}

/** Stores rewritten ASCII, which may be 0 for none, by the rules of JSON. */
export function storeRewritten(node: usize, slot: usize, p: usize, end: usize, at: usize): i32 {
  if (!end) return Status.WrongType;
  setText(p, end, false);
  return storeText(node, slot, at);
}

/** Stores a date that is spelled as in mail or RSS. */
export function storeMailDate(node: usize, slot: usize, p: usize, end: usize, at: usize): i32 {
  const to = rewritingRoom(end - p + MAIL_DATE_ROOM, at);
  return storeRewritten(node, slot, to, rewriteMailDate(p, end, to), at);
}

function storeNonFinite(slot: usize, p: usize, end: usize): bool {
  const isMinus = byteAt(p) === Char.Minus;
  const word = p + usize(p < end && (isMinus || byteAt(p) === Char.Plus));
  const isNan = isWordInAnyCase(p, end, "nan");
  store<f64>(slot, isNan ? NaN : isMinus ? -Infinity : Infinity);
  return isNan || isWordInAnyCase(word, end, "inf") || isWordInAnyCase(word, end, "infinity");
}

/** A number of any kind, with `point` as its decimal mark. */
export function storeNumeral(
  node: usize,
  slot: usize,
  p: usize,
  end: usize,
  point: u32,
  hasGroups: bool,
  at: usize,
): i32 {
  if (hasFlag(node, NodeFlag.NonFinite) && storeNonFinite(slot, p, end)) return OK;
  const to = rewritingRoom(end - p, at);
  return storeRewritten(node, slot, to, rewriteNumeral(p, end, point, hasGroups, to), at);
}

/** The variant of a union of scalars. The type has been checked to leave no doubt. `slot` is scratch. */
export function variantOfText(node: usize, slot: usize, p: usize, end: usize, at: usize): i32 {
  const choice = choiceOf(node);
  const constants = load<usize>(choice, ChoiceField.Constants);
  if (constants && storeConstant(constants, slot, p, end, at) === OK) return i32(lowOf(slot));
  p = trimStart(p, end);
  end = trimEnd(p, end);
  const number = load<i32>(choice, ChoiceField.Number);
  const boolean = load<i32>(choice, ChoiceField.Boolean);
  const text = load<i32>(choice, ChoiceField.String);
  const to = rewritingRoom(end - p, at);
  if (number !== NO_VARIANT && rewriteNumeral(p, end, Char.Dot, false, to)) return number;
  if (
    number !== NO_VARIANT &&
    hasFlag(nodeOf(entryAt(node, number)), NodeFlag.NonFinite) &&
    storeNonFinite(slot, p, end)
  )
    return number;
  if (boolean !== NO_VARIANT && storeBoolean(slot, p, end) === OK) return boolean;
  // What starts as no word does may be a number in another spelling.
  return text === NO_VARIANT && lower(byteAt(p)) - Char.A >= 26 ? number : text;
}

/** The variant that a tag's text names, or -1. `slot` is scratch. */
export function variantOfTag(node: usize, slot: usize, p: usize, end: usize, at: usize): i32 {
  const tags = nodeOf(load<usize>(choiceOf(node), ChoiceField.Tag));
  return storeConstant(tags, slot, p, end, at) === OK ? i32(lowOf(slot)) : NO_VARIANT;
}

/** Whether a value is written as null. The node is no union. */
export function isNull(node: usize, slot: usize): bool {
  if (highOf(slot) === Tag.Null) return true;
  const kind = kindOf(node);
  if (kind === Kind.Enum)
    return highOf(entryAt(node, lowOf(slot)) + EntryField.Constant) === Tag.Null;
  return (
    kind === Kind.Number && !isFinite(load<f64>(slot)) && hasWriteFlag(WriteFlag.NonFiniteAsNull)
  );
}

/** Whether the value of a slot is in the box of a union. @inline */
export function isVariant(node: usize, slot: usize): bool {
  return kindOf(node) === Kind.Union && highOf(slot) >= 0;
}

/** Writes any scalar but a string and null. */
export function printScalar(node: usize, slot: usize, infinity: string, out: usize): usize {
  const value = load<f64>(slot);
  switch (kindOf(node)) {
    case Kind.Int:
      return printInteger(i64(value), out);
    case Kind.Number:
      if (isFinite(value)) return printDouble(value, out);
      return isNaN(value)
        ? putWord("NaN", out)
        : putWord(infinity, value < 0 ? putWord("-", out) : out);
    case Kind.Boolean:
      return putWord(lowOf(slot) ? "true" : "false", out);
    case Kind.Enum:
      return writeLabel(entryAt(node, lowOf(slot)), out);
    case Kind.Date:
      return printDate(value, out, isDay(node));
    case Kind.Bytes:
      ensureOutput(out, (u64(lengthOf(slot)) * 4) / 3);
      return printBase64(targetOf(slot), lengthOf(slot), out);
    default:
      // A bigint or a decimal.
      if (highOf(slot) === Tag.Int64) return printInteger(load<i64>(targetOf(slot)), out);
      ensureOutput(out, lengthOf(slot));
      return utf16ToUtf8(stringStart(slot), stringStart(slot) + 2 * lengthOf(slot), out, false);
  }
}
