// A codec over a Wasm module: the order of the steps, and the one place where faults become errors.
import { SerializationError } from "../errors.js";
import { type Core, CoreFault, ROOT_SLOT } from "../wasm/core.js";
import { Status } from "../wasm/layout.js";
import type { CorePool } from "../wasm/pool.js";
import { closureBuilder } from "./build/closures.js";
import { generateBuilder } from "./build/generate.js";
import type { Build } from "./build/values.js";
import {
  asValueFault,
  engineLimit,
  InputFault,
  kindOf,
  type Limits,
  limitProblem,
} from "./fault.js";
import { closureFlattener } from "./flatten/closures.js";
import { generateFlattener } from "./flatten/generate.js";
import type { Flatten } from "./flatten/values.js";
import { link } from "./link.js";
import type { Node } from "./node.js";
import type { Settings } from "./options.js";
import { builtInName } from "./plain-objects.js";
import { type Dialect, makePlan, type Plan } from "./plan.js";

export type Input = string | Uint8Array | ArrayBufferLike;

export type DecodeResult<T> =
  | { readonly ok: true; readonly value: T }
  | { readonly ok: false; readonly error: SerializationError };

/** Reads and writes the values of one type in one format. The functions need no `this`. */
export interface Codec<T> {
  /** Returns the checked value, or throws a `SerializationError`. */
  decode(input: Input): T;
  /** As `decode`, but returns the `SerializationError`. */
  tryDecode(input: Input): DecodeResult<T>;
  /** Checks the value and returns bytes with a buffer of their own. */
  encode(value: T): Uint8Array<ArrayBuffer>;
  /** As `encode`, but returns text. */
  stringify(value: T): string;
}

/** The input of a failed call, as the core holds it. */
export interface Source {
  readonly bytes: Uint8Array;
  /** Whether the caller gave a string, and so counts offsets in code units. */
  readonly isText: boolean;
}

/** What a format adds to its Wasm module. */
export interface Format {
  readonly pool: CorePool;
  readonly dialect: Dialect;
  /** The error for a fault of the reader. */
  readerError(
    source: Source,
    fault: CoreFault,
    node: Node | undefined,
    limits: Limits,
  ): SerializationError;
  /** The error for a fault of the builder. */
  builderError(source: Source, fault: InputFault): SerializationError;
}

/** The tape of a small document may be this large whatever `maxBytes` is. */
const TAPE_FLOOR = 16 * 2 ** 20;
/** Only absent members make the tape outgrow this many times the document. */
const TAPE_PER_BYTE = 8;

function bytesOf(input: unknown): Uint8Array {
  if (input instanceof Uint8Array) return input;
  if (ArrayBuffer.isView(input))
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (builtInName(input).endsWith("ArrayBuffer")) return new Uint8Array(input as ArrayBuffer);
  throw new SerializationError({
    code: "type",
    expected: "a string, a Uint8Array or an ArrayBuffer",
    actual: kindOf(input),
  });
}

export class Engine {
  readonly #root: Node;
  readonly #format: Format;
  readonly #settings: Settings;
  readonly #plan: Plan;
  #build: Build | undefined;
  #flatten: Flatten | undefined;
  #wasHuge = false;

  constructor(root: Node, format: Format, settings: Settings) {
    this.#root = root;
    this.#format = format;
    this.#settings = settings;
    this.#plan = makePlan(root, format.dialect);
  }

  #acquire(): Core {
    try {
      const core = this.#format.pool.acquire(this.#wasHuge);
      core.use(this.#plan);
      return core;
    } catch (error) {
      throw limitError(error);
    }
  }

  #release(core: Core): void {
    this.#wasHuge = this.#format.pool.release(core, this.#wasHuge);
  }

  #checkSize(size: number): number {
    if (size > this.#settings.maxBytes)
      throw new SerializationError(limitProblem(Status.TooLarge, this.#settings));
    return size;
  }

  decode(input: Input): unknown {
    const { maxDepth, maxBytes, codegen } = this.#settings;
    const data = typeof input === "string" ? input : bytesOf(input);
    this.#checkSize(data.length);
    this.#build ??= link(
      this.#root,
      { closure: closureBuilder, generate: generateBuilder },
      codegen,
    );
    const core = this.#acquire();
    try {
      const size = this.#checkSize(
        typeof data === "string" ? core.loadText(data) : core.loadBytes(data),
      );
      core.read(0, maxDepth, Math.max(maxBytes, TAPE_FLOOR) + TAPE_PER_BYTE * size);
      return this.#build(core, ROOT_SLOT);
    } catch (error) {
      const source = { bytes: core.input, isText: typeof data === "string" };
      if (error instanceof InputFault) throw this.#format.builderError(source, error);
      if (error instanceof CoreFault)
        throw this.#format.readerError(source, error, this.#plan.nodes[error.node], this.#settings);
      throw limitError(error);
    } finally {
      this.#release(core);
    }
  }

  encode(value: unknown, asText: boolean): string | Uint8Array {
    const { maxDepth, maxBytes, codegen } = this.#settings;
    this.#flatten ??= link(
      this.#root,
      { closure: closureFlattener, generate: generateFlattener },
      codegen,
    );
    const core = this.#acquire();
    try {
      core.startTape(TAPE_FLOOR + TAPE_PER_BYTE * maxBytes);
      this.#flatten(core, value, ROOT_SLOT, maxDepth);
      return asText ? core.writeText(0, maxBytes) : core.writeBytes(0, maxBytes);
    } catch (error) {
      throw asValueFault(error)?.toError(this.#settings) ?? error;
    } finally {
      this.#release(core);
    }
  }
}

/** An error of the engine's as one of ours. Others, which user code threw, stay as they are. */
function limitError(error: unknown): unknown {
  const problem = engineLimit(error);
  return problem ? new SerializationError(problem) : error;
}

export function makeCodec<T>(engine: Engine): Codec<T> {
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
    encode: (value) => engine.encode(value, false) as Uint8Array<ArrayBuffer>,
    stringify: (value) => engine.encode(value, true) as string,
  };
}
