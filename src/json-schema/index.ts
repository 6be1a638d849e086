export { type FromJsonSchemaOptions, fromJsonSchema } from "./from/index.js";
export { type JsonSchemaOptions, toJsonSchema, toOpenApiSchemas } from "./to/index.js";
