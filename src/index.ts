export type { Codec } from "./codec/codec.js";
export { DefinitionError, SerializationError } from "./errors.js";
export { field, model } from "./types/decorators.js";
export { define } from "./types/define.js";
export * as t from "./types/t.js";
export type { Infer, Type } from "./types/type.js";
