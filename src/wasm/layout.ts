// The numbers that TypeScript and AssemblyScript must agree on. Both compile this file, so it holds
// nothing but constant enums. docs/architecture.md explains the plan and the tape.

/** What a plan node reads and writes. Kinds up to `Enum` put nothing on the tape but their slot. */
export const enum Kind {
  String,
  Boolean,
  Number,
  Int,
  Decimal,
  Date,
  Enum,
  BigInt,
  Bytes,
  Unknown,
  Array,
  Tuple,
  Record,
  Map,
  /** Its child in a box, with the place in the input: for values that JavaScript may still refuse. */
  Located,
  /** The variant's index in the high word, and its value in a box. */
  Union,
  /** Any value, which is checked for syntax and not kept. */
  Ignored,
  /** JSON and MessagePack: a value with its place in the input. `SpanSlot` has its slots. JSON writes it as its text. */
  Span,
  /** JSON and MessagePack: a member's value, where null or "" may stand for no value. */
  Lenient,
}

/** The slots that a span points to. Its own high word is its offset in the input. */
export const enum SpanSlot {
  /** The offset of its end, and a `Trial`. */
  Outcome,
  /** The value, as the span's child has read it. */
  Value,
  Count,
}

/** While the child of a span is read, a fault that the reader can go on from is only noted. */
export const enum Trial {
  None,
  Fits,
  Failed,
}

/**
 * The high word of a slot that holds no number. As doubles these are NaNs with a payload, which
 * nothing else puts on the tape.
 */
export const enum Tag {
  Absent = -1,
  Null = -2,
  /** Low word: 0 or 1. */
  Boolean = -3,
  /** Low word: the index of a slot that holds a signed 64-bit integer. */
  Int64 = -4,
  /** The next three are values of `t.unknown`. Low word: the index of a string, array or map slot. */
  String = -5,
  Array = -6,
  Map = -7,
  /** A value that the reader refused, where it goes on to find more faults. */
  Invalid = -8,
  /** Values of `t.unknown` in a binary format. Low word: the index of a slot of that kind. */
  BigInt = -9,
  Bytes = -10,
  Date = -11,
}

/** Byte offsets in a plan node. */
export const enum NodeField {
  Kind = 0,
  Flags = 4,
  /** The node's index in the plan's list of resolved types, for error messages. */
  Id = 8,
  /** Record, Tuple, Enum, Union: the number of entries. Bytes: the type of an extension, or 0. */
  Count = 12,
  /** Array, Located, Span, Lenient: the child. Map: the key. Record, Tuple, Enum, Union: the entries. Unknown: its array node. */
  First = 16,
  /** Map: the value. Record, Enum, Union: the name table. Unknown: its map node. */
  Second = 20,
  /** Record: the map node that takes other keys, in one more slot after the members; or 0. */
  Rest = 24,
  /** Union: its choice. */
  Choice = 28,
  /** Record: how many of the first members, such as a version or an id, have no position. */
  Marks = Choice,
  /** Lenient: the `Tag` that null stands for, and the one that "" does; or 0. */
  ForNull = Second,
  ForBlank = Rest,
  /** Int, Number: the inclusive range, as doubles. */
  Min = 32,
  Max = 40,
  /** Record, in JSON: its steps. */
  Steps = Min,
  Size = 48,
}

export const enum NodeFlag {
  Nullable = 1,
  /** Map: the keys have a text form. */
  TextKeys = 2,
  /** Record: an unknown key is an error. */
  Strict = 4,
  /** Number: NaN and the infinities are read: in a text format, from strings. */
  NonFinite = 8,
  /** Date: a day, which is written and read without a time. */
  Day = NonFinite,
  /** String: an integer is read as its digits. */
  TakesIntegers = NonFinite,
  /** From here on the flags are the format's own. */
  Own = 16,
}

/**
 * Byte offsets in a union's choice. The first six give the variant for each kind of value, or -1.
 * The name table of the union has the keys that decide an object: where such an entry has a node,
 * that is the enum of the tag's values, or a probe; otherwise its index is the variant. A probe is a union without
 * variants, which looks at a part of the value and chooses for the union around it.
 */
export const enum ChoiceField {
  Null = 0,
  Boolean = 4,
  Number = 8,
  String = 12,
  Array = 16,
  /** For an object without a deciding key. */
  Object = 20,
  /** An enum node whose entries' indexes are variants. It goes before the kinds. */
  Constants = 24,
  /** The variant for an unknown tag, or -1. */
  Fallback = 28,
  /** The tag's entry, or 0. */
  Tag = 32,
  /** A key of this variant or an earlier one ends the search. After another, one of an earlier variant may follow. */
  Decisive = 36,
  /** The probe for an array that has an item at `ItemIndex`, or 0. */
  Item = 40,
  ItemIndex = 44,
  Size = 48,
}

/** Byte offsets in an entry: a member of a record, an item of a tuple or a constant of an enum. */
export const enum EntryField {
  Node = 0,
  /** The format's own spelling of the key or constant, such as `"id":`. */
  Label = 4,
  LabelLength = 8,
  /** The entry that followed this one the last time. Readers update it. */
  Next = 12,
  /** The position in the row, or among the constants. */
  Index = 16,
  /** A union's key: what its variant cannot take under it, as bits of `Refused`. */
  Refuses = 20,
  /** Enum: a constant other than a string, as a slot. */
  Constant = 24,
  Size = 32,
}

export const enum Refused {
  Null = 1,
  Blank = 2,
}

/** Byte offsets in a name table, which finds an entry by its text. */
export const enum TableField {
  Count = 0,
  Names = 4,
  /** The number of buckets, less one. */
  Mask = 8,
  /** Zero until the first look-up fills the buckets. */
  Ready = 12,
  /** Where case is ignored: the size of the longest name in bytes, plus one. Otherwise 0. */
  FoldBelow = 16,
  /** Pairs of code units outside ASCII, each with what it folds to, up to a zero. */
  Folds = 20,
  Buckets = 24,
}

export const enum NameField {
  /** ASCII bytes, or else UTF-16 code units. */
  Text = 0,
  /** The length in bytes times two, plus one for UTF-16. */
  Shape = 4,
  Entry = 8,
  Size = 12,
}

/** A string slot that a reader wrote: the high word is a chunk's index, the low word a range in it. */
export const enum Chunk {
  /** The most code units that strings share. This bounds what one kept substring keeps alive. */
  Units = 4096,
  /** The range is `start | end << RangeBits`. */
  RangeBits = 13,
  RangeMask = 8191,
  /** The range of a string that has a chunk to itself. */
  Whole = -1,
  /** Byte offsets in the chunk table. */
  Start = 0,
  End = 4,
  Wide = 8,
  Size = 12,
}

/** Fixed addresses, below the module's static data. */
export const enum Address {
  /** The slot of the whole document. */
  Root = 16,
  /** Where a call's result starts: the chunk table of a read, or the output of a write. */
  Result = 24,
  /** Under `WriteFlag.AsText`: 1 where the output is all ASCII. */
  ResultIsAscii = 28,
  /** Nonzero where the last string that was read had more than ASCII. */
  TextWasWide = 60,
  /** The highest address that the call used. */
  Extent = 32,
  /** Which of many documents is being read. */
  Current = 36,
  /** What `countLines` found. */
  Lines = 40,
  /** The state of a read in portions. This and the next are never needed at the same time as the two above. */
  Portion = Current,
  /** A slot that a writer needs beside the root. */
  Aside = Lines,
}

/**
 * Byte offsets in the state of a read in portions. Such a read takes as many whole records as a portion of a
 * stream has. Before the portion stands its context: what the reader has to see again, such as open tags.
 */
export const enum PortionField {
  /** In: the size of the context. Out: the offset up to which the input is done with. */
  Done = 0,
  /** In and out: the format's own bits. */
  Marks = 4,
  /** In: after how many records to stop; 0 for no end. */
  Wanted = 8,
  /** Out: the next context. */
  ContextStart = 12,
  ContextEnd = 16,
  /** Out: whether a fault lies in the record that starts where the input is done with. */
  IsInRecord = 20,
}

export const enum LinesField {
  Lines = 0,
  Units = 4,
  /** The units before the last line's start; -1 where no line ends. */
  LineStart = 8,
}

/** Byte offsets in the state of a framer, which finds the records in the chunks of a stream. */
export const enum FrameField {
  Mode = 0,
  Phase = 4,
  /** After how many more records it is done; 0 for no end. */
  Wanted = 8,
  /** The offset in the last chunk up to which it has come. */
  Stop = 12,
  /** From here on it is the format's own. */
  Own = 16,
  Size = 48,
}

export const enum FrameMode {
  Lines,
  /** One value after another. */
  Values,
  /** Values with commas between them, up to what is neither. */
  Elements,
}

export const enum FramePhase {
  Before,
  Inside,
  After,
  AfterComma,
  Done,
}

export const enum Limit {
  /** Bytes past the end of any region that a vector load or store may touch. */
  Padding = 64,
  /** Converting between text and bigint takes more than linear time. */
  BigIntDigits = 10000,
}

export const enum ReadFlag {
  /** The input came from a JavaScript string, so half a surrogate pair may stand in it. */
  FromText = 1,
  Coerce = 2,
  Comments = 4,
  TrailingCommas = 8,
  /** The plan has unions that look ahead for a key. */
  LooksAhead = 16,
  /** A record may be an array of its members. */
  Positions = 32,
  /** The root is the existing object of `decodeInto`, so nothing is implied for it. */
  FillsTarget = 64,
  /** The input is a portion of a stream. The root gets two slots for each record: its value, and its bounds. */
  Portion = 128,
  /** The records are only checked for syntax, to find the end of one that is at fault. */
  SkipsRecords = 256,
  /** The input is UTF-16, and offsets count code units. */
  Units = 512,
  /** JSON: under `t.unknown`, an integer beyond the safe range is a bigint. */
  BigInts = 1024,
  /** JSON: NaN and the infinities may stand without quotes. */
  BareNonFinite = 2048,
}

export const enum WriteFlag {
  /** The output is to become a string. */
  AsText = 1,
  /** NaN and the infinities are written as null rather than as strings. */
  NonFiniteAsNull = 2,
  /** A record is an array of its members. */
  Positions = 4,
  /** The output follows an earlier one of the same stream. */
  Continues = 8,
  /** The strings are ASCII, with a byte for each character. From a format: its writer can take them so. */
  AsciiStrings = 16,
  /** JSON: NaN and the infinities are written without quotes. */
  BareNonFinite = 32,
}

/** Why a reader or a writer gave up. A format's own reasons, after which it cannot go on, are below -1. */
export const enum Status {
  ExpectedValue,
  ExpectedKey,
  ExpectedColon,
  ExpectedCommaOrBrace,
  ExpectedCommaOrBracket,
  ExpectedEnd,
  BadNumber,
  BadEscape,
  BadStringCharacter,
  OpenComment,
  CutOff,
  /** A writer has no form for a value. The fault is at its slot. */
  Unwritable,
  BadUtf8,
  /** After one of the faults from here to `TooManyDigits`, a reader can go on. */
  WrongType,
  OutOfRange,
  WrongLength,
  /** The node is the map. */
  WrongKey,
  UnknownKey,
  MissingTag,
  UnknownTag,
  /** XML: a second element or attribute for what holds one value. */
  Repeated,
  /** XML: text where the type has none. */
  StrayText,
  /** CSV: the next three are cells that can be read in two ways. */
  AmbiguousNumber,
  AmbiguousDate,
  ShortYear,
  /** CSV: a whole number that a spreadsheet has cut to a few digits. */
  RoundedNumber,
  EmptyCell,
  /** CSV: the row ends before a cell. The node is the part. */
  LackingCell,
  ExtraCell,
  TextAfterQuote,
  /** CSV: the cell is not UTF-8. */
  BadCell,
  TooManyDigits,
  TooDeep,
  TooMuchTape,
  TooLarge,
}
