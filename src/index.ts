// The types include those that the functions return, which a user's declarations must name.

export { define, field, model } from "./codec/carried/classes.js";
export type { BinaryCodec, Codec, DecodeResult } from "./codec/codec.js";
export type { CodecOptions } from "./codec/options.js";
export { DefinitionError, type ErrorCode, type Path, SerializationError } from "./errors.js";
export * as t from "./t.js";
export { converter, converterFactory } from "./types/converter.js";
export type { FieldDecorator, ModelDecorator } from "./types/decorators.js";
export type { ClassInput, Input, RootInput, WithAnyValues } from "./types/input.js";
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
