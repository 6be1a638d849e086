import type { Format } from "../../codec/codec.js";
import { wasm } from "../../wasm/generated/json.js";
import { CorePool } from "../../wasm/pool.js";
import { builderError, readerError } from "./errors.js";
import type { JsonOptions } from "./options.js";

const pool = new CorePool(wasm);

export function jsonFormat({ indent = "" }: JsonOptions): Format {
  const encoder = new TextEncoder();
  const unit = typeof indent === "string" ? indent : " ".repeat(indent);
  return {
    pool,
    dialect: {
      keyLabel: (name) => encoder.encode(`${JSON.stringify(name)}:`),
      constantLabel: (value) => encoder.encode(JSON.stringify(value)),
      settings: Uint8Array.of(unit.length, ...encoder.encode(unit)),
    },
    readerError,
    builderError,
  };
}
