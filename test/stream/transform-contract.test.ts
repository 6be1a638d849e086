// Each scene is played with a native TransformStream and with ours, and has to end alike.
import { getEventListeners } from "node:events";
import { t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import { decodeTransform, encodeTransform } from "typetape/stream";
import { xml } from "typetape/xml";
import { describe, expect, test, vi } from "vitest";
import { collect, drain, outcomeOf, turn } from "../support/streams.js";

const ints = json(t.int);
const Row = t.object({ n: t.int });
const CODECS = { json: json(Row), msgpack: msgpack(Row), xml: xml(Row), csv: csv(Row) };
const WHY = new Error("why");

const native = (convert) =>
  new TransformStream({ transform: (chunk, controller) => controller.enqueue(convert(chunk)) });
const sidesOf = ({ writable, readable }) => [writable.getWriter(), readable.getReader()];
const endsOf = (...promises) => Promise.all(promises.map(outcomeOf));
const rowsOf = (codec, chunks) =>
  collect(ReadableStream.from(chunks).pipeThrough(decodeTransform(codec)));

/** The promises that each scene leaves, and how they end. */
const SCENES = {
  "a write waits for the first read": [(writer, _, good) => [writer.write(good)], ["pending"]],
  "a close needs no read": [
    (writer, reader) => [writer.close(), reader.closed],
    ["resolved", "resolved"],
  ],
  "a write and a close need only one read": [
    (writer, reader, good) => [reader.read(), writer.write(good), writer.close(), reader.closed],
    ["resolved", "resolved", "resolved", "resolved"],
  ],
  "a bad chunk fails its write and both sides": [
    (writer, reader, _, bad) => [reader.read(), writer.write(bad), writer.closed, reader.closed],
    ["SerializationError", "SerializationError", "SerializationError", "SerializationError"],
  ],
  "an abort reaches a read that waits": [
    (writer, reader) => [reader.read(), turn().then(() => writer.abort(WHY))],
    ["why", "resolved"],
  ],
  "an abort reaches an idle reader": [
    (writer, reader) => [writer.abort(WHY), reader.closed],
    ["resolved", "why"],
  ],
  "a cancel reaches an idle writer": [
    (writer, reader) => [reader.cancel(WHY), writer.closed],
    ["resolved", "why"],
  ],
  "a cancel fails a write that waits": [
    (writer, reader, good) => [writer.write(good), turn().then(() => reader.cancel(WHY))],
    ["why", "resolved"],
  ],
  "a cancel ends a read that waits": [
    (writer, reader) => [reader.read(), turn().then(() => reader.cancel(WHY)), writer.closed],
    ["resolved", "resolved", "why"],
  ],
};

describe.each([
  ["native", () => native(ints.decode), "1\n", "x\n"],
  ["decodeTransform", () => decodeTransform(ints), "1\n", "x\n"],
  ["encodeTransform", () => encodeTransform(ints), 1, "x"],
])("%s", (_name, make, good, bad) => {
  test.each(Object.entries(SCENES))("%s", async (_scene, [play, ends]) => {
    expect(await endsOf(...play(...sidesOf(make()), good, bad))).toEqual(ends);
  });

  test("a reader that stops holds the writer back", async () => {
    const [writer, reader] = sidesOf(make());
    reader.read();
    let written = 0;
    while (written < 10 && (await outcomeOf(writer.write(good))) === "resolved") {
      written++;
      await turn();
    }
    expect(written).toBeLessThan(4);
  });

  test("a bad chunk cancels the source of a pipe with its error", async () => {
    const cancel = vi.fn();
    const source = new ReadableStream({
      start: (controller) => controller.enqueue(bad),
      cancel,
    });
    const { error } = await drain(source.pipeThrough(make()));
    await expect.poll(() => cancel.mock.lastCall?.[0]).toBe(error);
  });
});

describe.each(Object.entries(CODECS))("%s", (_name, codec) => {
  async function encoded(count) {
    const { writable, readable } = encodeTransform(codec);
    const [writer, chunks] = [writable.getWriter(), collect(readable)];
    const row = { n: 0 };
    for (row.n = 1; row.n <= count; row.n++) await writer.write(row);
    await writer.close();
    return chunks;
  }

  test("a record may be changed once its write has resolved", async () => {
    expect(await rowsOf(codec, await encoded(3))).toEqual([{ n: 1 }, { n: 2 }, { n: 3 }]);
  });

  test.each([
    [1, 5],
    [70_000, 20_000],
  ])(
    "a buffer of %i bytes may be filled again once its write has resolved",
    async (size, count) => {
      const bytes = Buffer.concat(await encoded(count));
      const { writable, readable } = decodeTransform(codec);
      const [writer, rows] = [writable.getWriter(), collect(readable)];
      const buffer = Buffer.alloc(size);
      for (let at = 0; at < bytes.length; at += size) {
        await writer.write(buffer.subarray(0, bytes.copy(buffer, 0, at)));
        buffer.fill(0);
      }
      await writer.close();
      expect((await rows).map(({ n }) => n)).toEqual(
        Array.from({ length: count }, (_, n) => n + 1),
      );
    },
  );
});

test.each([
  ["json", '{"n":1}\n{"n":2}\n{"n'],
  ["msgpack", Uint8Array.of(0x81, 0xa1, 0x6e, 1, 0x81, 0xa1, 0x6e, 2, 0x81)],
  ["xml", '<r><a n="1"/><a n="2"/><a'],
  ["csv", 'n\n1\n2\n"3'],
])("a close after a cut %s record rejects, and the records before it stay", async (name, cut) => {
  const stream = decodeTransform(CODECS[name]);
  const [writer, reader] = sidesOf(stream);
  const first = reader.read();
  await writer.write(cut);
  const error = await writer.close().catch((thrown) => thrown);
  expect([(await first).value, error?.code]).toEqual([{ n: 1 }, "syntax"]);
  reader.releaseLock();
  expect(await drain(stream.readable)).toEqual({ items: [{ n: 2 }], error });
});

test("a write ends only after onError has had its record", async () => {
  const seen = [];
  const onError = (_, row) => turn().then(() => seen.push(row.n));
  const [writer, reader] = sidesOf(encodeTransform(CODECS.json, { onError }));
  reader.read();
  await writer.write({ n: "bad" });
  expect(seen).toEqual(["bad"]);
});

describe.each([
  [decodeTransform, "1\n"],
  [encodeTransform, 1],
])("the signal and aborts (%#)", (transform, good) => {
  test.each(["before", "after"])("a signal %s the start cancels an idle source", async (when) => {
    const controller = new AbortController();
    if (when === "before") controller.abort(WHY);
    const cancel = vi.fn();
    const source = new ReadableStream({ cancel });
    const output = source.pipeThrough(transform(ints, { signal: controller.signal }));
    await turn();
    controller.abort(WHY);
    await expect.poll(() => cancel.mock.lastCall?.[0]).toBe(WHY);
    await expect(output.getReader().read()).rejects.toBe(WHY);
  });

  test("an abort does not wait for a read", async () => {
    const [writer, reader] = sidesOf(transform(ints));
    const written = writer.write(good);
    await turn();
    expect(await endsOf(written, writer.abort(WHY), reader.closed)).toEqual([
      "why",
      "resolved",
      "why",
    ]);
  });

  test("no listener is left on the signal", async () => {
    const { signal } = new AbortController();
    for (const chunks of [[good], ["x\n"]])
      await drain(ReadableStream.from(chunks).pipeThrough(transform(ints, { signal })));
    await transform(ints, { signal }).readable.cancel();
    await turn();
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});

test("a record for a read that was withdrawn still comes before the error", async () => {
  const stream = decodeTransform(ints);
  const [writer, reader] = sidesOf(stream);
  reader.read().catch(() => {});
  await turn();
  reader.releaseLock();
  await expect(writer.write("1\nx\n")).rejects.toThrow("record 2");
  expect(await drain(stream.readable)).toMatchObject({ items: [1], error: { record: 2 } });
});

test("a huge chunk is decoded only as far as it is read", async () => {
  const chunk = `"${"a".repeat(2 ** 20 - 4)}"\n`.repeat(20);
  let decoded = 0;
  const onProgress = ({ records }) => (decoded = records);
  const output = ReadableStream.from([chunk]).pipeThrough(
    decodeTransform(json(t.string), { onProgress }),
  );
  const reader = output.getReader();
  await reader.read();
  await turn();
  expect(decoded).toBe(16);
  reader.releaseLock();
  expect((await collect(output)).length).toBe(19);
});
