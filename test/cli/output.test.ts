import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { writeOut } from "../../src/cli/output.js";

test("a failure before the first chunk leaves no draft behind", async () => {
  const folder = mkdtempSync(join(tmpdir(), "typetape-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const failing = {
    [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(new Error("bad input")) }),
  };
  for (let round = 0; round < 200; round++)
    await expect(writeOut(failing, join(folder, `${round}.json`))).rejects.toThrow("bad input");
  await setTimeout(50);
  expect(readdirSync(folder)).toEqual([]);
});
