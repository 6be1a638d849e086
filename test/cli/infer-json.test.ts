import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeBenchData } from "./bench-data.js";
import { inferModel, json } from "./inference.js";

const inferred = (...values) => inferModel(values.map((value) => JSON.stringify(value)));

test("keys that differ in their signs get names that tell them apart", () => {
  const { type } = inferred({ "+1": 5, "-1": 6, url: "a" });
  expect(json(type).decode('{"+1":5,"-1":6,"url":""}')).toEqual({ plus1: 5, minus1: 6, url: "" });
});

test("equal shapes are one class, in any order of their keys", () => {
  const { source } = inferred({ from: { x: 1, y: 2 }, to: { x: 1, y: 2 }, via: { y: 1, x: 2 } });
  expect(source.match(/class \w+/g)).toEqual(["class From", "class Item"]);
  expect(source).toContain("export { From as Via };");
});

test("a member that decides the others is a tag", () => {
  const { type, source, notes } = inferred(
    { type: "move", id: 1, data: { by: 2 } },
    { type: "say", id: 2, data: "hi" },
  );
  const value = json(type).decode('{"id":3,"data":"ho","type":"say"}');
  expect([value.constructor.name, value, notes]).toEqual([
    "SayItem",
    { id: 3, type: "say", data: "ho" },
    [],
  ]);
  expect(json(type).tryDecode('{"type":"move","id":3,"data":"ho"}').ok).toBe(false);
  expect(source).toContain('@model({ tag: "type", abstract: true })');
  const [round, square] = [
    { shape: "round", r: 1 },
    { shape: "square", side: 1 },
  ];
  expect(inferred([round, square, round, square]).source).toContain('tag: "shape"');
});

test.each([
  [
    [
      { type: "a", n: 1 },
      { type: "b", n: 2 },
    ],
  ],
  [[{ type: "a", note: "x" }, { type: "b" }]],
  [
    [
      { name: "Ada", x: 1 },
      { name: "Bo", y: 2 },
    ],
  ],
])("%j has no tag", (sample) => {
  expect(inferred(sample).source).not.toContain("tag:");
});

test("a number that a double would change is a decimal", () => {
  expect(
    inferModel(['{"a":9007199254740993.5,"b":0.10000000000000001,"c":1e-400}']).source,
  ).toMatch(/t\.decimal\) a.*\n.*t\.number\) b.*\n.*t\.decimal\) c/);
});

test("what does not survive is noted", () => {
  expect(
    inferModel(['{"at":"2024-02-29T10:00:00.000001+01:00","x":["a",0.12345678901234567890123]}'])
      .notes,
  ).toEqual([
    expect.stringContaining("past the millisecond"),
    expect.stringContaining("not its offset"),
    expect.stringMatching(/^x: .* is written back as/),
  ]);
});

test("the last line of a long stream counts, and a faulty line has its number", () => {
  const lines = '{"type":"a","n":1}\n'.repeat(10_500);
  expect(inferModel([`${lines}{"type":"b","s":"x"}`]).source).toContain("class BItem extends Item");
  expect(() => inferModel(['{"a":1}\n{"a":2}\n{"a":'])).toThrow("line 3");
});

describeBenchData("@octokit/webhooks-examples", (path) => {
  test("the examples of an event give one model that keeps them, with the action as its tag", () => {
    const events = JSON.parse(readFileSync(`${path}/api.github.com/index.json`, "utf8"));
    const byInstant = (_, value) =>
      typeof value === "string" && /^\d{4}-\d\d-\d\d[T ]\d/.test(value)
        ? Date.parse(value.replace(/:\d\d:\d\d$/, "$&Z"))
        : value;
    const tagged = [];
    for (const { name, examples } of events) {
      const { type, source } = inferred(...examples);
      const codec = json(type, { codegen: false });
      for (const text of examples.map((example) => JSON.stringify(example)))
        expect(JSON.parse(codec.stringify(codec.decode(text)), byInstant), name).toEqual(
          JSON.parse(text, byInstant),
        );
      if (source.includes('tag: "action"')) tagged.push(name);
    }
    expect(tagged).toEqual(expect.arrayContaining(["issues", "pull_request", "release"]));
  });
});

test.each(['// settings\n{"a":1}', '/* a, b */ // c\r\n[{"a":1}]'])(
  "%j is refused for its comment, and not taken for CSV",
  (sample) => expect(() => inferModel([sample])).toThrow("The option comments"),
);
