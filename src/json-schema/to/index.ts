export { toOpenApiSchemas } from "./components.js";
export type { JsonSchemaOptions } from "./options.js";
export { toJsonSchema } from "./standalone.js";
