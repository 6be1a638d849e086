import { prepareText } from "../../../codec/engine/text-input.js";
import { DefinitionError, quote } from "../../../errors.js";
import { foldTitle } from "../../../formats/columns/arrangement.js";
import { type CsvOptions, csv } from "../../../formats/csv/index.js";
import * as t from "../../../t.js";
import type { TypeLike } from "../../../types/type.js";
import { type Classes, type Collector, type Draft, type MemberSketch, orNull } from "../draft.js";
import { distinct } from "../lists.js";
import { propertiesFor, singular } from "../names.js";
import { Notes } from "../notes.js";
import { noteInstant } from "../scalars.js";
import { NULL_WORDS } from "./cells.js";
import { type Column, settleColumns } from "./columns.js";
import { type Table, tableOf } from "./layout.js";

interface Sample extends Table {
  readonly bytes: Uint8Array;
}

/** A column of all the samples. */
interface Gathered {
  readonly title: string | undefined;
  readonly label: string;
  /** One for each row, or undefined where that lacks it. */
  readonly cells: (string | undefined)[];
  /** The null words that stand in it without quotes. */
  readonly words: Set<string>;
  readonly values: Set<string>;
}

/** Those that are written: a file's titles and footers are no part of its rows. */
export function writingOptions(options: CsvOptions): CsvOptions {
  const { titleRows: _titles, footerRows: _footers, ...kept } = options;
  return kept;
}

/** Empty columns without a title after the last that has a value are a margin. */
function positionsOf({ titles, rows }: Table): number[] {
  const last = titles.findLastIndex(
    (title, position) => !title && rows.some(({ cells }) => cells[position]?.trim()),
  );
  return [...titles.keys()].filter((position) => titles[position] !== "" || position <= last);
}

function gather(samples: readonly Sample[], nullWords: readonly string[]): Gathered[] {
  const columns = new Map<string, Gathered>();
  const total = samples.reduce((sum, { rows }) => sum + rows.length, 0);
  let start = 0;
  for (const sample of samples) {
    const seen = new Map<string, number>();
    for (const position of positionsOf(sample)) {
      const title = sample.titles[position];
      const folded = foldTitle(title ?? "");
      seen.set(folded, (seen.get(folded) ?? 0) + 1);
      const key = `${seen.get(folded)} ${folded}`;
      const column = columns.get(key) ?? {
        title,
        label: title || `Column ${position + 1}`,
        cells: new Array(total).fill(undefined),
        words: new Set(),
        values: new Set(),
      };
      columns.set(key, column);
      for (const [index, { raw, cells }] of sample.rows.entries()) {
        column.cells[start + index] = cells[position];
        const [bare, text] = [raw[position]?.trim(), cells[position]?.trim()];
        if (nullWords.includes(bare)) column.words.add(bare);
        else if (text) column.values.add(text);
      }
    }
    start += sample.rows.length;
  }
  return [...columns.values()];
}

/** The reader finds the delimiter and the title rows of each file where the samples differ in them. */
function commonOptions(samples: readonly Sample[]): CsvOptions {
  const all = samples.map(({ options }) => options as Record<string, unknown>);
  const entries = distinct(all.flatMap(Object.keys)).flatMap((name) => {
    const values = distinct(all.map((each) => each[name]));
    if (values.length === 1) return [[name, values[0]]];
    if (name === "header" || name === "footerRows")
      throw new DefinitionError([
        `infer: the samples differ in the option ${name}; give it with --read`,
      ]);
    return name === "delimiter" || name === "titleRows" ? [] : [[name, values.find(Boolean)]];
  });
  return Object.fromEntries(entries);
}

export class CsvSamples implements Collector {
  readonly #samples: Sample[] = [];
  readonly #layoutNotes = new Notes();
  #columns: (Column & Pick<Gathered, "cells"> & { readonly property: string })[] = [];

  /** With `keepsTitles`, a member has its title as its name in other formats. */
  constructor(
    readonly given: CsvOptions,
    readonly keepsTitles = false,
  ) {
    // Faulty options are refused before anything relies on them.
    csv(t.object({ text: t.string }), { ...given, columnNullValues: undefined });
  }

  add(bytes: Uint8Array): void {
    const data = prepareText(bytes, this.given.encoding);
    const utf8 = typeof data === "string" ? new TextEncoder().encode(data) : data;
    const table = tableOf(utf8, this.given, this.#layoutNotes);
    const members = positionsOf(table).map((position) => [
      // No title can be taken for such a key.
      table.titles[position] === undefined ? `column${position + 1}` : `\0${position}`,
      t.field(t.optional(t.string), { title: table.titles[position] }),
    ]);
    // The reader says whether it is well formed, and has the words for a file with nothing in it.
    const texts = t.object(members.length > 0 ? Object.fromEntries(members) : { text: t.string });
    csv(texts, { ...table.options, columnNullValues: undefined, codegen: false }).decode(bytes);
    this.#samples.push({ ...table, bytes });
  }

  nameFor(stem: string): string {
    return singular(stem);
  }

  draft(classes: Classes, name: string, notes: Notes): Draft {
    const { given } = this;
    for (const note of this.#layoutNotes.all) notes.add(note);
    if (this.#samples.every(({ rows }) => rows.length === 0))
      notes.add("The sample has no rows, so each column is taken for text");
    const layout = commonOptions(this.#samples);
    const givenWords = [layout.nullValues ?? [], Object.values(given.columnNullValues ?? {})].flat(
      2,
    );
    const gathered = gather(
      this.#samples,
      given.nullValues ? givenWords : [...NULL_WORDS, ...givenWords],
    );
    const properties = propertiesFor(
      gathered.map(({ title, label }) => title || label),
      foldTitle,
    );
    const columns = gathered.map((each, index) => ({
      label: each.label,
      values: [...each.values],
      kind: "string" as Column["kind"],
      property: properties[index],
    }));
    const spelling = settleColumns(columns, layout, notes);
    const nulls: Record<string, string[]> = {};
    const own = Object.assign(classes.open(), { name });
    own.members = gathered.map(({ title, label, cells, words }, index): MemberSketch => {
      const { kind, property } = columns[index];
      const isText = kind === "string";
      const nullWords = [...words].filter((word) => !isText || givenWords.includes(word));
      if (nullWords.some((word) => !givenWords.includes(word))) nulls[property] = nullWords;
      else if (nullWords.length < words.size)
        notes.add(
          `${label} keeps ${quote([...words][0])} as text, though it may stand for null (--read nullValues=…)`,
        );
      const isOptional = cells.includes(undefined);
      const hasNull =
        nullWords.length > 0 || cells.some((cell) => (isText ? cell : cell?.trim()) === "");
      const isOwn = title && gathered.findIndex((each) => each.title === title) === index;
      return {
        property,
        // An empty cell cannot stand for both null and absence.
        type: orNull({ kind }, hasNull && !isOptional),
        isOptional,
        options: {
          name: this.keepsTitles && isOwn ? title : undefined,
          title: title === property ? undefined : title,
        },
      };
    });
    this.#columns = columns.map((column, index) => ({ ...column, cells: gathered[index].cells }));
    const columnNullValues = { ...nulls, ...given.columnNullValues };
    const options = {
      ...layout,
      ...spelling,
      ...(Object.keys(nulls).length > 0 && { columnNullValues }),
    };
    return { root: classes.close(own, name), options };
  }

  check(type: TypeLike, options: CsvOptions, notes: Notes): void {
    type Row = Record<string, unknown>;
    const reader = csv(type, options);
    const rows = this.#samples.flatMap(({ bytes }) => reader.decode(bytes) as Row[]);
    const expected = this.#samples.reduce((sum, each) => sum + each.rows.length, 0);
    if (rows.length !== expected) {
      notes.add(`The model reads ${rows.length} rows, and the sample seems to have ${expected}`);
      return;
    }
    const writer = csv(type, writingOptions(options));
    const again = writer.decode(writer.encode(rows)) as Row[];
    for (const { label, property, kind, cells } of this.#columns)
      for (const [index, row] of rows.entries()) {
        const [value, cell = ""] = [row[property], cells[index]];
        if (typeof value === "string" && kind === "string" && value.trim() !== cell.trim())
          notes.add(`${label}: ${quote(cell)} is read as ${quote(value)}`, `read${label}`);
        if (value instanceof Date && kind === "date")
          noteInstant(cell.trim(), label, notes, options.timeZone);
        if (value?.valueOf() !== again[index]?.[property]?.valueOf())
          notes.add(`${label}: ${quote(cell)} is not written back as it was`, `written${label}`);
      }
  }
}
