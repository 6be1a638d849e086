import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { launch } from "../../scripts/chromium.js";

test("the playground shows instances, errors, formats and a chart", async () => {
  const server = spawn(process.execPath, ["playground/serve.js"]);
  const browser = await launch();
  onTestFinished(() => void server.kill());
  onTestFinished(() => browser.close());
  const [address] = /http\S+/.exec(String((await once(server.stdout, "data"))[0]));
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(address);
  const text = (selector) => page.locator(selector).innerText();

  expect(await text("#result")).toMatch(/User \{\s+id: 9007199254740993n/);
  expect((await text("#formats")).match(/\d+ bytes/g)).toHaveLength(4);
  await page.click("#run");
  await page.locator(".bar").first().waitFor();
  expect((await text("#chart")).match(/[1-9]\d* MB\/s/g)).toHaveLength(2);
  await page.screenshot({ path: "build/playground.png" });

  await page.fill("#input", '[\n{"id": "<b>1</b>"}]');
  expect([
    await text("#verdict"),
    await text("mark"),
    await page.locator("#result b").count(),
  ]).toEqual(["Error", '"<b>1</b>"', 0]);
  expect(await text("#result")).toMatch("Expected bigint at $[0].id (line 2, column 8)");
  await page.screenshot({ path: "build/playground-error.png" });

  await page.selectOption("#model", "Shapes");
  await page.selectOption("#format", "CSV");
  expect([await page.inputValue("#input"), await text("#result")]).toEqual([
    expect.stringMatching(/^kind,radius/),
    expect.stringContaining("Box {"),
  ]);
  await page.selectOption("#model", "Orders");
  expect(await text("#result")).toMatch("has no fixed columns");
  await page.selectOption("#format", "XML");
  expect(await text("#result")).toMatch('total: "19.90"');
  expect(errors).toEqual([]);
});
