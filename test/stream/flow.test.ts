import { Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { t } from "typetape";
import { json } from "typetape/json";
import { msgpack } from "typetape/msgpack";
import {
  decodeBatches,
  decodeStream,
  decodeTransform,
  encodeStream,
  encodeTransform,
} from "typetape/stream";
import { expect, test } from "vitest";
import { badDefinition } from "../support/errors.js";
import { drain } from "../support/streams.js";

const ints = json(t.int);
const never = () => new Promise(() => {});
const textOf = (chunks) => Buffer.concat(chunks).toString();

/** Sources of "1\n" without end, or that stall after the first, and whether each has been closed. */
function sources(stalls) {
  const state = { closed: false, pulled: 0 };
  const isStalled = () => state.pulled++ > 0 && stalls;
  const close = () => {
    state.closed = true;
  };
  return {
    state,
    node: () =>
      new Readable({
        read() {
          if (!isStalled()) this.push("1\n");
        },
        destroy(error, done) {
          close();
          done(error);
        },
        highWaterMark: 1,
      }),
    web: () =>
      new ReadableStream({
        pull: (controller) => (isStalled() ? never() : controller.enqueue("1\n")),
        cancel: close,
      }),
    iterable: () => ({
      [Symbol.asyncIterator]: () => ({
        next: async () => (isStalled() ? never() : { value: "1\n" }),
        return: async () => {
          close();
          return { done: true };
        },
      }),
    }),
  };
}

test.each(["node", "web", "iterable"])(
  "a %s source is read no further than needed, and closed on early exit",
  async (kind) => {
    for (const decode of [decodeStream, decodeBatches]) {
      const all = sources(false);
      for await (const _ of decode(ints, all[kind]())) break;
      expect([all.state.closed, all.state.pulled < 10]).toEqual([true, true]);
    }
  },
);

test.each(["node", "web", "iterable"])(
  "an abort ends a stream that waits for a %s source, and closes it",
  async (kind) => {
    const all = sources(true);
    const controller = new AbortController();
    const records = decodeStream(ints, all[kind](), { signal: controller.signal });
    expect((await records.next()).value).toBe(1);
    const waiting = records.next();
    setTimeout(() => controller.abort(new Error("enough")), 5);
    await expect(waiting).rejects.toThrow("enough");
    expect(all.state.closed).toBe(true);
  },
);

test("an abort takes effect inside a batch, and calls that overlap keep their order", async () => {
  const controller = new AbortController();
  const records = decodeStream(ints, ["1\n2\n", "3\n4\n5\n"], { signal: controller.signal });
  expect(
    (await Promise.all([records.next(), records.next(), records.next()])).map(({ value }) => value),
  ).toEqual([1, 2, 3]);
  controller.abort(new Error("enough"));
  await expect(records.next()).rejects.toThrow("enough");
});

test("an error of the source or of onError ends the stream", async () => {
  async function* failing() {
    yield "1\n2";
    throw new Error("disk");
  }
  const seen = [];
  await expect(async () => {
    for await (const n of decodeStream(ints, failing())) seen.push(n);
  }).rejects.toThrow("disk");
  expect(seen).toEqual([1]);
  await expect(
    drain(
      decodeStream(ints, "x\n", {
        onError: async () => {
          throw new Error("stop");
        },
      }),
    ),
  ).rejects.toThrow("stop");
});

test("progress counts bytes and records", async () => {
  const calls = [];
  await drain(
    decodeStream(ints, ["1\n2", "\n3"], { onProgress: (progress) => calls.push(progress) }),
  );
  await drain(encodeStream(ints, [1, 22], { onProgress: (progress) => calls.push(progress) }));
  expect(calls).toEqual([
    { bytes: 3, records: 1 },
    { bytes: 5, records: 2 },
    { bytes: 5, records: 3 },
    { bytes: 5, records: 2 },
  ]);
});

test.each([
  [{}, [1, 2], "1\n2\n"],
  [{ framing: "concatenated" }, [1, 2], "1\n2\n"],
  [{ framing: "array" }, [1, 2], "[1,2]"],
  [{ framing: "array" }, [], "[]"],
  [{ at: ["a", 'b"'] }, [1], '{"a":{"b\\"":[1]}}'],
  [{}, [], ""],
])("encodeStream with %j", async (options, values, text) => {
  const { items } = await drain(encodeStream(ints, values, options));
  expect(textOf(items)).toBe(text);
  expect((await drain(decodeStream(ints, items, options))).items).toEqual(values);
});

test("a bad record ends the output after the good ones, or goes to onError", async () => {
  const { items, error } = await drain(encodeStream(ints, [1, "x", 3]));
  expect([textOf(items), error.message]).toEqual([
    "1\n",
    "Expected int at $ (record 2), found string",
  ]);
  const bad = [];
  const skipping = await drain(
    encodeStream(ints, ["x", 1, null, 3], {
      framing: "array",
      onError: ({ record }, value) => bad.push([record, value]),
    }),
  );
  expect([textOf(skipping.items), bad]).toEqual([
    "[1,3]",
    [
      [1, "x"],
      [3, null],
    ],
  ]);
  for (const [codec, options] of [
    [json(t.int, { indent: 2 }), {}],
    [msgpack(t.int), { framing: "array" }],
    [ints, { at: [0] }],
  ])
    badDefinition(() => encodeStream(codec, [], options));
});

test("output does not wait for a source that has gone quiet, and a record is written before the next is asked for", async () => {
  async function* slow() {
    const reused = [0];
    for (; reused[0] < 2; reused[0]++) yield reused;
    await never();
  }
  expect(textOf([(await encodeStream(json(t.array(t.int)), slow()).next()).value])).toBe(
    "[0]\n[1]\n",
  );
});

test("in stream.pipeline, with backpressure", async () => {
  const packed = msgpack(t.int);
  let produced = 0;
  let lead = 0;
  const out = [];
  function* lines() {
    for (; produced < 400_000; produced += 100) yield `${produced}\n`.repeat(100);
  }
  const slowSink = new Writable({
    write(chunk, _encoding, done) {
      if (out.push(chunk) === 1) lead = produced;
      setTimeout(done, 1);
    },
  });
  await pipeline(
    Readable.from(lines()),
    (chunks) => decodeStream(ints, chunks),
    (records) => encodeStream(packed, records),
    slowSink,
  );
  const { items } = await drain(decodeBatches(packed, out));
  expect([items.flat().length, items.flat().at(-1), lead < 100_000]).toEqual([
    400_000,
    399_900,
    true,
  ]);
});

test("as TransformStreams, in pipeThrough and in pipeline", async () => {
  const body = new Response("1\n2\n3").body
    .pipeThrough(decodeTransform(ints))
    .pipeThrough(encodeTransform(ints, { framing: "array" }));
  expect(await new Response(body).text()).toBe("[1,2,3]");
  const out = [];
  await pipeline(
    Readable.from(["1\n", "2"]),
    decodeTransform(ints),
    encodeTransform(ints),
    async (chunks) => {
      for await (const chunk of chunks) out.push(chunk);
    },
  );
  expect([textOf(out), decodeTransform(ints) instanceof TransformStream]).toEqual(["1\n2\n", true]);
});

test("a TransformStream delivers the records before an error, and passes a cancel upstream", async () => {
  expect(
    await drain(new Response("1\n2\nx\n").body.pipeThrough(decodeTransform(ints))),
  ).toMatchObject({ items: [1, 2], error: { record: 3 } });
  const all = sources(true);
  for await (const _ of all.web().pipeThrough(decodeTransform(ints))) break;
  await expect.poll(() => all.state.closed).toBe(true);
});

const turn = () => new Promise((resolve) => setTimeout(resolve, 5));
const LEAVINGS = {
  "before the first read": (source) => decodeStream(ints, source).return(),
  "by an abort between reads": async (source) => {
    const controller = new AbortController();
    const records = decodeStream(ints, source, { signal: controller.signal });
    await records.next();
    controller.abort();
  },
  "by an abort before the start": (source) =>
    encodeStream(ints, decodeStream(ints, source), { signal: AbortSignal.abort() }),
  "behind another stream": async (source) => {
    for await (const _ of encodeStream(ints, decodeStream(ints, source))) break;
  },
  "while a read waits": async (source) => {
    const records = decodeStream(ints, source);
    await records.next();
    const waiting = records.next();
    await turn();
    await records.return();
    expect((await waiting).done).toBe(true);
  },
};

test.each(Object.entries(LEAVINGS))(
  "a quiet source is closed when it is left %s",
  async (_name, leave) => {
    for (const kind of ["node", "web", "iterable"]) {
      const all = sources(true);
      const source = all[kind]();
      await leave(source);
      await turn();
      expect([kind, all.state.closed, Boolean(source.locked)]).toEqual([kind, true, false]);
    }
  },
);

test.each([decodeStream, encodeStream])(
  "an abort ends a stream that waits for onError (%#)",
  async (stream) => {
    const items = stream(ints, ["x"], { onError: never, signal: AbortSignal.timeout(5) });
    await expect(items.next()).rejects.toMatchObject({ name: "TimeoutError" });
  },
);
