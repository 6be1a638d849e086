// Runs once before all test files, since two of them share this install.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

export function setup() {
  const cwd = "test/platforms/toolchains";
  if (!existsSync(`${cwd}/node_modules`)) execSync("npm ci", { cwd, stdio: "inherit" });
}
