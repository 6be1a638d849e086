// Imports point one way, as docs/architecture.md has it.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, normalize } from "node:path";
import { expect, test } from "vitest";

/** A file imports from its own place and from those on earlier lines. */
const LAYERS = [
  ["src/errors.ts", "src/wasm"],
  ["src/types"],
  ["src/codec/generator"],
  ["src/codec/resolved-type"],
  ["src/codec/wording"],
  ["src/codec/options.ts"],
  ["src/codec/tape"],
  ["src/codec/resolver"],
  ["src/codec/compiled.ts", "src/codec/validate.ts"],
  ["src/codec/codec.ts"],
  ["src/codec/engine"],
  ["src/codec/carried"],
  ["src/t.ts", "src/temporal.ts"],
  ["src/json-schema/to"],
  ["src/formats/text", "src/formats/json", "src/formats/msgpack", "src/reflect", "src/index.ts"],
  ["src/formats/columns", "src/formats/xml", "src/formats/plain", "src/stream", "src/json-schema"],
  ["src/formats/csv", "src/formats/table", "src/node", "src/integrations"],
  ["src/objects/structure"],
  ["src/objects/compare", "src/objects/copies"],
  ["src/objects/values"],
  ["src/objects/paths"],
  ["src/objects/mapping"],
  ["src/objects/index.ts"],
  ["src/cli"],
  ["assembly/host.ts", "assembly/bounds.ts", "assembly/plan.ts", "assembly/text"],
  ["assembly/memory.ts", "assembly/number"],
  ["assembly/tape", "assembly/frames.ts"],
  ["assembly/names.ts", "assembly/unions.ts", "assembly/mail-date.ts", "assembly/trials.ts"],
  ["assembly/scalars.ts"],
  ["assembly/text-values.ts", "assembly/plain-values.ts"],
  ["assembly/json", "assembly/msgpack", "assembly/xml", "assembly/csv"],
  ["assembly/text-stream"],
];

function placeOf(file) {
  const place = LAYERS.flat().find((each) => file === each || file.startsWith(`${each}/`));
  if (!place) throw new Error(`${file} is in no layer`);
  return { place, layer: LAYERS.findIndex((places) => places.includes(place)) };
}

function importsOf(file) {
  return [...readFileSync(file, "utf8").matchAll(/ from "(\.[^"]+?)(?:\.js)?";/g)].map(
    ([, target]) => normalize(join(dirname(file), `${target}.ts`)),
  );
}

const files = ["src", "assembly"]
  .flatMap((root) => readdirSync(root, { recursive: true }).map((name) => join(root, name)))
  .filter((file) => file.endsWith(".ts"));

test("imports point one way", () => {
  const wrong = files.flatMap((file) =>
    importsOf(file)
      .filter((target) => {
        const [from, to] = [file, target].map(placeOf);
        // Wasm shares only the layouts with TypeScript.
        if (file.startsWith("assembly") && target.startsWith("src"))
          return !/^src\/wasm\/.*layout/.test(target);
        return to.place !== from.place && to.layer >= from.layer;
      })
      .map((target) => `${file} -> ${target}`),
  );
  // The entry point typetape/plain hands on `table`.
  expect(wrong).toEqual(["src/formats/plain/index.ts -> src/formats/table/index.ts"]);
});

test("no two files of the engine import each other, even through a third", () => {
  const engine = files.filter((file) => file.startsWith("src/codec/engine/"));
  const inCycles = engine.filter((file) => {
    const reached = new Set(importsOf(file));
    for (const each of reached) for (const target of importsOf(each)) reached.add(target);
    return reached.has(file);
  });
  expect(engine.length).toBeGreaterThan(4);
  expect(inCycles).toEqual([]);
});
