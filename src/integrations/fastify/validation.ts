// The check of a request's parts, in Fastify's order.
import type { FastifyRequest } from "fastify";
import type { CodecOptions } from "../../codec/options.js";
import type { TypeLike } from "../../types/type.js";
import type { TypedBody } from "./body.js";
import { type HandOver, TypedParameters } from "./parameters.js";

interface Part {
  check(request: FastifyRequest): Error | HandOver | undefined;
}

/** On a request that has been checked. Decoding twice would run converters on their own results. */
const HAND_OVERS: unique symbol = Symbol("typetape.handOvers");

type Request = FastifyRequest & { [HAND_OVERS]?: HandOver[] };

function refuse(request: FastifyRequest, error: Error): void {
  if (!request.routeOptions.attachValidation) throw error;
  request.validationError ??= error as FastifyRequest["validationError"];
}

export class RequestCheck {
  readonly #parts: readonly Part[];

  constructor(
    { params, body, query }: { params?: TypeLike; body?: TypedBody; query?: TypeLike },
    options: CodecOptions,
  ) {
    this.#parts = [
      params && new TypedParameters("params", params, options),
      body,
      query && new TypedParameters("query", query, options),
    ].filter((part) => part !== undefined);
  }

  /** Decodes a request's parts in place, once, and throws at the first that does not fit. */
  beforeHooks(request: Request): HandOver[] {
    if (request[HAND_OVERS]) return request[HAND_OVERS];
    const handOvers: HandOver[] = [];
    for (const part of this.#parts) {
      const outcome = part.check(request);
      if (typeof outcome === "function") handOvers.push(outcome);
      else if (outcome) {
        refuse(request, outcome);
        break;
      }
    }
    request[HAND_OVERS] = handOvers;
    return handOvers;
  }

  beforeHandler(request: Request): void {
    for (const handOver of this.beforeHooks(request).splice(0)) {
      const error = handOver();
      if (error) refuse(request, error);
    }
  }
}
