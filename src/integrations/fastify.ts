// Typed routes for Fastify. Bodies are decoded from the raw bytes, and replies encoded straight to bytes.
import type {
  FastifyInstance,
  FastifyReply,
  FastifyRequest,
  RouteShorthandOptionsWithHandler,
} from "fastify";
import type { DecodeResult } from "../codec/codec.js";
import type { CodecOptions } from "../codec/options.js";
import { json } from "../formats/json/index.js";
import { msgpack } from "../formats/msgpack/index.js";
import type { Infer, Readable, TypeLike } from "../types/type.js";
import { JSON_TYPE, MSGPACK_TYPES, preferredType } from "./media-types.js";

export interface RouteTypes<Body, Reply> extends CodecOptions {
  readonly body?: Body;
  /** The type of a reply with a status from 200 to 299. */
  readonly reply?: Reply;
}

type ValueOf<S> = S extends TypeLike ? Infer<S> : unknown;
type ReplyOf<S> = S extends TypeLike ? Infer<S> | Readable<Infer<S>> : unknown;

type Decode = (bytes: Uint8Array, isPacked: boolean) => DecodeResult<unknown>;

/** In a route's config: how its body is decoded. */
const DECODE: unique symbol = Symbol.for("typetape.fastify.decode");
/** On a request whose body has been. */
const IS_DECODED: unique symbol = Symbol.for("typetape.fastify.isDecoded");

function httpError(statusCode: number, message: string): Error {
  return Object.assign(new Error(message), { statusCode });
}

function plugin(app: FastifyInstance, _options: object, done: () => void): void {
  const { onProtoPoisoning = "error", onConstructorPoisoning = "error" } = app.initialConfig;
  const parseJson = app.getDefaultJsonParser(onProtoPoisoning, onConstructorPoisoning);
  app.removeContentTypeParser(JSON_TYPE);
  for (const type of [JSON_TYPE, ...MSGPACK_TYPES]) {
    app.addContentTypeParser(type, { parseAs: "buffer" }, (request, bytes, finish) => {
      const decode: Decode | undefined = Reflect.get(request.routeOptions.config, DECODE);
      if (decode) {
        try {
          const result = decode(bytes as Buffer, type !== JSON_TYPE);
          if (!result.ok) throw Object.assign(result.error, { statusCode: 400 });
          Reflect.set(request, IS_DECODED, true);
          request.body = result.value;
        } catch (error) {
          return finish(error as Error);
        }
        finish(null, request.body);
      } else if (type === JSON_TYPE) parseJson(request, bytes.toString(), finish);
      else finish(httpError(415, `Unsupported Media Type: ${type}`));
    });
  }
  done();
}

/** Lets typed routes have the bytes of their bodies. Other routes go on as before. */
export const typetape: (app: FastifyInstance, options: object, done: () => void) => void =
  Object.assign(plugin, {
    // What fastify-plugin would set: the parsers are for the instance that registers this.
    [Symbol.for("skip-override")]: true,
    [Symbol.for("fastify.display-name")]: "typetape",
  });

function bodyDecoder(type: TypeLike, options: CodecOptions): Decode {
  const [text, packed] = [json(type, options), msgpack(type, options)];
  return (bytes, isPacked) => (isPacked ? packed : text).tryDecode(bytes);
}

/** Why a body has come past the parsers unchecked. */
function undecoded({ body, headers }: FastifyRequest): Error {
  if (body === undefined) return httpError(400, "The request needs a body");
  return headers["content-type"]?.toLowerCase().startsWith(JSON_TYPE)
    ? new Error("A typed route needs app.register(typetape), and the config that route() gives it")
    : httpError(415, `The body must be ${JSON_TYPE} or ${MSGPACK_TYPES[0]}`);
}

function replyEncoder(
  type: TypeLike,
  options: CodecOptions,
): (request: FastifyRequest, reply: FastifyReply) => void {
  const [text, packed] = [json(type, options), msgpack(type, options)];
  return (request, reply) => {
    reply.serializer((value) => {
      if (reply.statusCode >= 300) {
        if (!reply.hasHeader("content-type")) reply.type(JSON_TYPE);
        return typeof value === "string" ? value : JSON.stringify(value);
      }
      const mediaType = preferredType(request.headers.accept);
      const { buffer } = (mediaType === JSON_TYPE ? text : packed).encode(value);
      reply.header("vary", [reply.getHeader("vary") ?? [], "Accept"].flat().join(", "));
      reply.header(
        "content-type",
        mediaType === JSON_TYPE ? `${JSON_TYPE}; charset=utf-8` : mediaType,
      );
      // Fastify sends a Buffer as it does a string.
      return Buffer.from(buffer) as unknown as string;
    });
  };
}

/**
 * The options of a route whose body and reply have types. The other options are those of the codecs. A body that
 * does not fit is answered with 400, by its `SerializationError`.
 */
export function route<
  Body extends TypeLike | undefined = undefined,
  Reply extends TypeLike | undefined = undefined,
>(
  { body, reply, ...options }: RouteTypes<Body, Reply>,
  handler: (
    request: FastifyRequest<{ Body: ValueOf<Body> }>,
    reply: FastifyReply,
  ) => ReplyOf<Reply> | FastifyReply | Promise<ReplyOf<Reply> | FastifyReply>,
): RouteShorthandOptionsWithHandler {
  const decode = body && bodyDecoder(body, options);
  const prepareReply = reply && replyEncoder(reply, options);
  return {
    config: decode ? { [DECODE]: decode } : {},
    handler(request, response) {
      if (decode && !(IS_DECODED in request)) throw undecoded(request);
      prepareReply?.(request, response);
      return handler.call(this, request as FastifyRequest<{ Body: ValueOf<Body> }>, response);
    },
  };
}
