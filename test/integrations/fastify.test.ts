import Fastify from "fastify";
import { field, model, SerializationError, t } from "typetape";
import { route, typetape } from "typetape/fastify";
import { msgpack } from "typetape/msgpack";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";

@model()
class User {
  @field(t.bigint) userId!: bigint;
  @field(t.string, { writeOnly: true }) password = "";
}

const Users = t.array(User);
const options = { naming: "snake_case" } as const;
const app = Fastify();
let address: string;

beforeAll(async () => {
  await app.register(typetape);
  app.post(
    "/echo",
    route({ body: Users, reply: Users, ...options }, ({ body }) =>
      body.filter((user) => user instanceof User),
    ),
  );
  app.post(
    "/created",
    route({ body: User, reply: User }, async ({ body }, reply) =>
      reply.code(201).header("vary", "Origin").send(body),
    ),
  );
  app.get(
    "/gone",
    route({ reply: User }, (_, reply) => reply.code(410).send({ why: "gone" })),
  );
  app.get(
    "/wrong",
    route({ reply: User }, () => ({ userId: 1 })),
  );
  app.post("/plain", ({ body }) => ({ got: body }));
  app.register(async (own) => {
    own.setErrorHandler((error, _, reply) =>
      reply.code(422).send({ path: error instanceof SerializationError && error.path }),
    );
    own.post(
      "/own",
      route({ body: Users, reply: Users }, ({ body }) => body),
    );
  });
  address = await app.listen({ host: "127.0.0.1", port: 0 });
});
afterAll(() => app.close());

const post = (path, body, type = "application/json", accept = "*/*") =>
  fetch(address + path, {
    method: "POST",
    body,
    headers: { ...(type && { "content-type": type }), accept },
  });

const TEXT = '[{"user_id":9007199254740993}]';
const PACKED = msgpack(Users, options).encode([{ userId: 9007199254740993n }]);

test("a body becomes instances, and a reply has only what its type writes", async () => {
  const response = await post(
    "/echo",
    '[{"user_id":9007199254740993,"password":"a"}]',
    "application/json; charset=UTF-8",
  );
  expect([response.headers.get("content-type"), await response.text()]).toEqual([
    "application/json; charset=utf-8",
    TEXT,
  ]);
  const created = await post("/created", '{"userId":1}');
  expect([created.status, created.headers.get("vary"), await created.text()]).toEqual([
    201,
    "Origin, Accept",
    '{"userId":1}',
  ]);
});

test.each([
  ["application/msgpack", true],
  ["application/json;q=0.5, application/x-msgpack", true],
  ["application/msgpack, */*", true],
  ["application/json, application/msgpack", false],
  ["application/msgpack;q=0", false],
  ["application/msgpack;q=0.1, */*", false],
  ["text/html", false],
])("Accept: %s", async (accept, isPacked) => {
  const response = await post("/echo", PACKED, "application/msgpack", accept);
  expect(/msgpack/.test(response.headers.get("content-type"))).toBe(isPacked);
  expect(Buffer.from(await response.arrayBuffer())).toEqual(Buffer.from(isPacked ? PACKED : TEXT));
});

test.each([
  ['[{"user_id":1},{"user_id":true}]', "application/json", 400, "Expected bigint at $[1].user_id"],
  ["[", "application/json", 400, "found the end of the input"],
  ["", "application/json", 400, "found the end of the input"],
  [Uint8Array.of(0x91, 0x80), "application/msgpack", 400, "at $[0].user_id"],
  [undefined, "", 400, "needs a body"],
  ["[]", "text/plain", 415, "application/msgpack"],
])("a bad body is refused (%#)", async (body, type, status, words) => {
  const response = await post("/echo", body, type);
  expect([response.status, (await response.json()).message]).toEqual([
    status,
    expect.stringContaining(words),
  ]);
});

test("other statuses, error handlers and routes go on as before", async () => {
  expect(await (await fetch(`${address}/gone`)).json()).toEqual({ why: "gone" });
  expect(await (await fetch(`${address}/wrong`)).json()).toMatchObject({ statusCode: 500 });
  expect(await (await post("/own", "[{}]")).json()).toEqual({ path: [0, "userId"] });
  expect(await (await post("/plain", '{"a":1}')).json()).toEqual({ got: { a: 1 } });
  expect([
    (await post("/plain", '{"__proto__":{}}')).status,
    (await post("/plain", PACKED, "application/msgpack")).status,
  ]).toEqual([400, 415]);
});

test("without the plugin, no body gets through unchecked", async () => {
  const bare = Fastify().post(
    "/",
    route({ body: Users }, () => "reached"),
  );
  onTestFinished(() => bare.close());
  expect((await bare.inject({ method: "POST", url: "/", body: [{}] })).json()).toMatchObject({
    statusCode: 500,
    message: expect.stringContaining("register"),
  });
});

async function answer(options, url = "/", path = "/") {
  const own = Fastify();
  onTestFinished(() => own.close());
  await own.register(typetape);
  own.get(path, options);
  const { statusCode, body } = await own.inject(url);
  return statusCode === 200 ? body : statusCode;
}

test("the reply's type holds where a hook answers", async () => {
  const preHandler = async (_, reply) => reply.send({ userId: 1n, password: "secret" });
  expect(await answer({ ...route({ reply: User }, () => 0), preHandler })).toBe('{"userId":1}');
});

test.each([
  [t.enum(["a"]), "a", '"a"'],
  [t.enum(["a"]), "z", 500],
  [User, '{"password":"secret"}', 500],
  [User, undefined, 500],
  [t.float64Array, Float64Array.of(1.5), "[1.5]"],
  [t.bytes, Uint8Array.of(1), '"AQ=="'],
])("what Fastify would send raw is checked and encoded (%#)", async (reply, value, expected) => {
  expect(await answer(route({ reply }, async () => value))).toBe(expected);
});

test("a path and a query are read from text, with lists of one", async () => {
  const types = { params: t.object({ id: t.int }), query: t.object({ tags: t.array(t.int) }) };
  const options = route(types, ({ params, query }) => [params.id, query.tags]);
  expect(await answer(options, "/7?tags=1", "/:id")).toBe("[7,[1]]");
  expect(await answer(options, "/x?tags=1", "/:id")).toBe(400);
  expect(await answer(options, "/7?tags=x", "/:id")).toBe(400);
});

async function inject(options, request = {}, setUp = (own) => own.register(typetape)) {
  const own = Fastify();
  onTestFinished(() => own.close());
  setUp(own);
  return own.all("/", options).inject({ url: "/", ...request });
}

test.each([
  ["application/json;q=0, */*", "application/msgpack"],
  ["application/json; Q=0.0, application/*", "application/msgpack"],
  ["application/json;q=0, application/msgpack;q=0, */*", "application/vnd.msgpack"],
  ["application/msgpack;q=0.5, application/*;q=0.1, */*", "application/msgpack"],
  ['text/plain;note="a, application/msgpack, b"', "application/json"],
  ["application/json;q=0.5, */*", "application/json"],
  ["application/json;q=0", "application/json"],
])("Accept: %s gets %s", async (accept, type) => {
  const options = route({ reply: t.int }, () => 1);
  const { headers } = await inject(options, { headers: { accept } });
  expect(headers["content-type"].split(";")[0]).toBe(type);
});

test.each([
  ["GET", 304, undefined, "Accept"],
  ["GET", 304, "Accept-Encoding", "Accept-Encoding, Accept"],
  ["HEAD", 200, "origin, accept", "origin, accept"],
  ["HEAD", 200, "*", "*"],
  ["GET", 404, undefined, undefined],
])("an empty reply to %s with %i and Vary: %s", async (method, status, vary, expected) => {
  const options = route({ reply: User }, (_, reply) =>
    reply
      .code(status)
      .headers(vary ? { vary } : {})
      .send(),
  );
  const { statusCode, headers } = await inject(options, { method });
  expect([statusCode, headers.vary]).toEqual([status, expected]);
});

const posted = (type, payload) => ({ method: "POST", headers: { "content-type": type }, payload });

test.each([
  ["application/msgpack", Buffer.from(msgpack(t.unknown).encode(JSON.parse('{"__proto__":{}}')))],
  ["application/json", Buffer.from('{"__proto__":{}}', "utf16le")],
  ["application/json", Buffer.from('\ufeff{"__proto__":{}}', "utf16le").swap16()],
])("a key that could change a prototype is refused in %s (%#)", async (type, payload) => {
  const options = route({ body: t.record(t.unknown) }, () => "reached");
  expect((await inject(options, posted(type, payload))).json()).toMatchObject({
    statusCode: 400,
    message: expect.stringContaining("forbidden"),
  });
});

test.each([
  ["application/json", 200],
  ["application/json-patch+json", 200],
  ["application/jsonl", 415],
])("the app's parser does not round a typed body of %s", async (type, status) => {
  const options = route({ body: t.bigint }, ({ body }) => String(body));
  const { statusCode, body } = await inject(options, posted(type, "9007199254740993"), (own) =>
    own
      .register(typetape)
      .addContentTypeParser(type, { parseAs: "string" }, async (_, text) => JSON.parse(text)),
  );
  expect([statusCode, body === "9007199254740993"]).toEqual([status, status === 200]);
});

test("a missing body is read as null", async () => {
  const options = route({ body: t.nullable(User) }, ({ body }) => ({ body }));
  expect((await inject(options, { method: "POST" })).body).toBe('{"body":null}');
});

@model()
class Account {
  #plan = "free";
  @field(User) owner = Object.assign(new User(), { userId: 1, password: "secret" });
  @field(t.array(t.object({ id: t.int, key: t.field(t.string, { writeOnly: true }) })))
  keys = [{ id: 2, key: "secret" }];
  @field(t.string, { writeOnly: true }) pin = "secret";

  get plan() {
    return this.#plan;
  }
}

const SHOWN = { owner: { userId: 1 }, keys: [{ id: 2 }] };

test.each([
  ["no reply type", route({}, () => [new Account()])],
  ["another status", route({ reply: User }, (_, reply) => reply.code(409).send([new Account()]))],
  ["toJSON", route({}, () => ({ toJSON: () => [new Account()] }))],
  [
    "a thrown value",
    route({ reply: t.unknown }, (_, reply) => reply.code(500) && Promise.reject([new Account()])),
  ],
  [
    "the reply's own serializer",
    route({ reply: User }, (_, reply) => reply.serializer(JSON.stringify).send([new Account()])),
  ],
])("no writeOnly member leaves through %s, with or without the plugin", async (_, options) => {
  expect((await inject(options)).json()).toEqual([SHOWN]);
  expect((await inject(options, {}, () => {})).json()).toEqual([SHOWN]);
});

test("nor through a hook, or a schema that names it", async () => {
  const account = new Account();
  const string = { type: "string" };
  const schema = {
    response: { 200: { type: "object", properties: { pin: string, plan: string } } },
  };
  expect((await inject({ ...route({}, () => account), schema })).json()).toEqual({ plan: "free" });
  const preSerialization = async () => [account, account];
  expect((await inject({ ...route({}, () => ({})), preSerialization })).json()).toEqual([
    SHOWN,
    SHOWN,
  ]);
  expect(account).toEqual(new Account());
});
