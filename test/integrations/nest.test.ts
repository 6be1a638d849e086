import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { Readable } from "node:stream";
import { firstValueFrom, of } from "rxjs";
import { define, t } from "typetape";
import { DecodePipe, EncodeInterceptor } from "typetape/nest";
import { afterAll, expect, onTestFinished, test } from "vitest";

execFileSync("node_modules/.bin/tsc", ["-p", "test/integrations/nest"]);
const { start } = await import(resolve("build/test/integrations/nest/app.js"));
const app = await start();
const address = await app.getUrl();
afterAll(() => app.close());

async function call(path, body) {
  const response = await fetch(
    address + path,
    body && {
      method: "POST",
      body: JSON.stringify(body),
      headers: { "content-type": "application/json" },
    },
  );
  return [response.status, await response.json()];
}

const ADA = { id: "9007199254740993", full_name: "Ada" };

test("a body becomes an instance, and instances anywhere in a response are written by their types", async () => {
  expect(await call("/one", { ...ADA, password: "a", role: "admin" })).toEqual([
    201,
    { data: { isUser: true, users: [ADA], at: "1970-01-01T00:00:00.000Z" } },
  ]);
  expect(await call("/many", [ADA])).toEqual([201, { Ada: ADA }]);
});

test("a path and a query are read from text", async () => {
  expect(await call("/search/7?all=true&since=2024-02-29")).toEqual([
    200,
    { id: 7, search: { page: 1, all: true }, year: 2024 },
  ]);
  expect(await call("/search/7")).toEqual([200, { id: 7, search: { page: 1, all: false } }]);
});

test.each([
  ["/one", { id: true, full_name: "" }, ["id"], 2],
  ["/one", { id: 1, full_name: 5 }, ["full_name"], 1],
  ["/many", [ADA, {}], [1, "id"], 1],
  ["/search/7?page=1.5", undefined, ["page"], 1],
  ["/search/x", undefined, ["id"], 1],
])("bad input for %s gets a 400 with the path", async (url, body, path, count) => {
  const [status, answer] = await call(url, body);
  expect([status, answer.path, answer.message.length]).toEqual([400, path, count]);
});

test("instances are found in maps, in sets and behind toJSON", async () => {
  const login = Object.assign(new (define(class {}, { name: t.string }))(), {
    name: "a",
    password: "b",
  });
  const value = {
    map: new Map([["k", login]]),
    set: new Set([1n]),
    own: { toJSON: () => [login] },
  };
  const sent = await firstValueFrom(
    new EncodeInterceptor().intercept({}, { handle: () => of(value) }),
  );
  expect(sent).toEqual({ map: { k: { name: "a" } }, set: ["1"], own: [{ name: "a" }] });
});

test("a query's list may have one item, and an error names its parameter", () => {
  const pipe = new DecodePipe({ type: t.array(t.int) });
  expect(pipe.transform("1", { type: "query", data: "n" })).toEqual([1]);
  expect(() => pipe.transform("x", { type: "query", data: "n" })).toThrow(
    expect.objectContaining({ response: expect.objectContaining({ path: ["n", 0] }) }),
  );
});

test("many lists of one in a query are not read once for each", () => {
  let calls = 0;
  const counted = t.check(t.int, { test: () => ++calls > 0 });
  const query = Object.fromEntries(Array.from({ length: 500 }, (_, index) => [`k${index}`, "1"]));
  const pipe = new DecodePipe({ type: t.record(t.array(counted)) });
  expect(Object.values(pipe.transform(query, { type: "query" }))).toEqual(Array(500).fill([1]));
  expect(calls).toBeLessThanOrEqual(3 * 500);
  expect(() => pipe.transform({ ...query, bad: "x" }, { type: "query" })).toThrow(
    expect.objectContaining({ response: expect.objectContaining({ path: ["bad", 0] }) }),
  );
});

const LINE = '{"id":"1","full_name":"Ada"}';

test.each([
  ["generator", 200, `${LINE}\n`],
  ["objects", 200, `${LINE}\n`],
  ["web", 200, `${LINE}\n`],
  ["readable", 200, "bytes"],
  ["chunks", 200, "bytes"],
  ["file", 200, "bytes"],
  ["response", 200, "bytes"],
  ["list", 200, `[${LINE}]`],
  ["nothing", 200, ""],
  ["exception", 409, '{"taken":{"id":1,"name":"Ada"}}'],
])("a result of the kind %s, with and without a type", async (kind, status, text) => {
  for (const handler of ["untyped", "typed"]) {
    const response = await fetch(`${address}/results/${handler}/${kind}`);
    expect([response.status, await response.text()]).toEqual([status, text]);
  }
});

test.each([
  ["generator", `${LINE}\n`],
  ["objects", `${LINE}\n`],
  ["readable", "bytes"],
])("a %s that another interceptor has put in an envelope", async (kind, text) => {
  expect(await (await fetch(`${address}/results/wrapped/${kind}`)).text()).toBe(text);
});

test("a missing body is an empty one", async () => {
  const response = await fetch(`${address}/bodies/defaults`, { method: "POST" });
  expect(await response.json()).toEqual({ page: 1, all: false });
  expect((await fetch(`${address}/one`, { method: "POST" })).status).toBe(400);
});

test("nothing else that is missing is made up", () => {
  const Address = t.object({ country: t.field(t.string, { default: "US" }) });
  const through = (type, metadata) => new DecodePipe({ type }).transform(undefined, metadata);
  expect(through(t.nullable(Address), { type: "body" })).toBe(null);
  for (const type of ["body", "query"])
    expect(() => through(Address, { type, data: "address" })).toThrow(
      expect.objectContaining({ status: 400 }),
    );
});

test("a strict pipe refuses what no pipe can check", async () => {
  const strict = await start("error");
  onTestFinished(() => strict.close());
  const statuses = (base) =>
    Promise.all(
      [
        ["/bodies/partial", { id: true }],
        ["/bodies/array", [{}]],
        ["/bodies/union", {}],
        ["/one", ADA],
        ["/many", [ADA]],
        ["/many", [{}]],
      ].map(async ([path, body]) => {
        const headers = { "content-type": "application/json" };
        const request = { method: "POST", headers, body: JSON.stringify(body) };
        return (await fetch(base + path, request)).status;
      }),
    );
  expect(await statuses(await strict.getUrl())).toEqual([500, 500, 500, 201, 201, 400]);
  expect(await statuses(address)).toEqual([201, 201, 201, 201, 201, 400]);
});

test("what a strict pipe withholds is of no use to another pipe, and the option is checked", () => {
  const pipe = new DecodePipe({ unchecked: "error" });
  const metadata = { type: "query", metatype: Array, data: "ids" };
  const handedOn = new DecodePipe().transform(pipe.transform(["1"], metadata), metadata);
  expect(() => handedOn.length).toThrow("cannot check the query parameter ids");
  expect(pipe.transform("a", { type: "custom", metatype: Object })).toBe("a");
  expect(() => new DecodePipe({ unchecked: "refuse" })).toThrow('"pass" or "error"');
});

const intercepted = (value, kind = "http") =>
  firstValueFrom(
    new EncodeInterceptor().intercept({ getType: () => kind }, { handle: () => of(value) }),
  );

class Visit {
  at = new Date(0);
  counts = new Map([[new Date(0), 1]]);
  pin = "secret";
}
define(Visit, {
  at: t.date,
  counts: t.map(t.date, t.int),
  pin: t.field(t.string, { writeOnly: true }),
});
const EPOCH = "1970-01-01T00:00:00.000Z";

test("a GraphQL resolver's dates stay dates, and its promises and subscriptions keep no secret", async () => {
  const result = { now: new Visit(), later: Promise.resolve(new Visit()) };
  const { now, later } = await intercepted(result, "graphql");
  expect(now).toEqual({ at: new Date(0), counts: { [EPOCH]: 1 } });
  const { value } = await (await intercepted(Readable.from([new Visit()]), "graphql")).next();
  for (const visit of [await later, value])
    expect([visit.at, visit.pin]).toEqual([new Date(0), undefined]);
  expect((await intercepted(new Visit())).at).toBe(EPOCH);
});

test("no writeOnly member leaves in an error, or in a class that has a toStringTag", async () => {
  class Tagged extends Visit {
    [Symbol.toStringTag] = "Tagged";
  }
  const visit = new Visit();
  const holders = [Object.assign(new Error(), { visit }), { visit: new Tagged() }];
  for (const holder of holders) {
    const sent = JSON.parse(JSON.stringify(await intercepted(holder)));
    expect(Object.keys(sent.visit)).toEqual(["at", "counts"]);
  }
});

test("a stream is stopped while it waits, before it is read, and at an item that does not fit", async () => {
  const idle = new Readable({ objectMode: true, read() {} });
  const waiting = await intercepted(idle);
  const pending = waiting.next().catch(() => {});
  await waiting.return();
  await pending;
  let isCancelled = false;
  const unread = new ReadableStream({
    cancel() {
      isCancelled = true;
    },
  });
  await (await intercepted(unread)).return();
  const wrong = Readable.from([Object.assign(new Visit(), { at: 5 }), new Visit()]);
  await expect((await intercepted(wrong)).next()).rejects.toThrow("$.at");
  expect([idle.destroyed, isCancelled, wrong.destroyed]).toEqual([true, true, true]);
});

test("an object that can also be iterated keeps its members where it is not streamed", async () => {
  const page = { items: [new Visit()], async *[Symbol.asyncIterator]() {} };
  for (const kind of ["http", "graphql"]) {
    const sent = JSON.parse(JSON.stringify(await intercepted({ page }, kind)));
    expect(sent).toEqual({ page: { items: [{ at: EPOCH, counts: { [EPOCH]: 1 } }] } });
  }
});
