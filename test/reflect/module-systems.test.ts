import { createRequire } from "node:module";
import { t } from "typetape";
import { defaultOf } from "typetape/objects";
import { reflect } from "typetape/reflect";
import { expect, test } from "vitest";

const require = createRequire(import.meta.url);

test("what is declared through require is found through import", () => {
  const { annotate, defineInterface, implementing, signature } = require("typetape/reflect");
  const Named = defineInterface("Named");
  class Pet {
    call(_times) {}
  }
  annotate(annotate(Pet, implementing(Named)), "call", signature({ times: t.int }));
  const info = reflect(Pet);
  expect(info.implements(Named)).toBe(true);
  expect(String(info.member("call").signature)).toBe("call(times: int)");
  expect([info.attributes(), info.member("call").attributes()]).toEqual([[], []]);
});

test("a built-in conversion has its default in either system, and no other passes for it", () => {
  const { url, bigintString } = require("typetape").t;
  expect([defaultOf(url).href, defaultOf(bigintString)]).toEqual(["about:blank", 0n]);
  expect(defaultOf(t.enumName({ bigint: "z" }))).toBe("z");
});
