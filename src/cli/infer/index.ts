import { basename, extname } from "node:path";
import { json } from "../../formats/json/index.js";
import { decodeBatches } from "../../stream/index.js";
import { GZIP_EXTENSION } from "../gzip.js";
import type { Input } from "../input.js";
import { writeOut } from "../output.js";
import { type Arguments, type FormatName, UsageError } from "../usage.js";
import { shapeOfCsv } from "./from-csv.js";
import { addValue, SAMPLE } from "./from-json.js";
import { shapeOfXml } from "./from-xml.js";
import { singular } from "./names.js";
import { literal, Printer } from "./print.js";
import { Shape } from "./shape.js";

interface Sample {
  readonly shape: Shape;
  /** Those of the codec that reads it. */
  readonly options: object;
  readonly root?: string;
}

async function sampleOf(
  input: Input,
  format: FormatName,
  options: object,
  notes: string[],
): Promise<Sample> {
  if (format === "msgpack")
    throw new UsageError(
      "typetape infer reads text; typetape convert --to json makes that of MessagePack",
    );
  if (format === "xml") {
    const { shape, root } = shapeOfXml(await input.whole(), options, notes);
    return { shape, root, options: { root, ...options } };
  }
  if (format === "csv") return shapeOfCsv(await input.whole(), options, notes);
  const shape = new Shape();
  const codec = json(SAMPLE, options);
  if (format === "json") addValue(shape, codec.decode(await input.whole()));
  else
    for await (const batch of decodeBatches(codec, input))
      for (const value of batch) addValue(shape, value);
  return { shape, options };
}

export async function infer(input: Input, args: Arguments): Promise<number> {
  // Lines are often saved as .json.
  const given = args.from ?? (await input.format());
  const format = given === "json" && (await input.format()) === "ndjson" ? "ndjson" : given;
  const notes: string[] = [];
  const { shape, options, root } = await sampleOf(input, format, args.read, notes);
  for (const note of new Set(notes)) console.error(`typetape: ${note.replace(/\p{C}/gu, " ")}`);
  const printer = new Printer(format, args.js === true);
  const file = args.file?.replace(GZIP_EXTENSION, "");
  const stem = file === undefined ? "Item" : basename(file, extname(file));
  const hasMany = format === "csv" || format === "ndjson" || shape.items !== undefined;
  const name = printer.reserve(args.name ?? root ?? (hasMany ? singular(stem) : stem));
  const { code } = printer.print(shape, name, name);
  // Where the sample is no object or list of them, the name stands for all of it.
  const hasClass = printer.classes.some((each) => each.includes(`export class ${name} {`));
  const factory = format === "ndjson" ? "json" : format;
  const imports = [
    ...(printer.classes.length === 0 ? [] : args.js ? ["define"] : ["field", "model"]),
    "t",
  ];
  const parts = [
    `import { ${imports.join(", ")} } from "typetape";\nimport { ${factory} } from "typetape/${factory}";`,
    ...printer.classes,
    ...(hasClass ? [] : [`export const ${name} = ${code};`]),
    `export const codec = ${factory}(${[hasClass ? code : name, literal(options)].filter(Boolean).join(", ")});`,
  ];
  await writeOut([`${parts.join("\n\n")}\n`], args.output);
  return 0;
}
