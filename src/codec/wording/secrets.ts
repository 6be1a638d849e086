// Keeping the values of `writeOnly` members out of errors. All of this runs only after a failure.
import type { Finding, Path, Problem } from "../../errors.js";
import { getMember } from "../../types/plain-objects.js";
import { placesOf } from "../resolved-type/format-checks.js";
import { foldCase } from "../resolved-type/naming.js";
import type { Member, Node, RecordNode } from "../resolved-type/node.js";
import { columnsOf, wireOf } from "../resolved-type/queries.js";

const NOT_SHOWN = "a value that is not shown";

/** In place of a test's own words. */
export const ACCEPTED_BY_TEST = "a value that its test accepts";

const secretMembers = new WeakMap<Node, Member[]>();

/** The `writeOnly` members at any depth of a type. */
export function secretsOf(node: Node): Member[] {
  const members =
    secretMembers.get(node) ??
    [...placesOf(node).keys()].flatMap((each) =>
      each.kind === "record" ? each.members.filter(({ isSecret }) => isSecret) : [],
    );
  secretMembers.set(node, members);
  return members;
}

/** What may stand at a node's place. A rest has no step of its own in a path, nor has `$values` in XML. */
function shapesOf(node: Node): Node[] {
  const wire = wireOf(node);
  if (wire.kind === "union") return wire.variants.flatMap(shapesOf);
  const inner = (wire.kind === "record" ? columnsOf(wire) : []).filter(
    ({ role, name }) => role === "rest" || name === "$values",
  );
  return [wire, ...inner.map(({ type }) => wireOf(type))];
}

/** The members that a step may mean: by any of their names, or by their position in MessagePack. */
function membersAt(record: RecordNode, step: Path[number]): Member[] {
  return columnsOf(record).filter(({ name, aliases, title, xml, slot }) =>
    typeof step === "number"
      ? step === slot
      : [name, title ?? name, xml?.name ?? name, ...aliases].map(foldCase).includes(foldCase(step)),
  );
}

function itemsAt(node: Node, step: Path[number]): readonly Node[] {
  if (node.kind === "array") return [node.element];
  if (node.kind === "tuple") return node.items.slice(Number(step), Number(step) + 1);
  if (node.kind !== "map") return [];
  return [node.value, { kind: "tuple", items: [node.key, node.value] }];
}

/** A problem with a secret value. A hint or a cause may hold any part of that, so neither stays. */
export function withoutValue(problem: Problem): Problem {
  const { code, expected, reason, at } = problem;
  if (code === "limit" || reason === "cut-off" || reason === "no-value") return problem;
  return {
    code,
    at,
    reason: reason === "own-words" ? reason : undefined,
    expected: reason === "echo" ? ACCEPTED_BY_TEST : expected,
    actual: code === "missing" ? "no value" : NOT_SHOWN,
  };
}

/** A finding in the input for `root`, with nothing of a `writeOnly` member's value. */
export function conceal(root: Node, finding: Finding): Finding {
  if (secretsOf(root).length === 0) return finding;
  const { problem, path } = finding;
  if (problem.at)
    return conceal(root, {
      ...finding,
      problem: { ...problem, at: undefined },
      path: [...path, ...problem.at],
    });
  // A path does not say which variants it leads through, so all are followed.
  let shapes = shapesOf(root);
  let secretAt = -1;
  for (const [index, step] of path.entries()) {
    const members = shapes.flatMap((each) => (each.kind === "record" ? membersAt(each, step) : []));
    // A key that the type does not declare is part of the value.
    if (secretAt >= 0 && members.length === 0 && typeof step === "string")
      return { ...finding, problem: withoutValue(problem), path: path.slice(0, index) };
    if (secretAt < 0 && members.some(({ isSecret }) => isSecret)) secretAt = index;
    shapes = [
      ...new Set(
        [
          ...members.map(({ type }) => type),
          ...shapes.flatMap((each) => itemsAt(each, step)),
        ].flatMap(shapesOf),
      ),
    ];
  }
  const isAbsent = problem.code === "missing" && secretAt === path.length - 1;
  const isSecretText =
    !("cause" in problem) &&
    shapes.some(
      (each) =>
        each.kind === "record" &&
        columnsOf(each).some(({ isSecret, xml }) => isSecret && xml?.text),
    );
  if (!isAbsent && (secretAt >= 0 || isSecretText))
    return { ...finding, problem: withoutValue(problem) };
  // A quote or a delimiter that was not escaped leaves a part of a value between the members.
  const isStray =
    (problem.code === "syntax" || problem.code === "unknown-field") &&
    !problem.reason &&
    shapes.some((each) => each.kind === "record" && secretsOf(each).length > 0);
  const isKey = problem.code === "unknown-field" && typeof path.at(-1) === "string";
  return isStray && !isKey ? { ...finding, problem: { ...problem, actual: NOT_SHOWN } } : finding;
}

/** A value and all that it holds. It calls no getter. */
export function reach(value: unknown): unknown[] {
  const all = new Set([value]);
  for (const each of all) {
    if (typeof each !== "object" || each === null || ArrayBuffer.isView(each)) continue;
    if (each instanceof Map || each instanceof Set) for (const item of each) all.add(item);
    const properties = Object.entries(Object.getOwnPropertyDescriptors(each));
    for (const [key, property] of properties)
      if (key !== (Array.isArray(each) ? "length" : "stack")) all.add(property.value);
  }
  return [...all];
}

function textsIn(value: unknown): string[] {
  return reach(value)
    .filter((each) => ["string", "number", "bigint"].includes(typeof each) && each !== "")
    .map(String);
}

/** Whether what user code has said or thrown holds some text or number of a value. */
export function echoes(said: unknown, value: unknown): boolean {
  const words = textsIn(said).join("\n");
  return textsIn(value).some(
    (text) => words.includes(text) || words.includes(JSON.stringify(text).slice(1, -1)),
  );
}

/** Whether what user code has said or thrown gives away a `writeOnly` member inside the value that it got. */
export function betrays(said: unknown, node: Node, value: unknown): boolean {
  const members = secretsOf(node);
  if (members.length === 0) return false;
  const secrets = reach(value).flatMap((object) =>
    members.map((member) => {
      try {
        return Object(object)[member.key] ?? getMember(object as object, member);
      } catch {
        // It is not the object that has this private member.
        return undefined;
      }
    }),
  );
  const thrown = reach(said);
  return (
    echoes(said, secrets) || secrets.some((each) => Object(each) === each && thrown.includes(each))
  );
}

/** The problem of user code that was given a value of `node` and threw, less what gives away a secret. */
export function discreet(problem: Problem, node: Node, value: unknown): Problem {
  const { code, expected, actual, hint, cause } = problem;
  return betrays([hint, cause], node, value) ? { code, expected, actual } : problem;
}
