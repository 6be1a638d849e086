// The types include those that the functions return, which a user's declarations must name.

export { define, field, model } from "./codec/carried/classes.js";
export type { BinaryCodec, Codec, DecodeResult } from "./codec/codec.js";
export type { CodecOptions } from "./codec/options.js";
export { DefinitionError, type ErrorCode, type Path, SerializationError } from "./errors.js";
/**
 * The types that describe data: `t.string`, `t.object` and all the others.
 *
 * @example
 * ```ts
 * const User = t.object({ id: t.int, tags: t.array(t.string) });
 * json(User).decode('{"id":1,"tags":[]}'); // => { id: 1, tags: [] }
 * ```
 */
export * as t from "./t.js";
export { converter, converterFactory } from "./types/converter.js";
export type { FieldDecorator, ModelDecorator } from "./types/decorators.js";
export type { ClassInput, Input, RootInput, ShapeInput, WithAnyValues } from "./types/input.js";
export type { ModelOptions, Upgrade } from "./types/registry.js";
export type {
  Class,
  Constraints,
  Converter,
  EnumType,
  Field,
  Infer,
  MemberOptions,
  MemberType,
  Meta,
  ObjectType,
  OptionalIf,
  OptionalType,
  Type,
  TypeLike,
} from "./types/type.js";
