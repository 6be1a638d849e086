// The recipes of docs/servers.md, compiled as they stand and run on loopback.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { run, tool } from "./project.js";
import { projectMaker } from "./toolchains/projects.js";

const PAGE = readFileSync("docs/servers.md", "utf8");
const ORDER = '{"id":9007199254740993,"quantity":2}';
const LIMIT = 100_000;
const GZIP = { "content-encoding": "gzip" };
const CHUNKED = { "transfer-encoding": "chunked" };

const recipes = [...PAGE.matchAll(/^```ts\n(.*?)^```/gms)].map(([, text]) => [
  /^\/\/ (\S+\.ts)\n/.exec(text)[1],
  text,
]);
const project = projectMaker()({
  ...Object.fromEntries(recipes),
  "package.json": '{ "private": true }',
  "tsconfig.json": JSON.stringify({
    compilerOptions: { module: "nodenext", strict: true, skipLibCheck: true, types: ["node"] },
  }),
});
const load = createRequire(join(project, "package.json"));

const servers = [];
beforeAll(() => void run(project, tool("tsc")));
afterAll(() => {
  for (const server of servers) server.close().closeAllConnections();
});

async function listen(listener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  servers.push(server);
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}/orders`;
}

/** Unlike `fetch`, this sends the headers as they are given, and can leave a body open. */
async function post(url, body, headers = {}, { ends = true } = {}) {
  const sent = request(url, {
    method: "POST",
    headers: { connection: "keep-alive", ...headers },
    agent: false,
  });
  if (ends) sent.end(body);
  else sent.write(body);
  const [response] = await once(sent, "response");
  const text = Buffer.concat(await response.toArray()).toString();
  sent.destroy();
  return { status: response.statusCode, type: response.headers["content-type"], text };
}

const HANDLERS = {
  Hono: () => load("./with-hono.js").app.fetch,
  "a Request handler": () => load("./handler.js").POST,
};

describe.each(["Express", ...Object.keys(HANDLERS)])("%s", (name) => {
  const unpacks = name === "Express";
  let url: string;
  beforeAll(async () => {
    url = await listen(
      unpacks
        ? load("./with-express.js").app
        : load("@hono/node-server").getRequestListener(HANDLERS[name]()),
    );
  });
  const status = async (...args) => (await post(url, ...args)).status;

  test("keeps every digit of a large integer", async () => {
    expect(await post(url, ORDER)).toEqual({
      status: 201,
      type: expect.stringMatching(/^application\/json/),
      text: ORDER,
    });
  });

  test("answers a wrong value with the documented message, as plain text", async () => {
    const { text, ...rest } = await post(url, '{"id":1,"quantity":"two"}');
    expect(rest).toEqual({ status: 400, type: expect.stringMatching(/^text\/plain/) });
    expect(PAGE).toContain(`\`${text}\``);
  });

  test.each([
    ["nothing", ""],
    ["broken JSON", "{"],
    ["a broken constraint", '{"id":1,"quantity":0}'],
    ["bytes that are not UTF-8", Buffer.from('{"id":1,"quantity":1,"note":"\xff"}', "latin1")],
  ])("answers %s with a 400", async (_name, body) => {
    expect(await status(body)).toBe(400);
  });

  test.each([
    ["with", {}],
    ["without", CHUNKED],
  ])("takes the limit and not a byte more, %s a Content-Length", async (_name, headers) => {
    expect(await status(ORDER.padEnd(LIMIT), headers)).toBe(201);
    expect(await status(ORDER.padEnd(LIMIT + 1), headers)).toBe(413);
  });

  test("takes no more than a false Content-Length says", async () => {
    expect(await status(ORDER, { "content-length": 10 })).toBe(400);
  });

  test("bounds a compressed body", async () => {
    expect([
      await status(gzipSync(ORDER), GZIP),
      await status(gzipSync(ORDER.padEnd(100 * LIMIT)), GZIP),
      await status(gzipSync(ORDER).subarray(0, 20), GZIP),
    ]).toEqual(unpacks ? [201, 413, 400] : [400, 400, 400]);
  });

  // Express drops the rest of the body before it answers.
  if (!unpacks) {
    test("answers before a body that is too large has ended", async () => {
      expect(await status(ORDER.padEnd(2 * LIMIT), CHUNKED, { ends: false })).toBe(413);
    });

    test("bounds a Request whose length no server has checked", async () => {
      const headers = { "content-length": "10" };
      const unchecked = new Request(url, {
        method: "POST",
        headers,
        body: ORDER.padEnd(2 * LIMIT),
      });
      expect((await HANDLERS[name]()(unchecked)).status).toBe(413);
    });
  }

  if (name === "Hono") {
    test("refuses a length over the limit before the body has come", async () => {
      expect(await status("{", { "content-length": LIMIT + 1 }, { ends: false })).toBe(413);
    });
  }
});

describe("reading a Response", () => {
  const get = async (answer) =>
    load("./client.js").getOrder(await listen((_request, response) => answer(response)));

  test("gives the value, compressed or not", async () => {
    const order = { id: 9007199254740993n, quantity: 2 };
    expect(await get((response) => response.end(ORDER.padEnd(LIMIT)))).toEqual(order);
    expect(await get((response) => response.writeHead(200, GZIP).end(gzipSync(ORDER)))).toEqual(
      order,
    );
  });

  test.each([
    ["a failure", (response) => response.writeHead(503).end(ORDER), "answered 503"],
    ["no body", (response) => response.writeHead(204).end(), "the end of the input"],
    ["a wrong value", (response) => response.end('{"id":true}'), "Expected bigint at $.id"],
    ["a byte too many", (response) => response.end(ORDER.padEnd(LIMIT + 1)), "too large"],
    [
      "a body that unpacks to too much",
      (response) => response.writeHead(200, GZIP).end(gzipSync(ORDER.padEnd(100 * LIMIT))),
      "too large",
    ],
  ])("throws on %s", async (_name, answer, message) => {
    await expect(get(answer)).rejects.toThrow(message);
  });

  test("hangs up on a body that does not end", async () => {
    let closed: Promise<unknown>;
    const endless = (response) => {
      closed = once(response, "close");
      response.write(ORDER.padEnd(2 * LIMIT));
    };
    await expect(get(endless)).rejects.toThrow("too large");
    await closed;
  });
});
