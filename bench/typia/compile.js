// Compiles the TypeScript file that is its argument with typia's transform.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
const ts = require("typescript");
const { transform } = require("typia/lib/transform");

const { options } = ts.convertCompilerOptionsFromJson(
  { strict: true, target: "ES2022", module: "NodeNext", skipLibCheck: true, types: [] },
  ".",
);
const program = ts.createProgram([process.argv[2]], options);
const addDiagnostic = ({ messageText }) => {
  throw new Error(`typia: ${messageText}`);
};
program.emit(undefined, undefined, undefined, false, {
  before: [transform(program, {}, { addDiagnostic })],
});
