import type { Format } from "../../codec/engine/format.js";
import { type Dialect, makePlan } from "../../codec/engine/plan.js";
import { indentUnit, prepareText } from "../../codec/engine/text-input.js";
import { wasm } from "../../wasm/generated/json.js";
import { ReadFlag } from "../../wasm/layout.js";
import { CorePool } from "../../wasm/pool.js";
import { explain } from "./errors.js";
import type { JsonOptions } from "./options.js";

const pool = new CorePool("json", wasm);

export function jsonFormat({ indent, encoding, comments, trailingCommas }: JsonOptions): Format {
  const encoder = new TextEncoder();
  const unit = indentUnit(indent);
  const dialect: Dialect = {
    keyLabel: (name) => encoder.encode(`${JSON.stringify(name)}:`),
    constantLabel: (value) => encoder.encode(JSON.stringify(value)),
  };
  return {
    name: "JSON",
    pool,
    writeFlags: 0,
    plan: (root, purpose) =>
      makePlan(root, dialect, purpose, [unit.length, ...encoder.encode(unit)]),
    readFlags: (comments ? ReadFlag.Comments : 0) | (trailingCommas ? ReadFlag.TrailingCommas : 0),
    // Errors are explained from the input with its comments blanked.
    readsUnits: !comments && !trailingCommas,
    prepare: (input) => prepareText(input, encoding),
    explain,
  };
}
