import { byteAt, Char } from "./ascii";

/** The value of a digit of the standard or the URL-safe alphabet; above 63 for anything else. */
function digitValue(char: u32): u32 {
  if (char - Char.UpperA < 26) return char - Char.UpperA;
  if (char - Char.A < 26) return char - Char.A + 26;
  if (char - Char.Zero < 10) return char - Char.Zero + 52;
  if (char === Char.Plus || char === Char.Minus) return 62;
  return char === Char.Slash || char === Char.Underscore ? 63 : 64;
}

const VALUES = memory.data(256);
const DIGITS = memory.data(64);

function fillTables(): void {
  if (byteAt(DIGITS)) return;

  for (let char: u32 = 0; char < 256; char++) {
    const value = digitValue(char);
    store<u8>(VALUES + char, value);
    if (value < 64 && char !== Char.Minus && char !== Char.Underscore)
      store<u8>(DIGITS + value, char);
  }
}

/** Returns the number of bytes, or -1 where the text is not base64. Padding is optional. */
export function parseBase64(from: usize, length: usize, to: usize): i32 {
  fillTables();
  if (length >= 4 && (length & 3) === 0 && byteAt(from + length - 1) === Char.Equals) {
    length -= byteAt(from + length - 2) === Char.Equals ? 2 : 1;
  }
  if ((length & 3) === 1) return -1;
  // Zeros fill the last group.
  store<u32>(from + length, Char.UpperA * 0x01010101);
  let seen: u32 = 0;
  for (const end = from + length; from < end; from += 4, to += 3) {
    const a = byteAt(VALUES + byteAt(from));
    const b = byteAt(VALUES + byteAt(from + 1));
    const c = byteAt(VALUES + byteAt(from + 2));
    const d = byteAt(VALUES + byteAt(from + 3));
    seen |= a | b | c | d;
    store<u32>(to, bswap<u32>((a << 26) | (b << 20) | (c << 14) | (d << 8)));
  }
  return seen > 63 ? -1 : i32((u64(length) * 3) >> 2);
}

export function printBase64(from: usize, length: usize, out: usize): usize {
  fillTables();
  let left = isize(length);
  for (; left > 0; left -= 3, from += 3, out += 4) {
    let group = bswap<u32>(load<u32>(from));
    if (left < 3) group &= ~(u32.MAX_VALUE >> (u32(left) << 3));
    store<u8>(out, byteAt(DIGITS + (group >> 26)));
    store<u8>(out, byteAt(DIGITS + ((group >> 20) & 63)), 1);
    store<u8>(out, byteAt(DIGITS + ((group >> 14) & 63)), 2);
    store<u8>(out, byteAt(DIGITS + ((group >> 8) & 63)), 3);
  }
  for (; left < 0; left++) store<u8>(out + left, Char.Equals);
  return out;
}
