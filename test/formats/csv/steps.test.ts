// The steps and the plain cells against the general reader.
import { t } from "typetape";
import { csv } from "typetape/csv";
import { expect, test } from "vitest";
import { randomSource } from "../../support/random.js";

/** A null value rules out the steps, and every cell that is no longer than it goes the general way. */
const GENERAL = { nullValues: ["x".repeat(5000)] };

const INTS = ["0", "7", "-0", "-12", "007", "99999999", "123456789", "-9007199254740991"];
const NUMBERS = [...INTS, "0.5", "-0.0", "0.123", "1234.567", "0.30000000000000004", "1e3"];
/** Each type with cells that it takes. */
const CELLS = [
  [t.string, ["a", "Ada Lovelace", "x".repeat(16), "y".repeat(700), "#1", "a'b"]],
  [t.int, INTS],
  [t.number, [...NUMBERS, "123456789012.345", "9007199254740993", "1.234", "12.500"]],
  [t.number, ["1,5", "-20,25", "0,125", "3"]],
  [t.boolean, ["true", "false", "TRUE", "False", "0", "1"]],
  [t.date, ["2024-02-29", "2024-02-29T10:20:30.400Z", "2024-02-29 10:20", "29.02.2024"]],
  [t.enum(["red", "grün", 3]), ["red", "grün", "3"]],
  [t.check(t.int, { min: -12, max: 7 }), ["0", "7", "-12"]],
  [t.check(t.string, { maxLength: 3 }), ["a", "abc"]],
  [
    t.convert(t.check(t.string, { minLength: 1 }), { decode: (text) => [text], encode: String }),
    ["a"],
  ],
];
const ODD = [
  "",
  "",
  "",
  '""',
  " 1",
  "1 ",
  "é",
  "'=1",
  '"a""b"',
  '"a"b',
  '"a\nb"',
  "1.",
  ".5",
  "-",
  "1.2.3",
  "1,234",
  "8",
  "truee",
  "2023-02-29",
  "abcd",
  "1E+11",
];

function randomFile({ below, pick }) {
  const columns = [];
  const member = (path) => {
    const isItem = typeof path.at(-1) === "number";
    const wrapped = (type) =>
      pick([type, type, isItem ? type : t.optional(type), t.nullable(type)]);
    if (path.length < 3 && below(6) === 0) return wrapped(group(path));
    const [type, cells] = pick(CELLS);
    if (!isItem && below(15) === 0) return t.optional(type);
    columns.push({ title: path.join("."), cells });
    return wrapped(type);
  };
  const group = (path) => {
    const keys = ["a", "b", "c", "d"].slice(below(4));
    if (path.length > 0 && below(4) === 0)
      return t.tuple(keys.map((_, index) => member([...path, index])));
    const type = t.object(Object.fromEntries(keys.map((key) => [key, member([...path, key])])));
    return below(4) ? type : t.check(type, { test: ({ d }) => d !== 7 || "no seven" });
  };
  const type = group([]);
  if (below(4) === 0)
    columns.push(
      pick([
        { title: "other", cells: ["", "z"] },
        { title: "", cells: [""] },
      ]),
    );
  const order = columns
    .map((column) => [below(3), column])
    .sort(([a], [b]) => a - b)
    .map(([, column]) => column);
  const delimiter = pick([",", ";", "\t"]);
  const oddness = pick([5, 40, 1000]);
  const cell = ({ cells }) => {
    if (below(oddness) === 0) return pick(ODD);
    const text = pick(cells);
    return text.includes(delimiter) || (text && below(8) === 0) ? `"${text}"` : text;
  };
  const rows = Array.from({ length: 1 + below(20) }, () => {
    const cells = order.map(cell);
    return below(oddness) ? cells : pick([cells.slice(1), [...cells, ""], [...cells, "z"], []]);
  });
  const text = [order.map(({ title }) => title), ...rows]
    .map((cells) => cells.join(delimiter))
    .join(pick(["\n", "\r\n", "\r"]));
  const options = {
    delimiter,
    maxErrors: pick([1, 50]),
    ...pick([{}, {}, { decimal: "." }, { decimal: "," }]),
  };
  return { type, options, text: text + pick(["", "\n"]) };
}

function outcome(codec, text) {
  const { ok, value, error } = codec.tryDecode(text);
  return ok
    ? { value }
    : { errors: (error.errors ?? [error]).map(({ message, offset }) => [message, offset]) };
}

test("random files give the same values and errors as in the general reader", () => {
  const random = randomSource(13);
  let good = 0;
  for (let run = 0; run < Number(process.env.PROPERTY_RUNS ?? 400); run++) {
    const { type, options, text } = randomFile(random);
    const expected = outcome(csv(type, { ...options, ...GENERAL }), text);
    expect(outcome(csv(type, options), text), JSON.stringify([text, options])).toStrictEqual(
      expected,
    );
    if (expected.value) good++;
  }
  expect(good).toBeGreaterThan(50);
});

test("decimals of every length are the nearest doubles", () => {
  const { below, pick } = randomSource(5);
  const digits = (count) => Array.from({ length: count }, () => below(10)).join("");
  const texts = Array.from({ length: 20_000 }, () => {
    const whole = below(8) ? `${1 + below(9)}${digits(below(17))}` : "0";
    return `${pick(["", "-"])}${whole}${below(4) ? `.${digits(1 + below(16))}` : ""}`;
  });
  const rows = csv(t.object({ v: t.number })).decode(`v\n${texts.join("\n")}`);
  expect(rows.map(({ v }) => v)).toEqual(texts.map(Number));
});

test("the decimal mark is learnt in the order of the members, and not of the columns", () => {
  const codec = csv(t.object({ a: t.number, b: t.number }));
  expect(codec.decode("b;a\n1.234;1.5")).toEqual([{ a: 1.5, b: 1.234 }]);
  expect(codec.tryDecode("b;a\n1.5;1.234").ok).toBe(false);
});
