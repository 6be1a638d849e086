export const enum Char {
  Bar = 0x7c,
  Backspace = 0x08,
  Tab = 0x09,
  LineFeed = 0x0a,
  FormFeed = 0x0c,
  Return = 0x0d,
  Space = 0x20,
  Bang = 0x21,
  Quote = 0x22,
  Hash = 0x23,
  Ampersand = 0x26,
  Apostrophe = 0x27,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Colon = 0x3a,
  Semicolon = 0x3b,
  Less = 0x3c,
  Equals = 0x3d,
  Greater = 0x3e,
  Question = 0x3f,
  At = 0x40,
  UpperA = 0x41,
  UpperT = 0x54,
  UpperZ = 0x5a,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Underscore = 0x5f,
  A = 0x61,
  B = 0x62,
  E = 0x65,
  F = 0x66,
  N = 0x6e,
  R = 0x72,
  T = 0x74,
  U = 0x75,
  X = 0x78,
  Z = 0x7a,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  FirstNonAscii = 0x80,
}

/** Four letters as one little-endian load. */
export const enum Word {
  Null = 0x6c6c756e,
  True = 0x65757274,
  /** "false" after its first letter. */
  Alse = 0x65736c61,
  NaN = 0x4e614e,
  /** Two quotes. */
  Blank = 0x2222,
  Utc = 0x435455,
  Gmt = 0x544d47,
}

/** "Infinity". */
export const INFINITY: u64 = 0x7974696e69666e49;

/** Eight times "0". */
export const ZEROS: u64 = 0x3030303030303030;

/** @inline */
export function byteAt(p: usize): u32 {
  return load<u8>(p);
}

/** @inline */
export function isDigit(char: u32): bool {
  return char - Char.Zero < 10;
}

/** Above 15 for what is no hexadecimal digit. */
export function hexValue(char: u32): u32 {
  if (isDigit(char)) return char - Char.Zero;
  return lower(char) - Char.A < 6 ? lower(char) - Char.A + 10 : 16;
}

/** Lower case for a letter. Other characters change too, but never into a letter. @inline */
export function lower(char: u32): u32 {
  return char | 0x20;
}
