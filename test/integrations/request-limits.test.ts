import "reflect-metadata";
import Fastify from "fastify";
import { t } from "typetape";
import { route, typetape } from "typetape/fastify";
import { DecodePipe } from "typetape/nest";
import { expect, test } from "vitest";

const Prefixes = t.set(t.bigintString);
const colliding = Array.from({ length: 10_001 }, (_, index) => String(BigInt(index + 1) << 64n));

test("a Fastify route refuses too many colliding keys, unless its options allow them", async () => {
  const app = Fastify();
  await app.register(typetape);
  const count = ({ body }) => body.size;
  app.post("/usual", route({ body: Prefixes }, count));
  app.post("/trusting", route({ body: Prefixes, maxCollisions: Infinity }, count));
  const post = (url) => app.inject({ method: "POST", url, payload: colliding });
  const refused = await post("/usual");
  expect(refused.statusCode).toBeGreaterThanOrEqual(400);
  expect(refused.statusCode).toBeLessThan(500);
  expect(refused.body).toMatch("maxCollisions");
  expect((await post("/trusting")).body).toBe("10001");
  await app.close();
});

test("so does Nest's pipe", () => {
  const through = (options) =>
    new DecodePipe({ type: Prefixes, ...options }).transform(colliding, { type: "body" });
  expect(() => through()).toThrow(expect.objectContaining({ status: 400 }));
  expect(through({ maxCollisions: Infinity }).size).toBe(10_001);
});
