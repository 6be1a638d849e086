// Fuzzes the options of CSV with bounds assertions. Arguments: the number of cases, and the seed.
// csv-dialects.test.ts prepares the folder that this runs in.
import assert from "node:assert/strict";
import { inspect } from "node:util";
import { DefinitionError, SerializationError, t } from "typetape";
import { csv } from "typetape/csv";
import { decodeStream } from "typetape/stream";
import { randomSource } from "../support/random.js";
import { useCheckedModules } from "./checked.js";

useCheckedModules();
// Most inputs are refused, and a stack trace would be most of their cost.
Error.stackTraceLimit = 0;
const [cases, seed] = process.argv.slice(2).map(Number);
const { below, pick } = randomSource(seed);
const several = (most, make) => Array.from({ length: below(most + 1) }, make);

const PIECES = [
  ...'\\\\"",,;|\t\n\r  #\'=-+()$%€\u00a0\ufeffé0aNn',
  ...["NA", "\\N", "\r\n", "sep=", "//", "Total:", "5", "1.5", "1,234", " GMT", "x".repeat(15)],
];
const text = () => several(4, () => pick(PIECES)).join("");
const CONSTANTS = ["a", "", " ", "\\", "#", "NA"];

/** A type, what makes a value of it, and its cells in other spellings. */
const SCALARS = [
  [t.string, text, ["a\\,b", '"a\\"b"', "a\\\nb"]],
  [t.string, text, ["# a", "Total: 1"]],
  [t.enum(CONSTANTS), () => pick(CONSTANTS), ["\\\\", "\\#"]],
  [t.int, () => below(2000) - 1000, ["$5", "(7)", "300%", "5-"]],
  [
    t.number,
    () => (below(20_000) - 9999) / 1000,
    ["$5.00", "($1 234.5)", "5%", "1.234%", "5.5 €-"],
  ],
  [t.decimal, () => pick(["1.50", "-0.234", "7"]), ["$5.00", "1e3%", "-.5 %"]],
  [t.boolean, () => below(2) === 0, ["t", "No"]],
  [
    t.date,
    () => new Date(below(2 ** 31) * 1000),
    ["2024-03-31 02:30", "31.7.9024 1:00", "29 Feb 24 9:30 EST", "2024-07-01"],
  ],
  [t.day, () => new Date(below(30_000) * 86_400_000), ["29.02.2024 0:00", "2024-02-29"]],
];

const OPTIONS = {
  quote: [false],
  escape: ["\\"],
  comment: ["#", "//", "-", "'", "€ ", false],
  delimiter: [",", ";", "\t", "$"],
  nullValues: [["NA"], ["\\N"], ["-", "NA"], ["", "NA"]],
  columnNullValues: [{ c0: [] }, { c0: ["NA"] }],
  currency: ["$", "€", ""],
  percent: ["fraction", "number"],
  timeZone: ["Europe/Paris"],
  decimal: [".", ","],
  firstYear: [1950],
  header: [false, true],
  trim: [true, false],
  escapeFormulas: [false, true],
  skipEmptyRows: [false, true],
  blankAsAbsent: [true],
  nullAsAbsent: [true],
  newline: ["\n"],
};

function randomMember(isNested = false) {
  let [type, make, cells] = pick(SCALARS);
  const isGroup = !isNested && below(8) === 0;
  if (isGroup) {
    const inner = randomMember(true);
    [type, make, cells] = [
      t.object({ v: inner.type }),
      () => objectOf([["v", inner]]),
      inner.cells,
    ];
  }
  const blanks = pick([[], [], [null], [undefined], [null, undefined]]);
  if (blanks.includes(null)) type = t.nullable(type);
  if (blanks.includes(undefined)) type = t.optional(type);
  return {
    type,
    cells,
    isGroup,
    make: () => (blanks.length > 0 && below(3) === 0 ? pick(blanks) : make()),
  };
}

function objectOf(members) {
  const entries = members.map(([key, { make }]) => [key, make()]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function attempt(action, type) {
  try {
    return action();
  } catch (error) {
    if (error instanceof type) return undefined;
    throw error;
  }
}

function outcome({ ok, value, error }) {
  return ok ? value : { code: error.code, line: error.line, column: error.column };
}

async function streamed(codec, bytes) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length)
    chunks.push(bytes.subarray(at, at + 1 + below(12)));
  const rows = [];
  try {
    for await (const row of decodeStream(codec, chunks)) rows.push(row);
    return rows;
  } catch (error) {
    if (!(error instanceof SerializationError)) throw error;
    return outcome({ error });
  }
}

function damaged(source) {
  let result = source;
  for (let count = below(3); count > 0; count--) {
    const at = below(result.length + 1);
    result = result.slice(0, at) + pick([pick(PIECES), ""]) + result.slice(at + below(2));
  }
  return result;
}

const counts = { written: 0, read: 0, refused: 0 };

async function run(members, options, note) {
  const titleOf = (index) =>
    index === 1 && below(3) === 0 ? pick(["", "c0", "a,b", "#\\"]) : undefined;
  const Row = t.object(
    Object.fromEntries(
      members.map(([key, { type }], index) => [key, t.field(type, { title: titleOf(index) })]),
    ),
  );
  const codec = attempt(() => csv(Row, options), DefinitionError);
  const head = codec && attempt(() => codec.stringify([]), DefinitionError);
  if (head === undefined) return;
  const footerRows = pick([0, 0, 1, 2]);
  const reader = csv(Row, { ...options, footerRows });
  // One more null value leaves every row to the general reader.
  const nullValues = [...(options.nullValues ?? [""]), "unheard"];
  const general = csv(Row, { ...options, footerRows, nullValues, codegen: false });
  const hasGroups = members.some(([, { isGroup }]) => isGroup);
  const delimiter = options.delimiter ?? ",";

  for (let round = 0; round < 8; round++) {
    const rows = several(3, () => objectOf(members));
    note({ rows });
    const written = attempt(() => codec.stringify(rows), SerializationError);
    if (written !== undefined) {
      note({ written });
      assert.deepEqual(codec.decode(written), rows);
      assert.deepEqual(
        reader.decode(written),
        rows.slice(0, Math.max(0, rows.length - footerRows)),
      );
      counts.written++;
    }
    const lines = several(
      3,
      () => `${members.map(([, { cells }]) => pick(cells)).join(delimiter)}\n`,
    );
    const input = damaged((written ?? head) + (below(2) === 0 ? lines.join("") : ""));
    note({ input, footerRows });
    const bytes = Buffer.from(input);
    const result = reader.tryDecode(bytes);
    counts[result.ok ? "read" : "refused"]++;
    // Null values also make a group of tabs or no-break spaces an empty one.
    if (!(hasGroups && /[\t\u00a0]/.test(input)))
      assert.deepEqual(outcome(general.tryDecode(bytes)), outcome(result));
    // A stream builds each row before it reads the next, so it may meet another fault first.
    const stream = await streamed(reader, bytes);
    if (result.ok) assert.deepEqual(stream, result.value);
    else assert.ok(stream.line <= result.error.line);
    const all = footerRows > 0 && codec.tryDecode(bytes);
    if (all.ok) assert.deepEqual(result.value, all.value.slice(0, -footerRows));
  }
}

for (let index = 0; index < cases; index++) {
  const members = Array.from({ length: 1 + below(3) }, (_, at) => [`c${at}`, randomMember()]);
  const options = Object.fromEntries(
    Object.entries(OPTIONS).flatMap(([name, values]) =>
      below(5) < 2 ? [[name, pick(values)]] : [],
    ),
  );
  const notes = { index, options, members: members.map(([, { type }]) => type) };
  try {
    await run(members, options, (more) => Object.assign(notes, more));
  } catch (error) {
    console.error(inspect(notes, { depth: 6, breakLength: 200 }), error.message);
    process.exit(1);
  }
}
console.log(JSON.stringify(counts));
