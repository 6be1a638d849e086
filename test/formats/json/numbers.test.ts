import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { t } from "typetape";
import { json } from "typetape/json";
import { expect, test } from "vitest";
import { describeCorpus } from "../../support/corpus.js";
import { failure } from "../../support/errors.js";
import { randomSource } from "../../support/random.js";

const anything = json(t.unknown);
const numbers = json(t.array(t.number));
/** NUMBER_ROUNDS=1000 makes a long run. */
const ROUNDS = Number(process.env.NUMBER_ROUNDS ?? 1);

function expectRead(texts) {
  const values = anything.decode(`[${texts}]`);
  expect(texts.filter((text, index) => !Object.is(values[index], Number(text)))).toEqual([]);
}

function expectWritten(values) {
  const texts = numbers.stringify(values).slice(1, -1).split(",");
  expect(values.filter((value, index) => texts[index] !== String(value))).toEqual([]);
  expect(numbers.decode(`[${texts}]`).filter((value, index) => value !== values[index])).toEqual(
    [],
  );
}

const fromBits = (bits) => new Float64Array(BigUint64Array.of(bits).buffer)[0];

test("random doubles are written as the engine writes them, and read back", {
  timeout: 60_000 * ROUNDS,
}, () => {
  const { next, below } = randomSource(1);
  for (let round = 0; round < ROUNDS; round++) {
    expectWritten(
      [...new Float64Array(Uint32Array.from({ length: 200_000 }, next).buffer)].filter(
        Number.isFinite,
      ),
    );
    expectWritten(
      Array.from({ length: 50_000 }, () => Number(`${below(10 ** below(10))}e${below(60) - 30}`)),
    );
    expectWritten(
      Array.from(
        { length: 50_000 },
        () => (next() * 2 ** 21 + below(2 ** 21)) * 2 ** (below(40) - 20),
      ),
    );
  }
});

test("the doubles around every power of two and of ten, and the smallest ones", () => {
  const bitsOf = (value) => new BigUint64Array(Float64Array.of(value).buffer)[0];
  const centres = [
    ...Array.from({ length: 2046 }, (_, i) => BigInt(i + 1) << 52n),
    ...Array.from({ length: 630 }, (_, i) => bitsOf(Number(`1e${i - 321}`))),
    ...Array.from({ length: 400 }, (_, i) => BigInt(5 * i + 2)),
  ];
  expectWritten(
    centres.flatMap((bits) => [-2n, -1n, 0n, 1n, 2n].map((step) => fromBits(bits + step))),
  );
});

test("random decimal texts are rounded correctly", { timeout: 60_000 * ROUNDS }, () => {
  const { below, pick } = randomSource(2);
  const digits = (count) => Array.from({ length: count }, () => below(10)).join("");
  const text = () => {
    const whole = below(3) ? `${1 + below(9)}${digits(below(22))}` : "0";
    return `${pick(["", "-"])}${whole}${below(4) ? `.${digits(1 + below(24))}` : ""}${below(2) ? `e${below(700) - 360}` : ""}`;
  };
  for (let round = 0; round < ROUNDS; round++) expectRead(Array.from({ length: 50_000 }, text));
});

test("the exact middle between two doubles goes to the even one, and a hair beside it does not", () => {
  const { next, below } = randomSource(3);
  const texts = Array.from({ length: 2000 }, (_, i) => {
    const tiny = i < 50;
    const odd = tiny
      ? BigInt(2 * i + 1)
      : (1n << 53n) | (BigInt(next()) << 21n) | BigInt(below(2 ** 21)) | 1n;
    const power = tiny ? -1075 : i % 2 ? below(2046) - 1075 : below(20) - 10;
    const [digits, scale] =
      power < 0 ? [odd * 5n ** BigInt(-power), power] : [odd << BigInt(power), 0];
    return [
      `${digits}e${scale}`,
      `${digits}.${"0".repeat(800)}1e${scale}`,
      `${digits - 1n}.${"9".repeat(30)}e${scale}`,
    ];
  });
  expectRead(texts.flat());
});

test("extreme spellings", () => {
  expectRead([
    "-0",
    "0e999999999999999999999",
    "1e-99999999999999999999",
    "1e99999999999999999999",
    `0.${"0".repeat(400)}1e401`,
    `1${"0".repeat(400)}e-400`,
  ]);
  expect(failure(() => numbers.decode("[1e999]"))).toMatchObject({
    code: "range",
    actual: "1e999",
  });
  expect(numbers.stringify([-0])).toBe("[0]");
});

test.each([
  ["1.0", 1],
  ["1e3", 1000],
  ["1200e-2", 12],
  ["-0", 0],
  ["-0.0", 0],
  ["0e-5", 0],
  ["0.00015e5", 15],
  ["9007199254740991", 9007199254740991],
  ["-900719925474099100000000e-8", -9007199254740991],
  ["123456789012345", 123456789012345],
])("%s is a whole number", (text, value) => {
  expect(json(t.int).decode(text)).toBe(value);
  expect(json(t.bigint).decode(text)).toBe(BigInt(value));
});

test.each([
  ["1.5", "type"],
  ["1.0000000000000000000001", "type"],
  ["1e-400", "type"],
  ["4503599627370496.5", "type"],
  ["9007199254740992", "range"],
  ["9007199254740993", "range"],
  ["18446744073709551617", "range"],
  ["1e400", "range"],
  ["01", "syntax"],
  ["-", "syntax"],
  ["1.", "syntax"],
])("%s is never rounded to an int", (text, code) => {
  expect(failure(() => json(t.int).decode(text)).code).toBe(code);
});

test("bigints are exact, bare or quoted, up to the limit of digits", () => {
  const { decode } = json(t.bigint);
  expect(decode("9007199254740993")).toBe(9007199254740993n);
  expect(decode('"-18446744073709551617"')).toBe(-18446744073709551617n);
  expect(decode("1.25e30")).toBe(125n * 10n ** 28n);
  expect(decode("9".repeat(10_000))).toBe(10n ** 10_000n - 1n);
  for (const text of ["9".repeat(10_001), "1e999999999"])
    expect(failure(() => decode(text)).code).toBe("limit");
  for (const text of ['""', '" 1"', '"0x10"', "1e-1"])
    expect(failure(() => decode(text)).code).toBe("type");
});

test("dates are written as toISOString writes them, and read back", () => {
  const { next, below } = randomSource(4);
  const dates = Array.from(
    { length: 20_000 },
    (_, i) => new Date((next() - 2 ** 31) * (i % 2 ? 4e6 : 3e3) + below(1000)),
  );
  const codec = json(t.array(t.date));
  expect(codec.stringify(dates) === JSON.stringify(dates)).toBe(true);
  expect(codec.decode(JSON.stringify(dates)).map(Number)).toEqual(dates.map(Number));
});

describeCorpus("numbers", (folder) => {
  test.each(readdirSync(folder).filter((name) => name.endsWith(".txt")))("%s", (name) => {
    const rows = readFileSync(join(folder, name), "utf8")
      .trim()
      .split("\n")
      .map((line) => line.split(" "))
      .filter(([, , , text]) => /^(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(text));
    expect(rows.length).toBeGreaterThan(30);
    expect(
      rows.filter(([, , bits, text]) => anything.decode(text) !== fromBits(BigInt(`0x${bits}`))),
    ).toEqual([]);
  });
});
