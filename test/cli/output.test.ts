import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { writeOut } from "../../src/cli/output.js";
import { COMMAND } from "../support/cli.js";

function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), "typetape-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test("a failure before the first chunk leaves no draft behind", async () => {
  const folder = emptyFolder();
  const failing = {
    [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(new Error("bad input")) }),
  };
  for (let round = 0; round < 200; round++)
    await expect(writeOut(failing, join(folder, `${round}.json`))).rejects.toThrow("bad input");
  await setTimeout(50);
  expect(readdirSync(folder)).toEqual([]);
});

test.skipIf(process.platform === "win32").each([
  ["SIGINT", "out.json", 1],
  ["SIGTERM", "out.msgpack", 2],
])("%s leaves nothing behind", async (signal, file, drafts) => {
  const folder = emptyFolder();
  const child = spawn(process.execPath, [COMMAND, "convert", "--from", "json", "-o", file], {
    cwd: folder,
    env: { ...process.env, TMPDIR: folder },
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  child.stdin.on("error", () => {}).write(`[${"1,".repeat(100_000)}`);
  await expect.poll(() => readdirSync(folder), { timeout: 30_000 }).toHaveLength(drafts);
  await setTimeout(100);
  child.kill(signal);
  expect(await once(child, "exit")).toEqual([null, signal]);
  expect(readdirSync(folder)).toEqual([]);
});

test("a link is followed, also to a file that is not there yet", async () => {
  const folder = emptyFolder();
  symlinkSync("real", join(folder, "link"));
  for (const text of ["first", "second"]) {
    await writeOut([text], join(folder, "link"));
    expect(readFileSync(join(folder, "real"), "utf8")).toBe(text);
  }
});
