// `t.firstOf` where JavaScript has the value already: in `plain`, and for members that are one kind of scalar.
import { type Finding, findingOf, type Problem, SerializationError } from "../../../errors.js";
import { Status } from "../../../wasm/layout.js";
import type { Settings } from "../../options.js";
import type { ConvertNode, Node } from "../../resolved-type/node.js";
import { nameOf, wireOf } from "../../resolved-type/queries.js";
import { isScalarNode } from "../../resolved-type/scalars.js";
import { Validation } from "../../tape/validation.js";
import { limitProblem, ValueFault } from "../../wording/faults.js";
import { blameConverter } from "../../wording/user-code.js";
import { holding } from "../instance-of.js";
import { furthest, JUDGED_FAULTS, placed } from "./furthest.js";

type Result = { readonly value: unknown } | Problem;

/** While a value is being read: how many unions stand around the present one, and what has come of each object. */
let nesting = 0;
const results = new Map<unknown, Map<unknown, Result>>();

/** `guess` reads a value as the first of the members that it can be. */
export function readingPlain(
  members: readonly Node[],
  guess: Node,
  name: string,
  settings: Settings,
): ConvertNode {
  const decoders: ((input: unknown) => unknown)[] = [];
  const attempt = (index: number, input: unknown): { readonly value: unknown } | Finding[] => {
    decoders[index] ??= (settings.decoderOf as NonNullable<Settings["decoderOf"]>)(
      members[index] ?? guess,
      { ...settings, maxErrors: JUDGED_FAULTS },
    );
    try {
      return { value: decoders[index](input) };
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
      if (error.code === "limit" || error.code === "cycle")
        throw new ValueFault(findingOf(error).problem);
      return error.errors.map(findingOf);
    }
  };
  const tryAll = (input: unknown): Result => {
    const failures: Finding[][] = [];
    for (const index of members.keys()) {
      const outcome = attempt(index, input);
      if ("value" in outcome) return outcome;
      failures.push(outcome);
    }
    return placed(furthest(failures)[0]);
  };
  const read = (input: unknown): Result => {
    // An outer union that tries its next member comes here again. Without this, that would take exponential time.
    const known = results.get(members)?.get(input);
    if (known) return known;
    const guessed = attempt(members.length, input);
    if ("value" in guessed) return guessed;
    const result = tryAll(input);
    if (Object(input) === input)
      results.set(members, (results.get(members) ?? new Map()).set(input, result));
    return result;
  };
  const decode = (input: unknown): unknown => {
    if (nesting >= settings.maxDepth) throw new ValueFault(limitProblem(Status.TooDeep, settings));
    nesting++;
    try {
      const result = read(input);
      if ("value" in result) return result.value;
      throw new ValueFault(result);
    } finally {
      if (--nesting === 0 && results.size > 0) results.clear();
    }
  };
  return { kind: "convert", inner: holding(() => true), name, decode, encode: (value) => value };
}

/** The scalar that all the members are on the wire, where they differ only in checks and conversions. */
export function sharedScalar(members: readonly Node[]): Node | undefined {
  const isChain = (node: Node): boolean =>
    node.kind === "check" || node.kind === "convert" ? isChain(node.inner) : isScalarNode(node);
  const first = wireOf(members[0]);
  // The same scalar may be several nodes.
  const textOf = (node: Node): string => JSON.stringify({ ...wireOf(node), coerced: undefined });
  const isSame = (node: Node): boolean => textOf(node) === textOf(first);
  return members.every(isChain) && members.every(isSame)
    ? ({ ...first, coerced: undefined } as Node)
    : undefined;
}

function decoderOfChain(node: Node): (wire: unknown) => Result {
  if (node.kind !== "check" && node.kind !== "convert") return (value) => ({ value });
  const inner = decoderOfChain(node.inner);
  const blame = node.kind === "convert" ? blameConverter(node) : undefined;
  return (wire) => {
    const result = inner(wire);
    if (!("value" in result)) return result;
    if (node.kind === "check") return node.check(result.value as never) ?? result;
    try {
      return { value: node.decode(result.value) };
    } catch (error) {
      return (blame as NonNullable<typeof blame>)(result.value, error);
    }
  };
}

function isOnlyChecks(node: Node): boolean {
  return node.kind === "check" ? isOnlyChecks(node.inner) : node.kind !== "convert";
}

function encodeChain(node: Node, value: unknown): unknown {
  if (node.kind === "convert") return encodeChain(node.inner, node.encode(value));
  return node.kind === "check" ? encodeChain(node.inner, value) : value;
}

/** One node for members that are all this scalar on the wire. Every format has it. */
export function scalarFirstOf(members: readonly Node[], scalar: Node): Node {
  const decoders = members.map(decoderOfChain);
  const read = (wire: unknown): Result => {
    const failures: Finding[][] = [];
    for (const decode of decoders) {
      const result = decode(wire);
      if ("value" in result) return result;
      failures.push([{ problem: result, path: [] }]);
    }
    return furthest(failures)[0].problem;
  };
  if (members.every(isOnlyChecks)) {
    const check = (value: unknown): Problem | undefined => {
      const result = read(value);
      return "value" in result ? undefined : result;
    };
    return { kind: "check", inner: scalar, check };
  }
  const memberFor = (value: unknown): Node | undefined =>
    members.find((member) => {
      const validation = new Validation();
      validation.check(member, value);
      return validation.errors.length === 0;
    });
  return {
    kind: "convert",
    inner: scalar,
    name: [
      ...new Set(
        members.map((member) => (member.kind === "convert" ? member.name : nameOf(member))),
      ),
    ].join(" | "),
    is: (value) => memberFor(value) !== undefined,
    encode: (value) => encodeChain(memberFor(value) as Node, value),
    decode(wire) {
      const result = read(wire);
      if ("value" in result) return result.value;
      throw new ValueFault(result);
    },
  };
}
