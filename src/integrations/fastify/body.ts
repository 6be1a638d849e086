// A typed body: decoded where Fastify parses, and refused where Fastify validates.
import type { FastifyRequest } from "fastify";
import type { Decoder } from "../../codec/codec.js";
import type { CodecOptions } from "../../codec/options.js";
import { json } from "../../formats/json/index.js";
import { msgpack } from "../../formats/msgpack/index.js";
import * as t from "../../t.js";
import type { TypeLike } from "../../types/type.js";
import { asValidationError, httpError } from "./errors.js";
import type { Parser, Parsers } from "./internals.js";
import { JSON_TYPE, MSGPACK_TYPES, mediaTypeOf } from "./media-types.js";
import { packedCodec } from "./packed.js";
import { disarm, isSuspect } from "./poisoning.js";

/** On a request whose body has been read: the error of one that does not fit, or else null. */
const MISFIT: unique symbol = Symbol("typetape.misfit");

type Request = FastifyRequest & { [MISFIT]?: Error | null };

interface Format {
  readonly typed: Decoder<unknown, Uint8Array>;
  readonly untyped: Decoder<unknown, Uint8Array>;
}

function parse({ typed, untyped }: Format, request: Request, bytes: Buffer): unknown {
  const result = typed.tryDecode(bytes);
  const needsDisarming = isSuspect(bytes);
  if (result.ok && !needsDisarming) {
    request[MISFIT] = null;
    return result.value;
  }
  // This has the members that the type skips, and is what hooks see of a body that does not fit.
  const whole = untyped.tryDecode(bytes);
  const values = [result, whole].flatMap((each) => (each.ok ? [each.value] : []));
  if (needsDisarming) disarm(values, request.server.initialConfig);
  if (!result.ok && !whole.ok) throw Object.assign(result.error, { statusCode: 400 });
  request[MISFIT] = result.ok ? null : result.error;
  return values[0];
}

export class TypedBody {
  readonly #text: Format;
  readonly #packed: Format | undefined;

  constructor(type: TypeLike, options: CodecOptions) {
    const { maxDepth, maxBytes } = options;
    const limits = { maxDepth, maxBytes };
    this.#text = { typed: json(type, options), untyped: json(t.unknown, limits) };
    const packed = packedCodec(type, options);
    this.#packed = packed && { typed: packed, untyped: msgpack(t.unknown, limits) };
  }

  /** The parsers of one route: those of its app, with this body's in the places of JSON and MessagePack. */
  parsers(ofApp: Parsers, bodyLimit: number | undefined): Parsers {
    const getParser = (contentType: string): Parser | undefined => {
      const own = ofApp.getParser(contentType);
      const type = mediaTypeOf(contentType);
      const isText = type === JSON_TYPE || (own !== undefined && type.endsWith("+json"));
      const format = isText ? this.#text : MSGPACK_TYPES.includes(type) && this.#packed;
      if (!format) return own;
      return {
        asString: false,
        asBuffer: true,
        bodyLimit: own?.bodyLimit ?? bodyLimit,
        fn: (request, bytes, done) => {
          let body: unknown;
          try {
            body = parse(format, request, bytes);
          } catch (error) {
            return done(error as Error);
          }
          done(null, body);
        },
      };
    };
    return Object.assign(Object.create(ofApp), { getParser });
  }

  /** Returns the error of a body that does not fit. Throws where one has come past the parsers unchecked. */
  check(request: Request): Error | undefined {
    const misfit = request[MISFIT];
    if (misfit !== undefined) return misfit ? asValidationError(misfit, "body") : undefined;
    const type = mediaTypeOf(request.headers["content-type"]);
    if (request.body !== undefined && type === JSON_TYPE)
      throw new Error(
        "A typed route needs app.register(typetape), and the config that route() gives it",
      );
    if (request.body !== undefined || (type !== "" && type !== JSON_TYPE && hasContent(request)))
      throw httpError(
        415,
        `The body must be ${JSON_TYPE}${this.#packed ? ` or ${MSGPACK_TYPES[0]}` : ""}`,
      );
    // Fastify validates a missing body as null.
    const result = this.#text.typed.tryDecode(Buffer.from("null"));
    if (!result.ok) return asValidationError(new Error("The request needs a body"), "body");
    request.body = result.value;
    return undefined;
  }
}

/** A parser may leave `body` unset, as those for uploads do. */
function hasContent({ headers }: FastifyRequest): boolean {
  return headers["transfer-encoding"] !== undefined || Number(headers["content-length"]) > 0;
}
