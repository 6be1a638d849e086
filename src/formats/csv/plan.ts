// The plan of a row: the parts of its type, each with the position of its cell. src/wasm/csv-layout.ts names the fields.

import { type Dialect, type Plan, PlanWriter, type Purpose } from "../../codec/engine/plan.js";
import type { Constant } from "../../types/type.js";
import {
  CsvFlag,
  CsvPart,
  CsvSetting,
  CsvStep,
  DateOrder,
  NullsField,
  PartFlag,
  PartKind,
  ZoneField,
} from "../../wasm/csv-layout.js";
import { EntryField, NodeField } from "../../wasm/layout.js";
import { utf8Of } from "../../wasm/text-coders.js";
import { type Arrangement, type Part, partsIn, type RowPlace } from "../columns/arrangement.js";
import { type Binding, bindByPosition, restPlace } from "../columns/header.js";
import { allNullValues, nullValuesByPosition } from "../columns/null-values.js";
import { alternativesOf, isText } from "../text/scalars.js";
import { emptinessOfCell, emptinessOfGroup } from "./empties.js";
import type { CsvOptions } from "./options.js";
import type { Preamble } from "./preamble.js";
import { OWN_SLOT, stepsOf } from "./steps.js";
import { periodsOf } from "./zones.js";

export interface CsvPlan extends Plan {
  readonly arrangement: Arrangement;
  readonly preamble: Preamble;
  /** By the ids that faults give, each with the position of its cell. */
  readonly parts: readonly { readonly part: RowPlace; readonly position: number }[];
  /** Whether the input is the rows of a stream, and starts with one. */
  readonly isPortion: boolean;
  readonly quotesAll: boolean;
}

const DIALECT: Dialect = {
  keyLabel: () => new Uint8Array(),
  constantLabel: (value) => utf8Of(String(value)),
};

const KINDS: Readonly<Record<Part["kind"], PartKind>> = {
  cell: PartKind.Cell,
  group: PartKind.Group,
  flat: PartKind.Flat,
  choice: PartKind.Choice,
  rest: PartKind.Rest,
};
const ORDERS = {
  DMY: DateOrder.DayFirst,
  MDY: DateOrder.MonthFirst,
  YMD: DateOrder.YearFirst,
} as const;

/** More than any input has. */
const MOST_ROWS = 2 ** 31 - 1;

function flagsOf(options: CsvOptions, delimiter: string): number {
  const flags: [CsvFlag, unknown][] = [
    [CsvFlag.DoubtsPoint, delimiter === ";" && !options.decimal],
    [CsvFlag.Trims, options.trim],
    [CsvFlag.EscapesFormulas, options.escapeFormulas !== false],
    [CsvFlag.Bare, options.quote === false],
    [CsvFlag.Escapes, options.escape],
    [CsvFlag.Accounting, options.currency !== undefined],
    [CsvFlag.Percent, options.percent],
    [CsvFlag.Fractions, options.percent === "fraction"],
    [CsvFlag.DoubtsComments, options.comment === undefined],
    [CsvFlag.DoubtsFooters, options.footerRows === undefined],
    [CsvFlag.FindsDelimiter, !options.delimiter],
  ];
  return flags.reduce((all, [flag, isSet]) => (isSet ? all | flag : all), 0);
}

class CsvPlanWriter extends PlanWriter {
  readonly parts: CsvPlan["parts"][number][] = [];
  readonly #nullValues: (readonly string[])[];
  #rest: number | undefined;
  #steps: { readonly first: number; readonly size: number } | undefined;

  constructor(
    purpose: Purpose,
    readonly options: CsvOptions,
    readonly binding: Binding,
  ) {
    super(DIALECT, purpose);
    this.#nullValues = nullValuesByPosition(options, binding);
  }

  /** Accents may be separate characters, as macOS stores them. */
  protected override enum(at: number, indexes: ReadonlyMap<Constant, number>): number {
    const forms = [...indexes].flatMap(([value, index]) =>
      typeof value === "string" && this.purpose.reads
        ? ["NFC", "NFD"].map((form) => [value.normalize(form), index] as const)
        : [],
    );
    return super.enum(at, new Map([...indexes, ...forms.filter(([form]) => !indexes.has(form))]));
  }

  #words(words: readonly number[]): number {
    return this.bytes(new Uint8Array(Int32Array.from(words).buffer));
  }

  #positionOf(part: Part): number {
    return ("column" in part ? this.binding.positions.get(part.column) : undefined) ?? -1;
  }

  /** The position -1 gives those of the rest. */
  #nullValuesAt(position: number): readonly string[] {
    return this.#nullValues.at(position) as readonly string[];
  }

  #place(at: number, place: RowPlace, kind: PartKind, position: number): void {
    const { empty, flags } =
      kind === PartKind.Cell
        ? emptinessOfCell(place, this.#nullValuesAt(position), this.options)
        : emptinessOfGroup(place);
    this.set(at + CsvPart.Kind, kind);
    this.point(at + CsvPart.Node, this.node(place.node));
    this.set(at + CsvPart.Id, this.parts.push({ part: place, position }) - 1);
    this.set(at + CsvPart.Slot, 8 * place.slot);
    this.set(at + CsvPart.Position, position);
    this.set(at + CsvPart.Empty, empty);
    this.set(at + CsvPart.Flags, flags);
  }

  #inner(at: number, count: number): number[] {
    const first = this.allocate(count * CsvPart.Size);
    this.set(at + CsvPart.Count, count);
    this.point(at + CsvPart.First, first);
    return Array.from({ length: count }, (_, index) => first + index * CsvPart.Size);
  }

  /** A cell that reads `""` as it does nothing, and so can show that its group is there. */
  #markOf(part: Part): number {
    if (part.kind === "cell") {
      const position = this.#positionOf(part);
      const { flags } = emptinessOfCell(part, this.#nullValuesAt(position), this.options);
      const mayHoldNullValue = flags & PartFlag.KeepsAbsence && !(flags & PartFlag.LosesNull);
      return flags & PartFlag.IsText || mayHoldNullValue ? -1 : position;
    }
    if (part.kind !== "group" && part.kind !== "flat") return -1;
    const candidates = part.parts.filter(
      ({ kind, empty }) => kind === "cell" || empty === "present",
    );
    return candidates.map((each) => this.#markOf(each)).find((position) => position >= 0) ?? -1;
  }

  #restCells(at: number, value: RowPlace): void {
    const { others, titles } = this.binding;
    this.#rest = at;
    for (const [index, cell] of this.#inner(at, this.purpose.reads ? others.length : 1).entries()) {
      const title = utf8Of(titles[others[index]]);
      this.#place(
        cell,
        restPlace(value, titles[others[index]]),
        PartKind.Cell,
        others[index] ?? -1,
      );
      this.point(cell + CsvPart.Title, this.bytes(title));
      this.set(cell + CsvPart.TitleSize, title.length);
    }
  }

  part(part: Part, at = this.allocate(CsvPart.Size)): number {
    const { reads } = this.purpose;
    this.#place(at, part, KINDS[part.kind], this.#positionOf(part));
    this.set(at + CsvPart.Mark, this.#markOf(part));
    if (part.kind === "cell") return at;
    const cells = new Set(
      partsIn(part).flatMap((each) =>
        each.kind === "rest" ? this.binding.others : this.#positionOf(each),
      ),
    );
    cells.delete(-1);
    this.set(at + CsvPart.CellCount, cells.size);
    this.point(at + CsvPart.Cells, this.#words([...cells]));
    if (part.kind === "rest") this.#restCells(at, part.value);
    else {
      const parts = part.parts.filter(({ member }) =>
        reads ? !member?.isIgnored : member?.isWritten !== false,
      );
      for (const [index, inner] of this.#inner(at, parts.length).entries())
        this.part(parts[index], inner);
    }
    return at;
  }

  /** Steps know no cell that is trimmed, and no null value. */
  steps(row: Part): void {
    const { trim, blankAsAbsent = false } = this.options;
    const isPlain = !trim && !allNullValues(this.options).some(Boolean);
    const found = isPlain && stepsOf(row, this.binding, blankAsAbsent);
    if (!found) return;
    const { steps, size } = found;
    const first = this.allocate(steps.length * CsvStep.Size);
    const offsetOf = (slot = 0): number => 8 * (slot === OWN_SLOT ? size : slot);
    for (const [index, { kind, slot, target, ifEmpty = 0, node }] of steps.entries()) {
      const at = first + index * CsvStep.Size;
      this.set(at + CsvStep.Kind, kind);
      this.set(at + CsvStep.Slot, offsetOf(slot));
      this.set(at + CsvStep.Target, offsetOf(target));
      this.set(at + CsvStep.IfEmpty, ifEmpty);
      if (node) this.point(at + CsvStep.Node, this.node(node));
    }
    this.#steps = { first, size: 8 * size };
  }

  /** The table of `CsvSetting.Nulls`. Columns with the same list share its node and its entry. */
  #nulls(): number {
    const table = this.allocate(this.#nullValues.length * NullsField.Size);
    const made = new Map<readonly string[], { node?: number; entry: number }>();
    const make = (list: readonly string[]): { node?: number; entry: number } => {
      const words = new Map(list.filter(Boolean).map((value) => [value, 0]));
      const entry = this.allocate(EntryField.Size);
      this.label(entry, utf8Of(list[0] ?? ""));
      return {
        entry,
        node: words.size > 0 ? this.enum(this.allocate(NodeField.Size), words) : undefined,
      };
    };
    for (const [position, list] of this.#nullValues.entries()) {
      const own = made.get(list) ?? make(list);
      const at = table + position * NullsField.Size;
      made.set(list, own);
      this.point(at + NullsField.Entry, own.entry);
      if (own.node !== undefined) this.point(at + NullsField.Values, own.node);
    }
    return table;
  }

  /** Without quotes, a null value can be written as a text only where no reader asks whether it is one. */
  dropUnreadNullValues(row: Part): void {
    for (const part of partsIn(row))
      if (part.kind === "cell" && part.empty === "present" && part.column.isRequired)
        this.#nullValues[this.#positionOf(part)] = [];
  }

  #text(at: number, text: string): void {
    const bytes = utf8Of(text);
    this.point(at, this.bytes(bytes));
    this.set(at + 4, bytes.length);
  }

  #zone(at: number): void {
    const { timeZone } = this.options;
    const hasTimes = this.nodes.some((node) =>
      alternativesOf(node).some((each) => each.kind === "date" && !each.isDay),
    );
    if (!timeZone || !this.purpose.reads || !hasTimes) return;
    const periods = periodsOf(timeZone);
    this.point(at + CsvSetting.Periods, this.bytes(new Uint8Array(periods.buffer)));
    this.set(at + CsvSetting.PeriodCount, periods.byteLength / ZoneField.Size);
  }

  settings(row: number, delimiter: string, flags: number, skipped: number): number {
    const { decimal, dateOrder, firstYear = 0, comment, currency, footerRows = 0 } = this.options;
    const { titles, others, unused } = this.binding;
    const at = this.allocate(CsvSetting.Size);
    const size = (text: string): number => utf8Of(text).length;
    this.point(at + CsvSetting.Row, row);
    this.point(at + CsvSetting.Nulls, this.#nulls());
    if (this.#rest !== undefined) this.point(at + CsvSetting.Rest, this.#rest);
    if (this.#steps) this.point(at + CsvSetting.Steps, this.#steps.first);
    if (unused.length > 0) this.point(at + CsvSetting.Untitled, this.#words([...unused, -1]));
    if (comment) this.#text(at + CsvSetting.Comment, comment);
    if (currency) this.#text(at + CsvSetting.Currency, currency);
    this.#zone(at);
    const ownNulls = new Set(this.#nullValues).size > 1 ? CsvFlag.OwnNulls : 0;
    const numbers: [CsvSetting, number][] = [
      [CsvSetting.Flags, flags | ownNulls | flagsOf(this.options, delimiter)],
      [CsvSetting.Delimiter, delimiter.charCodeAt(0)],
      [CsvSetting.Point, decimal?.charCodeAt(0) ?? 0],
      [CsvSetting.DateOrder, dateOrder ? ORDERS[dateOrder] : DateOrder.Unknown],
      [CsvSetting.FirstYear, firstYear],
      [CsvSetting.BlockSize, this.#steps?.size ?? 0],
      [CsvSetting.Skipped, skipped],
      [CsvSetting.Width, titles.length],
      [CsvSetting.FullWidth, titles.findLastIndex(Boolean) + 1],
      [CsvSetting.FooterRows, Math.min(footerRows, MOST_ROWS)],
      [CsvSetting.KeySize, others.reduce((sum, position) => sum + size(titles[position]) + 1, 0)],
      [CsvSetting.LongestNull, Math.max(0, ...allNullValues(this.options).map(size))],
    ];
    for (const [field, value] of numbers) this.set(at + field, value);
    return at;
  }
}

export function makeReadPlan(
  arrangement: Arrangement,
  options: CsvOptions,
  preamble: Preamble,
  isPortion: boolean,
): CsvPlan {
  const { delimiter, isSpaced, size } = preamble;
  const writer = new CsvPlanWriter({ reads: true }, options, preamble);
  const row = writer.part(arrangement.row);
  if (!isSpaced) writer.steps(arrangement.row);
  // Where all columns are text, the file may be one that quotes only text.
  const hasOtherKinds = partsIn(arrangement.row).some(
    (part) => part.kind === "cell" && !isText(part.node) && preamble.positions.has(part.column),
  );
  const quotesAll = preamble.quotesAll === true && hasOtherKinds;
  const flags =
    (quotesAll ? CsvFlag.QuotesAll : 0) |
    (isSpaced ? CsvFlag.Spaced : 0) |
    (options.skipEmptyRows === false ? CsvFlag.KeepsEmptyRows : 0);
  const plan = writer.finish(() => writer.settings(row, delimiter, flags, isPortion ? 0 : size));
  return { ...plan, arrangement, preamble, isPortion, quotesAll, parts: writer.parts };
}

/** The arrangement has only the columns that are written. */
export function makeWritePlan(
  arrangement: Arrangement,
  options: CsvOptions,
  header: boolean,
  isOneRow: boolean,
): Plan {
  const { delimiter = ",", newline, byteOrderMark } = options;
  const writer = new CsvPlanWriter({ reads: false }, options, bindByPosition(arrangement));
  const row = writer.part(arrangement.row);
  if (options.quote === false) writer.dropUnreadNullValues(arrangement.row);
  const flags =
    (newline === "\n" ? CsvFlag.LineFeeds : 0) |
    (byteOrderMark ? CsvFlag.ByteOrderMark : 0) |
    (header ? CsvFlag.WritesHeader : 0) |
    (isOneRow ? CsvFlag.OneRow : 0);
  return writer.finish(() => writer.settings(row, delimiter, flags, 0));
}
