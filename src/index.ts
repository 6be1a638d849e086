// The types include those that `t` and the decorators return, which a user's declarations must name.
export type { BinaryCodec, Codec } from "./codec/codec.js";
export { DefinitionError, SerializationError } from "./errors.js";
export { converter, converterFactory } from "./types/converter.js";
export type { FieldDecorator, ModelDecorator } from "./types/decorators.js";
export { field, model } from "./types/decorators.js";
export { define } from "./types/define.js";
export type { Upgrade } from "./types/registry.js";
export * as t from "./types/t.js";
export type { Class, Converter, Field, Infer, OptionalType, Type, TypeLike } from "./types/type.js";
