export { type JsonSchemaOptions, toJsonSchema } from "./to/index.js";
