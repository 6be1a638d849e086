// Which member of `t.firstOf` a value is written as: the first that it can be spooled as.

import type { Finding } from "../../../errors.js";
import { isObject } from "../../../types/plain-objects.js";
import { HeapTape } from "../../../wasm/heap-tape.js";
import type { Tape } from "../../../wasm/tape.js";
import { link } from "../../generator/link.js";
import type { Settings } from "../../options.js";
import { placesOf } from "../../resolved-type/format-checks.js";
import type { Node, Spool, UnionNode } from "../../resolved-type/node.js";
import { type Narrowing, narrowing } from "../../resolver/by-parts/among-values.js";
import { SPOOLING } from "../../tape/spool/index.js";
import { asValueFault } from "../../wording/faults.js";
import { reach, secretsOf } from "../../wording/secrets.js";
import { furthest } from "./furthest.js";

/** By union, and then by value. */
type Chosen = Map<unknown, Map<unknown, number>>;

/** What is spooled here is never read. */
class Scratch extends HeapTape {
  /** Runs a spooler, and takes back what it has added. */
  try(spool: Spool, value: unknown, depth: number): Finding | undefined {
    const { top, text, textStart, pieces } = this;
    const { length } = pieces;
    try {
      spool(this, value, 0, depth);
      return undefined;
    } catch (error) {
      const fault = asValueFault(error);
      if (!fault) throw error;
      const problem = typeof fault.problem === "number" ? TOO_MUCH : fault.problem;
      return { problem, path: fault.trail.toReversed().flatMap(({ steps }) => steps) };
    } finally {
      this.top = top;
      this.text = text;
      this.textStart = textStart;
      pieces.length = length;
    }
  }
}

const TOO_MUCH = { code: "limit", expected: "", actual: "" } as const;

/** In bytes. */
const KEPT_SIZE = 4 * 2 ** 20;

let shared: Scratch | undefined;

export function choosingByTrial(members: readonly Node[], settings: Settings): UnionNode["choose"] {
  let values: Narrowing | undefined;
  const spoolers: Spool[] = [];

  let secrets: string[][] | undefined;

  /** A member that writes any key must not get a value that has what an earlier one keeps to itself. */
  const wouldLeak = (index: number, value: unknown): boolean => {
    secrets ??= members.map((member, position) =>
      [...placesOf(member).keys()].some(({ kind }) => kind === "unknown" || kind === "map")
        ? members
            .slice(0, position)
            .flatMap(secretsOf)
            .filter((secret) => !secretsOf(member).some(({ key }) => key === secret.key))
            .map(({ key }) => key)
        : [],
    );
    const keys = secrets[index];
    return (
      keys.length > 0 &&
      reach(value).some((part) => isObject(part) && keys.some((key) => part[key] !== undefined))
    );
  };

  /** Where none fits, this is the one that came furthest. Spooling the value as that gives the error. */
  const tryAll = (likely: readonly number[], value: unknown, chosen: Chosen): number => {
    shared ??= new Scratch();
    const scratch = shared;
    const outer = scratch.trials;
    const failures = new Map<number, Finding>();
    scratch.trials = chosen;
    try {
      for (const index of new Set([...likely, ...members.keys()])) {
        if (wouldLeak(index, value)) continue;
        spoolers[index] ??= link(members[index], SPOOLING, settings.codegen);
        const failure = scratch.try(spoolers[index], value, settings.maxDepth);
        if (!failure || failure.problem.code === "limit") return index;
        failures.set(index, failure);
      }
    } finally {
      scratch.trials = outer;
      if (!outer && scratch.u8.length > KEPT_SIZE) shared = undefined;
    }
    if (failures.size === 0) return -1;
    const [{ path }] = furthest([...failures.values()].map((failure) => [failure]));
    const [index, { problem }] = [...failures].find(([, failure]) => failure.path === path) as [
      number,
      Finding,
    ];
    return problem.code === "type" && path.length === 0 ? -1 : index;
  };

  return (value, tape: Tape | undefined) => {
    values ??= narrowing(members, { side: "value", accepts: true, settings });
    const likely = values.variantsOf(value);
    // An outer union that tries its next member comes here again. Without this, that would take exponential time.
    const chosen: Chosen = (tape?.trials as Chosen | undefined) ?? new Map();
    if (tape) tape.trials = chosen;
    const known = chosen.get(members) ?? new Map<unknown, number>();
    if (Object(value) !== value) return tryAll(likely, value, chosen);
    if (!known.has(value)) {
      // A value that holds itself meets this, and then runs into the limit of depth.
      chosen.set(members, known.set(value, likely[0]));
      known.set(value, tryAll(likely, value, chosen));
    }
    return known.get(value) as number;
  };
}
