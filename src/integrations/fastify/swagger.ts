// Typed routes in the document of @fastify/swagger. Fastify never sees these schemas, so it checks nothing by them.
import type { FastifySchema } from "fastify";
import type { CodecOptions } from "../../codec/options.js";
import { DefinitionError } from "../../errors.js";
import { COMPONENTS, Components, type Parameter } from "../../json-schema/to/components.js";
import type { JsonSchema, View } from "../../json-schema/to/schema.js";
import type { TypeLike } from "../../types/type.js";
import { typedRouteIn } from "./typed-route.js";

interface Document {
  readonly openapi?: string;
  readonly components: { readonly schemas: Record<string, unknown> };
}

/** What @fastify/swagger gives a `transform`, for each route. */
interface Transformed {
  readonly schema: FastifySchema;
  readonly url: string;
  readonly route: { readonly config?: unknown };
  readonly openapiObject?: object;
}

interface ObjectSchema {
  readonly properties?: Readonly<Record<string, unknown>>;
  readonly required?: readonly string[];
}

const documents = new WeakMap<object, Components>();

function componentsOf(document: Document): Components {
  const components =
    documents.get(document) ??
    new Components(document.components.schemas, document.openapi ?? "3.0");
  documents.set(document, components);
  return components;
}

/**
 * In an operation, the plugin takes any key `$id` or `$ref` for a keyword, and turns `patternProperties` into another. It
 * leaves components alone.
 */
function isMisread(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return Object.entries(value).some(([key, each]) =>
    key === "$ref"
      ? !(typeof each === "string" && each.startsWith(COMPONENTS))
      : key === "$id" || key === "patternProperties" || isMisread(each),
  );
}

/** The route's own schema is checked too, so what only it has stays. */
function objectOf(all: readonly Parameter[], given: unknown): JsonSchema {
  // The plugin fails on these names, and has no other way to list a parameter.
  const parameters = all.filter(({ name }) => name !== "$id" && name !== "$ref");
  const own = (given ?? {}) as ObjectSchema;
  return {
    ...(own.properties && own),
    type: "object",
    properties: {
      ...own.properties,
      ...Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
    },
    required: [
      ...(own.required ?? []),
      ...parameters.filter(({ required }) => required).map(({ name }) => name),
    ],
  };
}

/** OpenAPI wants exactly the parameters that the path has. */
function inPath(parameters: readonly Parameter[], url: string, given: unknown): Parameter[] {
  const { properties = {} } = (given ?? {}) as ObjectSchema;
  const names = url.replace(/::|\(.*?\)/g, "/").match(/(?<=:)\w+|\*$/g) ?? [];
  return names.flatMap(
    (name) =>
      parameters.find((each) => each.name === name) ??
      (Object.hasOwn(properties, name) ? [] : { name, required: true, schema: { type: "string" } }),
  );
}

/** The type takes the place of each response schema that it holds for. A route that has none answers with 200. */
function responsesWith(reply: JsonSchema, given: unknown): JsonSchema {
  const own = (given ?? {}) as Record<string, { description?: string; headers?: object }>;
  const typed = Object.keys(own).filter((status) => /^2(?!04)/.test(status));
  const responses = (typed.length > 0 ? typed : ["200"]).map((status) => {
    const { description, headers } = own[status] ?? {};
    return [status, { ...reply, ...(description && { description }), ...(headers && { headers }) }];
  });
  return { ...own, ...Object.fromEntries(responses) };
}

function schemaIn(
  components: Components,
  type: TypeLike,
  options: CodecOptions,
  io: View["io"],
): JsonSchema {
  const view = { io, form: "json" } as const;
  const schema = components.schemaOf(type, options, view, options.references && "Type");
  return isMisread(schema) ? components.schemaOf(type, options, view, "Type") : schema;
}

/**
 * The `transform` of @fastify/swagger that adds the types of each typed route to its schema. Other routes stay as they are.
 *
 * @example
 * ```ts
 * import swagger from "@fastify/swagger";
 * import Fastify from "fastify";
 * import { t } from "typetape";
 * import { route, swaggerTransform, typetape } from "typetape/fastify";
 *
 * const app = Fastify();
 * await app.register(swagger, { openapi: {}, transform: swaggerTransform });
 * await app.register(typetape);
 * app.post("/double", route({ body: t.int, reply: t.int }, ({ body }) => 2 * body));
 * await app.ready();
 * Object.keys(app.swagger().paths ?? {}); // => [ '/double' ]
 * ```
 */
export function swaggerTransform({ schema, url, route, openapiObject }: Transformed): {
  schema: FastifySchema;
  url: string;
} {
  const typed = typedRouteIn(route.config);
  // The types of a hidden route stay out of the components too.
  const { hide, tags } = (schema ?? {}) as { hide?: boolean; tags?: readonly string[] };
  if (!typed || hide || tags?.includes("X-HIDDEN")) return { schema, url };
  if (!openapiObject)
    throw new DefinitionError([
      "swaggerTransform: Swagger 2 cannot describe typed routes; give @fastify/swagger the option openapi",
    ]);
  const components = componentsOf(openapiObject as Document);
  const { types, options } = typed;
  const result = { ...schema };
  if (types.reply)
    result.response = responsesWith(
      schemaIn(components, types.reply, options, "output"),
      result.response,
    );
  if (types.body) result.body = schemaIn(components, types.body, options, "input");
  if (types.query)
    result.querystring = objectOf(
      components.parametersOf(types.query, options),
      result.querystring,
    );
  if (types.params) {
    const parameters = inPath(components.parametersOf(types.params, options), url, result.params);
    result.params = objectOf(parameters, result.params);
  }
  return { schema: result, url };
}
