// One type as a schema that has its definitions with it.
import type { CodecOptions } from "../../codec/options.js";
import { resolve } from "../../codec/resolver/index.js";
import type { TypeLike } from "../../types/type.js";
import { Definitions } from "./definitions.js";
import { Describer } from "./describer.js";
import { checked, type JsonSchemaOptions, settingsFor } from "./options.js";
import { alternativesOf, type JsonSchema, type Schema, type View } from "./schema.js";

/** Readers of the older targets pass over what stands beside a `$ref`, and those of tools look for `properties`. */
function opened({ $ref, ...beside }: Schema): Schema {
  return $ref ? opened({ ...$ref.schema, ...beside }) : beside;
}

function standalone(
  type: TypeLike,
  form: View["form"],
  [{ target = "draft-2020-12", io = "output", ...options }, problems]: ReturnType<typeof checked>,
): JsonSchema {
  const view = { io, form };
  const describer = new Describer(view, settingsFor(options, view), target);
  const described = describer.describe(resolve(type, describer.settings, problems).root);
  const isNewest = target === "draft-2020-12";
  const keepsReference = isNewest && form === "json";
  let root = keepsReference ? described : opened(described);
  if (!root.type && alternativesOf(root).every((each) => each.type === "object")) {
    // The AI SDK closes an object that has no schema for its other keys, and this one lists no key.
    root = { type: "object", ...root, ...(form === "plain" && { additionalProperties: {} }) };
  }

  const place = isNewest ? "$defs" : "definitions";
  const definitions = new Definitions(
    {},
    {
      target,
      prefix: `#/${place}/`,
      mixesReferences: isNewest,
      // References make a record of its own for each place that has words.
      merges: describer.hasWords && options.references !== undefined,
    },
  );
  if (keepsReference)
    for (const each of describer.definitions.values())
      if (definitions.find(each) === undefined) definitions.name(each);
  const schema = definitions.render(root);
  return {
    ...(isNewest && { $schema: "https://json-schema.org/draft/2020-12/schema" }),
    ...(target === "draft-07" && { $schema: "http://json-schema.org/draft-07/schema#" }),
    ...schema,
    ...(Object.keys(definitions.schemas).length > 0 && { [place]: definitions.schemas }),
  };
}

/**
 * The schema of what `json(type, options)` writes, or with `io: "input"` of what it reads. It throws a
 * `DefinitionError` for a wrong type or option.
 *
 * @example
 * ```ts
 * toJsonSchema(t.object({ to: t.email })).properties; // => { to: { type: 'string', format: 'email' } }
 * ```
 */
export function toJsonSchema(
  type: TypeLike,
  options: JsonSchemaOptions = {},
): Record<string, unknown> {
  return standalone(type, "json", checked("toJsonSchema", options));
}

/** The schema of what `plain(type, options)` reads or writes. Only the target has not been checked yet. */
export function plainSchema(
  type: TypeLike,
  options: CodecOptions,
  io: View["io"],
  target: string | undefined,
): JsonSchema {
  const [own, problems] = checked("jsonSchema", { io, target } as JsonSchemaOptions);
  return standalone(type, "plain", [{ ...options, ...own }, problems]);
}
