// All that is used of Fastify beyond its documented interface. That interface has no parser for a single route, and no
// way to put a hook at the place of validation in a route that was declared before the plugin had loaded.
import type { FastifyReply, FastifyRequest } from "fastify";

export type Done = (error?: Error | null, value?: unknown) => void;

export interface Parser {
  readonly asString: boolean;
  readonly asBuffer: boolean;
  readonly bodyLimit: number | undefined;
  readonly fn: (request: FastifyRequest, bytes: Buffer, done: Done) => void;
}

export interface Parsers {
  getParser(contentType: string): Parser | undefined;
}

/** What Fastify keeps for one route. Its lists of hooks are its own, and hold those of the app too. */
export interface RouteContext {
  readonly config: object;
  contentTypeParser: Parsers;
  preHandler: ((request: FastifyRequest, reply: FastifyReply, done: Done) => void)[] | null;
  preSerialization:
    | ((request: FastifyRequest, reply: FastifyReply, value: unknown, done: Done) => void)[]
    | null;
}

/** Reads the property under one of Fastify's symbols. Each copy of Fastify in a process has its own. */
function hidden<Owner extends object, Value>(description: string): (owner: Owner) => Value {
  let key: symbol | undefined;
  return (owner) => {
    if (key === undefined || !(key in owner)) {
      key = Object.getOwnPropertySymbols(owner).find((each) => each.description === description);
      if (!key) throw new Error(`typetape/fastify needs Fastify 5: this one has no ${description}`);
    }
    return (owner as Record<symbol, Value>)[key];
  };
}

export const contextOf: (request: FastifyRequest) => RouteContext = hidden("fastify.context");

/** What `reply.serializer` was last given, or null. */
export const serializerOf: (reply: FastifyReply) => unknown = hidden("fastify.reply.serializer");

/** Whether the value that is being sent was thrown. It need not be an `Error`. */
export const isThrown: (reply: FastifyReply) => boolean = hidden("fastify.reply.isError");
