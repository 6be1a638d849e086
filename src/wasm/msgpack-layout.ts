// The first bytes of MessagePack's values. AssemblyScript compiles this file too.

export const enum Marker {
  /** Up to here a byte is its own value. */
  LastFixInt = 0x7f,
  FixMap = 0x80,
  FixArray = 0x90,
  FixStr = 0xa0,
  Nil = 0xc0,
  NeverUsed = 0xc1,
  False = 0xc2,
  True = 0xc3,
  Bin8 = 0xc4,
  Ext8 = 0xc7,
  Float32 = 0xca,
  Float64 = 0xcb,
  Uint8 = 0xcc,
  Uint16 = 0xcd,
  Uint32 = 0xce,
  Uint64 = 0xcf,
  Int8 = 0xd0,
  Int16 = 0xd1,
  Int32 = 0xd2,
  Int64 = 0xd3,
  FixExt1 = 0xd4,
  Str8 = 0xd9,
  Array16 = 0xdc,
  Array32 = 0xdd,
  Map16 = 0xde,
  /** From here on a byte is its own value, as a signed one. */
  NegativeFixInt = 0xe0,
}

/** What a marker starts. */
export const enum Family {
  Nil,
  Boolean,
  Integer,
  Float,
  String,
  Binary,
  Extension,
  Array,
  Map,
  Invalid,
}

export const enum Extension {
  Timestamp = -1,
  /** With one zero byte: an absent member in the array layout. msgpackr writes `undefined` so. */
  Absent = 0,
}
