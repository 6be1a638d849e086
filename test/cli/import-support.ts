import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

/** Compiles all the files of a folder in one run, and gives the compiler's errors. */
export function compile(folder) {
  const compilerOptions = {
    target: "ES2022",
    module: "NodeNext",
    strict: true,
    noUnusedLocals: true,
    skipLibCheck: true,
    types: [],
    rootDir: ".",
  };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const { stdout } = spawnSync("node_modules/.bin/tsc", ["-p", folder], { encoding: "utf8" });
  return stdout.split("\n").filter((line) => /^\S/.test(line));
}
