export { type JsonSchemaOptions, toJsonSchema, toOpenApiSchemas } from "./to/index.js";
