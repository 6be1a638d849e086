import { define, field, model, t } from "typetape";
import { json } from "typetape/json";
import { expect, test } from "vitest";
import { badDefinition } from "../support/errors.js";

test("lists every fault of a description at once, each with its place", () => {
  class Undescribed {}
  @model()
  class Broken {
    @field(Undescribed) a;
    @field(Date) b;
    @field(t.array(t.optional(t.int))) c;
    @field(undefined) d;
    @field(t.enum([])) e;
    @field(t.int, { name: "a", nmae: "x" }) f;
    @field(t.lazy(() => Later)) g;
    @field(() => Broken) h;
    @field(t.int, { default: new Undescribed() }) i;
    @field(t.literal(Number.NaN)) j;
  }
  const { problems } = badDefinition(() => json(Broken, { indent: "x", maxDept: 1 }));
  class Later {}
  expect(problems).toEqual(
    [
      /option indent must be/,
      /no option maxDept/,
      /^Broken\.a: Undescribed is not described/,
      /^Broken\.b: .*use t\.date/,
      /^Broken\.c\[\]: only a member can be absent/,
      /^Broken\.d: undefined is not a type.*t\.lazy/,
      /^Broken\.e: an enum needs/,
      /^Broken\.f: there is no option nmae/,
      /^Broken\.g: t\.lazy failed/,
      /^Broken\.h: a function is not a type/,
      /^Broken\.i: .*give a function/,
      /^Broken\.j: a constant/,
      /a and f both have the wire name "a"/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test("refuses a type that unfolds without end", () => {
  const Loop = t.nullable(t.lazy(() => Loop));
  const endless = () => t.object({ a: t.lazy(() => endless()), b: t.lazy(() => endless()) });
  for (const type of [Loop, endless()])
    expect(badDefinition(() => json(type)).message).toMatch(/without end/);
});

test("refuses a second description, and members that are not data", () => {
  @model()
  class Once {}
  expect(badDefinition(() => define(Once, {})).message).toMatch(/described already/);
  expect(
    badDefinition(
      () =>
        class {
          @field(t.int) static a = 1;
          b = 1;
        },
    ).message,
  ).toMatch(/@field on a/);
  expect(
    badDefinition(
      () =>
        class {
          @field(t.int) a() {}
        },
    ).message,
  ).toMatch(/@field on a/);
});
