import swagger from "@fastify/swagger";
import Fastify from "fastify";
import { t } from "typetape";
import { route, swaggerTransform } from "typetape/fastify";

const reply = t.object({ kind: t.enum(["a", "b"]), ids: t.array(t.int) });

route({ reply }, () => ({ kind: "a", ids: [1] }));
route({ reply, params: t.object({ id: t.int }) }, async ({ params }) => ({
  kind: "b",
  ids: [params.id],
}));
// @ts-expect-error: no such kind
route({ reply }, () => ({ kind: "c", ids: [] }));

Fastify().register(swagger, { openapi: {}, transform: swaggerTransform });
Fastify().register(swagger, {
  openapi: {},
  transform: (input) => ({ ...swaggerTransform(input), url: input.url.toLowerCase() }),
});
