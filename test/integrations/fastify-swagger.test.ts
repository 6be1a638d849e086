import swagger from "@fastify/swagger";
import { Validator } from "@seriousme/openapi-schema-validator";
import Fastify from "fastify";
import { field, model, t } from "typetape";
import { route, swaggerTransform, typetape } from "typetape/fastify";
import { describe, expect, onTestFinished, test } from "vitest";
import { SAMPLES } from "../json-schema/samples.js";

@model({ description: "A person" })
class User {
  @field(t.bigint, { readOnly: true }) id = 1n;
  @field(t.string, { description: "In full" }) fullName!: string;
  @field(t.optional(t.nullable(t.lazy(() => User)))) boss?: User | null;
}

@model()
class Tag {
  @field(t.string) tagName!: string;
}

const Search = t.object({
  tag: t.field(t.oneOrMany(t.string), { description: "Any of these" }),
  pageSize: t.field(t.check(t.int, { greaterThan: 0 }), { default: 20, aliases: ["limit"] }),
});
const naming = "snake_case";
const to = (name) => ({ $ref: `#/components/schemas/${name}` });
const schemaIn = ({ content }) => content["application/json"].schema;
const UNTYPED = { schema: { body: { type: "object", required: ["a"] } } };

async function start(options, declare) {
  const app = Fastify();
  onTestFinished(() => app.close());
  await app.register(swagger, { transform: swaggerTransform, ...options });
  await app.register(typetape);
  declare(app);
  await app.ready();
  return app;
}

function routes(app) {
  app.post("/teams/:team/users/:user_id", {
    ...route(
      { params: t.object({ userId: t.int }), body: User, reply: User, naming },
      (request) => request.body,
    ),
    schema: {
      summary: "Adds one",
      response: { 201: { description: "Made" }, 404: { type: "string" } },
    },
  });
  app.get(
    "/users",
    route({ query: Search, reply: t.array(User), naming }, ({ query }) =>
      query.tag.map((fullName) => Object.assign(new User(), { fullName })),
    ),
  );
  app.put(
    "/tags",
    route({ body: Tag, reply: Tag }, ({ body }) => body),
  );
  app.put(
    "/old-tags",
    route({ reply: Tag, naming }, () => new Tag()),
  );
  app.post("/untyped", UNTYPED, () => "");
}

describe.each(["3.0.3", "3.1.0"])("OpenAPI %s", (openapi) => {
  test("typed routes stand in a valid document, under their wire names", async () => {
    const document = (await start({ openapi: { openapi } }, routes)).swagger();
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
    const { paths, components } = document;
    const add = paths["/teams/{team}/users/{user_id}"].post;
    expect(add).toMatchObject({
      summary: "Adds one",
      parameters: [
        { in: "path", name: "team", schema: { type: "string" } },
        { in: "path", name: "user_id", schema: { type: "integer" } },
      ],
      responses: { 201: { description: "Made" } },
    });
    expect([add.requestBody, ...Object.values(add.responses)].map(schemaIn)).toEqual([
      to("UserInput"),
      to("User"),
      { type: "string" },
    ]);
    expect(paths["/users"].get.parameters).toMatchObject([
      { name: "tag", required: true, description: "Any of these", schema: { type: "array" } },
      { name: "page_size", required: false, schema: { type: "integer", default: 20 } },
    ]);
    expect(schemaIn(paths["/users"].get.responses[200]).items).toEqual(to("User"));
    expect(
      Object.entries(components.schemas).map(([name, each]) => [
        name,
        Object.keys(each.properties),
      ]),
    ).toEqual([
      ["User", ["id", "full_name", "boss"]],
      ["UserInput", ["full_name", "boss"]],
      ["Tag", ["tagName"]],
      ["TagOutput", ["tag_name"]],
    ]);
  });

  test("so does every kind of type", async () => {
    const app = await start({ openapi: { openapi } }, (app) => {
      for (const [index, make] of Object.values(SAMPLES).entries()) {
        const [type] = make((each) => t.meta(each, { description: "Words", examples: [null] }));
        app.post(
          `/${index}`,
          route({ body: type, reply: type }, () => null),
        );
      }
    });
    expect(await new Validator().validate(app.swagger())).toEqual({ valid: true });
  });
});

test("Fastify checks nothing by the document, and a list may have one item", async () => {
  const app = await start({ openapi: {} }, routes);
  app.swagger();
  const names = async (query) =>
    (await app.inject(`/users?${query}`)).json().map((each) => each.full_name);
  expect([await names("tag=a&limit=1"), await names("tag=a&tag=b")]).toEqual([["a"], ["a", "b"]]);
  const bad = await app.inject({ method: "PUT", url: "/tags", body: { tagName: 1 } });
  expect(bad.json().message).toMatch("Expected string at $.tagName");
});

test("an untyped route stays as it is, and a hidden one leaves no trace", async () => {
  const declare = (app) => {
    app.post("/untyped", UNTYPED, () => "");
    app.post("/hidden", { ...route({ body: User }, () => ""), schema: { hide: true } });
  };
  const apps = await Promise.all(
    [swaggerTransform, undefined].map((transform) => start({ openapi: {}, transform }, declare)),
  );
  expect(apps[0].swagger()).toEqual(apps[1].swagger());
});

test("Swagger 2 is refused with advice", async () => {
  const app = await start({}, routes);
  expect(() => app.swagger()).toThrow("the option openapi");
});

test("a type that only JSON has is served as JSON alone", async () => {
  const type = t.object({ data: t.raw });
  const app = await start({ openapi: {} }, (app) =>
    app.post(
      "/",
      route({ body: type, reply: type }, ({ body }) => body),
    ),
  );
  const post = (mediaType, body) =>
    app.inject({
      method: "POST",
      url: "/",
      body,
      headers: { "content-type": mediaType, accept: "application/msgpack" },
    });
  expect((await post("application/json", '{"data":[1.10]}')).body).toBe('{"data":[1.10]}');
  expect((await post("application/msgpack", Buffer.of(0x80))).statusCode).toBe(415);
});

test("under references, $id and $ref stay members", async () => {
  const app = await start({ openapi: {} }, (app) =>
    app.post(
      "/",
      route({ body: t.object({}), references: "preserve" }, () => null),
    ),
  );
  const { paths, components } = app.swagger();
  expect(schemaIn(paths["/"].post.requestBody)).toEqual(to("Type"));
  expect(components.schemas.Type.anyOf.map((each) => each.properties)).toEqual([
    { $id: { type: "string" } },
    { $ref: { type: "string" } },
  ]);
});

test.each(["$ref", "$id"])("a member called %s is no keyword", async (key) => {
  const type = t.object({ [key]: t.string });
  const app = await start({ openapi: {} }, (each) =>
    each.post(
      "/",
      route({ query: type, body: type, reply: t.array(type) }, ({ body }) => [body]),
    ),
  );
  const { paths, components } = app.swagger();
  const { $ref } = schemaIn(paths["/"].post.requestBody);
  expect(components.schemas[$ref.split("/").at(-1)].properties).toEqual({
    [key]: { type: "string" },
  });
});
