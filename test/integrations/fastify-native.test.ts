// The same requests go to a route with Fastify's schemas and to a typed one, and the replies are compared.
import { Readable } from "node:stream";
import { createGunzip, gzipSync } from "node:zlib";
import Fastify from "fastify";
import { t } from "typetape";
import { route, typetape } from "typetape/fastify";
import { describe, expect, test } from "vitest";

const object = (properties, required = Object.keys(properties)) => ({
  type: "object",
  properties,
  required,
});
const INT = { type: "integer" };
const ITEM = object({ n: INT, more: { type: "object", additionalProperties: true } }, ["n"]);
const Item = t.object({ n: t.int, more: t.optional(t.record(t.unknown)) });
const MESSAGE = object({ message: { type: "string" } });

function nativeRoute(handler, hasBody, response) {
  const schema = {
    params: object({ id: INT }),
    querystring: object({ page: INT }, []),
    response: { "2xx": ITEM, ...response },
  };
  return { schema: hasBody ? { ...schema, body: ITEM } : schema, handler };
}

function typedRoute(handler, hasBody, response) {
  const types = {
    params: t.object({ id: t.int }),
    query: t.object({ page: t.optional(t.int) }),
    body: hasBody ? Item : undefined,
    reply: Item,
  };
  return { ...route(types, handler), ...(response && { schema: { response } }) };
}

/** Each puts the plugin, the app's own setup and the routes in another order or context. */
const ARRANGEMENTS = {
  "the plugin first": async (app, plugin, setUp, addRoutes) => {
    await app.register(plugin);
    setUp(app);
    addRoutes(app);
  },
  "the plugin last, and not awaited": (app, plugin, setUp, addRoutes) => {
    setUp(app);
    addRoutes(app);
    app.register(plugin);
  },
  "the plugin twice, and the routes in a child": (app, plugin, setUp, addRoutes) => {
    app.register(plugin).register(async (child) => {
      setUp(child);
      await child.register(plugin);
      addRoutes(child);
    });
  },
};

const post = (payload, type = "application/json", url = "/1", headers = {}) => ({
  method: "POST",
  url,
  payload,
  headers: { ...(type && { "content-type": type }), ...headers },
});
const REQUESTS = [
  { method: "GET", url: "/1?page=2" },
  { method: "HEAD", url: "/1" },
  { method: "GET", url: "/x" },
  { method: "GET", url: "/1?page=x" },
  post('{"n":1}'),
  post('{"n":1}', "Application/JSON; charset=utf-8"),
  post('{"n":"x"}'),
  post('{"n":"x"}', "application/json", "/x?page=x"),
  post('{"n":"x"}', "application/json", "/1?page=x"),
  post(undefined, ""),
  post(""),
  post('{"n":"x",'),
  post('{"n":1}', "application/json", "/1", { "content-length": "3" }),
  post(`{"n":1,"more":{"long":"${"x".repeat(200)}"}}`),
  post('{"n":1,"more":{"__proto__":{"a":1}}}'),
  post('{"n":1,"more":{"list":[{"\\u005f_pr\\u006fto__":1}]}}'),
  post('{"n":1,"skipped":{"__proto__":{}}}'),
  post('{"n":1,"more":{"constructor":{"prototype":{}}}}'),
  post('{"n":1,"more":{"constructor":"a __proto__ or a prototype"}}'),
];
const OTHER_TYPES = ["application/merge-patch+json", "application/msgpack", "application/jsonl"];
/** These go to a route that has no types in both apps. */
const UNTYPED = ["application/json", "text/plain", ...OTHER_TYPES].map((type) =>
  post('{"n":1}', type, "/untyped"),
);

const echo = ({ body, params, query }) => ({
  n: body?.n ?? 0,
  more: { id: params.id, page: query.page ?? 0, keys: Object.keys(body?.more ?? {}) },
  secret: "s",
});
const seen = ({ params, query, body }) => JSON.stringify([params.id, query.page, body?.n]);
const hook = (name, run) => ({ setUp: (app) => app.addHook(name, run) });
const sending = (status, value, more = {}) => ({
  handler: (_, reply) => reply.code(status).send(value),
  ...more,
});
const parser = (type, options = {}) => ({
  setUp: (app) =>
    app.addContentTypeParser(type, { parseAs: "string", ...options }, (request, text, done) =>
      request.url === "/untyped"
        ? done(null, { own: text })
        : app.getDefaultJsonParser("error", "error")(request, text, done),
    ),
});
const PATCHES = ['{"n":1}', '{"n":"x"}'].map((text) => post(text, OTHER_TYPES[0]));
const SECRET = { message: "m", secret: "s" };

const CASES = {
  "an echo": { requests: PATCHES },
  "a 201": sending(201, { n: 1, secret: "s" }),
  "a reply that does not fit": sending(200, {}),
  "an empty 204": sending(204),
  "a 204 with a value": sending(204, { n: 1 }),
  "an empty 205": sending(205),
  "a 304": sending(304),
  "a 404 with a schema": sending(404, SECRET, { response: { 404: MESSAGE } }),
  "a 409 with the schema 4xx": sending(409, SECRET, { response: { "4xx": MESSAGE } }),
  "a 503 with the default schema": sending(503, SECRET, { response: { default: MESSAGE } }),
  "a schema by media type": sending(404, SECRET, {
    response: { 404: { content: { "application/json": { schema: MESSAGE } } } },
  }),
  "a 404 without a schema": sending(404, SECRET),
  "a 404 of text": sending(404, "gone"),
  "a 404 of bytes": sending(404, Buffer.from("gone")),
  "a 404 of null": sending(404, null),
  "a problem document": {
    handler: (_, reply) => reply.code(403).type("application/problem+json").send(SECRET),
  },
  "a redirect": { handler: (_, reply) => reply.redirect("/2") },
  "a stream": { handler: () => Readable.from(["a", "b"]) },
  "a thrown error": { handler: () => Promise.reject(new Error("no")), response: { 500: MESSAGE } },
  "thrown text": { handler: () => Promise.reject("no") },
  "an empty HEAD": {
    handler: (request, reply) => reply.send(request.method === "HEAD" ? undefined : { n: 1 }),
  },
  "a page from the handler for missing routes": {
    setUp: (app) => app.setNotFoundHandler((_, reply) => reply.type("text/html").send("<p>")),
    handler: (_, reply) => reply.callNotFound(),
  },
  "the reply's own serializer": {
    handler: (_, reply) => reply.code(409).type("text/x").serializer(String).send([1]),
  },
  "the app's serializer": sending(404, SECRET, {
    setUp: (app) => app.setReplySerializer((value, status) => `${status} ${value.message}`),
  }),
  "reply.serialize": {
    handler: (_, reply) => reply.code(404).send(reply.serialize(SECRET)),
    response: { 404: MESSAGE },
  },
  "an error handler": {
    setUp: (app) =>
      app.setErrorHandler(({ validation, validationContext }, _, reply) =>
        reply
          .code(422)
          .send({ message: `${validationContext} ${validation?.length}`, secret: "s" }),
      ),
    response: { 422: MESSAGE },
  },
  attachValidation: {
    options: { attachValidation: true },
    handler: ({ validationError }) => ({ n: validationError?.validationContext.length ?? 0 }),
  },
  "the app's preHandler": hook("preHandler", async (request, reply) => {
    reply.header("x-seen", seen(request));
  }),
  "the route's preHandler": {
    options: {
      preHandler: async ({ params }, reply) => params.id === 1 && reply.code(403).send(SECRET),
    },
  },
  "a preValidation that refuses": {
    options: { preValidation: async (request, reply) => reply.code(401).send(seen(request)) },
  },
  "a preValidation that changes the path": hook("preValidation", async ({ params }) => {
    params.id = "5";
  }),
  "an onRequest that answers": hook("onRequest", async (_, reply) =>
    reply.send({ n: 9, secret: "s" }),
  ),
  "a preSerialization that changes the status": {
    options: {
      preSerialization: async (_, reply) => {
        reply.code(404);
        return SECRET;
      },
    },
    response: { 404: MESSAGE },
  },
  "an onSend": hook("onSend", async (_, reply, payload) =>
    reply.statusCode === 200 ? `[${payload}]` : payload,
  ),
  "a preParsing that inflates": {
    ...hook("preParsing", async ({ headers }, _, payload) =>
      headers["content-encoding"]
        ? Object.assign(payload.pipe(createGunzip()), {
            receivedEncodedLength: Number(headers["content-length"]),
          })
        : payload,
    ),
    requests: [post(gzipSync('{"n":3}'), "application/json", "/1", { "content-encoding": "gzip" })],
  },
  "the app's JSON parser": parser("application/json"),
  "the app's JSON parser with a limit": parser("application/json", { bodyLimit: 100 }),
  "the app's MessagePack parser": parser("application/msgpack"),
  "a catch-all parser": { ...parser("*"), requests: PATCHES },
  "a parser for +json": { ...parser(/^application\/.+\+json/), requests: PATCHES },
  "the app's bodyLimit": { server: { bodyLimit: 100 } },
  "the route's bodyLimit": { options: { bodyLimit: 100 } },
  ...Object.fromEntries(
    ["onProtoPoisoning", "onConstructorPoisoning"].flatMap((option) =>
      ["remove", "ignore"].map((action) => [
        `${option}: ${action}`,
        { server: { [option]: action } },
      ]),
    ),
  ),
};

/** A reply without what differs by design: Vary, and the words of an error. */
function comparable({ statusCode, headers, body }, { method }) {
  const { date: _date, vary: _vary, "content-length": length, ...others } = headers;
  const isError = body.startsWith('{"statusCode"') || statusCode === 400;
  if (method === "HEAD" && statusCode >= 400) return { statusCode, headers: others };
  // Only some of Fastify's errors have a code.
  const keys = () => Object.keys(JSON.parse(body)).filter((key) => key !== "code");
  return { statusCode, headers: others, ...(isError ? { keys: keys() } : { length, body }) };
}

async function repliesOf(arrange, plugin, makeRoute, each) {
  const { server, setUp = () => {}, handler = echo, options, response, requests = [] } = each;
  const app = Fastify({ ...server });
  await arrange(app, plugin, setUp, (scope) => {
    scope.get("/:id", { ...options, ...makeRoute(handler, false, response) });
    scope.post("/:id", { ...makeRoute(handler, true, response), ...options });
    scope.post("/untyped", ({ body }) => ({ got: body }));
  });
  const replies = [];
  for (const request of [...REQUESTS, ...UNTYPED, ...requests])
    replies.push({ request, ...comparable(await app.inject(request), request) });
  await app.close();
  return replies;
}

describe.each(Object.entries(ARRANGEMENTS))("with %s", (_, arrange) => {
  test.each(Object.entries(CASES))("%s", async (_, each) => {
    const native = await repliesOf(arrange, async () => {}, nativeRoute, each);
    expect(await repliesOf(arrange, typetape, typedRoute, each)).toEqual(native);
  });
});
