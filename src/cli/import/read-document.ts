// A schema file in JSON or YAML, as a plain value.
import type { Tags } from "yaml";
import { SerializationError } from "../../errors.js";
import { json } from "../../formats/json/index.js";
import * as t from "../../t.js";
import type { Input } from "../input.js";
import { loadPeer, textOf } from "./files.js";

/** Only an integer beyond the safe range stays a bigint. */
function withSafeNumbers(tags: Tags): Tags {
  return tags.map((tag) => {
    if (typeof tag === "string" || tag.collection || !tag.tag.endsWith(":int")) return tag;
    const resolve: typeof tag.resolve = (...given) => {
      const value = tag.resolve(...given);
      return Number.isSafeInteger(Number(value)) ? Number(value) : value;
    };
    return { ...tag, resolve };
  });
}

async function parseYaml(text: string): Promise<unknown> {
  const yaml = await loadPeer("yaml", "YAML", () => import("yaml"));
  try {
    // The core schema keeps a date as the string that JSON would have, whatever version the file names.
    return yaml.parse(text, {
      schema: "core",
      merge: true,
      logLevel: "error",
      intAsBigInt: true,
      customTags: withSafeNumbers,
    });
  } catch (error) {
    const { message, linePos, pos } = error as InstanceType<typeof yaml.YAMLError>;
    const actual = `a fault: ${message.split("\n")[0].replace(/ at line \d+.*/, "")}`;
    const position = linePos && {
      offset: Buffer.byteLength(text.slice(0, pos[0])),
      line: linePos[0].line,
      column: linePos[0].col,
    };
    throw new SerializationError({ code: "syntax", expected: "YAML", actual }, [], position);
  }
}

export async function readDocument(input: Input): Promise<unknown> {
  const bytes = await input.whole();
  const text = textOf(bytes, input.name);
  const isYaml =
    /\.ya?ml(\.gz)?$/i.test(input.name) ||
    (!/\.json(\.gz)?$/i.test(input.name) && !/^\s*([[{]|$)/.test(text));
  return isYaml
    ? parseYaml(text)
    : json(t.unknown, { comments: true, trailingCommas: true, bigints: true }).decode(bytes);
}
