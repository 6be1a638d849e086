// Puts the steps of a typed route where Fastify has its own parser, validation and serializer.
import type { FastifyReply, FastifyRequest } from "fastify";
import type { CodecOptions } from "../../codec/options.js";
import type { TypeLike } from "../../types/type.js";
import { TypedBody } from "./body.js";
import { contextOf, type RouteContext } from "./internals.js";
import { TypedReplies } from "./reply.js";
import { RequestCheck } from "./validation.js";

type Types = Readonly<Record<"body" | "reply" | "params" | "query", TypeLike | undefined>>;

/** In a route's config. The plugin may come from another copy of this package. */
export const TYPED_ROUTE: unique symbol = Symbol.for("typetape.fastify.route");

export function typedRouteIn(config: unknown): TypedRoute | undefined {
  return (config as { [TYPED_ROUTE]?: TypedRoute } | undefined)?.[TYPED_ROUTE];
}

export class TypedRoute {
  readonly #body: TypedBody | undefined;
  readonly #replies: TypedReplies;
  readonly #check: RequestCheck;
  /** The same options may serve several routes, such as a GET and its HEAD. */
  readonly #joined = new WeakSet<RouteContext>();

  constructor(
    readonly types: Types,
    readonly options: CodecOptions,
  ) {
    const { body, reply, params, query } = types;
    this.#body = body && new TypedBody(body, options);
    this.#replies = new TypedReplies(reply, options);
    this.#check = new RequestCheck({ params, body: this.#body, query }, options);
  }

  /** The plugin calls this for each request, as early as it can and perhaps again. */
  enter(request: FastifyRequest, reply: FastifyReply): void {
    const context = contextOf(request);
    if (!this.#joined.has(context)) this.#join(context, request.server.initialConfig.bodyLimit);
    this.#replies.prepare(reply, true);
  }

  /** Where the app has no plugin, nothing has been done before this. */
  beforeHandler(request: FastifyRequest, reply: FastifyReply): void {
    this.#replies.prepare(reply, false);
    this.#check.beforeHandler(request);
  }

  /** At a route's first request, when Fastify has gathered all its hooks. */
  #join(context: RouteContext, bodyLimit: number | undefined): void {
    this.#joined.add(context);
    if (this.#body)
      context.contentTypeParser = this.#body.parsers(context.contentTypeParser, bodyLimit);
    // In place, since a request may be going through the list. Fastify catches what a hook throws.
    context.preSerialization ??= [];
    context.preSerialization.push((_request, reply, value, done) =>
      done(null, this.#replies.beforeSerializing(reply, value)),
    );
    context.preHandler ??= [];
    context.preHandler.unshift((request, _reply, done) => {
      this.#check.beforeHooks(request);
      done();
    });
  }
}
