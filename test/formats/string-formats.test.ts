import { readFileSync } from "node:fs";
import { t } from "typetape";
import { json } from "typetape/json";
import { expect, test } from "vitest";
import { describeCorpus } from "../support/corpus.js";

const FORMATS = ["email", "uuid", "uri", "hostname", "ipv4", "ipv6", "time", "duration"];
const accepts = (type, text) => json(type).tryDecode(JSON.stringify(text)).ok;

describeCorpus("json-schema/format", (folder) => {
  test.each([...FORMATS.map((name) => [name, name]), ["day", "date"]])("t.%s", (name, file) => {
    const cases = JSON.parse(readFileSync(`${folder}/${file}.json`, "utf8"))
      .flatMap(({ tests }) => tests)
      .filter(({ data }) => typeof data === "string");
    expect(cases.length).toBeGreaterThan(20);
    expect(cases.filter(({ data, valid }) => accepts(t[name], data) !== valid)).toEqual([]);
  });
});

test.each([
  ["email", "ada+list@mail.example.com", "ada@example..com"],
  ["uuid", "123e4567-e89b-12d3-a456-426614174000", "123e4567e89b12d3a456426614174000"],
  ["uri", "https://[::1]:80/a?b#c", "https://example.com/a#b#c"],
  ["hostname", "xn--bcher-kva.example", "bücher.example"],
  ["ipv4", "10.0.0.1", "10.0.0.01"],
  ["ipv6", "2001:db8::1", "2001:db8:::1"],
  ["time", "08:30:00+01:00", "08:30"],
  ["duration", "P1DT12H", "P1H"],
])("t.%s", (name, good, bad) => {
  expect([accepts(t[name], good), accepts(t[name], bad)]).toEqual([true, false]);
});

// A pattern that backtracks would not end on these, and one that keeps a stack would overflow it.
test.each(FORMATS)("t.%s refuses a long text", (name) => {
  for (const start of ["", "a://", "a:", "a@", "P", "PT", "00:00:00."])
    for (const unit of ["a", "1", "a.", "a-", "1:", "%41", "@"])
      expect(accepts(t[name], `${start}${unit.repeat(200_000)}\\`)).toBe(false);
});
