import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
import { Validator } from "@seriousme/openapi-schema-validator";
import { swaggerDocument } from "typetape/nest";
import { afterAll, expect, test } from "vitest";

execFileSync("node_modules/.bin/tsc", ["-p", "test/integrations/nest/swagger"]);
const { start, Extra } = await import(resolve("build/test/integrations/nest/swagger/app.js"));
const app = await start();
const address = await app.getUrl();
afterAll(() => app.close());

function create(version = "3.0.0") {
  const config = new DocumentBuilder().setOpenAPIVersion(version).build();
  return SwaggerModule.createDocument(app, config, { extraModels: [Extra] });
}

async function call(method, path, body?) {
  const headers = { "content-type": "application/json" };
  const response = await fetch(address + path, { method, headers, body: JSON.stringify(body) });
  return [response.status, await response.json()];
}

const to = (name) => ({ $ref: `#/components/schemas/${name}` });
const listOf = (name) => ({ type: "array", items: to(name) });
const schemaIn = ({ content }) => content["application/json"].schema;
const untouched = create();

test.each(["3.0.0", "3.1.0"])(
  "described classes stand in a valid OpenAPI %s document",
  async (version) => {
    const document = swaggerDocument(app, () => create(version));
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
    expect(JSON.stringify(document)).not.toContain("typetape");
    const { paths, components } = document;
    const members = ["full_name", "role", "address"];
    expect(
      Object.fromEntries(
        Object.entries(components.schemas).map(([name, each]) => [
          name,
          Object.keys(each.properties),
        ]),
      ),
    ).toEqual({
      Address: ["city_name"],
      Create: members,
      Update: members,
      User: [...members, "id"],
      UserInput: members,
      Envelope: ["users"],
      Extra: ["first_day"],
    });
    const { Create, Update, User, Envelope } = components.schemas;
    expect(Create).toMatchObject({
      description: "A new user",
      properties: { full_name: { minLength: 1 }, role: { default: "guest" } },
      required: ["full_name", "address"],
    });
    expect([Update.required, Update.properties.role.default]).toEqual([undefined, undefined]);
    expect(User.properties.id).toMatchObject({ type: "string", readOnly: true });
    expect(Envelope.properties.users).toEqual(listOf("User"));

    const { post, get } = paths["/users"];
    const many = paths["/users/many"].post;
    expect(
      [
        post.requestBody,
        post.responses[201],
        paths["/users/{id}"].patch.requestBody,
        many.requestBody,
        many.responses[201],
        paths["/users/all"].get.responses[200],
      ].map(schemaIn),
    ).toEqual([
      to("Create"),
      to("User"),
      to("Update"),
      listOf("UserInput"),
      listOf("User"),
      listOf("User"),
    ]);
    expect(get.parameters).toMatchObject([
      { in: "query", name: "sort", description: "By hand" },
      { name: "tag", required: false, description: "Any of these", schema: { type: "array" } },
      { name: "page_size", required: false, schema: { type: "integer", default: 20 } },
    ]);
    expect(many.parameters).toMatchObject([{ name: "day", schema: { items: { format: "date" } } }]);
  },
);

test("it leaves nothing behind on classes or handlers, even where making the document fails", () => {
  swaggerDocument(app, create);
  expect(() => swaggerDocument(app, () => JSON.parse(""))).toThrow(SyntaxError);
  expect(create()).toEqual(untouched);
});

test("a class that extends t.partial is checked by the pipe, and has only the keys that came", async () => {
  expect(await call("PATCH", "/users/1", { full_name: "Ada" })).toEqual([
    200,
    { isUpdate: true, keys: ["fullName"] },
  ]);
  expect(await call("PATCH", "/users/1", { full_name: "" })).toMatchObject([
    400,
    { path: ["full_name"] },
  ]);
});

test("t.oneOrMany reads a query with one item or several", async () => {
  expect(await call("GET", "/users?tag=a")).toEqual([200, { tag: ["a"], page_size: 20 }]);
  expect(await call("GET", "/users?tag=a&tag=b")).toMatchObject([200, { tag: ["a", "b"] }]);
  expect(await call("POST", "/users/many?day=2024-02-29", [])).toEqual([201, []]);
});
