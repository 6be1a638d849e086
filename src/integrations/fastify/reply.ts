// The replies of a typed route: those of its type are encoded straight to bytes, and Fastify serializes the others.
import type { FastifyReply } from "fastify";
import type { CodecOptions } from "../../codec/options.js";
import { json } from "../../formats/json/index.js";
import type { TypeLike } from "../../types/type.js";
import { withoutWriteOnly } from "../write-only.js";
import { isThrown, serializerOf } from "./internals.js";
import { JSON_TYPE, preferredType } from "./media-types.js";
import { packedCodec } from "./packed.js";

type Encode = (reply: FastifyReply, value: unknown) => Buffer;
type Serializer = Parameters<FastifyReply["serializer"]>[0];

const JSON_IN_UTF8 = `${JSON_TYPE}; charset=utf-8`;

/** On a reply that has been prepared: the serializer for its type, or null where the route has none. */
const SERIALIZER: unique symbol = Symbol("typetape.serializer");

type Reply = FastifyReply & { [SERIALIZER]?: Serializer | null };

function varyByAccept(reply: FastifyReply): void {
  const vary = reply.getHeader("vary");
  if (vary === undefined) reply.header("vary", "Accept");
  else if (!/(^|,)\s*(accept|\*)\s*(,|$)/i.test(String(vary)))
    reply.header("vary", [vary, "Accept"].flat().join(", "));
}

function encoder(type: TypeLike, options: CodecOptions): Encode {
  const pooling = { pooled: true, ...options };
  const text = json(type, pooling);
  const packed = packedCodec(type, pooling);
  return (reply, value) => {
    const mediaType = packed ? preferredType(reply.request.headers.accept) : JSON_TYPE;
    const { buffer, byteOffset, length } = (
      packed && mediaType !== JSON_TYPE ? packed : text
    ).encode(value);
    varyByAccept(reply);
    if (mediaType !== JSON_TYPE) reply.header("content-type", mediaType);
    else if (!String(reply.getHeader("content-type")).includes("+json"))
      reply.header("content-type", JSON_IN_UTF8);
    return Buffer.from(buffer, byteOffset, length);
  };
}

/** Whether the route's type is for this reply. After `callNotFound`, another route is answering. */
function isTyped({ statusCode, request }: FastifyReply): boolean {
  return statusCode >= 200 && statusCode < 300 && statusCode !== 204 && !request.is404;
}

/** Whether Fastify would send a value past any serializer. */
function isRaw(value: unknown): boolean {
  return value === undefined || typeof value === "string" || ArrayBuffer.isView(value);
}

/** Whether a value stands for no content, in a reply that has none. */
function isRightlyEmpty({ statusCode, request }: FastifyReply, value: unknown): boolean {
  return (value ?? "") === "" && (statusCode === 205 || request.method === "HEAD");
}

/** Gives a reply the serializer for its status, unless the app has set one. Returns whether that is the type's. */
function chooseSerializer(reply: Reply): boolean {
  const [own, current] = [reply[SERIALIZER], serializerOf(reply)];
  if (!own || (current !== null && current !== own)) return false;
  const isOwn = isTyped(reply);
  reply.serializer((isOwn ? own : null) as Serializer);
  return isOwn;
}

/** What Fastify may serialize of a value. Only a response schema makes it call getters. */
function publicPart({ request }: FastifyReply, value: unknown): unknown {
  return withoutWriteOnly(value, request.routeOptions.schema?.response !== undefined);
}

function serializerFor(reply: Reply, encode: Encode): Serializer {
  // Fastify sends a Buffer as it does a string. Only `reply.serialize` comes here with another status.
  return (value) =>
    (chooseSerializer(reply)
      ? encode(reply, value)
      : reply.serialize(publicPart(reply, value))) as string;
}

export class TypedReplies {
  readonly #encode: Encode | undefined;

  constructor(type: TypeLike | undefined, options: CodecOptions) {
    this.#encode = type && encoder(type, options);
  }

  /** Makes a reply a typed one. `hasHook` says that `beforeSerializing` is the route's last preSerialization hook. */
  prepare(reply: Reply, hasHook: boolean): void {
    if (reply[SERIALIZER] !== undefined) return;
    const encode = this.#encode;
    reply[SERIALIZER] = encode ? serializerFor(reply, encode) : null;
    chooseSerializer(reply);
    const { send, serialize } = reply;
    if (!encode)
      reply.serialize = (value: unknown) => serialize.call(reply, publicPart(reply, value));
    reply.send = (value?: unknown) => {
      if (reply.sent || isThrown(reply) || value instanceof Error) return send.call(reply, value);
      let payload: unknown;
      try {
        payload = this.#payloadOf(reply, value, hasHook);
      } catch (error) {
        payload = error;
      }
      return send.call(reply, payload);
    };
  }

  /** Returns what the serializer is to get. Hooks may have changed the value or the status since `send`. */
  beforeSerializing(reply: Reply, value: unknown): unknown {
    const wasEncoded = Boolean(this.#encode) && serializerOf(reply) === reply[SERIALIZER];
    if (chooseSerializer(reply)) return value;
    // Fastify sets no type for a reply that has a serializer when it is sent.
    if (wasEncoded && !reply.hasHeader("content-type")) reply.type(JSON_IN_UTF8);
    return publicPart(reply, value);
  }

  #payloadOf(reply: Reply, value: unknown, hasHook: boolean): unknown {
    const encode = this.#encode;
    const isEncoded = chooseSerializer(reply);
    // A 304 has the Vary of the reply that it stands for.
    if (encode && reply.statusCode === 304) varyByAccept(reply);
    if (encode && isTyped(reply) && (isRaw(value) || isRightlyEmpty(reply, value))) {
      try {
        return encode(reply, value);
      } catch (error) {
        if (!isRightlyEmpty(reply, value)) throw error;
        varyByAccept(reply);
        return undefined;
      }
    }
    // The route's hooks do not run for the handler that callNotFound calls.
    return isEncoded || (hasHook && !reply.request.is404) ? value : publicPart(reply, value);
  }
}
