import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

test("unions give what their members' own codecs give", () => {
  const counts = JSON.parse(
    execFileSync(process.execPath, ["test/fuzz/unions.js", "400", "1"], { encoding: "utf8" }),
  );
  for (const kind of ["read", "refused", "byParts"])
    expect(counts[kind], kind).toBeGreaterThan(1000);
});
