// Described classes in the document of @nestjs/swagger, which by itself finds no members in them.
import { COMPONENTS, Components, type Parameter } from "../../json-schema/to/components.js";
import type { JsonSchema, View } from "../../json-schema/to/schema.js";
import type { Class } from "../../types/type.js";
import { type Argument, globalWriting, type Handler, handlersOf, metadata } from "./handlers.js";
import { classesFor, explicitParameters, MARK, takeHandler, withMarks } from "./marks.js";
import type { NestOptions } from "./options.js";

type Content = Record<string, { schema?: JsonSchema }>;

type Operation = {
  parameters?: { name: string; in: string }[];
  requestBody?: { required?: boolean; content?: Content };
  responses?: Record<string, { content?: Content }>;
  callbacks?: object;
};

interface Document {
  readonly openapi: string;
  readonly paths: Record<string, object>;
  readonly webhooks?: Record<string, object>;
  components?: Record<string, Record<string, unknown>>;
}

const READ: View = { io: "input", form: "plain" };
const WRITTEN: View = { io: "output", form: "plain" };

/** The objects in a part of a document that have a key. Nest shares some of them between operations. */
function having(key: string, part: unknown, seen = new Set<unknown>()): JsonSchema[] {
  if (typeof part !== "object" || part === null || seen.has(part)) return [];
  seen.add(part);
  const inner = Object.values(part).flatMap((each) => having(key, each, seen));
  return Object.hasOwn(part, key) ? [part as JsonSchema, ...inner] : inner;
}

/** Each media type with the schema. */
function contentWith(schema: JsonSchema, content: Content = { "application/json": {} }): Content {
  return Object.fromEntries(
    Object.entries(content).map(([type, media]) => [type, { ...media, schema }]),
  );
}

class Completion {
  /** The classes that Nest has made components of, by their pointers. */
  readonly #classes = new Map<unknown, Class>();
  readonly #components: Components;

  constructor(document: Document, classes: readonly Class[]) {
    document.components ??= {};
    document.components.schemas ??= {};
    const { schemas } = document.components;
    for (const [name, schema] of Object.entries(schemas)) {
      const type = classes[Object(schema)[MARK]];
      if (!type) continue;
      this.#classes.set(COMPONENTS + name, type);
      delete schemas[name];
    }
    this.#components = new Components(schemas, document.openapi);
  }

  /** The references in a part to the components that were taken out. */
  referencesIn(part: unknown): JsonSchema[] {
    return having("$ref", part).filter(({ $ref }) => this.#classes.has($ref));
  }

  /** References to the components that nothing refers to, such as those of `extraModels`. */
  unreferenced(document: Document): JsonSchema[] {
    const used = new Set(this.referencesIn(document).map(({ $ref }) => $ref));
    return [...this.#classes.keys()].filter(($ref) => !used.has($ref)).map(($ref) => ({ $ref }));
  }

  #pointerFor($ref: string, options: NestOptions, view: View): unknown {
    const type = this.#classes.get($ref) as Class;
    return this.#components.schemaOf(type, options, view, $ref.slice(COMPONENTS.length)).$ref;
  }

  /** A copy of a part, whose references lead to the classes as they are read or written. */
  redirected<Part>(part: Part, options: NestOptions, view: View): Part {
    if (this.referencesIn(part).length === 0) return part;
    if (Array.isArray(part))
      return part.map((each) => this.redirected(each, options, view)) as Part;
    // A discriminator's mapping has pointers too, under keys of its own.
    const entries = Object.entries(part as object).map(([key, value]) => [
      key,
      key === "discriminator" && Object(value).mapping
        ? { ...value, mapping: this.#withPointers(value.mapping, options, view) }
        : this.redirected(value, options, view),
    ]);
    const copy = Object.fromEntries(entries);
    if (this.#classes.has(copy.$ref)) copy.$ref = this.#pointerFor(copy.$ref, options, view);
    return copy;
  }

  #withPointers(mapping: Record<string, string>, options: NestOptions, view: View): object {
    return Object.fromEntries(
      Object.entries(mapping).map(([tag, $ref]) => [
        tag,
        this.#classes.has($ref) ? this.#pointerFor($ref, options, view) : $ref,
      ]),
    );
  }

  /** The name that Nest has given to a class, which @ApiSchema may have chosen. */
  #nameOf(type: unknown): string | undefined {
    const [pointer] = [...this.#classes].find(([, each]) => each === type) ?? [];
    return (pointer as string | undefined)?.slice(COMPONENTS.length);
  }

  addResponses(operation: Operation, { writing, returnsList }: Handler): void {
    const responses = { ...this.redirected(operation.responses, writing, WRITTEN) };
    const { type } = writing;
    for (const [status, response] of Object.entries(responses)) {
      if (!type || response.content || !/^2(?!04)/.test(status)) continue;
      const schema = this.#components.schemaOf(type, writing, WRITTEN, this.#nameOf(type));
      const isItem = returnsList && typeof type === "function";
      const content = contentWith(isItem ? { type: "array", items: schema } : schema);
      responses[status] = { ...response, content };
    }
    operation.responses = responses;
    operation.callbacks &&= this.redirected(operation.callbacks, writing, WRITTEN);
  }

  addRequest(operation: Operation, handler: Handler): void {
    const explicit = explicitParameters(handler);
    const body = handler.arguments.find(({ source, name }) => source === "body" && !name);
    if (body && !explicit.some((each) => each.in === "body")) {
      const { type, options } = body;
      const schema = this.#components.schemaOf(type, options, READ, this.#nameOf(type));
      const content = contentWith(schema, operation.requestBody?.content);
      operation.requestBody = { required: true, ...operation.requestBody, content };
    } else if (operation.requestBody) {
      const options = body?.options ?? handler.reading;
      operation.requestBody = this.redirected(operation.requestBody, options, READ);
    }

    let parameters = this.redirected(operation.parameters ?? [], handler.reading, READ);
    for (const argument of handler.arguments) {
      const { source } = argument;
      if (source === "body") continue;
      const isExplicit = (name: string): boolean =>
        explicit.some((each) => each.in === source && each.name === name);
      const own = this.#parametersOf(argument).filter(({ name }) => !isExplicit(name));
      const replaced = [...own.map(({ name }) => name), ...decoratedKeys(argument)];
      parameters = [
        ...parameters.filter(
          (each) => each.in !== source || isExplicit(each.name) || !replaced.includes(each.name),
        ),
        ...own.map(({ name, required, schema }) => ({
          name,
          in: source,
          required: required || source === "path",
          ...(schema.description !== undefined && { description: schema.description }),
          ...(schema.deprecated === true && { deprecated: true }),
          schema,
        })),
      ];
    }
    operation.parameters = parameters;
  }

  #parametersOf({ name, type, options }: Argument): Parameter[] {
    if (name === undefined) return this.#components.parametersOf(type, options);
    const schema = this.#components.schemaOf(type, options, { io: "input", form: "parameters" });
    return [{ name, required: true, schema }];
  }
}

/** The parameters that Nest has made of a class's @ApiProperty, under names that need not be those on the wire. */
function decoratedKeys({ name, type }: Argument): string[] {
  if (name !== undefined || typeof type !== "function") return [];
  const keys = metadata.getMetadata<string[]>("swagger/apiModelPropertiesArray", type.prototype);
  return (keys ?? []).map((key) => key.slice(1));
}

/**
 * The document that `create` makes, with the described classes and the types of `DecodePipe` and
 * `EncodeInterceptor` in it. Call it once the application has its global pipes and interceptors.
 *
 * @example
 * ```ts
 * import "reflect-metadata";
 * import { Body, Controller, Module, Post } from "@nestjs/common";
 * import { NestFactory } from "@nestjs/core";
 * import { DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
 * import { field, t } from "typetape";
 * import { swaggerDocument } from "typetape/nest";
 *
 * class Note {
 *   @field(t.string) text!: string;
 * }
 * @Controller()
 * class Notes {
 *   @Post() add(@Body() note: Note) {}
 * }
 * @Module({ controllers: [Notes] })
 * class App {}
 *
 * const app = await NestFactory.create(App, { logger: false });
 * const config = new DocumentBuilder().build();
 * const document = swaggerDocument(app, () => SwaggerModule.createDocument(app, config));
 * Object.keys(document.components?.schemas ?? {}); // => [ 'Note' ]
 * ```
 */
export function swaggerDocument<Made extends { readonly openapi: string; readonly paths: object }>(
  app: object,
  create: () => Made,
): Made {
  const handlers = handlersOf(app);
  const classes = classesFor(handlers);
  const made = withMarks(handlers, classes, create);
  const document = made as Made & Document;
  const operations = having(MARK, [document.paths, document.webhooks]).flatMap((operation) => {
    const handler = takeHandler(operation, handlers);
    return handler ? [[operation as Operation, handler] as const] : [];
  });
  const completion = new Completion(document, classes);
  const others = Object.values(document.components ?? {}).flatMap((section) =>
    Object.keys(section ?? {}).map((name) => [section, name] as const),
  );
  const writing = globalWriting(app);
  // What is written goes first, and so has a class's own name.
  completion.redirected(completion.unreferenced(document), writing, WRITTEN);
  for (const [section, name] of others)
    section[name] = completion.redirected(section[name], writing, WRITTEN);
  for (const [operation, handler] of operations) completion.addResponses(operation, handler);
  for (const [operation, handler] of operations) completion.addRequest(operation, handler);
  return made;
}
