// npm run bench:fastify. Each server has a process, and this one makes the load.
import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { once } from "node:events";
import autocannon from "autocannon";
import { median } from "../measure.js";
import { printTable } from "../table.js";
import { people } from "../workloads/people.js";

const ROUNDS = 5;
const SECONDS = 2;
const request = {
  method: "POST",
  headers: { "content-type": "application/json" },
  body: JSON.stringify(people(200)),
} as const;

const servers = await Promise.all(
  ["schema", "typetape"].map(async (name) => {
    const child = fork(new URL("server.js", import.meta.url), [name]);
    const [url] = await once(child, "message");
    assert.equal(await (await fetch(url, request)).text(), request.body);
    assert.equal((await fetch(url, { ...request, body: '[{"id":"x"}]' })).status, 400);
    return { name, child, url: url as string, rates: [] as number[] };
  }),
);
// The first round warms up.
for (let round = 0; round <= ROUNDS; round++) {
  for (const { url, rates } of servers) {
    const result = await autocannon({ url, ...request, connections: 10, duration: SECONDS });
    assert.equal(result.errors + result.non2xx, 0);
    if (round > 0) rates.push(result.requests.total / result.duration);
  }
}
for (const { child } of servers) child.kill();

printTable(
  "A Fastify echo of 200 records",
  ["", "requests a second", "times as many", "spread"],
  servers.map(({ name, rates }) => [
    name === "schema" ? "Fastify's schemas" : name,
    median(rates).toFixed(0),
    (median(rates) / median(servers[0].rates)).toFixed(2),
    `${Math.round(100 * (Math.max(...rates) / Math.min(...rates) - 1))}%`,
  ]),
);
