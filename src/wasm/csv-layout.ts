// The numbers that TypeScript and AssemblyScript must agree on for CSV, beyond those of layout.ts.

/** Byte offsets in the settings of a plan. */
export const enum CsvSetting {
  /** The part that is a whole row. */
  Row = 0,
  Flags = 4,
  Delimiter = 8,
  /** The decimal mark, or 0 where the cells have to show it. */
  Point = 12,
  DateOrder = 16,
  /** The first year that two digits stand for, or 0. */
  FirstYear = 20,
  /** The null values of each column, and then those of any column after them. See `NullsField`. */
  Nulls = 24,
  /** Reading: the size of what stands before the rows. */
  Skipped = 28,
  /** Reading: the number of cells under the header. Writing: that of the members' columns. */
  Width = 32,
  /** Reading: the positions where a value is an error, up to a -1; or 0. */
  Untitled = 36,
  /** Reading: the part that is a Rest, or 0; and the size of the titles that become its keys. */
  Rest = 40,
  KeySize = 44,
  /** In bytes; 0 where no column has a null value. */
  LongestNull = 48,
  /** Reading: the number of cells up to the last title. */
  FullWidth = 52,
  /** Reading: the steps of an ordinary row, or 0; and the bytes of tape that such a row takes. */
  Steps = 56,
  BlockSize = 60,
  /** Two texts in UTF-8, each as an address and then a size, which may be 0. */
  Comment = 64,
  Currency = 72,
  FooterRows = 80,
  /** Reading: the periods of the time zone in order, or 0. See `ZoneField`. */
  Periods = 84,
  PeriodCount = 88,
  Size = 92,
}

/** Byte offsets in the null values of a column. */
export const enum NullsField {
  /** An enum node of them, or 0. */
  Values = 0,
  /** Writing: an entry whose label stands for null. */
  Entry = 4,
  Size = 8,
}

/** Byte offsets in a period of a time zone. Both are doubles, in milliseconds. */
export const enum ZoneField {
  /** By the zone's clocks. */
  Start = 0,
  /** East of UTC; Infinity where the clocks skip the period, and -Infinity where they repeat it. */
  Offset = 8,
  Size = 16,
}

/** The years of a zone's table, each from 1 March. */
export const enum ZoneYear {
  /** No zone has a change before this. */
  First = 1840,
  /** From here on, every zone changes by the days of the week, in the same way each year. */
  Regular = 2088,
  /** Since `Regular`, a year has started on each day of the week. */
  End = 2098,
}

export const enum CsvFlag {
  EscapesFormulas = 1,
  Trims = 2,
  /** A space follows each delimiter. */
  Spaced = 4,
  /** The delimiter suggests that a point may stand between thousands. */
  DoubtsPoint = 8,
  /** A row ends in a line feed alone. */
  LineFeeds = 16,
  ByteOrderMark = 32,
  WritesHeader = 64,
  /** The root is one row, and not a list of them. */
  OneRow = 128,
  /** A row that has every cell in quotes means nothing by them. */
  QuotesAll = 256,
  KeepsEmptyRows = 512,
  /** A quote is a character like any other. */
  Bare = 1024,
  /** A backslash starts an escape. */
  Escapes = 2048,
  /** `(5)` and `5-` are negative. */
  Accounting = 4096,
  Percent = 8192,
  /** With `Percent`: 5% is 0.05. */
  Fractions = 16384,
  /** A short row that looks like a comment, or like a footer, is an error. */
  DoubtsComments = 32768,
  DoubtsFooters = 65536,
  /** No option names the delimiter. */
  FindsDelimiter = 131072,
  /** The columns do not all have the same null values. */
  OwnNulls = 262144,
}

export const enum DateOrder {
  Unknown,
  DayFirst,
  MonthFirst,
  YearFirst,
}

/** What the cells so far have shown. */
export const enum CsvMark {
  DecimalPoint = 1,
  DecimalComma = 2,
  /** A cell such as 1.234 was read with a decimal point. */
  AssumedPoint = 4,
}

/** A part is one place in a row's type. The same node may stand in many. */
export const enum PartKind {
  Cell,
  /** A record or a tuple. */
  Group,
  /** A flattened record, whose members have their slots in the row around it. */
  Flat,
  /** A union, by the cell of its tag. */
  Choice,
  /** The columns that no member has, as a map. */
  Rest,
}

/** Byte offsets in a part. */
export const enum CsvPart {
  Kind = 0,
  Node = 4,
  /** As in a node: the index in the plan's list of parts, for error messages. */
  Id = 8,
  /** Cell, Choice: the position of the cell, or -1. */
  Position = 12,
  Empty = 16,
  Flags = 20,
  /** The parts inside it, side by side. */
  Count = 24,
  First = 28,
  /** The positions of all its cells. */
  CellCount = 32,
  Cells = 36,
  /** In a Rest: the title as UTF-8, and then as a slot. */
  Title = 40,
  TitleSize = 44,
  Key = 48,
  /** Its slot in the row around it, in bytes. */
  Slot = 56,
  /** The position of a cell that can show that the part is there, or -1. */
  Mark = 60,
  Size = 64,
}

/** What a part is where its cells are empty. */
export const enum Empty {
  Absent,
  Null,
  /** A cell is the empty text, and so is no null value; a group is read as any other. */
  Present,
  Refused,
}

export const enum PartFlag {
  /** It may be absent where the row has no cell for it. */
  MayLack = 1,
  /** Empty cells would not be read back as absent. */
  LosesAbsence = 2,
  /** Some text of it is empty, so `""` is a value. */
  IsText = 4,
  /** Empty cells are not read as null, so it takes a null value to say so. */
  KeepsAbsence = 8,
  /** As `KeepsAbsence`, with no null value to write. */
  LosesNull = 16,
  /** An empty cell is the empty text, and only a null value says null. */
  EmptyIsText = 32,
  /** An empty cell has no value even in quotes. */
  EmptyIsVacant = 64,
  /** It is `Present` in an empty cell, but absent for a null value. */
  NullIsAbsent = 128,
}

/** Byte offsets in a step. Its slots are in bytes from the start of the row's block. */
export const enum CsvStep {
  Kind = 0,
  Slot = 4,
  /** What the slot points at. For a cell: the slot that is absent or null, which lies outside any box. */
  Target = 8,
  IfEmpty = 12,
  Node = 16,
  Size = 20,
}

/** Each kind before `Link` takes one cell. */
export const enum StepKind {
  Text,
  Int,
  Number,
  Boolean,
  Date,
  Enum,
  /** A column that no member has. */
  Skip,
  /** A column without a title. */
  Vacant,
  /** Points at a record's row, or at a box around a group. The place is the end of the last cell. */
  Link,
  /** Points at a box around the next cell. */
  Box,
  Tuple,
  Absent,
  End,
}

export const enum IfEmpty {
  GiveUp,
  /** The cell is the empty text, or is not read. */
  GoOn,
  Absent,
  Null,
}

export const enum CsvStatus {
  /** A title is no key of the rest. The fault's node is the part. */
  WrongTitle = -2,
  /** It ends a stream too, since earlier rows may have been misread. */
  MixedDecimalMarks = -3,
}
