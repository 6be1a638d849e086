import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { firstDifference } from "../../playground/difference.js";
import { launch } from "../../scripts/chromium.js";

const FOLDER = "build/playground-test";
const PREFIX = "/some/deep/path/";
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };

const host = createServer(({ url }, response) => {
  const name = url.slice(PREFIX.length) || "index.html";
  const isKnown = url.startsWith(PREFIX) && extname(name) in TYPES;
  response.writeHead(isKnown ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "text/plain" });
  response.end(isKnown ? readFileSync(`${FOLDER}/${name}`) : "");
});
let browser: Browser;
let hosted: string;

beforeAll(async () => {
  rmSync(FOLDER, { recursive: true, force: true });
  execFileSync(process.execPath, ["playground/build.js", FOLDER]);
  await once(host.listen(0, "127.0.0.1"), "listening");
  hosted = `http://127.0.0.1:${host.address().port}${PREFIX}`;
  browser = await launch();
});

afterAll(async () => {
  await browser?.close();
  host.close();
});

/** Every test also asserts that the page throws nothing, and asks for nothing but its own files. */
async function visit(address = hosted, width = 1280) {
  const context = await browser.newContext({
    viewport: { width, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const faults = [];
  const own = ["", "style.css", "bundle/main.js", "bundle/worker.js"].map((name) => address + name);
  context.on("request", (request) => own.includes(request.url()) || faults.push(request.url()));
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  const settled = () => page.locator("main[aria-busy=false]").waitFor({ timeout: 120_000 });
  const text = async (selector: string): Promise<string> => {
    await settled();
    return page.locator(selector).innerText();
  };
  await page.goto(address);
  await settled();
  return {
    page,
    text,
    async paste(data: string) {
      await page.evaluate((each) => navigator.clipboard.writeText(each), data);
      await page.focus("#input");
      await page.keyboard.press("ControlOrMeta+A");
      await page.keyboard.press("ControlOrMeta+V");
    },
    async open(name: string, buffer: Buffer) {
      const chooser = page.waitForEvent("filechooser");
      await page.click("#open");
      await (await chooser).setFiles({ name, mimeType: "text/plain", buffer });
    },
    async race() {
      await page.click("#run");
      await page.locator("#chart :is(.heat, .faulty)").first().waitFor({ timeout: 120_000 });
      return text("#chart");
    },
  };
}

const speedsIn = (chart: string) => chart.match(/[\d.,]*[1-9][\d.,]* MB\/s/g);

test("npm run playground serves the examples, with errors, formats and a chart", async () => {
  const server = spawn(process.execPath, ["playground/serve.js"]);
  onTestFinished(() => void server.kill());
  const [address] = /http\S+/.exec(String((await once(server.stdout, "data"))[0]));
  const { page, text, race } = await visit(address);
  const starter = await page.inputValue("#input");

  await page.selectOption("#model", "Users");
  expect(await text("#result")).toMatch(/User \{\s+id: 9007199254740993n/);
  expect((await text("#formats")).match(/\d+ bytes/g)).toHaveLength(4);
  const chart = await race();
  expect(speedsIn(chart)).toHaveLength(4);
  expect(chart).toMatch("repeated to at least 2,000");

  await page.fill("#input", '[\n{"id": "<b>1</b>"}]');
  expect([await text("#verdict"), await text("mark")]).toEqual(["Error", '"<b>1</b>"']);
  expect(await text("#result")).toMatch("Expected bigint at $[0].id (line 2, column 8)");
  expect([await page.isDisabled("#run"), await text("#chart")]).toEqual([true, ""]);

  await page.selectOption("#model", "Shapes");
  await page.selectOption("#format", "CSV");
  expect(await text("#result")).toMatch("Box {");
  expect(await page.inputValue("#input")).toMatch(/^kind,radius/);
  await page.selectOption("#model", "Orders");
  expect(await text("#result")).toMatch("has no fixed columns");
  await page.selectOption("#format", "XML");
  expect(await text("#result")).toMatch('total: "19.90"');

  await page.selectOption("#model", "Inferred from the input");
  expect(await page.inputValue("#input")).toBe(starter);
});

test("pasted JSON gets a model, and races JSON.parse on its own bytes", async () => {
  const { page, text, paste, race } = await visit();
  await page.selectOption("#model", "Users");
  await text("#result");
  const data = '[{"user_id":9007199254740993,"seen":"2024-02-29T10:00:00+02:00"},\n {"user_id":2}]';
  await paste(data);
  expect(await text("#source")).toMatch('@field(t.bigint, { name: "user_id" }) userId!: bigint;');
  expect(await text("#result")).toMatch("seen: Date(2024-02-29T08:00:00.000Z)");
  expect(await text("#notes")).toMatch("seen");
  await page.click("#copy");
  await page.getByRole("button", { name: "Copied" }).waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(await text("#source"));
  expect(await text("#formats")).toMatch("user_id,seen");
  const chart = await race();
  expect(speedsIn(chart)).toHaveLength(4);
  expect(chart).toMatch(`your ${data.length} bytes`);
  expect(chart).toMatch("both give the same data");

  await paste('{"n":1}\n{"n":2}\n');
  expect(await text("#status")).toBe("Read 16 bytes as NDJSON.");
  expect(speedsIn(await race())).toHaveLength(4);
});

test("pasted XML and CSV get models, and are timed alone", async () => {
  const { text, paste, race } = await visit();
  await paste(
    '<?xml version="1.0" encoding="UTF-16"?><shelf><book id="1">Zoë</book><book id="2">Emma</book></shelf>',
  );
  expect(await text("#source")).toMatch("export class Shelf");
  expect(await text("#result")).toMatch(/Book \{[^}]*id: 1,[^}]*"Zoë"/);
  expect(await text("#formats")).toMatch('<shelf><book id="1">Zoë</book>');
  const xmlChart = await race();
  expect(speedsIn(xmlChart)).toHaveLength(2);
  expect(xmlChart).toMatch("runs alone");

  await paste("day;item;cost\n25/03/2024;Tea;1,50 €\n02/04/2024;Pie;2,00 €\n");
  expect(await text("#source")).toMatch('dateOrder: "DMY"');
  expect(await text("#notes")).toMatch("cost has amounts in €");
  expect(await text("#formats")).toMatch('{"day":"2024-03-25","item":"Tea"');
  expect(speedsIn(await race())).toHaveLength(2);
});

test("a file is read as its own bytes", async () => {
  const { text, open, race } = await visit();
  await open("guests.csv", Buffer.from("name,age\r\nZoë,31\r\nAda,36\r\n", "latin1"));
  expect(await text("#result")).toMatch('Guest { name: "Zoë", age: 31 }');
  expect(await text("#notes")).toMatch("windows-1252");
  expect(await race()).toMatch("your 26 bytes");

  await open("guest.json", Buffer.from('\ufeff{"name":"Zoë"}', "utf16le"));
  expect(await text("#result")).toBe('Guest { name: "Zoë" }');
  expect(speedsIn(await race())).toHaveLength(4);
});

test("a fault is marked in its line, and the input stays text", async () => {
  const { page, text, paste } = await visit();
  await paste(`[${"1,".repeat(5000)}oops]`);
  expect(await text("#result")).toMatch(/line 1, column 10002[\s\S]*1 \| …(1,){30}oops\]$/);
  expect(await text("mark")).toBe("oops");
  await paste("<a><b></a>");
  expect(await text("#status")).toBe("Could not read 10 bytes as XML.");

  const markup = "<img src=x onerror=alert(1)>";
  await paste(JSON.stringify({ [markup]: markup, '"];throw 1;//': 2, constructor: null }));
  expect(await text("#verdict")).toBe("Instances");
  for (const panel of ["#source", "#result", "#formats"]) expect(await text(panel)).toMatch(markup);
  expect(await page.locator("img").count()).toBe(0);

  await page.click("#clear");
  expect(await text("#status")).toMatch("Paste JSON");
  expect(await page.isDisabled("#run")).toBe(true);
});

test("a large paste leaves the page responsive, and its race can be stopped", async () => {
  const { page, text, paste, race } = await visit();
  const rows = Array.from({ length: 100_000 }, (_, id) => ({ id, name: `user ${id}`, on: id > 5 }));
  const data = JSON.stringify(rows, null, 1);
  await paste(data);
  // Were the work done in the page, it would be over before the page could answer.
  expect(await page.innerText("#status")).toBe("Reading…");
  expect(await text("#status")).toBe(`Read ${data.length.toLocaleString("en")} bytes as JSON.`);
  expect((await page.inputValue("#input")).length).toBeLessThan(10_000);
  expect(await text("#result")).toMatch("… 99,950 more");
  await page.click("#run");
  await page.getByRole("button", { name: "Stop" }).click();
  expect(await text("#chart")).toBe("Stopped.");
  expect(await race()).toMatch(`your ${data.length.toLocaleString("en")} bytes`);
});

test.each([1280, 375])("the page fits a width of %i", async (width) => {
  const { page, text, paste, race } = await visit(hosted, width);
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  await race();
  expect(await overflow()).toBe(0);
  await page.screenshot({ path: `build/playground-${width}.png`, fullPage: true });
  for (const data of [
    `{"${"k".repeat(500)}":"2024-02-29T10:00:00+02:00"}`,
    `[${"x".repeat(500)}`,
  ]) {
    await paste(data);
    await text("#result");
    expect(await overflow()).toBe(0);
  }
  await page.screenshot({ path: `build/playground-error-${width}.png`, fullPage: true });
});

test.each([
  [{ a: [1, { b: 2 }] }, { a: [1, { b: 3 }] }, ".a[1].b"],
  [{ a: 1 }, { a: 1, b: null }, ".b"],
  [[1, 2], [1], "[1]"],
  [[], {}, ""],
  ["1", 1, ""],
  ["2024-02-29T10:00:00+02:00", "2024-02-29T10:00:00.000Z", ""],
  ["2024-02-29T10:00:00+02:00", "2024-02-29T08:00:00.000Z", undefined],
  [{ a: 1, b: 2 }, { b: 2, a: 1 }, undefined],
])("the check before a race compares %j with %j", (a, b, path) => {
  expect(firstDifference(a, b)).toBe(path);
});
