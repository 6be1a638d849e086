// Run as a process of its own: an echo of people, checked and written by "typetape" or by Fastify's "schema" path.
import Fastify from "fastify";
import { t } from "typetape";
import { route, typetape } from "typetape/fastify";
import { Person } from "../workloads/people.js";

const app = Fastify({
  ajv: { customOptions: { coerceTypes: false, useDefaults: false, removeAdditional: false } },
});
const People = t.array(Person);

if (process.argv[2] === "typetape") {
  await app.register(typetape);
  app.post(
    "/",
    route({ body: People, reply: People }, ({ body }) => body),
  );
} else {
  const string = { type: "string" };
  const object = (properties: object): object => ({
    type: "object",
    properties,
    required: Object.keys(properties),
  });
  const person = object({
    id: { type: "integer" },
    name: string,
    email: string,
    active: { type: "boolean" },
    score: { type: "number" },
    tags: { type: "array", items: string },
    address: object({ city: string, zip: string }),
  });
  const schema = { type: "array", items: person };
  app.post("/", { schema: { body: schema, response: { 200: schema } } }, ({ body }) => body);
}
process.send?.(await app.listen({ host: "127.0.0.1", port: 0 }));
