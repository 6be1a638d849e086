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
import { parameterDecoder } from "./parameters.js";

export interface RouteTypes<Body, Reply, Params, Query> extends CodecOptions {
  readonly body?: Body;
  readonly params?: Params;
  readonly query?: Query;
  /** The type of a reply with a status from 200 to 299. */
  readonly reply?: Reply;
}

type ValueOf<S> = S extends TypeLike ? Infer<S> : unknown;
type ReplyOf<S> = S extends TypeLike ? Infer<S> | Readable<Infer<S>> : unknown;

type Prepare = (request: FastifyRequest, reply: FastifyReply) => void;
type Decode = (bytes: Uint8Array, isPacked: boolean) => DecodeResult<unknown>;

/** In a route's config: how its body is decoded. */
const DECODE: unique symbol = Symbol.for("typetape.fastify.decode");
/** Likewise: what makes its reply a typed one. */
const PREPARE: unique symbol = Symbol.for("typetape.fastify.prepare");
/** On a request whose body has been decoded. */
const IS_DECODED: unique symbol = Symbol.for("typetape.fastify.isDecoded");

function httpError(statusCode: number, message: string): Error {
  return Object.assign(new Error(message), { statusCode });
}

function plugin(app: FastifyInstance, _options: object, done: () => void): void {
  const { onProtoPoisoning = "error", onConstructorPoisoning = "error" } = app.initialConfig;
  const parseJson = app.getDefaultJsonParser(onProtoPoisoning, onConstructorPoisoning);
  // A hook may answer in the handler's place, as a cache does.
  app.addHook("onRequest", (request, reply, next) => {
    (Reflect.get(request.routeOptions.config, PREPARE) as Prepare | undefined)?.(request, reply);
    next();
  });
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

function replyEncoder(type: TypeLike, options: CodecOptions): Prepare {
  const [text, packed] = [json, msgpack].map((make) => make(type, { pooled: true, ...options }));
  const encode = (request: FastifyRequest, reply: FastifyReply, value: unknown): Buffer => {
    const mediaType = preferredType(request.headers.accept);
    const { buffer, byteOffset, length } = (mediaType === JSON_TYPE ? text : packed).encode(value);
    reply.header("vary", [reply.getHeader("vary") ?? [], "Accept"].flat().join(", "));
    if (mediaType !== JSON_TYPE) reply.header("content-type", mediaType);
    else if (!String(reply.getHeader("content-type")).includes("+json"))
      reply.header("content-type", `${JSON_TYPE}; charset=utf-8`);
    return Buffer.from(buffer, byteOffset, length);
  };
  return (request, reply) => {
    if (Object.hasOwn(reply, "send")) return;
    const isTyped = (): boolean => reply.statusCode < 300 && reply.statusCode !== 204;
    reply.serializer((value) => {
      // Fastify sends a Buffer as it does a string.
      if (isTyped()) return encode(request, reply, value) as unknown as string;
      if (!reply.hasHeader("content-type")) reply.type(JSON_TYPE);
      return typeof value === "string" ? value : JSON.stringify(value);
    });
    const { send } = reply;
    reply.send = (value?: unknown) => {
      // Fastify gives no serializer these.
      const isRaw = value === undefined || typeof value === "string" || ArrayBuffer.isView(value);
      if (!isRaw || !isTyped()) return send.call(reply, value);
      try {
        return send.call(reply, encode(request, reply, value));
      } catch (error) {
        return send.call(reply, error);
      }
    };
  };
}

function parametersReader(
  type: TypeLike,
  { maxBytes: _maxBytes, pooled: _pooled, ...options }: CodecOptions,
): (value: unknown) => unknown {
  const decode = parameterDecoder(type, { ...options, coerce: true });
  return (value) => {
    const result = decode({ ...(value as object) });
    if (result.ok) return result.value;
    throw Object.assign(result.error, { statusCode: 400 });
  };
}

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
  const decode = body && bodyDecoder(body, options);
  const prepare = reply && replyEncoder(reply, options);
  const [decodePath, decodeQuery] = [params, query].map(
    (type) => type && parametersReader(type, options),
  );
  return {
    config: { [DECODE]: decode, [PREPARE]: prepare },
    handler(request, response) {
      if (decode && !(IS_DECODED in request)) throw undecoded(request);
      if (decodePath) request.params = decodePath(request.params);
      if (decodeQuery) request.query = decodeQuery(request.query);
      prepare?.(request, response);
      return handler.call(this, request as Parameters<typeof handler>[0], response);
    },
  };
}
