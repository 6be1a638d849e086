import { isUtf8 } from "node:buffer";
import { t } from "typetape";
import { json } from "typetape/json";
import { expect, test } from "vitest";
import { failure } from "../../support/errors.js";
import { randomSource } from "../../support/random.js";

const { decode, tryDecode, encode, stringify } = json(t.string);
const CHARACTERS = [..."a \x7f\x80\xffĀ\u07ff\u0800\u7fff\u8000\ud7ff\ue000\uffff😀\u{10ffff}"];
const ODD = ['"', "\\", "\n", "\0", "\ud800", "\udc00", "plain text, past one vector"];

test("any mix of character sizes is read and written as the engine does it", () => {
  const { below, pick } = randomSource(1);
  const wrong = [];
  for (let round = 0; round < 20_000; round++) {
    const usual = Array.from({ length: 3 }, () => pick(CHARACTERS));
    const text = Array.from({ length: below(60) }, () => pick(below(12) ? usual : ODD)).join("");
    const wire = JSON.stringify(text);
    const isRight =
      decode(wire) === text &&
      decode(Buffer.from(wire)) === text &&
      stringify(text) === wire &&
      Buffer.from(wire).equals(encode(text));
    if (!isRight) wrong.push(wire);
  }
  expect(wrong).toEqual([]);
});

test("bytes in any lane are refused exactly where they are no UTF-8", () => {
  const { below, pick } = randomSource(2);
  const BYTES = [
    0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0,
    0xf4, 0xf5, 0xff,
  ];
  const around = () =>
    Buffer.from(`${pick(["é", "€"]).repeat(below(9))}${"a".repeat(below(3) * below(20))}`);
  const wrong = [];
  for (let round = 0; round < 30_000; round++) {
    const middle = Array.from({ length: 1 + below(3) }, () => pick(BYTES));
    const bytes = Buffer.from([0x22, ...around(), ...middle, ...around(), 0x22]);
    if (tryDecode(bytes).value !== (isUtf8(bytes) ? JSON.parse(bytes) : undefined))
      wrong.push(bytes.toString("hex"));
  }
  expect(wrong).toEqual([]);
});

test("in a string, code units that spell the UTF-8 of a key are not that key", () => {
  const codec = json(t.object({ é: t.optional(t.int) }));
  expect(['{"é":1}', '{"Ã©":1}', '{"ü":1}'].map((text) => codec.decode(text))).toEqual([
    { é: 1 },
    {},
    {},
  ]);
});

test("faults after wide characters have their places in a string", () => {
  const text = '["é😀",1,"€",\n2]';
  const { errors } = failure(() => json(t.array(t.string), { maxErrors: 5 }).decode(text));
  expect(errors.map(({ path, offset }) => [path, offset])).toEqual([
    [[1], text.indexOf("1")],
    [[3], text.indexOf("2")],
  ]);
});
