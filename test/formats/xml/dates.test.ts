import { t } from "typetape";
import { xml } from "typetape/xml";
import { expect, test } from "vitest";
import { failure } from "../../support/errors.js";
import { randomSource } from "../../support/random.js";

const read = (type, text) => xml(type).decode(`<r>${text}</r>`);
const mail = xml(t.object({ a: t.field(t.date, { xml: { rfc5322: true } }), b: t.date }), {
  declaration: false,
});

test.each([
  ["Thu, 29 Feb 2024 09:30:00 GMT", "2024-02-29T09:30:00Z"],
  ["\n  29 Feb 2024 09:30 UT ", "2024-02-29T09:30:00Z"],
  ["Sat,3 feb 2024 9:30:15 +0130", "2024-02-03T08:00:15Z"],
  ["Thu, 29 Feb 2024 23:30:00 -0800 (PST)", "2024-03-01T07:30:00Z"],
  ["Thursday, 29 February 2024 09:30:00 UTC", "2024-02-29T09:30:00Z"],
  ["Tues 3 Sept 2024 09:30:00 +02:00", "2024-09-03T07:30:00Z"],
  ["Mon, 29 Feb 2024 09:30:00 Z", "2024-02-29T09:30:00Z"],
  ["1 Jan 49 00:00 GMT", "2049-01-01T00:00:00Z"],
  ["1 Jan 50 00:00 GMT", "1950-01-01T00:00:00Z"],
  ["1 May 2024 12:00:00", "2024-05-01T12:00:00Z"],
])("t.date reads %j", (text, iso) => {
  expect(read(t.date, text)).toEqual(new Date(iso));
});

test.each(["EST", "EDT", "CST", "CDT", "MST", "MDT", "PST", "PDT"])("the zone %s", (zone) => {
  const text = `Thu, 29 Feb 2024 09:30:00 ${zone}`;
  expect(read(t.date, text)).toEqual(new Date(text));
});

test.each([
  [t.date, "Fri, 30 Feb 2024 09:30:00 GMT", "a real day"],
  [t.date, "29 Febx 2024 09:30:00 GMT", "t.string"],
  [t.date, "29 Feb 2024 09:30 PM", "t.string"],
  [t.date, "29 Feb 2024 24:30 GMT", "t.string"],
  [t.date, "29 Feb 2024 09:30 (CET)", "t.string"],
  [t.date, "Thu, 29 Feb 2024 09:30:00 IST", "IST is none of them"],
  [t.date, "1709199000", "t.epochSeconds"],
  [t.day, "2024-02-29T00:00:00Z", "t.date"],
  [t.day, "Thu, 29 Feb 2024 00:00:00 GMT", "t.date"],
  [t.day, "2023-02-29Z", "a real one"],
  [t.day, "2024-02-29+14:01", "a real one"],
  [t.day, "2024-02-29+01:60", "a real one"],
])("refusal %# names what would do", (type, text, words) => {
  expect(failure(() => read(type, text)).message).toContain(words);
});

test.each(["", "Z", "+14:00", "-11:30"])("a day with the zone %j is that day", (zone) => {
  expect(read(t.day, ` 2024-02-29${zone}\n`)).toEqual(new Date("2024-02-29"));
  const codec = xml(t.object({ a: t.day, b: t.day }));
  const day = new Date("2024-02-29");
  expect(codec.decode(`<r a="2024-02-29${zone}"><b>2024-02-29${zone}</b></r>`)).toEqual({
    a: day,
    b: day,
  });
});

test("rfc5322 writes what toUTCString does, in its own member only", () => {
  const random = randomSource(1);
  const [first, last] = ["0000-01-01T00:00:00Z", "9999-12-31T23:59:59Z"].map(Date.parse);
  const times = Array.from({ length: 2000 }, () => first + (random.next() >>> 0) * 73_000);
  for (const time of [first, last, -1000, 0, ...times]) {
    const value = { a: new Date(time), b: new Date(time) };
    const text = mail.stringify(value);
    expect(text).toBe(
      `<root><a>${value.a.toUTCString()}</a><b>${value.b.toISOString()}</b></root>`,
    );
    expect(mail.decode(text)).toEqual(value);
  }
});

test.each(["2024-02-29T09:30:00.001Z", "+010000-01-01T00:00:00Z", "-000001-12-31T23:59:59Z"])(
  "rfc5322 has no form for %s",
  (iso) => {
    expect(failure(() => mail.stringify({ a: new Date(iso), b: new Date(0) }))).toMatchObject({
      path: ["a"],
      actual: new Date(iso).toISOString(),
    });
  },
);
