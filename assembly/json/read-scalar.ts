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
import { hasFlag, inRange, kindOf } from "../plan";
import {
  matchConstant,
  matchName,
  OK,
  parseConstant,
  storeNonFinite,
  storeNumber,
  storeText,
} from "../scalars";
import { hasReadFlag } from "../tape/reading";
import { setBoolean } from "../tape/slots";
import { byteAt, Char, lower, Word, ZEROS } from "../text/ascii";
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
    kind === Kind.Decimal
  ) {
    end = scanNumber(p);
    if (end) status = storeNumber(node, slot, p, end, p);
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

/** Whether a run of digits has one to `most`, and no zero before another digit. @inline */
function isWholePart(values: u64, count: u32, most: u32): bool {
  return count - 1 < select<u32>(most, 1, u32(values) & 0xff);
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

/** A number with under eight digits on each side of its point is one exact division, and in every range. @inline */
export function readNumber(node: usize, slot: usize, p: usize): usize {
  const minus = usize(byteAt(p) === Char.Minus);
  const values = load<u64>(p + minus) ^ ZEROS;
  const count = leadingDigits(values);
  if (isWholePart(values, count, 7)) {
    let digits = digitsValue(values, count);
    let end = p + minus + count;
    let places: u32 = 0;
    if (byteAt(end) === Char.Dot) {
      const fraction = load<u64>(end, 1) ^ ZEROS;
      places = leadingDigits(fraction);
      if (places - 1 >= 7) return readLongNumber(node, slot, p);
      digits = digits * smallPower(places) + digitsValue(fraction, places);
      end += places + 1;
    }
    if (lower(byteAt(end)) !== Char.E) {
      const value = f64(i64(digits)) / exactPower(places);
      store<u64>(slot, reinterpret<u64>(value) | (u64(minus) << 63));
      return end;
    }
  }
  return readLongNumber(node, slot, p);
}

/** Up to 15 digits, which a double holds exactly. @inline */
export function readInt(node: usize, slot: usize, p: usize): usize {
  const minus = usize(byteAt(p) === Char.Minus);
  const values = load<u64>(p + minus) ^ ZEROS;
  const count = leadingDigits(values);
  if (isWholePart(values, count, 8)) {
    let digits = i64(digitsValue(values, count));
    let end = p + minus + count;
    if (count === 8) {
      const more = load<u64>(end) ^ ZEROS;
      const added = leadingDigits(more);
      if (added === 8) return readScalar(node, slot, p);
      if (added > 0) digits = digits * smallPower(added) + digitsValue(more, added);
      end += added;
    }
    const next = byteAt(end);
    const value = f64((digits ^ -i64(minus)) + i64(minus));
    store<f64>(slot, value);
    if (next !== Char.Dot) if (lower(next) !== Char.E) if (inRange(node, value)) return end;
  }
  return readScalar(node, slot, p);
}
