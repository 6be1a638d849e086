import { type ArgumentMetadata, BadRequestException, type PipeTransform } from "@nestjs/common";
import type { DecodeResult } from "../../codec/codec.js";
import { checkOptions, oneOf } from "../../codec/options.js";
import { DefinitionError, type SerializationError } from "../../errors.js";
import { plain } from "../../formats/plain/index.js";
import * as t from "../../t.js";
import { isDescribed, optionsOf } from "../../types/registry.js";
import type { Class, TypeLike } from "../../types/type.js";
import { parameterDecoder } from "../parameters.js";
import { withRequestLimits } from "../request-limits.js";
import { oncePerType } from "./once-per-type.js";
import { type NestOptions, OPTIONS } from "./options.js";
import { withheldIn, withhold } from "./withheld.js";

interface PipeOptions extends NestOptions {
  /** What becomes of a parameter whose type no `DecodePipe` knows, such as an array or a union. "pass" by default. */
  readonly unchecked?: "pass" | "error";
}

type Decode = (value: unknown) => DecodeResult<unknown>;

const BUILT_IN: ReadonlyMap<unknown, TypeLike> = new Map<unknown, TypeLike>([
  [Number, t.number],
  [Boolean, t.boolean],
  [String, t.string],
  [BigInt, t.bigint],
  [Date, t.date],
]);

function declaredType({ type: source, metatype }: ArgumentMetadata): TypeLike | undefined {
  if (source === "custom" || metatype === undefined) return undefined;
  const type = metatype as Class;
  return isDescribed(type) && !optionsOf(type).params ? type : BUILT_IN.get(type);
}

function uncheckable({ type: source, metatype, data: name }: ArgumentMetadata): Error {
  const parameter = name ? `${source} parameter ${name}` : source;
  return new DefinitionError([
    `DecodePipe cannot check the ${parameter}, whose declared type is ${metatype?.name ?? "unknown"}: describe its class, or give it new DecodePipe({ type }) as its first pipe`,
  ]);
}

function badRequest(error: SerializationError, name: string | undefined): Error {
  return new BadRequestException(
    {
      statusCode: 400,
      error: "Bad Request",
      message: error.errors.map(({ message }) => (name ? `${name}: ${message}` : message)),
      path: name ? [name, ...error.path] : error.path,
    },
    { cause: error },
  );
}

/**
 * Makes checked instances of the parameters whose classes are described, and checks those that are numbers,
 * booleans, strings, bigints or dates. In a path or a query, text is read as those too.
 */
export class DecodePipe implements PipeTransform {
  readonly #type: TypeLike | undefined;
  readonly #isStrict: boolean;
  readonly #ofBody: (type: TypeLike) => Decode;
  readonly #ofText: (type: TypeLike) => Decode;

  constructor({ type, unchecked, ...given }: PipeOptions = {}) {
    const options = withRequestLimits(given);
    checkOptions({ unchecked }, { unchecked: oneOf("pass", "error") }, (problem) => {
      throw new DefinitionError([`DecodePipe: ${problem}`]);
    });
    this.#type = type;
    Object.defineProperty(this, OPTIONS, { value: { ...options, type } });
    this.#isStrict = unchecked === "error";
    this.#ofBody = oncePerType((each) => plain(each, options).tryDecode);
    this.#ofText = oncePerType((each) => parameterDecoder(each, { coerce: true, ...options }));
    if (type) this.#ofBody(type);
  }

  /**
   * Nest calls this, to have one argument of a handler decoded.
   *
   * @throws BadRequestException where the argument does not fit its type.
   */
  transform(given: unknown, metadata: ArgumentMetadata): unknown {
    const withheld = withheldIn(given);
    const value = withheld ? withheld.value : given;
    const { type: source, metatype, data: name } = metadata;
    const type = this.#type ?? declaredType(metadata);
    if (!type) {
      const isRefused = withheld || (this.#isStrict && source !== "custom");
      return isRefused ? withhold(value, () => uncheckable(metadata)) : value;
    }
    // The compiler's metadata does not say whether a parameter is optional.
    if (value === undefined && !this.#type && BUILT_IN.has(metatype)) return value;
    // Another DecodePipe may have made the instance already.
    if (typeof type === "function" && value instanceof type) return value;
    const decode = source === "body" ? this.#ofBody(type) : this.#ofText(type);
    const result = decode(value);
    if (result.ok) return result.value;
    // As ValidationPipe has it, a missing body is an empty object.
    if (value === undefined && source === "body" && name === undefined) {
      for (const nothing of [null, {}]) {
        const empty = decode(nothing);
        if (empty.ok) return empty.value;
      }
    }
    throw badRequest(result.error, name);
  }
}
