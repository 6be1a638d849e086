// A codec over a Wasm module: the order of the steps, and the place where faults become errors.

import { errorOf, type Position, SerializationError } from "../../errors.js";
import type { TypeLike } from "../../types/type.js";
import { type Core, ROOT_SLOT } from "../../wasm/core.js";
import { ReadFlag, Status, WriteFlag } from "../../wasm/layout.js";
import { StatusFault } from "../../wasm/status-fault.js";
import { faultsOf, type Input, throwIfFaulty } from "../codec.js";
import { Compiled } from "../compiled.js";
import { type Settings, settle } from "../options.js";
import type { Build } from "../resolved-type/node.js";
import {
  asValueFault,
  InputFault,
  kindOf,
  limitError,
  limitProblem,
  movedBack,
} from "../wording/faults.js";
import { conceal } from "../wording/secrets.js";
import { asData, type Data } from "./data.js";
import type { FailedRead, Format } from "./format.js";
import type { Plan } from "./plan.js";

/** The tape of a small document may be this large whatever `maxBytes` is. */
const TAPE_FLOOR = 16 * 2 ** 20;
/** Only absent members make the tape outgrow this many times the document. */
const TAPE_PER_BYTE = 8;

function dataOf(input: unknown, { isBinary }: Settings): Data {
  const data = asData(input);
  if (data !== undefined && !(isBinary && typeof data === "string")) return data;
  throw new SerializationError({
    code: "type",
    expected: `${isBinary ? "" : "a string, "}a Uint8Array or an ArrayBuffer`,
    actual: kindOf(input),
  });
}

/** The same faults, with their offsets in `bytes` and not in the code units of its text. */
function placedInBytes(faults: FailedRead["faults"], bytes: Uint8Array): FailedRead["faults"] {
  const extra = new Map<number, number>();
  let [at, units] = [0, 0];
  for (const { offset } of faults.toSorted((a, b) => a.offset - b.offset)) {
    for (; units < offset && at < bytes.length; units++) {
      const byte = bytes[at];
      if (byte >= 0xf0) units++;
      at += byte < 0x80 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    }
    extra.set(offset, at - offset);
  }
  return faults.map((fault) => movedBack(fault, -(extra.get(fault.offset) as number)));
}

/** Has the reader go over the `size` bytes that the core holds. */
export function readLoaded(
  core: Core,
  format: Format,
  plan: Plan,
  { coerce, maxDepth, maxBytes }: Pick<Settings, "coerce" | "maxDepth" | "maxBytes">,
  size: number,
  flags: number,
  records = 0,
): void {
  core.read(
    format.readFlags |
      flags |
      (coerce ? ReadFlag.Coerce : 0) |
      (plan.looksAhead ? ReadFlag.LooksAhead : 0),
    maxDepth,
    Math.max(maxBytes, TAPE_FLOOR) + TAPE_PER_BYTE * size,
    records,
  );
}

export class WasmEngine {
  readonly settings: Settings;
  readonly format: Format;
  #compiled: Compiled;
  #readPlan: Plan | undefined;
  #writePlan: Plan | undefined;
  #wasHuge = false;

  constructor(compiled: Compiled, format: Format) {
    // Whoever explains a fault gets the format from here, so no secret can go around this.
    this.format = {
      ...format,
      explain: (failure) =>
        format.explain(failure).map((finding) => conceal(this.#compiled.root, finding)),
    };
    format.check?.(compiled.root);
    this.#compiled = compiled;
    this.settings = compiled.settings;
  }

  /** The type, with the subclasses that have been described by now. */
  current(): Compiled {
    const compiled = this.#compiled.current();
    if (compiled !== this.#compiled) {
      this.format.check?.(compiled.root);
      this.#compiled = compiled;
      this.#readPlan = this.#writePlan = undefined;
    }
    return compiled;
  }

  /** An engine of the same format and limits for another type. A stream may be from another copy of this package. */
  sibling(type: TypeLike): WasmEngine {
    const { maxDepth, maxBytes, isBinary } = this.settings;
    return new WasmEngine(
      new Compiled(type, { ...settle({ maxDepth, maxBytes, codegen: false }), isBinary }),
      this.format,
    );
  }

  #plan(reads: boolean, data?: Data, input?: Data): Plan {
    return this.format.plan(this.#compiled.root, { ...this.settings, reads }, data, input);
  }

  #planFor(data: Data, input = data): Plan {
    if (!this.#readPlan || this.#readPlan.fits?.(data) === false)
      this.#readPlan = this.#plan(true, data, input);
    return this.#readPlan;
  }

  #acquire(plan?: Plan): Core {
    try {
      const core = this.format.pool.acquire(this.#wasHuge);
      if (plan) core.use(plan);
      return core;
    } catch (error) {
      throw limitError(error);
    }
  }

  #release(core: Core): void {
    this.#wasHuge = this.format.pool.release(core, this.#wasHuge);
  }

  /** Lends an instance for work that needs no plan. */
  withCore<R>(work: (core: Core) => R): R {
    const core = this.#acquire();
    try {
      return work(core);
    } finally {
      this.#release(core);
    }
  }

  #checkSize(size: number): number {
    if (size <= this.settings.maxBytes) return size;
    throw new SerializationError(limitProblem(Status.TooLarge, this.settings));
  }

  decode(input: Input): unknown {
    return this.#decode(dataOf(input, this.settings), this.current().build, undefined);
  }

  decodeInto(target: unknown, input: Input): unknown {
    return this.#decode(
      dataOf(input, this.settings),
      this.current().fill(target),
      target as object,
    );
  }

  #decode(input: Data, build: Build, target: object | undefined): unknown {
    this.#checkSize(input.length);
    const data = this.format.prepare(input);
    const plan = this.#planFor(data, input);
    const core = this.#acquire(plan);
    try {
      // The limit is on UTF-8, which has up to three bytes for a code unit.
      const allowsUnits =
        this.format.readsUnits && !plan.hasSpans && 3 * data.length <= this.settings.maxBytes;
      this.read(
        core,
        plan,
        this.#checkSize(
          typeof data === "string" ? core.loadText(data, allowsUnits) : core.loadBytes(data),
        ),
        target ? ReadFlag.FillsTarget : 0,
        0,
      );
      const value = build(core, ROOT_SLOT, target);
      throwIfFaulty(core);
      return value;
    } catch (error) {
      throw this.#readError(core, plan, input, data, error);
    } finally {
      this.#release(core);
    }
  }

  /** The faults of a read that has thrown. It throws on what is no fault, which only this copy of the package can tell. */
  faultsOf(core: Core, thrown: unknown): FailedRead["faults"] {
    if (!(thrown instanceof StatusFault || thrown instanceof InputFault)) throw limitError(thrown);
    return faultsOf(core, thrown) as FailedRead["faults"];
  }

  #readError(core: Core, plan: Plan, input: Data, data: Data, thrown: unknown): SerializationError {
    let faults = this.faultsOf(core, thrown);
    if (core.holdsUnits) {
      core.loadText(data as string);
      faults = placedInBytes(faults, core.input);
    }
    const { settings } = this;
    return errorOf(this.format.explain({ input, data, bytes: core.input, faults, plan, settings }));
  }

  /** Lends an instance with the plan for reading `data`, for a read that is not of whole documents. */
  withReader<R>(data: Data, work: (core: Core, plan: Plan, build: Build) => R): R {
    const { build } = this.current();
    const plan = this.#planFor(data);
    const core = this.#acquire(plan);
    try {
      return work(core, plan, build);
    } finally {
      this.#release(core);
    }
  }

  /** Without `gathers`, the reader stops at its first fault, so that none is taken for that of another record. */
  read(
    core: Core,
    plan: Plan,
    size: number,
    moreFlags: number,
    records: number,
    gathers = records <= 1,
  ): void {
    const { maxErrors } = this.settings;
    core.maxFaults = gathers ? maxErrors : 1;
    readLoaded(core, this.format, plan, this.settings, size, moreFlags, records);
    core.maxFaults = maxErrors;
  }

  /** Spools and writes a value. `take` gets the instance and the flags, and takes the output from it. */
  encode<R>(
    value: unknown,
    take: (core: Core, flags: number, maxBytes: number) => R,
    position?: Position,
  ): R {
    const { maxDepth, maxBytes, nonFinite } = this.settings;
    const { spool, root } = this.current();
    const flags = this.format.writeFlags | (nonFinite === "null" ? WriteFlag.NonFiniteAsNull : 0);
    this.#writePlan ??= this.#plan(false);
    const core = this.#acquire(this.#writePlan);
    try {
      core.startTape(TAPE_FLOOR + (TAPE_PER_BYTE / 2) * maxBytes, maxBytes);
      core.isRecord = position !== undefined;
      spool(core, value, ROOT_SLOT, maxDepth);
      this.format.finishTape?.(core, root);
      return take(core, flags, maxBytes);
    } catch (error) {
      const isUnwritable = error instanceof StatusFault && error.status === Status.Unwritable;
      throw (
        (isUnwritable
          ? this.format.writerFault?.(core, root, error)
          : asValueFault(error)
        )?.toError(this.settings, position) ?? error
      );
    } finally {
      this.#release(core);
    }
  }
}
