// From the span to a slot, by the lexical forms of XML Schema.
import { Kind, Status } from "../../src/wasm/layout";
import { XmlNodeFlag } from "../../src/wasm/xml-layout";
import { fault } from "../host";
import { scanNumber } from "../number/scan";
import { storeIsoDate, storeShortInt, storeTrueOrFalse } from "../plain-values";
import { entryAt, firstOf, hasFlag, inRange, isDay, kindOf, nodeOf } from "../plan";
import { OK, storeNumber, storeText } from "../scalars";
import { setAbsent, setInvalid } from "../tape/slots";
import { isSpace, putWord, takeText, trimEnd, trimStart } from "../tape/spans";
import { keepText, narrowTop, setText } from "../tape/strings";
import { allocateBox } from "../tape/tape";
import { byteAt, Char, isDigit } from "../text/ascii";
import { shortValue, wholeDigits, withSign } from "../text/short-number";
import {
  locate,
  rewritingRoom,
  storeBoolean,
  storeConstant,
  storeMailDate,
  storeNull,
  storeNumeral,
  storeRewritten,
  variantOfText,
} from "../text-values";
import { storeList } from "./read-list";
import { isSpanBlank, spanEnd, spanStart } from "./text";

const DAY_SIZE: usize = 10;

/** Two digits, or else 100. */
function pairAt(p: usize): u32 {
  const isPair = isDigit(byteAt(p)) && isDigit(byteAt(p + 1));
  return isPair ? (byteAt(p) - Char.Zero) * 10 + byteAt(p + 1) - Char.Zero : 100;
}

/** Where an xs:date ends without its zone, which is `Z` or from `-14:00` to `+14:00`. */
function dayEnd(p: usize, end: usize): usize {
  if (end - p <= DAY_SIZE) return end;
  if (byteAt(end - 1) === Char.UpperZ) return end - 1;
  const zone = end - "+00:00".length;
  const hours = pairAt(zone + 1);
  const minutes = pairAt(zone + 4);
  const isZone =
    (byteAt(zone) === Char.Plus || byteAt(zone) === Char.Minus) &&
    byteAt(zone + 3) === Char.Colon &&
    minutes < 60 &&
    hours * 60 + minutes <= 14 * 60;
  return isZone ? zone : end;
}

/** An xs:date may have a zone and no time. That moves an instant, and leaves a day the day that it is. */
function storeDate(node: usize, slot: usize, p: usize, end: usize, at: usize): i32 {
  if (isDay(node))
    return p < end && storeIsoDate(node, slot, p, dayEnd(p, end)) ? OK : Status.WrongType;
  if (storeMailDate(node, slot, p, end, at) === OK) return OK;
  const start = rewritingRoom(end - p, at);
  let to = start;
  for (let from = p; from < end; from++) {
    const char = byteAt(from);
    if (
      from - p === DAY_SIZE &&
      byteAt(p) > u32(Char.Minus) &&
      (char === Char.UpperZ || char === Char.Plus || char === Char.Minus)
    )
      to = putWord("T00:00", to);
    store<u8>(to++, char);
  }
  return storeRewritten(node, slot, start, to, at);
}

/** Base64 may be broken into lines. */
function storeBytes(node: usize, slot: usize, p: usize, end: usize, at: usize): i32 {
  let to = narrowTop;
  for (; p < end; p++) if (!isSpace(byteAt(p))) store<u8>(to++, byteAt(p));
  setText(narrowTop, to, false);
  return storeText(node, slot, at);
}

function storeScalar(node: usize, slot: usize, p: usize, end: usize, at: usize): i32 {
  const kind = kindOf(node);
  switch (kind) {
    case Kind.String:
      takeText(p, end);
      keepText(slot);
      return OK;
    case Kind.Number:
    case Kind.Int:
    case Kind.BigInt:
    case Kind.Decimal:
      if (p < end && scanNumber(p) === end) return storeNumber(node, slot, p, end, at);
      p = trimStart(p, end);
      return storeNumeral(node, slot, p, trimEnd(p, end), Char.Dot, false, at);
    case Kind.Boolean:
      p = trimStart(p, end);
      return storeBoolean(slot, p, trimEnd(p, end));
    case Kind.Date:
      p = trimStart(p, end);
      return storeDate(node, slot, p, trimEnd(p, end), at);
    case Kind.Bytes:
      return storeBytes(node, slot, p, end, at);
    case Kind.Enum:
      return storeConstant(node, slot, p, end, at);
    case Kind.Ignored:
      setAbsent(slot);
      return OK;
    default:
      return Status.WrongType;
  }
}

/** Stores a text that is not empty, where it is spelled as usual. It reports no fault. */
export function storePlainText(node: usize, slot: usize, p: usize, end: usize): bool {
  const kind = kindOf(node);
  if (kind === Kind.Int && storeShortInt(node, slot, p, end)) return true;
  if (kind === Kind.Number) {
    const isMinus = byteAt(p) === Char.Minus;
    const first = p + usize(isMinus);
    const whole = wholeDigits(first, end - first, Char.Dot);
    if (whole) {
      const value = withSign(shortValue(first, end - first, whole), isMinus);
      store<f64>(slot, value);
      return inRange(node, value);
    }
  }
  if (kind === Kind.Int || kind === Kind.Number)
    return scanNumber(p) === end && storeNumber(node, slot, p, end, p) === OK;
  if (kind === Kind.Boolean) return storeTrueOrFalse(slot, p, end);
  if (kind === Kind.Date) return storeIsoDate(node, slot, p, end);
  return storeConstant(node, slot, p, end, p) === OK;
}

/** The kinds that `storePlainText` takes. @inline */
export function hasPlainText(kind: i32): bool {
  const kinds =
    (1 << Kind.Int) |
    (1 << Kind.Number) |
    (1 << Kind.Boolean) |
    (1 << Kind.Date) |
    (1 << Kind.Enum);
  return ((kinds >> kind) & 1) !== 0;
}

/** Reports a fault that the read can go on from. */
export function refuse(status: i32, node: usize, slot: usize, at: usize): void {
  fault(status, at, node);
  setInvalid(slot);
}

/** Stores the span as a value of the node. */
export function storeSpan(node: usize, slot: usize, at: usize): void {
  let status: i32 = Status.WrongType;
  if (hasFlag(node, XmlNodeFlag.BlankIsNull) && isSpanBlank()) {
    storeNull(node, slot, at);
    return;
  }
  if (kindOf(node) >= Kind.Array && hasFlag(node, XmlNodeFlag.Spelled)) {
    storeList(node, slot, at);
    return;
  }
  if (kindOf(node) === Kind.Located) {
    storeSpan(firstOf(node), locate(slot, at), at);
    return;
  }
  if (
    spanStart < spanEnd &&
    hasPlainText(kindOf(node)) &&
    storePlainText(node, slot, spanStart, spanEnd)
  )
    return;
  if (kindOf(node) !== Kind.Union) status = storeScalar(node, slot, spanStart, spanEnd, at);
  else if (hasFlag(node, XmlNodeFlag.Textual)) {
    const variant = variantOfText(node, slot, spanStart, spanEnd, at);
    if (variant >= 0) {
      storeSpan(nodeOf(entryAt(node, variant)), allocateBox(slot, variant, at), at);
      return;
    }
  }
  if (status !== OK) refuse(status, node, slot, at);
}
