import type { Format } from "../../codec/engine/format.js";
import { encodingFor, indentUnit, prepareText } from "../../codec/engine/text-input.js";
import { wasm } from "../../wasm/generated/json.js";
import { ReadFlag, WriteFlag } from "../../wasm/layout.js";
import { CorePool } from "../../wasm/pool.js";
import { explain } from "./errors.js";
import type { JsonOptions } from "./options.js";
import { jsonPlan } from "./plan.js";

const pool = new CorePool("json", wasm);

export function jsonFormat({ indent, encoding, comments, trailingCommas }: JsonOptions): Format {
  return {
    name: "JSON",
    pool,
    writeFlags: WriteFlag.AsciiStrings,
    plan: (root, purpose) => jsonPlan(root, purpose, indentUnit(indent)),
    readFlags: (comments ? ReadFlag.Comments : 0) | (trailingCommas ? ReadFlag.TrailingCommas : 0),
    // Errors are explained from the input with its comments blanked.
    readsUnits: !comments && !trailingCommas,
    prepare: (input) => prepareText(input, encodingFor(input, encoding)),
    explain,
  };
}
