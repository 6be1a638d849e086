// What hooks see of a typed request, and the ways that an instance can take into a reply.
import Fastify from "fastify";
import { define, t } from "typetape";
import { route, typetape } from "typetape/fastify";
import { expect, onTestFinished, test } from "vitest";

async function appWith(path, options) {
  const app = Fastify();
  onTestFinished(() => app.close());
  await app.register(typetape);
  return app.get(path, options);
}

const Page = t.object({ pageSize: t.int, after: t.optional(t.date) });
const echoQuery = (preHandler) => ({
  ...route({ query: Page, naming: "snake_case" }, ({ query }) => query),
  preHandler: async (request) => void preHandler(request),
});

test("a hook sees the decoded members and the other keys, and the handler only the members", async () => {
  const seen = [];
  const app = await appWith("/:org/:id", {
    ...route(
      { params: t.object({ id: t.int }), query: Page, naming: "snake_case" },
      ({ params, query }) => ({ params, query }),
    ),
    preHandler: async ({ params, query }) => void seen.push({ ...params }, { ...query }),
  });
  const reply = await app.inject("/acme/1?page_size=5&api_key=k");
  expect(seen).toEqual([
    { org: "acme", id: 1 },
    { pageSize: 5, page_size: "5", api_key: "k" },
  ]);
  expect(reply.json()).toEqual({ params: { id: 1 }, query: { pageSize: 5 } });
});

test.each([
  [
    "a member",
    (request) => {
      request.query.pageSize = 7;
    },
  ],
  [
    "a member as text",
    (request) => {
      request.query.pageSize = "7";
    },
  ],
  [
    "a key of the request",
    (request) => {
      request.query.page_size = "7";
    },
  ],
  [
    "the whole query",
    (request) => {
      request.query = { ...request.query, pageSize: 7, other: 1 };
    },
  ],
])("a hook may set %s", async (_, hook) => {
  const app = await appWith("/", echoQuery(hook));
  const reply = await app.inject("/?page_size=500&after=2024-01-02T00:00:00.000Z");
  expect(reply.json()).toEqual({ pageSize: 7, after: "2024-01-02T00:00:00.000Z" });
});

test("what a hook sets has to fit", async () => {
  const app = await appWith(
    "/",
    echoQuery(({ query }) => Object.assign(query, { pageSize: "many" })),
  );
  expect((await app.inject("/?page_size=5")).statusCode).toBe(400);
});

test("a frozen instance reaches the handler as it is", async () => {
  const Id = define(class {}, { id: t.int }, { afterDecode: Object.freeze });
  let org = "";
  const app = await appWith("/:org/:id", {
    ...route({ params: Id }, ({ params }) => [params instanceof Id, params]),
    preHandler: async ({ params }) => {
      org = params.org;
    },
  });
  expect([(await app.inject("/acme/1")).json(), org]).toEqual([[true, { id: 1 }], "acme"]);
});

class Login {
  name = "ada";
  password = "hunter2";
}
define(Login, { name: t.string, password: t.field(t.string, { writeOnly: true }) });
const ANY = { type: "object", additionalProperties: true };
const objectOf = (properties) => ({ type: "object", properties });
const bySchema = (schema, handler) => ({
  ...route({}, handler),
  schema: { response: { 200: schema } },
});

test("a response schema reaches no writeOnly member through a getter", async () => {
  class Team {
    #owner = new Login();
    get owner() {
      return this.#owner;
    }
  }
  const app = await appWith(
    "/",
    bySchema(objectOf({ owner: ANY }), () => new Team()),
  );
  expect((await app.inject("/")).json()).toEqual({ owner: { name: "ada" } });
});

test("nor through a cycle", async () => {
  const login = new Login();
  login.team = { lead: login };
  const lead = objectOf({ name: { type: "string" }, password: { type: "string" } });
  const app = await appWith(
    "/",
    bySchema(objectOf({ team: objectOf({ lead }) }), () => login),
  );
  expect((await app.inject("/")).json()).toEqual({ team: { lead: { name: "ada" } } });
});

test("reply.serialize leaves writeOnly members out", async () => {
  const app = await appWith(
    "/",
    route({}, (_, reply) => reply.send(reply.serialize(new Login()))),
  );
  expect((await app.inject("/")).body).toBe('{"name":"ada"}');
});
