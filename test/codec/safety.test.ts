import { define, t } from "typetape";
import { expect, test } from "vitest";
import { failure } from "../support/errors.js";
import { describeBehaviour } from "../support/targets.js";

const nest = (depth) => (depth === 1 ? [] : [nest(depth - 1)]);
const Nested = t.array(t.lazy(() => Nested));

describeBehaviour("safety", (make, { isBinary }) => {
  test.each([
    [t.unknown],
    [t.record(t.object({ admin: t.boolean }))],
    [t.object({ ["__proto__"]: t.object({ admin: t.boolean }) })],
  ])("__proto__ is an ordinary key under $kind", (type) => {
    const wire = JSON.parse('{"__proto__":{"admin":true}}');
    const value = make(type).read(wire);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(Object.entries(value)).toEqual([["__proto__", { admin: true }]]);
    expect(JSON.stringify(make(type).write(value))).toBe('{"__proto__":{"admin":true}}');
  });

  test("what every object inherits does not count as a member", () => {
    const optional = make(
      t.object({ constructor: t.optional(t.string), ["__proto__"]: t.optional(t.unknown) }),
    );
    expect(Object.keys(optional.roundTrip({}))).toEqual([]);
    expect(failure(() => make(t.object({ toString: t.string })).read({})).code).toBe("missing");
  });

  test.each([
    '"]; throw 1; //',
    "`+(globalThis.hit=1)+`",
    "a\nb\r\u2028",
    "\\",
    "*/",
    "'",
    "",
    "0",
    ...(isBinary ? [] : ["\ud800"]),
    "\u0000",
  ])("the name %j is only text", (name) => {
    const type = t.object({
      [name]: t.literal(name),
      other: t.field(t.string, { name: `${name}!`, default: name }),
    });
    expect(make(type).read({ [name]: name })).toStrictEqual({ [name]: name, other: name });
    expect(make(type).write({ [name]: name, other: "" })).toStrictEqual({
      [name]: name,
      [`${name}!`]: "",
    });
  });

  test("user code may call codecs, this one included, in the middle of a call", () => {
    const large = Array.from({ length: 30_000 }, (_, i) => `inner ${i}`);
    let depth = 0;
    const interrupt = () => {
      if (depth > 2) return;
      depth++;
      expect(make(t.array(t.string)).roundTrip(large).at(-1)).toBe("inner 29999");
      expect(list.read([{ before: "x", during: 0, after: "y" }])[0].after).toBe("y");
      failure(() => list.read([{}]));
      depth--;
    };
    class Item {
      #during = 0;
      get during() {
        interrupt();
        return this.#during;
      }
      set during(value) {
        interrupt();
        this.#during = value;
      }
    }
    const list = make(t.array(define(Item, { before: t.string, during: t.int, after: t.string })));
    const wire = [
      { before: "a", during: 1, after: "é" },
      { before: "c", during: 2, after: "d" },
    ];
    expect(list.write(list.read(wire))).toStrictEqual(wire);
  });

  test("an exception of user code passes through, and the codec goes on", () => {
    class Fussy {
      get value() {
        throw new RangeError("no getting");
      }
      set value(value) {
        if (value < 0) throw new RangeError("no setting");
      }
    }
    const { read, write } = make(define(Fussy, { value: t.int }));
    expect(() => read({ value: -1 })).toThrow(new RangeError("no setting"));
    expect(() => write(new Fussy())).toThrow(new RangeError("no getting"));
    expect(read({ value: 1 })).toBeInstanceOf(Fussy);
  });

  test.each([[Nested], [t.unknown]])("maxDepth holds in both directions for $kind", (type) => {
    for (const [options, depth] of [
      // A browser gives a worker a far smaller stack.
      globalThis.WorkerGlobalScope ? [{ maxDepth: 200 }, 200] : [{}, 1000],
      [{ maxDepth: 3 }, 3],
    ]) {
      const { read, write } = make(type, options);
      for (const run of [read, write]) {
        expect(JSON.stringify(run(nest(depth)))).toHaveLength(2 * depth);
        const error = failure(() => run(nest(depth + 1)));
        expect(error).toMatchObject({ code: "limit", path: Array(depth).fill(0) });
        expect(error.message).toMatch(/^.{1,250}maxDepth/);
      }
    }
  });

  test("a cycle is an error with the path to it; sharing is not", () => {
    const Node = t.object({
      next: t.optional(
        t.map(
          t.string,
          t.lazy(() => Node),
        ),
      ),
    });
    const node = { next: new Map() };
    node.next.set("back", node);
    expect(failure(() => make(t.array(Node)).write([{}, node]))).toMatchObject({
      code: "cycle",
      path: [1, "next", "back"],
    });
    const loop = { a: [] };
    loop.a.push(loop);
    expect(failure(() => make(t.unknown, { maxDepth: Infinity }).write(loop))).toMatchObject({
      code: "cycle",
      path: ["a", 0],
    });
    const shared = {};
    expect(make(t.array(Node)).write([shared, shared])).toEqual([{}, {}]);
  });

  test("a RangeError of the user's is not taken for the engine's", () => {
    const error = new RangeError("maximum size exceeded: cannot allocate memory");
    expect(() =>
      make(t.object({ a: t.int })).write({
        get a() {
          throw error;
        },
      }),
    ).toThrow(error);
  });

  test("a list that shrinks while it is written gives an error", () => {
    const list = [
      {
        get a() {
          list.length = 1;
          return 1;
        },
      },
      { a: 2 },
    ];
    expect(failure(() => make(t.array(t.object({ a: t.int }))).write(list))).toMatchObject({
      code: "type",
      path: [1],
    });
  });

  test("running out of stack is a limit error every time", () => {
    const Chain = t.object({ next: t.optional(t.lazy(() => Chain)) });
    let chain = {};
    for (let level = 0; level < 50_000; level++) chain = { next: chain };
    for (const references of [undefined, undefined, "preserve", "preserve"])
      expect(failure(() => make(Chain, { maxDepth: 1e6, references }).write(chain)).code).toBe(
        "limit",
      );
  });
});
