// `t.firstOf` in JSON and MessagePack. The reader takes the value for the first member that its keys and literals
// leave possible, which is nearly always right and then costs nothing more. Otherwise each member reads the bytes again.
import type { Finding } from "../../../errors.js";
import { ROOT_SLOT } from "../../../wasm/core.js";
import { ReadFlag, SpanSlot, Trial } from "../../../wasm/layout.js";
import { isRecoverable, StatusFault } from "../../../wasm/status-fault.js";
import { Tape } from "../../../wasm/tape.js";
import type { FailedRead, Format } from "../../engine/format.js";
import type { Plan } from "../../engine/plan.js";
import { readLoaded } from "../../engine/wasm-engine.js";
import type { Settings } from "../../options.js";
import type { Build, Node, UnionNode } from "../../resolved-type/node.js";
import { makeBuilder } from "../../tape/build/index.js";
import { INVALID, offsetAt, refuseInput } from "../../tape/build/values.js";
import { InputFault } from "../../wording/faults.js";
import { bytesAt, type Source, sourceOf, withCore } from "../spans.js";
import { furthest, JUDGED_FAULTS } from "./furthest.js";

/** A copy of a tape at its own addresses. It frees the instance for the unions further in. */
class TapeCopy extends Tape {
  take(tape: Tape, start: number, end: number): void {
    if (this.u8.length < end) this.view(new ArrayBuffer(8 * Math.ceil(end / 7)));
    this.u8.set(tape.u8.subarray(8 * ROOT_SLOT, 8 * ROOT_SLOT + 8), 8 * ROOT_SLOT);
    this.u8.set(tape.u8.subarray(start, end), start);
    this.chunks = tape.chunks;
  }

  protected extend(): never {
    throw new RangeError("A copy of a tape is only read");
  }
}

const KEPT_COPIES = 4;
const KEPT_SIZE = 4 * 2 ** 20;
const idle: TapeCopy[] = [];

type Faults = FailedRead["faults"];
type Outcome = { readonly value: unknown } | { readonly findings: () => Finding[] };

/** Reads bytes as one member. */
class Attempt {
  readonly #plan: Plan;
  readonly #build: Build;

  constructor(
    member: Node,
    readonly format: Format,
    readonly settings: Settings,
  ) {
    // The box of this node is the first thing on the tape, and so shows where that starts.
    const root: Node = { kind: "check", inner: member, check: () => undefined };
    this.#plan = format.plan(root, { ...settings, reads: true });
    this.#build = makeBuilder(root, { ...settings, maxErrors: JUDGED_FAULTS });
  }

  run(bytes: Uint8Array, source: Source): Outcome {
    const { format, settings } = this;
    const plan = this.#plan;
    const copy = idle.pop() ?? new TapeCopy();
    copy.maxFaults = Math.max(JUDGED_FAULTS, settings.maxErrors);
    copy.trials = source;
    let value: unknown;
    let faults: Faults;
    try {
      withCore(format, plan, (core) => {
        core.maxFaults = copy.maxFaults;
        copy.faults = core.faults = [];
        readLoaded(core, format, plan, settings, core.loadBytes(bytes), ReadFlag.FromText);
        core.faults = [];
        copy.take(core, 8 * core.i32[2 * ROOT_SLOT], core.extent);
      });
      value = this.#build(copy, ROOT_SLOT);
    } catch (thrown) {
      const isLimit = thrown instanceof StatusFault && !isRecoverable(thrown.status);
      if (isLimit) copy.faults = [thrown];
      else if (!copy.faults.includes(thrown)) throw thrown;
    } finally {
      faults = copy.faults as Faults;
      copy.clear();
      if (idle.length < KEPT_COPIES && copy.u8.length <= KEPT_SIZE) idle.push(copy);
    }
    if (faults.length === 0) return { value };
    return {
      findings: () => format.explain({ input: bytes, data: bytes, bytes, faults, plan, settings }),
    };
  }
}

/** Builds a value, and leaves no trace where it is at fault. `build` goes on from faults, since throwing is slow. */
function quietly(build: Build, tape: Tape, at: number): unknown {
  const { faults, failures, maxFaults } = tape;
  // The builder takes its slow way on a tape that has faults.
  if (faults.length > 0) tape.faults = [];
  tape.maxFaults = Infinity;
  try {
    const value = build(tape, at);
    return tape.faults.length === 0 ? value : INVALID;
  } finally {
    if (tape.faults.length > 0) tape.faults.length = 0;
    tape.faults = faults;
    tape.failures = failures;
    tape.maxFaults = maxFaults;
  }
}

/** The member that the reader has taken the value in a slot for, or -1. */
function guessedAt(tape: Tape, at: number, guess: Node, members: readonly Node[]): number {
  if (members.includes(guess)) return members.indexOf(guess);
  const variant = (guess as UnionNode).variants[offsetAt(tape, at)];
  return variant ? guessedAt(tape, tape.i32[at << 1], variant, members) : -1;
}

/** `guess` reads a value as the first of the members that it can be. */
export function readingBytes(
  members: readonly Node[],
  guess: Node,
  format: Format,
  settings: Settings,
): Node {
  const attempts: Attempt[] = [];
  const tryAll = (tape: Tape, at: number): Finding[] | { readonly value: unknown } => {
    const bytes = bytesAt(tape, at);
    const outer = sourceOf(tape);
    const source = { ...outer, base: outer.base + offsetAt(tape, at) };
    const next = 1 + guessedAt(tape, tape.i32[at << 1] + SpanSlot.Value, guess, members);
    const failures = [];
    // The members before the next cannot fit, and are only read for their faults.
    for (let turn = 0; turn < members.length; turn++) {
      const index = (next + turn) % members.length;
      attempts[index] ??= new Attempt(members[index], format, settings);
      const outcome = attempts[index].run(bytes, source);
      if ("value" in outcome) return outcome;
      failures[index] = outcome;
    }
    return furthest(failures.map(({ findings }) => findings()));
  };
  let build: Build | undefined;
  const first: Build = (tape, at) => {
    const slots = tape.i32[at << 1];
    const start = offsetAt(tape, at);
    // An outer union that tries its next member comes here again. Without this, that would take exponential time.
    const known = tape.trials as Source | undefined;
    let result = known?.results.get(members)?.get(known.base + start) as
      | ReturnType<typeof tryAll>
      | undefined;
    if (!result) {
      if (offsetAt(tape, slots + SpanSlot.Outcome) === Trial.Fits) {
        build ??= makeBuilder(guess, { ...settings, maxErrors: JUDGED_FAULTS });
        const value = quietly(build, tape, slots + SpanSlot.Value);
        if (value !== INVALID) return value;
      }
      const { results, base } = sourceOf(tape);
      result = tryAll(tape, at);
      results.set(members, (results.get(members) ?? new Map()).set(base + start, result));
    }
    if ("value" in result) return result.value;
    for (const { problem, path, position } of result) {
      // A member that is missing has the offset of its object.
      const steps = [
        ...(problem.code === "missing" && !problem.at ? path.slice(-1) : []),
        ...(problem.at ?? []),
      ];
      refuseInput(tape, new InputFault({ ...problem, at: steps }, start + (position?.offset ?? 0)));
    }
    return INVALID;
  };
  return {
    kind: "custom",
    inner: { kind: "unknown", span: guess },
    builder: () => first,
    spooler: (child) => child(guess),
  };
}
