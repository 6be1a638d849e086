// What the codecs of all formats have in common.
import { SerializationError } from "../errors.js";
import type { Readable, TypeLike } from "../types/type.js";
import type { Tape } from "../wasm/tape.js";
import { Compiled } from "./compiled.js";
import { type CodecOptions, checkOptions, type Rules, settle, type Traits } from "./options.js";

/** What a text format reads: a string, or its bytes. */
export type Input = string | Uint8Array | ArrayBufferLike;

/** What `tryDecode` returns. Test `ok` to get at either the `value` or the `error`. */
export type DecodeResult<T> =
  | {
      /** The input fits the type. */
      readonly ok: true;
      /** The checked value. */
      readonly value: T;
    }
  | {
      /** The input was refused. */
      readonly ok: false;
      /** What `decode` would have thrown. */
      readonly error: SerializationError;
    };

/** The reading half of a codec. */
export interface Decoder<T, In> {
  /**
   * Reads the input and returns the checked value.
   *
   * @throws {SerializationError} If the input is malformed, does not fit the type, or is past a limit.
   * @example
   * ```ts
   * const Point = t.object({ x: t.int });
   * json(Point).decode('{"x":1}'); // => { x: 1 }
   * json(Point).decode('{"x":1.5}'); // throws Expected int at $.x (line 1, column 6), found 1.5
   * ```
   */
  decode(input: In): T;
  /**
   * Reads the input as `decode` does, but returns a `SerializationError` instead of throwing it. Any other
   * exception, such as one from your own setter, is still thrown.
   *
   * @example
   * ```ts
   * json(t.int).tryDecode("7"); // => { ok: true, value: 7 }
   * json(t.int).tryDecode("true").ok; // => false
   * ```
   */
  tryDecode(input: In): DecodeResult<T>;
  /**
   * Sets the members that the input has on an existing object, and returns that object.
   *
   * @throws {SerializationError} If the input does not fit. No member is set then.
   * @example
   * ```ts
   * const Settings = t.object({ theme: t.string, size: t.int });
   * const settings = { theme: "light", size: 12 };
   * json(Settings).decodeInto(settings, '{"size":14}'); // => { theme: 'light', size: 14 }
   * ```
   */
  decodeInto<Target extends T>(existing: Target, input: In): Target;
}

/**
 * Reads and writes the values of one type in one text format. Its functions need no `this`, so they can be passed
 * on alone.
 */
export interface Codec<T> extends Decoder<T, Input> {
  /**
   * Checks the value and returns its bytes. Text is in UTF-8. The bytes have a buffer of their own, unless the
   * option `pooled` is set.
   *
   * @throws {SerializationError} If the value does not fit the type, or the format cannot hold it.
   * @example
   * ```ts
   * json(t.array(t.int)).encode([7]); // => Uint8Array(3) [ 91, 55, 93 ]
   * ```
   */
  encode(value: T | Readable<T>): Uint8Array<ArrayBuffer>;
  /**
   * Checks the value and writes it into `target`, which saves making a buffer.
   *
   * @param offset Where in `target` to start. 0 by default.
   * @returns The offset just after the last byte that was written.
   * @throws {SerializationError} As `encode` does, and with the code `limit` if `target` is too small. Nothing is
   * written then, and the error's `needed` is the length that `target` must have.
   * @example
   * ```ts
   * const target = new Uint8Array(64);
   * json(t.array(t.int)).encodeInto([1, 2], target, 10); // => 15
   * ```
   */
  encodeInto(value: T | Readable<T>, target: Uint8Array, offset?: number): number;
  /**
   * Checks the value and returns it as text.
   *
   * @throws {SerializationError} If the value does not fit the type, or the format cannot hold it.
   * @example
   * ```ts
   * json(t.object({ id: t.bigint })).stringify({ id: 7n }); // => '{"id":7}'
   * ```
   */
  stringify(value: T | Readable<T>): string;
}

/** The codec of a binary format, such as MessagePack. It reads only bytes, and has no `stringify`. */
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
