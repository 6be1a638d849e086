// The check of a request's parts, in Fastify's order.
import type { FastifyRequest } from "fastify";
import type { CodecOptions } from "../../codec/options.js";
import type { TypeLike } from "../../types/type.js";
import { parameterDecoder } from "../parameters.js";
import type { TypedBody } from "./body.js";
import { asValidationError } from "./errors.js";

type Check = (request: FastifyRequest) => Error | undefined;

/** On a request that has been checked. Decoding twice would run converters on their own results. */
const IS_CHECKED: unique symbol = Symbol("typetape.isChecked");

type Request = FastifyRequest & { [IS_CHECKED]?: true };

function parametersCheck(
  key: "params" | "query",
  type: TypeLike,
  { maxBytes: _maxBytes, pooled: _pooled, ...options }: CodecOptions,
): Check {
  const decode = parameterDecoder(type, { ...options, coerce: true });
  return (request) => {
    const result = decode({ ...(request[key] as object) });
    if (!result.ok) return asValidationError(result.error, key === "query" ? "querystring" : key);
    request[key] = result.value;
    return undefined;
  };
}

/** Makes the function that decodes a request's parts in place, once, and throws at the first that does not fit. */
export function validator(
  { params, body, query }: { params?: TypeLike; body?: TypedBody; query?: TypeLike },
  options: CodecOptions,
): (request: FastifyRequest) => void {
  const checks = [
    params && parametersCheck("params", params, options),
    body?.check.bind(body),
    query && parametersCheck("query", query, options),
  ].filter((check) => check !== undefined);
  return (request: Request) => {
    if (request[IS_CHECKED]) return;
    for (const check of checks) {
      const error = check(request);
      if (!error) continue;
      if (!request.routeOptions.attachValidation) throw error;
      request.validationError ??= error as FastifyRequest["validationError"];
      break;
    }
    request[IS_CHECKED] = true;
  };
}
