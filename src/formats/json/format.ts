import { prepareText } from "../../codec/text-input.js";
import type { Format } from "../../codec/wasm-engine.js";
import { wasm } from "../../wasm/generated/json.js";
import { ReadFlag } from "../../wasm/layout.js";
import { CorePool } from "../../wasm/pool.js";
import { explain } from "./errors.js";
import type { JsonOptions } from "./options.js";

const pool = new CorePool(wasm);

export function jsonFormat({
  indent = "",
  encoding,
  comments,
  trailingCommas,
}: JsonOptions): Format {
  const encoder = new TextEncoder();
  const unit = typeof indent === "string" ? indent : " ".repeat(indent);
  return {
    name: "json",
    pool,
    writeFlags: 0,
    dialect: {
      keyLabel: (name) => encoder.encode(`${JSON.stringify(name)}:`),
      constantLabel: (value) => encoder.encode(JSON.stringify(value)),
      settings: Uint8Array.of(unit.length, ...encoder.encode(unit)),
    },
    readFlags: (comments ? ReadFlag.Comments : 0) | (trailingCommas ? ReadFlag.TrailingCommas : 0),
    prepare: (input) => prepareText(input, encoding),
    explain,
  };
}
