import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("the static types come out right, and wrong descriptions do not compile", () => {
  const { stdout, status } = spawnSync("npx tsc -p test/types", { shell: true, encoding: "utf8" });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
