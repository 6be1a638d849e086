// A codec over a Wasm module: the order of the steps, and the place where faults become errors.
import { errorOf, type Finding, SerializationError } from "../errors.js";
import { type Core, ROOT_SLOT } from "../wasm/core.js";
import { CoreFault } from "../wasm/core-fault.js";
import { ReadFlag, Status, WriteFlag } from "../wasm/layout.js";
import type { CorePool } from "../wasm/pool.js";
import { type Codec, faultsOf, type Input, makeDecoder, throwIfFaulty } from "./codec.js";
import type { Compiled } from "./compiled.js";
import { asValueFault, InputFault, kindOf, limitError, limitProblem } from "./fault.js";
import type { Build, Node } from "./node.js";
import type { Settings } from "./options.js";
import { builtInName } from "./plain-objects.js";
import { type Dialect, makePlan, type Plan } from "./plan.js";

export type Data = string | Uint8Array;

/** A read that has failed. */
export interface Failure {
  /** As the caller gave it. */
  readonly input: Data;
  /** As `prepare` made it. */
  readonly data: Data;
  /** As the core holds it. The faults' offsets count in this. */
  readonly bytes: Uint8Array;
  readonly faults: readonly (CoreFault | InputFault)[];
  readonly nodes: readonly Node[];
  readonly settings: Settings;
}

/** What a format adds to its Wasm module. */
export interface Format {
  readonly pool: CorePool;
  readonly dialect: Dialect;
  readonly readFlags: number;
  /** Makes of the input what the reader takes. */
  prepare(input: Data): Data;
  explain(failure: Failure): Finding[];
}

/** The tape of a small document may be this large whatever `maxBytes` is. */
const TAPE_FLOOR = 16 * 2 ** 20;
/** Only absent members make the tape outgrow this many times the document. */
const TAPE_PER_BYTE = 8;

function dataOf(input: unknown): Data {
  if (typeof input === "string" || input instanceof Uint8Array) return input;
  if (ArrayBuffer.isView(input))
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (builtInName(input).endsWith("ArrayBuffer")) return new Uint8Array(input as ArrayBuffer);
  throw new SerializationError({
    code: "type",
    expected: "a string, a Uint8Array or an ArrayBuffer",
    actual: kindOf(input),
  });
}

class WasmEngine {
  readonly #format: Format;
  readonly #settings: Settings;
  #compiled: Compiled;
  #readPlan: Plan | undefined;
  #writePlan: Plan | undefined;
  #wasHuge = false;

  constructor(compiled: Compiled, format: Format) {
    this.#compiled = compiled;
    this.#format = format;
    this.#settings = compiled.settings;
  }

  #current(): Compiled {
    const compiled = this.#compiled.current();
    if (compiled !== this.#compiled) {
      this.#compiled = compiled;
      this.#readPlan = this.#writePlan = undefined;
    }
    return compiled;
  }

  #plan(reads: boolean): Plan {
    return makePlan(this.#compiled.root, this.#format.dialect, {
      reads,
      caseInsensitive: this.#settings.caseInsensitive,
    });
  }

  #acquire(plan: Plan): Core {
    try {
      const core = this.#format.pool.acquire(this.#wasHuge);
      core.use(plan);
      return core;
    } catch (error) {
      throw limitError(error);
    }
  }

  #release(core: Core): void {
    this.#wasHuge = this.#format.pool.release(core, this.#wasHuge);
  }

  #checkSize(size: number): number {
    if (size <= this.#settings.maxBytes) return size;
    throw new SerializationError(limitProblem(Status.TooLarge, this.#settings));
  }

  decode(input: Input): unknown {
    return this.#read(dataOf(input), this.#current().build, undefined);
  }

  decodeInto(target: unknown, input: Input): unknown {
    return this.#read(dataOf(input), this.#current().fill(target), target as object);
  }

  #read(input: Data, build: Build, target: object | undefined): unknown {
    const settings = this.#settings;
    this.#checkSize(input.length);
    const data = this.#format.prepare(input);
    this.#readPlan ??= this.#plan(true);
    const plan = this.#readPlan;
    const flags =
      this.#format.readFlags |
      (settings.coerce ? ReadFlag.Coerce : 0) |
      (plan.looksAhead ? ReadFlag.LooksAhead : 0);
    const core = this.#acquire(plan);
    try {
      core.maxFaults = settings.maxErrors;
      const size = this.#checkSize(
        typeof data === "string" ? core.loadText(data) : core.loadBytes(data),
      );
      core.read(
        flags,
        settings.maxDepth,
        Math.max(settings.maxBytes, TAPE_FLOOR) + TAPE_PER_BYTE * size,
      );
      const value = build(core, ROOT_SLOT, target);
      throwIfFaulty(core);
      return value;
    } catch (error) {
      if (!(error instanceof CoreFault || error instanceof InputFault)) throw limitError(error);
      const faults = faultsOf(core, error) as Failure["faults"];
      throw errorOf(
        this.#format.explain({
          input,
          data,
          bytes: core.input,
          faults,
          nodes: plan.nodes,
          settings,
        }),
      );
    } finally {
      this.#release(core);
    }
  }

  encode(value: unknown, asText: boolean): string | Uint8Array {
    const { maxDepth, maxBytes, nonFinite } = this.#settings;
    const { flatten } = this.#current();
    const flags = nonFinite === "null" ? WriteFlag.NonFiniteAsNull : 0;
    this.#writePlan ??= this.#plan(false);
    const core = this.#acquire(this.#writePlan);
    try {
      core.startTape(TAPE_FLOOR + (TAPE_PER_BYTE / 2) * maxBytes, maxBytes);
      flatten(core, value, ROOT_SLOT, maxDepth);
      return asText ? core.writeText(flags, maxBytes) : core.writeBytes(flags, maxBytes);
    } catch (error) {
      throw asValueFault(error)?.toError(this.#settings) ?? error;
    } finally {
      this.#release(core);
    }
  }
}

export function wasmCodec<T>(compiled: Compiled, format: Format): Codec<T> {
  const engine = new WasmEngine(compiled, format);
  return {
    ...makeDecoder<T, Input>(engine),
    encode: (value) => engine.encode(value, false) as Uint8Array<ArrayBuffer>,
    stringify: (value) => engine.encode(value, true) as string,
  };
}
