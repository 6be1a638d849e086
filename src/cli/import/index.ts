import { basename } from "node:path";
import { engineLimit } from "../../codec/wording/faults.js";
import { SerializationError } from "../../errors.js";
import { Input } from "../input.js";
import { writeOut } from "../output.js";
import { UsageError } from "../usage.js";
import { agreementOf } from "./agreement.js";
import { HELP, type ImportArguments, parseImportArguments, type Style } from "./arguments.js";
import { modelOfSchema } from "./from-schema.js";
import { modelOfTypeScript } from "./from-typescript.js";
import type { Model } from "./model.js";
import { Printer } from "./print.js";
import { readDocument } from "./read-document.js";

const CLOSED =
  'Not checked: additionalProperties: false. The codec option unknownFields: "error" checks it, for all objects.';
const MOST_NOTES = 10;

function report(notes: readonly string[]): void {
  const more = notes.length - MOST_NOTES;
  for (const note of notes.slice(0, MOST_NOTES))
    console.error(`typetape: ${note.replace(/\p{C}/gu, " ")}`);
  if (more > 0) console.error(`typetape: The source has ${more} more such comments.`);
}

function sourceOf(model: Model, style: Style): string {
  const { imports, declarations, notes, hasClosedObjects, plan } = new Printer(model, style);
  const names = ["field", "type Infer", "model", "type Type", "t"].filter((name) =>
    imports.has(name),
  );
  const pairs = model.roots.flatMap(({ original }, index) =>
    original ? [[plan.exported[index], original] as const] : [],
  );
  report([...(hasClosedObjects ? [CLOSED] : []), ...notes]);
  const parts = [
    [`import { ${names.join(", ")} } from "typetape";`, ...(model.imports ?? [])].join("\n"),
    ...(hasClosedObjects ? [`// ${CLOSED}`] : []),
    ...declarations,
    ...agreementOf(pairs),
  ];
  return `${parts.join("\n\n")}\n`;
}

/** Undefined where the file is at fault, which has then been reported. */
async function sourceOfSchema(args: ImportArguments): Promise<string | undefined> {
  const { file, hasDash, style = "classes" } = args;
  const input = new Input({
    file,
    moreFiles: [],
    isFromGiven: false,
    hasDash,
    read: {},
    write: {},
  });
  try {
    const stem = file === undefined ? "Item" : basename(file).split(".")[0];
    return sourceOf(modelOfSchema(await readDocument(input), args, stem), style);
  } catch (error) {
    if (!(error instanceof SerializationError)) throw error;
    input.report(error);
    return undefined;
  } finally {
    input.close();
  }
}

export async function importTypes(line: string[]): Promise<number> {
  const args = parseImportArguments(line);
  if (!args) {
    console.log(HELP);
    return 0;
  }
  const { file = "", style = "objects", output } = args;
  try {
    const source = /\.([cm]?ts|tsx)$/i.test(file)
      ? sourceOf(await modelOfTypeScript(file, args), style)
      : await sourceOfSchema(args);
    if (source === undefined) return 1;
    await writeOut([source], output);
    return 0;
  } catch (error) {
    if (!engineLimit(error)) throw error;
    throw new UsageError("Too many types hold each other in a row to print them");
  }
}
