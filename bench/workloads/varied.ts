// Shapes of data that the other workloads lack, so that nothing is tuned to those.
import { type Type, t } from "typetape";
import { Person, people } from "./people.js";
import { randomSource } from "./random.js";

export interface Varied {
  readonly name: string;
  readonly type: Type;
  make(): unknown;
  /** What the type keeps of it, where that is not all. */
  keep?(value: never): unknown;
}

function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

const Post = t.object({ id: t.int, body: t.string });

function posts(count: number, length: number, words: readonly string[]): unknown {
  const { pick } = randomSource();
  return times(count, (id) => ({ id, body: times(length, () => pick(words)).join(" ") }));
}

const CODE = [
  'print("done")\n',
  "if",
  "value",
  "C:\\temp\\log",
  "\treturn",
  "the",
  "result",
  "of",
  "a",
  "request",
  "response",
  "=",
  "{}\r\n",
];
const WORLD = [
  "Привет",
  "данные",
  "город",
  "Ελλάδα",
  "مرحبا",
  "שלום",
  "नमस्ते",
  "東京都",
  "数据处理",
  "안녕하세요",
  "ありがとう",
  "👍",
];

const FIELDS = times(40, (index) => `field${index}`);
const typeOfField = (index: number): Type => [t.int, t.string, t.boolean, t.number][index % 4];

function wideRecords(count: number, share: number): Record<string, unknown>[] {
  const { below } = randomSource();
  const valueOfField = (index: number): unknown =>
    [below(100_000), `text ${below(1000)}`, below(2) === 0, below(100_000) / 100][index % 4];
  return times(count, () =>
    Object.fromEntries(
      FIELDS.flatMap((name, index) =>
        below(100) < 100 * share ? [[name, valueOfField(index)]] : [],
      ),
    ),
  );
}

const KEPT = [0, 13, 22, 35];

export const VARIED: readonly Varied[] = [
  { name: "long strings with escapes", type: t.array(Post), make: () => posts(100, 500, CODE) },
  { name: "non-Latin text", type: t.array(Post), make: () => posts(1000, 25, WORLD) },
  {
    name: "large dictionary",
    type: t.record(t.int),
    make() {
      const { below } = randomSource();
      return Object.fromEntries(
        times(20_000, (index) => [`${below(2 ** 30).toString(36)}-${index}`, below(1000)]),
      );
    },
  },
  {
    name: "shuffled keys",
    type: t.array(Person),
    make() {
      const { below } = randomSource();
      return people(2000).map((person) => {
        const entries = Object.entries(person);
        return Object.fromEntries(
          times(entries.length, () => entries.splice(below(entries.length), 1)[0]),
        );
      });
    },
  },
  {
    name: "many optional members",
    type: t.array(
      t.object(
        Object.fromEntries(FIELDS.map((name, index) => [name, t.optional(typeOfField(index))])),
      ),
    ),
    make: () => wideRecords(2000, 0.2),
  },
  {
    name: "a tenth of the members",
    type: t.array(
      t.object(Object.fromEntries(KEPT.map((index) => [FIELDS[index], typeOfField(index)]))),
    ),
    make: () => wideRecords(500, 1),
    keep: (records: Record<string, unknown>[]) =>
      records.map((record) =>
        Object.fromEntries(KEPT.map((index) => [FIELDS[index], record[FIELDS[index]]])),
      ),
  },
  {
    name: "numeric arrays",
    type: t.object({ counts: t.array(t.int), readings: t.array(t.number) }),
    make() {
      const { below } = randomSource();
      return {
        counts: times(25_000, () => below(10 ** (1 + below(6)))),
        readings: times(15_000, (index) => (index % 2 ? below(100_000) / 100 : Math.sin(index))),
      };
    },
  },
  { name: "t.unknown", type: t.unknown, make: () => people(2000) },
];
