import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test("the types of Temporal, on a polyfill", () => {
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ["test/support/temporal-checks.js", "polyfill"],
    { encoding: "utf8" },
  );
  expect({ stdout, stderr }).toEqual({ stdout: "checked\n", stderr: "" });
});
