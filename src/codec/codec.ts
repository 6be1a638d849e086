// What the codecs of all formats have in common.
import { SerializationError } from "../errors.js";
import type { Readable, TypeLike } from "../types/type.js";
import type { Tape } from "../wasm/tape.js";
import { Compiled } from "./compiled.js";
import { type CodecOptions, checkOptions, type Rules, settle, type Traits } from "./options.js";

export type Input = string | Uint8Array | ArrayBufferLike;

export type DecodeResult<T> =
  | { readonly ok: true; readonly value: T }
  | { readonly ok: false; readonly error: SerializationError };

export interface Decoder<T, In> {
  /** Returns the checked value, or throws a `SerializationError`. */
  decode(input: In): T;
  /** As `decode`, but returns the `SerializationError`. */
  tryDecode(input: In): DecodeResult<T>;
  /** Sets the members that the input has on an existing object, and returns it. A fault sets none. */
  decodeInto<Target extends T>(existing: Target, input: In): Target;
}

/** Reads and writes the values of one type in one format. The functions need no `this`. */
export interface Codec<T> extends Decoder<T, Input> {
  /** Checks the value and returns its bytes. They have a buffer of their own, unless the option `pooled` is set. */
  encode(value: T | Readable<T>): Uint8Array<ArrayBuffer>;
  /**
   * As `encode`, but writes into `target` from `offset` on, and returns the end of what it wrote. If that does not
   * fit, it writes nothing and throws a `limit` error, whose `needed` is the length that the target must have.
   */
  encodeInto(value: T | Readable<T>, target: Uint8Array, offset?: number): number;
  /** As `encode`, but returns text. */
  stringify(value: T | Readable<T>): string;
}

/** As `Codec`, for a format that has no text. */
export interface BinaryCodec<T>
  extends Decoder<T, Exclude<Input, string>>,
    Pick<Codec<T>, "encode" | "encodeInto"> {}

export interface Decoding<In> {
  decode(input: In): unknown;
  decodeInto(target: unknown, input: In): unknown;
}

export function makeDecoder<T, In>(engine: Decoding<In>): Decoder<T, In> {
  return {
    decode: (input) => engine.decode(input) as T,
    tryDecode(input) {
      try {
        return { ok: true, value: engine.decode(input) as T };
      } catch (error) {
        if (error instanceof SerializationError) return { ok: false, error };
        throw error;
      }
    },
    decodeInto: <Target>(existing: Target, input: In) =>
      engine.decodeInto(existing, input) as Target,
  };
}

/** Makes a format's entry function. A type without options gets the same codec each time. */
export function codecFactory<Options extends CodecOptions, Made>(
  name: string,
  rules: Rules<Options>,
  make: (compiled: Compiled, options: Options) => Made,
  traits: Traits & Pick<CodecOptions, "coerce"> = {},
): (type: TypeLike, options?: Options) => Made {
  const made = new WeakMap<TypeLike, Made>();
  return (type, given) => {
    const known = given === undefined && made.get(type);
    if (known) return known;
    const problems: string[] = [];
    const options = checkOptions(given ?? ({} as Options), rules, (problem) =>
      problems.push(`${name}: ${problem}`),
    );
    const codec = make(new Compiled(type, { ...settle(options), ...traits }, problems), options);
    if (given === undefined) made.set(type, codec);
    return codec;
  };
}

/** Throws where a read has gone on from faults. */
export function throwIfFaulty(tape: Tape): void {
  if (tape.faults.length > 0) throw tape.faults[0];
}

/** The faults to report where a read has ended with `thrown`. One that ends the read stands alone. */
export function faultsOf(tape: Tape, thrown: unknown): readonly unknown[] {
  return tape.faults.includes(thrown) ? tape.faults : [thrown];
}
