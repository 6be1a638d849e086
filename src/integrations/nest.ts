// A pipe and an interceptor for NestJS, in the places of ValidationPipe and ClassSerializerInterceptor.
import {
  type ArgumentMetadata,
  BadRequestException,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
  type PipeTransform,
  StreamableFile,
} from "@nestjs/common";
import { map, type Observable } from "rxjs";
import { type PlainCodec, type PlainOptions, plain } from "../formats/plain/index.js";
import * as t from "../t.js";
import { isObject } from "../types/plain-objects.js";
import { isDescribed, optionsOf } from "../types/registry.js";
import type { Class, TypeLike } from "../types/type.js";
import { parameterDecoder } from "./parameters.js";

export interface NestOptions extends PlainOptions {
  /** The type, where the declared one says too little, as for an array or a generic class. */
  readonly type?: TypeLike;
}

/** Makes each type's codec once. */
function oncePerType<C>(make: (type: TypeLike) => C): (type: TypeLike) => C {
  const made = new WeakMap<TypeLike, C>();
  return (type) => {
    const codec = made.get(type) ?? make(type);
    made.set(type, codec);
    return codec;
  };
}

const BUILT_IN: ReadonlyMap<unknown, TypeLike> = new Map<unknown, TypeLike>([
  [Number, t.number],
  [Boolean, t.boolean],
  [String, t.string],
  [BigInt, t.bigint],
  [Date, t.date],
]);

/**
 * Makes checked instances of the parameters whose classes are described, and checks those that are numbers,
 * booleans, strings, bigints or dates. In a path or a query, text is read as those too.
 */
export class DecodePipe implements PipeTransform {
  readonly #type: TypeLike | undefined;
  readonly #ofBody: (type: TypeLike) => PlainCodec<unknown>;
  readonly #ofText: (type: TypeLike) => ReturnType<typeof parameterDecoder>;

  constructor({ type, ...options }: NestOptions = {}) {
    this.#type = type;
    this.#ofBody = oncePerType((each) => plain(each, options));
    this.#ofText = oncePerType((each) => parameterDecoder(each, { coerce: true, ...options }));
    if (type) this.#ofBody(type);
  }

  transform(value: unknown, { type: source, metatype, data: name }: ArgumentMetadata): unknown {
    const isModel =
      metatype !== undefined &&
      isDescribed(metatype as Class) &&
      !optionsOf(metatype as Class).params;
    // The compiler's metadata does not say whether a parameter is optional.
    const declared =
      source === "custom"
        ? undefined
        : isModel
          ? metatype
          : value === undefined
            ? undefined
            : BUILT_IN.get(metatype);
    const type = this.#type ?? (declared as TypeLike | undefined);
    // Another DecodePipe may have made the instance already.
    if (!type || (typeof type === "function" && value instanceof type)) return value;
    const result =
      source === "body" ? this.#ofBody(type).tryDecode(value) : this.#ofText(type)(value);
    if (result.ok) return result.value;
    const { errors, path } = result.error;
    throw new BadRequestException(
      {
        statusCode: 400,
        error: "Bad Request",
        message: errors.map(({ message }) => (name ? `${name}: ${message}` : message)),
        path: name ? [name, ...path] : path,
      },
      { cause: result.error },
    );
  }
}

/** Writes the instances of described classes in a response, also inside arrays and other objects. */
export class EncodeInterceptor implements NestInterceptor {
  readonly #type: TypeLike | undefined;
  readonly #codecOf: (type: TypeLike) => PlainCodec<unknown>;

  constructor({ type, ...options }: NestOptions = {}) {
    this.#type = type;
    this.#codecOf = oncePerType((each) => plain(each, options));
    if (type) this.#codecOf(type);
  }

  #encode(value: unknown): unknown {
    if (typeof value === "bigint") return String(value);
    if (Array.isArray(value)) return value.map((item) => this.#encode(item));
    if (value instanceof Set) return this.#encode([...value]);
    if (value instanceof Map)
      return this.#encode(
        [...value.keys()].some((key) => typeof key === "object")
          ? [...value]
          : Object.fromEntries(value),
      );
    if (!isObject(value) || value instanceof StreamableFile) return value;
    const type: unknown = Object.getPrototypeOf(value)?.constructor;
    if (typeof type === "function" && isDescribed(type as Class))
      return this.#codecOf(type as Class).encode(value);
    const own: unknown = typeof value.toJSON === "function" ? value.toJSON() : value;
    if (own !== value) return isObject(own) || Array.isArray(own) ? this.#encode(own) : value;
    const entries = Object.entries(value).filter(([key]) => key !== "toJSON");
    return Object.fromEntries(entries.map(([key, each]) => [key, this.#encode(each)]));
  }

  intercept(_context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const type = this.#type;
    return next
      .handle()
      .pipe(
        map((value: unknown) => (type ? this.#codecOf(type).encode(value) : this.#encode(value))),
      );
  }
}
