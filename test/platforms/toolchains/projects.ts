// Projects inside this folder, where they find its tools. Turbopack follows no link out of a project's root.
import { spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, onTestFinished } from "vitest";
import { ENVIRONMENT, writeFiles } from "../project.js";

const ROOT = resolve("test/platforms/toolchains");

export const sideTool = (name) => join(ROOT, "node_modules/.bin", name);

export const source = (name) => readFileSync(join(ROOT, "sources", name), "utf8");

/** Gives a function that makes a project with the built package in reach. They all go when the test file ends. */
export function projectMaker() {
  mkdirSync(join(ROOT, "projects"), { recursive: true });
  const parent = mkdtempSync(join(ROOT, "projects/run-"));
  afterAll(() => rmSync(parent, { recursive: true }));
  for (const name of ["dist", "package.json"])
    cpSync(name, join(parent, "node_modules/typetape", name), { recursive: true });
  return (files) => {
    const folder = mkdtempSync(join(parent, "app-"));
    writeFiles(folder, files);
    return folder;
  };
}

/** Starts a server for the length of a test, and gives the loopback address that it prints. */
export function start(cwd, command, ...args) {
  const server = spawn(command, args, { cwd, env: ENVIRONMENT });
  const ended = new Promise((resolve) => server.on("close", resolve));
  onTestFinished(async () => {
    server.kill();
    await ended;
  });
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk) => {
      output += chunk;
      const address = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(output);
      if (address) resolve(address[0]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    ended.then(() => reject(new Error(`${command} ended:\n${output}`)));
  });
}
