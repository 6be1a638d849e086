// Errors in the form that Fastify and its error handlers know.
import { SerializationError } from "../../errors.js";

export type RequestPart = "params" | "body" | "querystring";

export function httpError(statusCode: number, message: string): Error {
  return Object.assign(new Error(message), { statusCode });
}

function pointerTo(path: SerializationError["path"]): string {
  return path
    .map((step) => `/${String(step).replaceAll("~", "~0").replaceAll("/", "~1")}`)
    .join("");
}

/** Adds what Fastify's own errors of validation have, by which error handlers tell them from others. */
export function asValidationError(error: Error, part: RequestPart): Error {
  const faults =
    error instanceof SerializationError
      ? error.errors
      : [{ code: "missing", path: [], message: error.message }];
  const validation = faults.map(({ code, path, message }) => ({
    keyword: code,
    instancePath: pointerTo(path),
    schemaPath: "",
    params: {},
    message,
  }));
  return Object.assign(error, { statusCode: 400, validation, validationContext: part });
}
