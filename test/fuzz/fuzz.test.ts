import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

test("a short seeded run of the fuzzer, with and without bounds assertions", {
  timeout: 240_000,
}, () => {
  const output = execFileSync(process.execPath, ["scripts/fuzz.js", "--inputs", "20000"], {
    encoding: "utf8",
  });
  const counts = [...output.matchAll(/(\d+) inputs, (\d+) with bounds assertions, (\d+) read/g)];
  expect(counts).toHaveLength(4);
  for (const [, inputs, checked, read] of counts)
    expect([inputs, Number(checked) > 0, read / inputs > 0.05]).toEqual(["20000", true, true]);
});
