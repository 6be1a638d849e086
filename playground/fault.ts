// An error of the package's, as the page shows it.
import { DefinitionError, SerializationError } from "typetape";
import type { Fault } from "./protocol.js";
import { cut } from "./show.js";

/** The characters shown on each side of a fault. Minified input is one long line. */
const CONTEXT = 60;

export function isOurs(error: unknown): error is Error {
  return error instanceof SerializationError || error instanceof DefinitionError;
}

export function faultOf(error: Error, text: string): Fault {
  const message = cut(error.message, 2000);
  if (!(error instanceof SerializationError) || error.line === undefined) return { message };
  const line = text.split(/\r\n?|\n/, error.line)[error.line - 1] ?? "";
  const at = (error.column ?? 1) - 1;
  const rest = line.slice(at, at + 2 * CONTEXT);
  const [token] = /^(?:"[^"]*"|<[^>]*>|[^\s,;<\]}]+|.?)/.exec(rest) as string[];
  const before = at > CONTEXT ? `…${line.slice(at - CONTEXT, at)}` : line.slice(0, at);
  return {
    message,
    excerpt: [
      `${error.line} | ${before}`,
      token || " ",
      cut(line.slice(at + token.length), CONTEXT),
    ],
  };
}
