// Values other than strings and containers. Each function starts at the value's first byte and
// returns the address after its last.

import { Kind, NodeFlag, ReadFlag, Status } from "../../src/wasm/layout";
import {
  digitsValue,
  leadingDigits,
  scanNumber,
  scanNumberInline,
  smallPower,
} from "../number/scan";
import { exactPower, scannedDoubleInline } from "../number/to-double";
import {
  countOf,
  entryAt,
  hasFlag,
  indexOf,
  inRange,
  isDay,
  kindOf,
  labelLengthOf,
  labelOf,
} from "../plan";
import {
  matchConstant,
  matchName,
  OK,
  parseConstant,
  parseNonFinite,
  storeNonFinite,
  storeNumber,
  storeText,
} from "../scalars";
import { hasReadFlag } from "../tape/reading";
import { setBoolean, setWords } from "../tape/slots";
import { byteAt, Char, lower, Word, ZEROS } from "../text/ascii";
import { parseDate } from "../text/date";
import { quoteLanes, sameBytes } from "../text/simd";
import { readText } from "./read-string";
import { refuse } from "./skip";

/** Any scalar in any spelling. The functions below are short cuts to the same results. */
export function readScalar(node: usize, slot: usize, p: usize): usize {
  const kind = kindOf(node);
  let status: i32 = Status.WrongType;
  let end: usize = 0;
  if (byteAt(p) === Char.Quote) {
    end = readText(p);
    const isQuoted = kind === Kind.Date || kind === Kind.Bytes || kind === Kind.BigInt;
    if (isQuoted || hasReadFlag(ReadFlag.Coerce)) status = storeText(node, slot, p);
    else if (kind === Kind.Enum) status = matchName(node, slot);
    else if (hasFlag(node, NodeFlag.NonFinite) && storeNonFinite(slot)) status = OK;
  } else if (kind === Kind.Enum) {
    end = parseConstant(slot, p);
    if (end) status = matchConstant(node, slot);
  } else if (
    kind === Kind.Number ||
    kind === Kind.Int ||
    kind === Kind.BigInt ||
    kind === Kind.Decimal ||
    (kind === Kind.String && hasFlag(node, NodeFlag.TakesIntegers))
  ) {
    end = scanNumber(p);
    if (end) status = storeNumber(node, slot, p, end, p);
    else if (kind === Kind.Number && hasReadFlag(ReadFlag.BareNonFinite)) {
      end = parseNonFinite(slot, p);
      if (end) return end;
    }
  }
  return status === OK ? end : refuse(status, node, slot, p);
}

/** @inline */
export function readBoolean(node: usize, slot: usize, p: usize): usize {
  const isTrue = load<u32>(p) === Word.True;
  const isFalse = u32(byteAt(p) === Char.F) & u32(load<u32>(p, 1) === Word.Alse);
  if (!(u32(isTrue) | isFalse)) return readScalar(node, slot, p);
  setBoolean(slot, isTrue);
  return p + 4 + isFalse;
}

/** More constants than this are found sooner by their hash. */
const COMPARED_CONSTANTS: usize = 4;

/** The entry of a small enum whose string stands at `p` as a writer spells it, or 0. */
export function findLabel(node: usize, p: usize): usize {
  if (countOf(node) > COMPARED_CONSTANTS || byteAt(p) !== Char.Quote) return 0;
  for (let index: usize = 0; index < countOf(node); index++) {
    const entry = entryAt(node, index);
    if (sameBytes(p, labelOf(entry), labelLengthOf(entry))) return entry;
  }
  return 0;
}

/** @inline */
export function readEnum(node: usize, slot: usize, p: usize): usize {
  const entry = findLabel(node, p);
  if (!entry) return readScalar(node, slot, p);
  setWords(slot, u32(indexOf(entry)), 0);
  return p + labelLengthOf(entry);
}

/** A date without escapes is read where it stands. @inline */
export function readDate(node: usize, slot: usize, p: usize): usize {
  const end = p + 1 + ctz(quoteLanes(v128.load(p, 1)) | (quoteLanes(v128.load(p, 17)) << 16));
  if (byteAt(p) !== Char.Quote || byteAt(end) !== Char.Quote) return readScalar(node, slot, p);
  const time = parseDate(p + 1, end, isDay(node));
  store<f64>(slot, time);
  return isNaN(time) ? readScalar(node, slot, p) : end + 1;
}

function readLongNumber(node: usize, slot: usize, p: usize): usize {
  const end = scanNumberInline(p);
  if (end) {
    const value = scannedDoubleInline();
    store<f64>(slot, value);
    if (inRange(node, value)) return end;
  }
  return readScalar(node, slot, p);
}

/**
 * The eight bytes at `p`, each less "0", with a zero for the first. The end of a number can then be found without
 * looking at its sign first, so the processor gets to the next value sooner. @inline
 */
function afterFirst(p: usize): u64 {
  return (load<u64>(p) ^ ZEROS) & ~u64(0xff);
}

/** The whole part in the first `count` bytes at `p`, without its sign; -1 where they are none. @inline */
function wholePart(p: usize, count: u32): i64 {
  const minus = u32(byteAt(p) === Char.Minus);
  const first = byteAt(p + minus) - Char.Zero;
  // A zero stands before no other digit.
  if (first - u32(count - minus > 1) > 9 - u32(count - minus > 1)) return -1;
  return digitsValue(afterFirst(p) | select<u32>(0, first, minus), count);
}

/** A number with under eight digits on each side of its point is one exact division. Every type of number has room
 * for it, so there is no range to check. @inline */
export function readNumber(node: usize, slot: usize, p: usize): usize {
  const count = leadingDigits(afterFirst(p));
  let digits = wholePart(p, count);
  if (digits < 0) return readScalar(node, slot, p);
  if (count === 8) return readLongNumber(node, slot, p);
  let end = p + count;
  let places: u32 = 0;
  if (byteAt(end) === Char.Dot) {
    const fraction = load<u64>(end, 1) ^ ZEROS;
    places = leadingDigits(fraction);
    if (places - 1 >= 7) return readLongNumber(node, slot, p);
    digits = digits * smallPower(places) + digitsValue(fraction, places);
    end += places + 1;
  }
  if (lower(byteAt(end)) === Char.E) return readLongNumber(node, slot, p);
  const sign = u64(byteAt(p) === Char.Minus) << 63;
  store<u64>(slot, reinterpret<u64>(f64(digits) / exactPower(places)) | sign);
  return end;
}

/** Up to 15 digits, which a double holds exactly. @inline */
export function readInt(node: usize, slot: usize, p: usize): usize {
  const count = leadingDigits(afterFirst(p));
  let digits = wholePart(p, count);
  if (digits < 0) return readScalar(node, slot, p);
  let end = p + count;
  if (count === 8) {
    const more = load<u64>(p, 8) ^ ZEROS;
    const added = leadingDigits(more);
    if (added === 8) return readScalar(node, slot, p);
    digits = digits * smallPower(added) + select<u64>(digitsValue(more, added), 0, added);
    end = p + 8 + added;
  }
  const next = byteAt(end);
  const value = f64(select<i64>(-digits, digits, byteAt(p) === Char.Minus));
  store<f64>(slot, value);
  if (next !== Char.Dot) if (lower(next) !== Char.E) if (inRange(node, value)) return end;
  return readScalar(node, slot, p);
}
