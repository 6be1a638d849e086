import { csv } from "typetape/csv";
import { decodeStream, encodeStream } from "typetape/stream";
import { expect } from "vitest";
import { failure } from "../../support/errors.js";
import { collect, drain, everyCut } from "../../support/streams.js";

/** Checks what a text gives: with both builders, whole, and as a stream at every cut. */
export async function expectRows(type, options, text, rows) {
  for (const codegen of [true, false]) {
    const codec = csv(type, { ...options, codegen });
    expect(codec.decode(text)).toStrictEqual(rows);
    for (const chunks of everyCut(Buffer.from(text)))
      expect(await collect(decodeStream(codec, chunks))).toStrictEqual(rows);
  }
}

/** The error for a text. A stream must have it in the same place and with the same words, at every cut. */
export async function refusal(type, options, text) {
  const codec = csv(type, options);
  const error = failure(() => codec.decode(text));
  const gist = ({ code, line, column, message }) => [code, line, column, message.split("found")[1]];
  for (const chunks of everyCut(text))
    expect(gist((await drain(decodeStream(codec, chunks))).error)).toEqual(gist(error));
  return error;
}

/** Checks that rows are written as a text, whole and as a stream, and come back from it. */
export async function expectForm(type, options, rows, text) {
  const codec = csv(type, { newline: "\n", ...options });
  expect(codec.stringify(rows)).toBe(text);
  expect(Buffer.concat(await collect(encodeStream(codec, rows))).toString()).toBe(text);
  await expectRows(type, options, text, rows);
}
