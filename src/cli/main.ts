#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { DefinitionError, SerializationError } from "../errors.js";
import { convert } from "./convert.js";
import { HELP as IMPORT_HELP } from "./import/arguments.js";
import { importTypes } from "./import/index.js";
import { infer } from "./infer/index.js";
import { Input } from "./input.js";
import { helpFor, isCommand, parseArguments, UsageError } from "./usage.js";
import { validate } from "./validate.js";

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  ENOSPC: "the disk is full",
};

async function run([command, ...rest]: string[]): Promise<number> {
  if (command === "--version")
    console.log(
      JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version,
    );
  else if (command === "--help" || command === "-h" || command === "help")
    console.log(
      rest[0] === "import" ? IMPORT_HELP : helpFor(isCommand(rest[0]) ? rest[0] : undefined),
    );
  else if (command === "import") return importTypes(rest);
  else if (!isCommand(command))
    throw new UsageError(
      `${command === undefined ? "Give a command" : `There is no command ${command}`}.\n\n${helpFor()}`,
    );
  else {
    const args = parseArguments(command, rest);
    if (!args) {
      console.log(helpFor(command));
      return 0;
    }
    const input = new Input(args);
    try {
      return await { infer, convert, validate }[command](input, args);
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
      input.report(error);
      return 1;
    } finally {
      input.close();
    }
  }
  return 0;
}

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  const { code, path, message, syscall } = error as NodeJS.ErrnoException;
  if (!(error instanceof UsageError || error instanceof DefinitionError || syscall)) throw error;
  // Whoever reads the output, such as `head`, has had enough.
  if (code !== "EPIPE")
    console.error(
      `typetape: ${path && SYSTEM_ERRORS[code ?? ""] ? `${path.replace(/\.\d+\.tmp$/, "")}: ${SYSTEM_ERRORS[code ?? ""]}` : message}`,
    );
  process.exitCode = code === "EPIPE" ? 0 : 2;
}
// Standard input may still be open.
process.stdin.destroy();
