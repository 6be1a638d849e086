// The flags of `typetape import`.
import { parseArgs } from "node:util";
import { UsageError } from "../usage.js";

export type Style = "classes" | "objects";

export interface ImportArguments {
  /** Undefined for standard input. */
  readonly file?: string;
  readonly hasDash: boolean;
  /** Empty for all. */
  readonly types: readonly string[];
  readonly name?: string;
  readonly style?: Style;
  /** Undefined for standard output. */
  readonly output?: string;
}

export const HELP = `Usage: typetape import [FILE] [options]

Print the types of a JSON Schema, an OpenAPI document or a TypeScript file as source code.

  --type NAME          Only this type and those it uses. In a schema, NAME may be a pointer such as #/$defs/user. It may be repeated
  --name NAME          The name of a schema's main type. By default it is made from its title or the file's name
  --as STYLE           classes or objects. By default a schema gives classes, and TypeScript gives objects
  --output FILE        Where to write; - is standard output. A file is replaced only on success

Example: typetape import openapi.yaml --output model.ts
Without FILE, or with -, it reads a schema from standard input. YAML needs the package yaml, and TypeScript needs ts-morph.
Exit codes: 0 for success, 1 for a file that is no JSON or YAML, 2 for a wrong command or a type that cannot be imported.`;

const OPTIONS = {
  type: { type: "string", multiple: true },
  name: { type: "string" },
  as: { type: "string" },
  output: { type: "string", short: "o" },
  help: { type: "boolean", short: "h" },
} as const;

function parsed(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(". ")[0]}. See typetape import --help`);
  }
}

/** Undefined where help is asked for. */
export function parseImportArguments(args: string[]): ImportArguments | undefined {
  const { values, positionals } = parsed(args);
  const { type: types = [], name, as: style, output, help } = values;
  if (help) return undefined;
  const [file, extra] = positionals;
  if (extra !== undefined) throw new UsageError("typetape import takes one file");
  if (style !== undefined && style !== "classes" && style !== "objects")
    throw new UsageError(`--as takes classes or objects, not ${style}`);
  return {
    file: file === "-" ? undefined : file,
    hasDash: file === "-",
    types,
    name,
    style,
    output: output === "-" ? undefined : output,
  };
}
