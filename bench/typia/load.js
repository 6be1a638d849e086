// Imports TypeScript source that uses typia. The compiler runs once for each source, and in another
// process, so that it is not in the heap that is being timed.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));

export function load(source) {
  const lock = readFileSync(path("package-lock.json"));
  const name = `build/${createHash("sha256").update(lock).update(source).digest("hex").slice(0, 16)}`;
  if (!existsSync(path(`${name}.js`))) {
    mkdirSync(path("build"), { recursive: true });
    writeFileSync(path(`${name}.ts`), source);
    execFileSync(process.execPath, [path("compile.js"), path(`${name}.ts`)]);
  }
  return import(`./${name}.js`);
}
