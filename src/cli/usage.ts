// The arguments of the command line.
import { extname } from "node:path";
import { parseArgs } from "node:util";
import { GZIP_EXTENSION } from "./gzip.js";

/** The command cannot be carried out as given. It ends with exit code 2. */
export class UsageError extends Error {}

const FORMATS = ["json", "ndjson", "msgpack", "xml", "csv"] as const;
export type FormatName = (typeof FORMATS)[number];

const EXTENSIONS: Readonly<Record<string, FormatName>> = {
  jsonl: "ndjson",
  geojson: "json",
  mpk: "msgpack",
  gpx: "xml",
  rss: "xml",
  atom: "xml",
  tsv: "csv",
};

const FLAGS = {
  type: [
    "MODULE#NAME",
    "The type of one record, or a codec with its options, as a JavaScript module exports it",
  ],
  from: ["FORMAT", "The input's format. By default its extension or its first bytes tell"],
  to: ["FORMAT", "The output's format. By default the extension of --output tells"],
  output: [
    "FILE",
    "Where to write; - is standard output. A file is replaced only on success, and .gz compresses it",
  ],
  at: ["PATH", "Where the records stand in the document, such as data/items"],
  read: ["NAME=VALUE", "An option of the input's codec, such as dateOrder=DMY. It may be repeated"],
  write: ["NAME=VALUE", "An option of the output's codec, such as indent=2. It may be repeated"],
  name: ["NAME", "The name of the main class. By default it is made from the file's"],
  js: ["", "Print JavaScript, which --type can load as it is"],
} as const;

type Flag = keyof typeof FLAGS;

const COMMANDS = {
  infer: {
    summary:
      "Print a TypeScript model of sample JSON, NDJSON, XML or CSV. Several files give one model",
    example: "users.json > model.ts",
    flags: ["from", "read", "name", "js", "output"],
  },
  convert: {
    summary: "Write the records of a file in another format. Only XML needs a type",
    example: "users.json --type ./model.js#User --to csv",
    flags: ["type", "from", "to", "output", "at", "read", "write"],
  },
  validate: {
    summary: "Check the records of a file against a type, and list the faults",
    example: "users.csv --type ./model.js#User",
    flags: ["type", "from", "at", "read"],
  },
} as const satisfies Record<string, { summary: string; example: string; flags: readonly Flag[] }>;

export type CommandName = keyof typeof COMMANDS;

export interface Arguments {
  /** Undefined for standard input. */
  readonly file?: string;
  /** The samples after the first, for `infer`. */
  readonly moreFiles: readonly string[];
  /** Whether `-` asks for standard input, which may then be a terminal. */
  readonly hasDash: boolean;
  readonly type?: string;
  readonly from?: FormatName;
  /** Whether `from` is that of the flag, and not of the file's extension. */
  readonly isFromGiven: boolean;
  readonly to?: FormatName;
  /** Undefined for standard output. */
  readonly output?: string;
  readonly at?: (string | number)[];
  readonly read: Record<string, unknown>;
  readonly write: Record<string, unknown>;
  readonly name?: string;
  readonly js?: boolean;
}

const FOOTER = `Without FILE, or with -, it reads standard input. Input may be gzipped.
The formats are ${FORMATS.join(", ")}.
Exit codes: 0 for success, 1 for faulty data, 2 for a wrong command or a file that cannot be used.`;

export function helpFor(name?: CommandName): string {
  if (!name) {
    const imports = { summary: "Print a model of JSON Schema, OpenAPI or TypeScript types" };
    const lines = Object.entries({ ...COMMANDS, import: imports }).map(
      ([each, { summary }]) => `  ${each.padEnd(10)}${summary.split(".")[0]}`,
    );
    return `Usage: typetape COMMAND [FILE] [options]\n\n${lines.join("\n")}\n\ntypetape COMMAND --help lists its options.\n${FOOTER}`;
  }
  const { summary, example, flags } = COMMANDS[name];
  const lines = flags.map(
    (flag) => `  ${`--${flag} ${FLAGS[flag][0]}`.padEnd(21)}${FLAGS[flag][1]}`,
  );
  return `Usage: typetape ${name} [FILE${name === "infer" ? "..." : ""}] [options]\n\n${summary}.\n\n${lines.join("\n")}\n\nExample: typetape ${name} ${example}\n${FOOTER}`;
}

export function isCommand(name: string | undefined): name is CommandName {
  return name !== undefined && Object.hasOwn(COMMANDS, name);
}

/** The extension that tells what a file holds, which may stand before that of gzip. */
function extensionOf(file = ""): string {
  return extname(file.replace(GZIP_EXTENSION, "")).slice(1).toLowerCase();
}

export function formatOfFile(file: string | undefined): FormatName | undefined {
  const extension = extensionOf(file);
  return (
    FORMATS.find((each) => each === extension) ??
    (Object.hasOwn(EXTENSIONS, extension) ? EXTENSIONS[extension] : undefined)
  );
}

function formatNamed(name: string | undefined): FormatName | undefined {
  const format = FORMATS.find((each) => each === name?.toLowerCase());
  if (format || name === undefined) return format;
  throw new UsageError(`There is no format ${name}, only ${FORMATS.join(", ")}`);
}

/** A value is JSON, or else text. One null value needs no brackets. */
function codecOptions(pairs: readonly string[] = []): Record<string, unknown> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, text] = /^(\w+)=(.*)$/s.exec(pair) ?? [];
      if (!name) throw new UsageError(`An option is NAME=VALUE, not ${pair}`);
      if (name === "nullValues" && !text.startsWith("[")) return [name, [text]];
      try {
        return [name, JSON.parse(text)];
      } catch {
        return [name, text.replace("\\t", "\t").replace("\\r", "\r").replace("\\n", "\n")];
      }
    }),
  );
}

/** Undefined where help is asked for. */
export function parseArguments(command: CommandName, args: string[]): Arguments | undefined {
  const options = Object.fromEntries(
    COMMANDS[command].flags.map((flag) => [
      flag,
      {
        type: flag === "js" ? "boolean" : "string",
        multiple: flag === "read" || flag === "write",
        ...(flag === "output" && { short: "o" }),
      } as const,
    ]),
  );
  const flags = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  if (flags.includes("--help") || flags.includes("-h")) return undefined;
  let parsed: ReturnType<typeof parseArgs>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(
      `${(error as Error).message.split(". ")[0]}. See typetape ${command} --help`,
    );
  }
  const { read, write, from, to, at, ...rest } = parsed.values as Record<Flag, string | undefined> &
    Record<"read" | "write", string[] | undefined>;
  const [given, ...moreFiles] = parsed.positionals;
  if (moreFiles.length > 0 && command !== "infer")
    throw new UsageError(`typetape ${command} takes one file`);
  if (moreFiles.includes("-")) throw new UsageError("Standard input has to be the first sample");
  const file = given === "-" ? undefined : given;
  const output = rest.output === "-" ? undefined : rest.output;
  const outputFormat = formatNamed(to) ?? formatOfFile(output);
  const isTsv = outputFormat === "csv" && extensionOf(output) === "tsv";
  return {
    ...(["js", "mjs"].includes(extensionOf(output)) && { js: true }),
    ...(rest as Partial<Arguments>),
    file,
    moreFiles,
    isFromGiven: from !== undefined,
    hasDash: given === "-",
    output,
    from: formatNamed(from) ?? formatOfFile(file),
    to: outputFormat,
    at: at
      ?.split("/")
      .filter(Boolean)
      .map((step) => (/^\d+$/.test(step) ? Number(step) : step)),
    read: codecOptions(read),
    write: { ...(isTsv && { delimiter: "\t" }), ...codecOptions(write) },
  };
}
