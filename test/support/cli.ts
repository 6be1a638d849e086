import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const COMMAND = resolve("dist/cli.js");

/** The command in an empty folder inside this package, where a model can import it by its name. */
export function commandIn(folder, files = {}) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return (line, input = "") => {
    const args = Array.isArray(line) ? line : line.split(" ").filter(Boolean);
    const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
      cwd: folder,
      input,
      maxBuffer: 2 ** 26,
    });
    return { status, bytes: stdout, out: String(stdout), err: String(stderr) };
  };
}
