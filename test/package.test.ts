import { execFileSync, execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

test("the packed package works in an empty project", () => {
  const project = mkdtempSync(join(tmpdir(), "typetape-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  // Building again would pull `dist` from under the other tests.
  const [{ filename, files }] = Object.values(
    JSON.parse(
      execSync(`npm pack --ignore-scripts --json --pack-destination "${project}"`, {
        encoding: "utf8",
      }),
    ),
  );
  expect(
    files
      .map(({ path }) => path)
      .filter((path) => !path.startsWith("dist/"))
      .sort(),
  ).toEqual(["LICENSE", "README.md", "package.json"]);

  const folder = join(project, "node_modules/typetape");
  mkdirSync(folder, { recursive: true });
  execFileSync("tar", ["-xzf", join(project, filename), "-C", folder, "--strip-components=1"]);
  const source = `import { t } from "typetape"; import { json } from "typetape/json";
    console.log(json(t.set(t.bigint)).decode("[9007199254740993]"));`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", source], {
    cwd: project,
    encoding: "utf8",
  });
  expect(output).toContain("9007199254740993n");
});
