import { BOOLEAN, checkOptions, type Rules, STRING } from "../../codec/options.js";
import type { Type } from "../../types/type.js";
import { Analysis } from "./analysis/index.js";
import { refuse } from "./limits.js";
import { checkChosen, checkDocument } from "./reading/mistaken.js";
import { SchemaReader } from "./reading/reader.js";
import { TypeMaker } from "./types.js";

/** The options of `fromJsonSchema`. */
export interface FromJsonSchemaOptions {
  /** Where the schema stands in the document, such as `#/components/schemas/User`. */
  readonly at?: string;
  /** Checks the formats that are known, and reads `int64` as a bigint. By default a format is only a note. */
  readonly formats?: boolean;
}

const RULES: Rules<FromJsonSchemaOptions> = { at: STRING, formats: BOOLEAN };

/**
 * The type of a JSON Schema, or of a schema in an OpenAPI document. Nothing is loaded from outside.
 *
 * @param document The parsed document.
 * @returns A type for any codec. `T` is taken on trust.
 * @throws A `DefinitionError` with the pointer of a keyword that cannot be honoured.
 * @example
 * ```ts
 * const Counts = fromJsonSchema<number[]>({ type: "array", items: { type: "integer" } });
 * json(Counts).decode("[1, 2]"); // => [ 1, 2 ]
 * ```
 */
export function fromJsonSchema<T = unknown>(
  document: unknown,
  options: FromJsonSchemaOptions = {},
): Type<T> {
  const { at = "#", formats = false } = checkOptions(options, RULES, (problem) =>
    refuse("fromJsonSchema", problem),
  );
  checkDocument(document);
  const reader = new SchemaReader(document, { formats });
  const { root, isOpenApi } = reader.document;
  const location = reader.document.follow(
    at.startsWith("/") ? `#${at}` : at,
    root,
    "the option at",
  );
  if (isOpenApi && location.value === document)
    refuse(
      "#",
      'this is an OpenAPI document; name a schema in it, as with at: "#/components/schemas/User"',
    );
  checkChosen(reader.document, location);
  const [shape] = new Analysis(reader.budget, false).analyse(reader.read([location]));
  return new TypeMaker().typeOf(shape) as Type<T>;
}
