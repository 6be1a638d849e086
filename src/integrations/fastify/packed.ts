import type { BinaryCodec } from "../../codec/codec.js";
import type { CodecOptions } from "../../codec/options.js";
import { DefinitionError } from "../../errors.js";
import { msgpack } from "../../formats/msgpack/index.js";
import type { TypeLike } from "../../types/type.js";

/** The MessagePack codec of a type that JSON has accepted. There is none where only JSON has the type, as with `t.raw`. */
export function packedCodec(
  type: TypeLike,
  options: CodecOptions,
): BinaryCodec<unknown> | undefined {
  try {
    return msgpack(type, options);
  } catch (error) {
    if (error instanceof DefinitionError) return undefined;
    throw error;
  }
}
