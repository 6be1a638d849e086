// Amounts, booleans, dates and time zones.
import { t } from "typetape";
import { csv } from "typetape/csv";
import { table } from "typetape/plain";
import { expect, test } from "vitest";
import { failure } from "../../support/errors.js";
import { expectForm, expectRows, refusal } from "./support.js";

const DOLLARS = { currency: "$" };
const EUROS = { currency: "€", decimal: "," };
const FRACTION = { percent: "fraction" };
const PARIS = { timeZone: "Europe/Paris" };

/** An object is read by steps, and a null value leaves it to the general reader. */
async function expectCell(type, text, value, options) {
  for (const nullValues of [[], ["nil"]])
    await expectRows(t.object({ v: type }), { ...options, nullValues }, `v\n"${text}"\n`, [
      { v: value },
    ]);
}

test.each([
  [t.number, "$5.00", 5, DOLLARS],
  [t.number, "5", 5, DOLLARS],
  [t.number, "-$1,234.50", -1234.5, DOLLARS],
  [t.number, "$-.5", -0.5, DOLLARS],
  [t.number, "+$ 5", 5, DOLLARS],
  [t.number, "($5.25)", -5.25, DOLLARS],
  [t.number, " $ (20.25) ", -20.25, DOLLARS],
  [t.number, "5.25-", -5.25, DOLLARS],
  [t.number, "(20.25)", -20.25, { currency: "" }],
  [t.number, "-Infinity", -Infinity, { ...DOLLARS, nonFinite: "string" }],
  [t.number, "−1.234,50\u00a0€", -1234.5, EUROS],
  [t.number, "5,25-\u202f€", -5.25, EUROS],
  [t.number, "5,25 €-", -5.25, EUROS],
  [t.number, "Rs.50", 50, { currency: "Rs." }],
  [t.number, "€.50", 0.5, { currency: "€" }],
  [t.int, "kr. 1 234", 1234, { currency: "kr." }],
  [t.decimal, "($12345678901234567.80)", "-12345678901234567.80", DOLLARS],
  [t.bigint, "$9007199254740993-", -9007199254740993n, DOLLARS],
  [t.union([t.number, t.boolean]), "USD 5", 5, { currency: "USD" }],
  [t.number, "5%", 0.05, FRACTION],
  [t.number, "0.5", 0.5, FRACTION],
  [t.number, "1.1%", 0.011, FRACTION],
  [t.number, "-1234,5 %", -12.345, FRACTION],
  [t.number, "%57", 0.57, FRACTION],
  [t.number, "1e2%", 1, FRACTION],
  [t.number, "(5%)", -0.05, { ...FRACTION, ...DOLLARS }],
  [t.int, "300%", 3, FRACTION],
  [t.decimal, "12.50%", "0.1250", FRACTION],
  [t.int, "5%", 5, { percent: "number" }],
  [t.string, "$5", "$5", DOLLARS],
  ...["t", "T", "yes", "Yes", "y"].map((text) => [t.boolean, text, true]),
  ...["f", "F", "no", " NO ", "n"].map((text) => [t.boolean, text, false]),
  [t.union([t.boolean, t.int]), "yes", true],
  [t.union([t.boolean, t.literal("no")]), "no", "no"],
])("$kind from %j (%#)", expectCell);

test.each([
  "$",
  "()",
  "$-",
  "(-5)",
  "-5-",
  "--5",
  "$$5",
  "$5$",
  "$5%",
  "(5",
  "5)",
  "5+",
  "$1 2",
  "$NaN",
  "5%%",
])("%j is no amount", async (text) => {
  const options = { ...DOLLARS, ...FRACTION, nonFinite: "string" };
  expect((await refusal(t.object({ v: t.number }), options, `v\n${text}`)).code).toBe("type");
});

test.each([
  [t.number, "$5.00", 'option currency: "$"'],
  [t.decimal, "5.00 EUR", 'option currency: "EUR"'],
  [t.number, "(20.25)", "option currency"],
  [t.number, "20.25-", "option currency"],
  [t.number, "(5)", "option currency", FRACTION],
  [t.number, "£5", 'option currency is "$"', DOLLARS],
  [t.number, "Rs.50", "Expected number", { currency: "Rs" }],
  [t.number, "zł,50", "Expected number", { currency: "zł" }],
  [t.number, "5%", "option percent"],
  [t.number, "$1,234", "option decimal", DOLLARS],
  [t.number, "€1.234", "option decimal", { currency: "€" }],
  [t.int, "5%", "Expected int", FRACTION],
  [t.boolean, "ja", "yes or no"],
  [t.date, "2024-03-31 02:30", "timeZone names, skip this time", PARIS],
  [t.date, "31.03.2024 2:00", "skip this time", PARIS],
  [t.date, "2024-10-27T02:59:59.999", "repeat this time", PARIS],
  [t.date, "2018-11-04", "skip this time", { timeZone: "America/Sao_Paulo" }],
  [t.date, "2011-12-30 12:00", "skip this time", { timeZone: "Pacific/Apia" }],
  [t.date, "29 Feb 24 09:30", "option firstYear"],
  [t.day, "03/04/2024", "option dateOrder"],
  [t.day, "2024-02-29 00:01", "t.date reads any"],
  [t.day, "2024-02-29T01:00+01:00", "t.date reads any"],
  [t.day, "2024-02-29T00:00+01:00", "t.date reads any"],
  [t.day, "2/29/2024 12:00 PM", "t.date reads any"],
])("$kind from %j is an error that names the cause (%#)", async (type, text, words, options) => {
  const error = await refusal(t.object({ v: type }), options, `v\n"${text}"`);
  expect(error).toMatchObject({ path: [0, "v"], line: 2, message: expect.stringContaining(words) });
});

test.each([
  ["Thu, 29 Feb 2024 09:30:00 GMT", "2024-02-29T09:30Z"],
  ["29 Feb 2024 09:30 GMT", "2024-02-29T09:30Z"],
  ["Thu, 29 Feb 2024 09:30:00 -0000", "2024-02-29T09:30Z"],
  ["Thu, 29 Feb 24 09:30:00 EST", "2024-02-29T14:30Z"],
  ["2021-03-04 05:06:07 +0100", "2021-03-04T04:06:07Z"],
  ["2021-03-04 05:06-03", "2021-03-04T08:06Z"],
  ["2021-03-04 05:06:07 UTC", "2021-03-04T05:06:07Z"],
  ["2021-03-04T05:06:07,5Z", "2021-03-04T05:06:07.5Z"],
  ["2021-03-04T05:06:07+01:00[Europe/Paris]", "2021-03-04T04:06:07Z"],
  ["31/01/2024 9:05 pm utc", "2024-01-31T21:05Z"],
  ["2024-10-27T02:30+02:00", "2024-10-27T00:30Z"],
])("%j names its zone, whatever timeZone says", async (text, instant) => {
  for (const options of [{}, PARIS]) await expectCell(t.date, text, new Date(instant), options);
});

test.each([
  ["2024-01-31 10:00", "2024-01-31T09:00Z"],
  ["2024-07-31T10:00:00,5", "2024-07-31T08:00:00.5Z"],
  ["2024-07-31", "2024-07-30T22:00Z"],
  ["7/31/2024 1:05 PM", "2024-07-31T11:05Z"],
  ["Thu, 29 Feb 2024 09:30:00", "2024-02-29T08:30Z"],
  ["2024-03-31 01:59:59.999", "2024-03-31T00:59:59.999Z"],
  ["2024-03-31 03:00", "2024-03-31T01:00Z"],
  ["2024-10-27 03:00", "2024-10-27T02:00Z"],
  ["1700-01-01 12:00", "1700-01-01T11:50:39Z"],
  ["9999-12-31 23:59", "9999-12-31T22:59Z"],
])("%j in Paris", (text, instant) => expectCell(t.date, text, new Date(instant), PARIS));

test.each(["America/New_York", "Australia/Lord_Howe", "Africa/Casablanca", "Asia/Kathmandu"])(
  "the clocks of %s are those of Intl, in years long gone and far off",
  (timeZone) => {
    const clock = new Intl.DateTimeFormat("sv-SE", {
      timeZone,
      dateStyle: "short",
      timeStyle: "medium",
    });
    const { tryDecode } = csv(t.date, { timeZone });
    const HOUR = 3_600_000;
    for (const year of [1883, 1945, 2024, 2087, 2098, 2100, 2400, 7777])
      for (let time = Date.UTC(year, 0); time < Date.UTC(year + 1, 0); time += 19 * HOUR) {
        const text = clock.format(time);
        const { ok, value } = tryDecode(text);
        if (ok && value[0].getTime() === time) continue;
        const isRepeated = [-1, -0.5, 0.5, 1].some(
          (hours) => clock.format(time + hours * HOUR) === text,
        );
        expect({ text, ok, isRepeated }).toEqual({ text, ok: false, isRepeated: true });
      }
  },
);

test.each(["29 Feb 24 09:30", "Thu, 29 Feb 24 09:30 GMT"])("firstYear holds for %j", (text) =>
  expectCell(t.date, text, new Date("1924-02-29T09:30Z"), { firstYear: 1900 }),
);

const LEAP_DAY = new Date("2024-02-29");

test.each([
  "2024-02-29",
  "29/02/2024",
  "29.2.2024 0:00",
  "Feb 29, 2024",
  "20240229",
  "2/29/2024 12:00:00 AM",
  "2024-02-29T00:00:00.000Z",
  "Thu, 29 Feb 2024 00:00:00 GMT",
])("the day %j is the same in every zone", async (text) => {
  for (const options of [{}, PARIS]) await expectCell(t.day, text, LEAP_DAY, options);
});

test("amounts are written as plain numbers, and times in UTC", () =>
  expectForm(
    t.tuple([t.decimal, t.number, t.date, t.day]),
    { ...DOLLARS, ...FRACTION, ...PARIS },
    [["-5.00", 0.05, new Date("2024-10-27T00:30Z"), LEAP_DAY]],
    "-5.00,0.05,2024-10-27T00:30:00.000Z,2024-02-29\n",
  ));

test("a table has a day as a Date, and reads it from text with or without 0:00", () => {
  const days = table(t.day);
  const cells = [LEAP_DAY, "2024-02-29", " 2024-02-29 0:00", "2024-02-29T00:00:00.000Z"];
  expect(days.decode(cells.map((cell) => [cell]))).toEqual(cells.map(() => LEAP_DAY));
  expect(days.encode([LEAP_DAY])).toEqual([[LEAP_DAY]]);
  for (const cell of [new Date("2024-02-28T23:00Z"), "2024-02-29 10:00", "2024-02-29T00:00+01:00"])
    expect(failure(() => days.decode([[cell]]))).toMatchObject({ path: [0], line: 1 });
});

test("a table reads the same words for booleans", () => {
  expect(table(t.boolean).decode([["t"], ["F"], ["Yes"], ["no"]])).toEqual([
    true,
    false,
    true,
    false,
  ]);
});
