import type { Format } from "../../codec/engine/format.js";
import { encodingFor, indentUnit, prepareText } from "../../codec/engine/text-input.js";
import { wasm } from "../../wasm/generated/json.js";
import { ReadFlag, WriteFlag } from "../../wasm/layout.js";
import { CorePool } from "../../wasm/pool.js";
import { explain } from "./errors.js";
import type { JsonOptions } from "./options.js";
import { jsonPlan } from "./plan.js";

const pool = new CorePool("json", wasm);

export function jsonFormat(options: JsonOptions): Format {
  const { indent, encoding, comments, trailingCommas, bigints } = options;
  const isBare = options.nonFinite === "bare";
  return {
    name: "JSON",
    pool,
    writeFlags: WriteFlag.AsciiStrings | (isBare ? WriteFlag.BareNonFinite : 0),
    plan: (root, purpose) => jsonPlan(root, purpose, indentUnit(indent)),
    readFlags:
      (comments ? ReadFlag.Comments : 0) |
      (trailingCommas ? ReadFlag.TrailingCommas : 0) |
      (bigints ? ReadFlag.BigInts : 0) |
      (isBare ? ReadFlag.BareNonFinite : 0),
    // Errors are explained from the input with its comments blanked.
    readsUnits: !comments && !trailingCommas,
    prepare: (input) => prepareText(input, encodingFor(input, encoding)),
    explain,
  };
}
