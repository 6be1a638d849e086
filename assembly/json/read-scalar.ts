// Values other than strings and containers. Each function starts at the value's first byte and
// returns the address after its last.
import { Kind, NodeFlag, ReadFlag, Status } from "../../src/wasm/layout";
import { digitsValue, leadingDigits, scanNumber, scanNumberInline } from "../number/scan";
import { scannedDoubleInline } from "../number/to-double";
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
import { byteAt, Char, isDigit, lower, Word, ZEROS } from "../text/ascii";
import { readText } from "./read-string";
import { refuse } from "./skip";

/** Up to this many digits, an integer is exact as a double. */
const EXACT_DIGITS: usize = 15;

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

export function readNumber(node: usize, slot: usize, p: usize): usize {
  const end = scanNumberInline(p);
  if (end) {
    const value = scannedDoubleInline();
    store<f64>(slot, value);
    if (inRange(node, value)) return end;
  }
  return readScalar(node, slot, p);
}

/** @inline */
export function readInt(node: usize, slot: usize, p: usize): usize {
  const first = p + usize(byteAt(p) === Char.Minus);
  const values = load<u64>(first) ^ ZEROS;
  const count = leadingDigits(values);
  if (count > 0 && (count === 1 || (values & 0xff) !== 0)) {
    let magnitude = i64(digitsValue(values, count));
    let end = first + count;
    let next = byteAt(end);
    for (; isDigit(next); next = byteAt(++end)) magnitude = magnitude * 10 + (next - Char.Zero);
    const value = f64(first === p ? magnitude : -magnitude);
    if (
      end - first <= EXACT_DIGITS &&
      next !== Char.Dot &&
      lower(next) !== Char.E &&
      inRange(node, value)
    ) {
      store<f64>(slot, value);
      return end;
    }
  }
  return readScalar(node, slot, p);
}
