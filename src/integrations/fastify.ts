// Typed routes for Fastify. Bodies are decoded from the raw bytes, and replies encoded straight to bytes.
import type {
  FastifyInstance,
  FastifyReply,
  FastifyRequest,
  RouteShorthandOptionsWithHandler,
} from "fastify";
import type { CodecOptions } from "../codec/options.js";
import type { Infer, Readable, TypeLike } from "../types/type.js";
import { contextOf } from "./fastify/internals.js";
import { TYPED_ROUTE, TypedRoute, typedRouteIn } from "./fastify/typed-route.js";
import { withRequestLimits } from "./request-limits.js";

export { swaggerTransform } from "./fastify/swagger.js";

/** The types of a route's parts, and the options of their codecs. */
export interface RouteTypes<Body, Reply, Params, Query> extends CodecOptions {
  readonly body?: Body;
  readonly params?: Params;
  readonly query?: Query;
  /** The type of a reply with a status from 200 to 299. */
  readonly reply?: Reply;
}

type ValueOf<S> = S extends TypeLike ? Infer<S> : unknown;
type ReplyOf<S> = S extends TypeLike ? Infer<S> | Readable<Infer<S>> : unknown;

function enter(request: FastifyRequest, reply: FastifyReply): void {
  typedRouteIn(contextOf(request).config)?.enter(request, reply);
}

function plugin(app: FastifyInstance, _options: object, done: () => void): void {
  app.addHook("onRequest", (request, reply, next) => {
    enter(request, reply);
    next();
  });
  // An onRequest hook that was added earlier may answer before the one above has run.
  app.addHook("preSerialization", (request, reply, value, next) => {
    enter(request, reply);
    next(null, value);
  });
  done();
}

/** Lets typed routes have the bytes of their bodies, and checks them before their preHandler hooks. Other routes go on as before. */
export const typetape: (app: FastifyInstance, options: object, done: () => void) => void =
  Object.assign(plugin, {
    // What fastify-plugin would set: the hooks are for the instance that registers this.
    [Symbol.for("skip-override")]: true,
    [Symbol.for("fastify.display-name")]: "typetape",
  });

/**
 * The options of a route whose request and reply have types. The other options are those of the codecs. A request
 * that does not fit is answered with 400, by its `SerializationError`.
 */
export function route<
  Body extends TypeLike | undefined = undefined,
  Reply extends TypeLike | undefined = undefined,
  Params extends TypeLike | undefined = undefined,
  Query extends TypeLike | undefined = undefined,
  // Without it, the literals in what a handler returns would be widened.
  const Result extends ReplyOf<Reply> | FastifyReply = ReplyOf<Reply>,
>(
  { body, reply, params, query, ...options }: RouteTypes<Body, Reply, Params, Query>,
  handler: (
    request: FastifyRequest<{
      Body: ValueOf<Body>;
      Params: ValueOf<Params>;
      Querystring: ValueOf<Query>;
    }>,
    reply: FastifyReply,
  ) => Result | FastifyReply | Promise<Result | FastifyReply>,
): RouteShorthandOptionsWithHandler {
  const typed = new TypedRoute({ body, reply, params, query }, withRequestLimits(options));
  // Any further key would replace the app's own in `{ preValidation, ...route() }`.
  return {
    config: { [TYPED_ROUTE]: typed },
    handler(request, response) {
      typed.beforeHandler(request, response);
      return handler.call(this, request as Parameters<typeof handler>[0], response);
    },
  };
}
