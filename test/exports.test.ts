// Every export has to be kept for good, so a change to this snapshot is a decision.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));

/** The names that a declaration file exports, types included. */
function declaredIn(file) {
  const text = readFileSync(file, "utf8");
  const listed = [...text.matchAll(/^export (?:type )?\{(.*?)\}/gms)].flatMap(
    ([, names]) => names.match(/\w+(?=\s*(,|$))/g) ?? [],
  );
  const declared = [
    ...text.matchAll(/^export (?:declare )?(?:\* as|function|const|class|interface|type) (\w+)/gm),
  ].map(([, name]) => name);
  return [...new Set([...listed, ...declared])].sort();
}

test("the exports, which are the same by import and by require", async () => {
  const lines = [];
  for (const [path, { import: { types } = {} }] of Object.entries(exports)) {
    if (!types) continue;
    const name = `typetape${path.slice(1)}`;
    const module = await import(name);
    const values = Object.keys(module).sort();
    expect(Object.keys(createRequire(import.meta.url)(name)).sort()).toEqual(values);
    lines.push(
      name,
      ...values.map((each) => `  ${each}`),
      ...declaredIn(types).flatMap((each) => (values.includes(each) ? [] : `  type ${each}`)),
    );
    if (module.t)
      lines.push(
        ...Object.keys(module.t)
          .sort()
          .map((each) => `  t.${each}`),
      );
  }
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot("exports.txt");
});
