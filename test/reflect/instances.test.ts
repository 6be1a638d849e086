import { field, model, t } from "typetape";
import { reflect } from "typetape/reflect";
import { expect, test } from "vitest";

test("an instance gives its own class, even where it looks like a description", () => {
  @model()
  class Token {
    @field(t.string) kind = "string";
  }
  class Word extends Token {}
  expect(reflect(new Token())).toBe(reflect(Token));
  expect(reflect(new Word())).toBe(reflect(Word));
  expect(reflect(new Map()).class).toBe(Map);
  expect(() => reflect({ a: 1 })).toThrow("is not a class or a type");
});
