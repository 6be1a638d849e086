import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { firstValueFrom, of } from "rxjs";
import { define, t } from "typetape";
import { DecodePipe, EncodeInterceptor } from "typetape/nest";
import { afterAll, expect, test } from "vitest";

execFileSync("node_modules/.bin/tsc", ["-p", "test/integrations/nest"]);
const app = await (await import(resolve("build/test/integrations/nest/app.js"))).start();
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
