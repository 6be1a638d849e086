// Compiles TypeScript source with typia's transform, and imports the result.
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const ts = require("typescript");
const { transform } = require("typia/lib/transform");

export function compile(name, source) {
  const folder = new URL("build/", import.meta.url);
  const file = fileURLToPath(new URL(`${name}.ts`, folder));
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, source);
  const options = {
    strict: true,
    target: "ES2022",
    module: "NodeNext",
    skipLibCheck: true,
    types: [],
  };
  const program = ts.createProgram([file], ts.convertCompilerOptionsFromJson(options, ".").options);
  const addDiagnostic = ({ messageText }) => {
    throw new Error(`typia: ${messageText}`);
  };
  program.emit(undefined, undefined, undefined, false, {
    before: [transform(program, {}, { addDiagnostic })],
  });
  return import(new URL(`${name}.js`, folder));
}
