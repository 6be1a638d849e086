// Our iterators beside an async generator that loops over the same source.
import { spawnSync } from "node:child_process";
import { Readable } from "node:stream";
import { t } from "typetape";
import { csv } from "typetape/csv";
import { json } from "typetape/json";
import { decodeBatches, decodeStream, encodeStream } from "typetape/stream";
import { describe, expect, test, vi } from "vitest";
import { collect, drain, outcomeOf, turn } from "../support/streams.js";

const ints = json(t.int);
const WHY = new Error("why");
const DONE = { done: true, value: undefined };
const failing = (message) => () => {
  throw new Error(message);
};

async function* native(_codec, source) {
  for await (const chunk of source) yield ints.decode(chunk);
}

/** A source of one item again and again, which counts how often it is closed. */
function endless(item, { next = async () => turn().then(() => ({ value: item })), close } = {}) {
  const source = {
    closings: 0,
    [Symbol.asyncIterator]: () => ({
      next,
      async return() {
        source.closings++;
        close?.();
        return DONE;
      },
    }),
  };
  return source;
}

describe.each([
  ["an async generator", native, "1\n"],
  ["decodeStream", decodeStream, "1\n2\n"],
  ["decodeBatches", decodeBatches, "1\n"],
  ["encodeStream", encodeStream, 1],
])("%s", (_name, stream, good) => {
  async function* delegating(source) {
    yield* stream(ints, source);
  }

  test("an error thrown into yield* comes back, even where closing fails", async () => {
    for (const close of [undefined, failing("closing")]) {
      const source = endless(good, { close });
      const items = delegating(source);
      await items.next();
      await expect(items.throw(WHY)).rejects.toBe(WHY);
      expect(source.closings).toBe(1);
    }
  });

  test("the value of a return comes back through yield*", async () => {
    const items = delegating(endless(good));
    await items.next();
    expect(await items.return(5)).toEqual({ done: true, value: 5 });
  });

  test.each(["return", "throw"])("nothing comes after %s", async (leave) => {
    const items = stream(ints, endless(good));
    await items.next();
    await outcomeOf(items[leave](WHY));
    expect(await items.next()).toEqual(DONE);
  });

  test("a failure to close is told once, and hides no other error", async () => {
    // Its source is never silent, so no read is under way when it is left.
    const next = async () => ({ value: good });
    const items = stream(ints, endless(good, { next, close: failing("closing") }));
    await items.next();
    await expect(items.return()).rejects.toThrow("closing");
    expect(await items.return()).toEqual(DONE);
    const { error } = await drain(stream(ints, endless("x\n", { close: failing("closing") })));
    expect(error.name).toBe("SerializationError");
  });

  test("a source that has failed is not asked to close", async () => {
    for (const next of [failing("disk"), async () => failing("disk")()]) {
      const source = endless(good, { next });
      await expect(collect(stream(ints, source))).rejects.toThrow("disk");
      expect(source.closings).toBe(0);
    }
  });

  test("a web stream is released at its end, and when it fails", async () => {
    const whole = ReadableStream.from([good]);
    await collect(stream(ints, whole));
    const broken = new ReadableStream({ pull: failing("disk") });
    await expect(collect(stream(ints, broken))).rejects.toThrow("disk");
    expect([whole.locked, broken.locked]).toEqual([false, false]);
  });

  test("a Node stream that is made of it closes the source, and keeps its own error", async () => {
    const source = endless(good);
    const readable = Readable.from(stream(ints, source));
    readable.once("data", () => readable.destroy(WHY));
    expect(await new Promise((resolve) => readable.on("error", resolve))).toBe(WHY);
    expect(source.closings).toBe(1);
  });
});

describe.each([
  [decodeStream, "1\n"],
  [encodeStream, 1],
])("aborts (%#)", (stream, good) => {
  test("an idle web stream is cancelled with the reason", async () => {
    const controller = new AbortController();
    const cancel = vi.fn();
    const source = new ReadableStream({ cancel });
    stream(ints, source, { signal: controller.signal });
    controller.abort(WHY);
    expect([cancel.mock.calls, source.locked]).toEqual([[[WHY]], false]);
  });

  test("a generator that aborts its own stream is closed", async () => {
    const controller = new AbortController();
    let isClosed = false;
    function* source() {
      try {
        controller.abort(WHY);
        yield good;
      } finally {
        isClosed = true;
      }
    }
    await expect(stream(ints, source(), { signal: controller.signal }).next()).rejects.toBe(WHY);
    expect(isClosed).toBe(true);
  });
});

test("an abort inside the last batch is no clean end", async () => {
  const controller = new AbortController();
  // After a long record the reader waits for more, so the end of the input completes both rows.
  const text = `a\n${"x".repeat(200_000)}\ny\nz\n`;
  const rows = decodeStream(csv(t.object({ a: t.string })), text, { signal: controller.signal });
  await rows.next();
  controller.abort(WHY);
  await expect(rows.next()).rejects.toBe(WHY);
});

test("a batch that arrives while the stream is left is not given out later", async () => {
  for (let ticks = 0; ticks < 12; ticks++) {
    const records = decodeStream(ints, "1\n2\n3\n");
    const first = records.next();
    for (let tick = 0; tick < ticks; tick++) await undefined;
    await Promise.all([records.return(), first]);
    expect(await records.next()).toEqual(DONE);
  }
});

test("a file that cannot be opened does not end the process, whenever it is read or left", () => {
  const program = `
    import { createReadStream } from "node:fs";
    import { setTimeout } from "node:timers/promises";
    import { t } from "typetape";
    import { json } from "typetape/json";
    import { decodeStream } from "typetape/stream";
    const open = (signal) => decodeStream(json(t.int), createReadStream("no such file"), { signal });
    console.log(await open(AbortSignal.abort("why")).next().catch(String));
    await open().return();
    const late = open();
    await setTimeout(50);
    console.log(await late.next().catch(({ code }) => code));`;
  expect(
    spawnSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8" }),
  ).toMatchObject({ status: 0, stdout: "why\nENOENT\n", stderr: "" });
});
