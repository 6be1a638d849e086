import { type BinaryCodec, codecFactory } from "../../codec/codec.js";
import type { Format } from "../../codec/engine/format.js";
import { type Dialect, makePlan } from "../../codec/engine/plan.js";
import { writerFault } from "../../codec/engine/unwritable.js";
import { halfPairProblems } from "../../codec/engine/utf8.js";
import { binaryCodec } from "../../codec/engine/wasm-codec.js";
import { WasmEngine } from "../../codec/engine/wasm-engine.js";
import { CODEC_RULES, type CodecOptions, oneOf } from "../../codec/options.js";
import { checkQuotedNumbers, placesOf } from "../../codec/resolved-type/format-checks.js";
import type { Node } from "../../codec/resolved-type/node.js";
import { show } from "../../codec/wording/faults.js";
import { DefinitionError } from "../../errors.js";
import { described, type Infer, type Type, type TypeLike } from "../../types/type.js";
import { wasm } from "../../wasm/generated/msgpack.js";
import { ReadFlag, WriteFlag } from "../../wasm/layout.js";
import { CorePool } from "../../wasm/pool.js";
import { explain, unwritable } from "./errors.js";
import { encodeString } from "./header.js";

/** The options of `msgpack`: those of every format, and `layout`. */
export interface MsgpackOptions extends CodecOptions {
  /**
   * `"map"`, the default, writes a record with its keys. `"array"` writes only its values, in declared order, which
   * is smaller and faster. New members must then go at the end.
   */
  readonly layout?: "map" | "array";
}

const pool = new CorePool("msgpack", wasm);

const DIALECT: Dialect = {
  keyLabel: encodeString,
  // The writer has the other constants as slots.
  constantLabel: (value) => (typeof value === "string" ? encodeString(value) : new Uint8Array()),
};

function check(root: Node): void {
  const texts = [...placesOf(root).keys()].flatMap((node) => {
    if (node.kind === "union") checkQuotedNumbers(node, "msgpack", ["decimal"]);
    return node.kind === "enum"
      ? node.values
      : node.kind === "record"
        ? node.members.map(({ name }) => name)
        : [];
  });
  const problems = halfPairProblems(texts);
  if (problems.length > 0)
    throw new DefinitionError(problems.map((problem) => `msgpack: ${problem}`));
}

function msgpackFormat({ layout }: MsgpackOptions): Format {
  return {
    name: "MessagePack",
    pool,
    plan: (root, purpose) => makePlan(root, DIALECT, purpose),
    readFlags: layout === "array" ? ReadFlag.Positions : 0,
    writeFlags: layout === "array" ? WriteFlag.Positions : 0,
    prepare: (input) => input,
    explain,
    writerFault: writerFault(unwritable),
    check,
  };
}

const make = codecFactory<MsgpackOptions, unknown>(
  "msgpack",
  { ...CODEC_RULES, layout: oneOf("map", "array") },
  (compiled, options) => binaryCodec(new WasmEngine(compiled, msgpackFormat(options))),
  { isBinary: true, formatOf: msgpackFormat },
);

/**
 * Makes the MessagePack codec of a type. That takes work, so make it once and keep it.
 *
 * @param type A described class, or a type from `t`.
 * @throws {DefinitionError} If the type or an option is wrong. The error lists every problem.
 * @example
 * ```ts
 * import { t } from "typetape";
 * import { msgpack } from "typetape/msgpack";
 *
 * const points = msgpack(t.object({ x: t.int }));
 * const bytes = points.encode({ x: 7 });
 * bytes; // => Uint8Array(4) [ 129, 161, 120, 7 ]
 * points.decode(bytes); // => { x: 7 }
 * ```
 */
export function msgpack<S extends TypeLike>(
  type: S,
  options?: MsgpackOptions,
): BinaryCodec<Infer<S>> {
  return make(type, options) as BinaryCodec<Infer<S>>;
}

/**
 * Describes the bytes of a MessagePack extension, for use as the wire type of a conversion. Other formats treat it
 * as `t.bytes`.
 *
 * @param type The extension's number, from 1 to 127.
 * @throws {DefinitionError} For any other number.
 * @example
 * ```ts
 * const Address = t.convert(extension(4), {
 *   decode: (bytes) => bytes.join("."),
 *   encode: (text: string) => Uint8Array.from(text.split("."), Number),
 * });
 * msgpack(Address).encode("192.0.2.1"); // => Uint8Array(6) [ 214, 4, 192, 0, 2, 1 ]
 * ```
 */
export function extension(type: number): Type<Uint8Array> {
  if (Number.isInteger(type) && type >= 1 && type <= 127)
    return described({ kind: "bytes", extension: type });
  throw new DefinitionError([
    `An extension's type is a whole number from 1 to 127, not ${show(type)}`,
  ]);
}
