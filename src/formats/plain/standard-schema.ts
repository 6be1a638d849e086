// Version 1 of Standard Schema and of Standard JSON Schema, which are only shapes: https://standardschema.dev
import type { Decoding } from "../../codec/codec.js";
import { Compiled } from "../../codec/compiled.js";
import type { CodecOptions } from "../../codec/options.js";
import type { Node } from "../../codec/resolved-type/node.js";
import { columnsOf } from "../../codec/resolved-type/queries.js";
import { findingOf, messageOf, type Path, SerializationError } from "../../errors.js";
import { plainSchema } from "../../json-schema/to/standalone.js";
import { decoding } from "./decoding.js";
import { PlainEngine } from "./engine.js";

type Result<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path: Path }[] };

/** It throws a `DefinitionError` for a target other than "draft-2020-12", "draft-07" and "openapi-3.0". */
type ToJsonSchema = (options: { readonly target: string }) => Record<string, unknown>;

export interface StandardSchema<T, In = unknown> {
  readonly version: 1;
  readonly vendor: "typetape";
  readonly validate: (value: unknown) => Result<T>;
  /** The schemas of what `decode` reads, and of what `encode` writes. */
  readonly jsonSchema: { readonly input: ToJsonSchema; readonly output: ToJsonSchema };
  /** For the compiler only: never there at run time. */
  readonly types?: { readonly input: In; readonly output: T };
}

/** The `message` that stands nearest to the value at a path. It also speaks for a value that is missing or of another type. */
function ownWordsAt(nodes: readonly Node[], path: Path): string | undefined {
  const forms = (node: Node): Node[] => [
    ...(node.kind === "union"
      ? node.variants.flatMap(forms)
      : "inner" in node
        ? forms(node.inner)
        : []),
    node,
  ];
  const all = nodes.flatMap(forms);
  if (path.length === 0)
    return all
      .map((node) =>
        node.kind === "check" && node.constraints?.at === undefined
          ? node.constraints?.message
          : undefined,
      )
      .find((message) => message !== undefined);
  const [step, ...rest] = path;
  const parts = all.flatMap((node): readonly Node[] => {
    if (node.kind === "record")
      return columnsOf(node).flatMap(({ name, aliases, type }) =>
        [name, ...aliases].includes(step as string) ? type : [],
      );
    if (node.kind === "tuple") return node.items.slice(Number(step), Number(step) + 1);
    return node.kind === "array" ? [node.element] : node.kind === "map" ? [node.value] : [];
  });
  return ownWordsAt([...new Set(parts)], rest);
}

/** A form wants all of its faults at once. */
const ISSUES = 100;

export function standardSchema(
  { type, settings }: Compiled,
  options: CodecOptions,
): StandardSchema<unknown> {
  const { maxErrors } = options;
  let engine: PlainEngine | undefined;
  let decoder: Decoding<unknown> | undefined;
  return {
    version: 1,
    vendor: "typetape",
    jsonSchema: {
      input: (given) => plainSchema(type, options, "input", given?.target),
      output: (given) => plainSchema(type, options, "output", given?.target),
    },
    validate(input) {
      if (!engine || !decoder) {
        const compiled = new Compiled(type, {
          ...settings,
          maxErrors: maxErrors ? settings.maxErrors : ISSUES,
        });
        engine = new PlainEngine(compiled);
        decoder = decoding(engine, compiled);
      }
      try {
        return { value: decoder.decode(input) };
      } catch (error) {
        if (!(error instanceof SerializationError)) throw error;
        const { root } = engine.current();
        return {
          issues: error.errors.map((each) => {
            const finding = findingOf(each);
            const message =
              finding.problem.reason === "own-words"
                ? each.expected
                : ownWordsAt([root], finding.path);
            return { message: message ?? messageOf(finding), path: each.path };
          }),
        };
      }
    },
  };
}
