// Building records with closures: a short way for the usual ones, and one that can do everything.

import { quote, SerializationError } from "../../../errors.js";
import { getMember, setMember } from "../../../types/plain-objects.js";
import type { Class } from "../../../types/type.js";
import { Tag } from "../../../wasm/layout.js";
import type { Tape } from "../../../wasm/tape.js";
import type { Build, Member, Node, RecordNode } from "../../resolved-type/node.js";
import { absenceOf, columnsOf } from "../../resolved-type/queries.js";
import { kindOf } from "../../wording/faults.js";
import { blameConstructor, blameHook } from "../../wording/user-code.js";
import { guarded, INVALID, missing, missingProblem, offsetAt, refuseAt } from "./values.js";

type Child = (node: Node) => Build;

/** The input has no value for a member. */
const ABSENT: unique symbol = Symbol("absent");
/** The member is left as it is. */
const KEEP: unique symbol = Symbol("keep");

const NO_ARGUMENTS: readonly unknown[] = [];

function create({ class: type, construction }: RecordNode, args: readonly unknown[]): object {
  if (!construction) return type ? new (type as new () => object)() : {};
  return checkInstance(construction.create(...args), type as Class);
}

/** A factory or a constructor may return anything. */
export function checkInstance(object: unknown, type: Class): object {
  if (object instanceof (type as new () => object)) return object;
  throw new TypeError(`It returned ${kindOf(object)}`);
}

/** Makes the object of the record at `at`. A constructor that is given data may refuse it. */
function construct(
  tape: Tape,
  at: number,
  node: RecordNode,
  args: readonly unknown[],
): object | typeof INVALID {
  if (!node.construction) return create(node, args);
  return guarded(tape, at, blameConstructor(node), () => create(node, args), args);
}

/** Runs the hook after decoding. */
function finish(tape: Tape, at: number, node: RecordNode, object: object): unknown {
  const result =
    node.afterDecode && guarded(tape, at, blameHook(node, "afterDecode"), node.afterDecode, object);
  return result === INVALID ? result : object;
}

/** The value of a member that the input lacks: KEEP, or ABSENT where that is a fault. */
function fallbackOf(member: Member, object: object | undefined): unknown {
  const absence = absenceOf(member);
  if (absence === "default") return member.makeDefault?.();
  if (absence === "nothing" || (object && getMember(object, member) !== undefined)) return KEEP;
  return absence === "null" ? null : ABSENT;
}

export function simpleRecordBuilder(node: RecordNode, child: Child): Build {
  const keys = node.construction?.keys ?? [];
  const members = [
    ...keys.map((key) => node.members.find((member) => member.key === key) as Member),
    ...node.members.filter(({ isRead, key }) => isRead && !keys.includes(key)),
  ];
  const builders = members.map(({ type }) => child(type));
  const take = (tape: Tape, at: number, index: number, object?: object): unknown => {
    const member = members[index];
    const slot = tape.i32[at << 1] + member.slot;
    if (tape.i32[(slot << 1) + 1] !== Tag.Absent) return builders[index](tape, slot);
    const value = fallbackOf(member, object);
    return value === ABSENT ? missing(tape, offsetAt(tape, at), member) : value;
  };
  return (tape, at) => {
    const args =
      keys.length === 0
        ? NO_ARGUMENTS
        : keys
            .map((_, index) => take(tape, at, index))
            .map((value) => (value === KEEP ? undefined : value));
    // A fault throws here, since this builder does not gather them.
    const object = construct(tape, at, node, args) as object;
    for (let index = keys.length; index < members.length; index++) {
      const value = take(tape, at, index, object);
      if (value !== KEEP) setMember(object, members[index], value);
    }
    return finish(tape, at, node, object);
  };
}

function refuseTarget(tape: Tape, at: number, node: RecordNode, target: object): typeof INVALID {
  const problem = { code: "type", expected: kindOf(target), actual: node.name } as const;
  return refuseAt(tape, offsetAt(tape, at), problem);
}

/** Sets a member of an existing object, in a way that can be taken back. */
function replaceMember(tape: Tape, target: object, member: Member, value: unknown): void {
  const old = getMember(target, member);
  const wasThere = member.key.startsWith("#") || member.key in target;
  setMember(target, member, value);
  tape.undo.push(() =>
    wasThere ? setMember(target, member, old) : Reflect.deleteProperty(target, member.key),
  );
}

/** Gives `target` the members of an instance that an upgrade has made. */
export function copyInto(
  tape: Tape,
  at: number,
  node: RecordNode,
  instance: object,
  target: object,
): unknown {
  if (node.class && !(target instanceof node.class)) return refuseTarget(tape, at, node, target);
  for (const member of node.members) {
    if (member.isRead && !member.isIgnored)
      replaceMember(tape, target, member, getMember(instance, member));
  }
  return finish(tape, at, node, target);
}

/** The rest of an existing object, with the input's keys added. */
function joinRests(old: unknown, added: unknown): unknown {
  if (added === INVALID || typeof old !== "object" || old === null) return added;
  return added instanceof Map
    ? new Map([...(old as typeof added), ...added])
    : { ...old, ...(added as object) };
}

/**
 * Sets nothing until every member has its value, so that no
 * user code sees a faulty value. Members are built in the order of the input, where `inInputOrder`
 * asks for it: an `$id` has to be seen before its `$ref`.
 */
export function recordBuilder(node: RecordNode, child: Child, inInputOrder = false): Build {
  const keys = node.construction?.keys ?? [];
  const members = node.members.filter(({ isRead, key }) => isRead || keys.includes(key));
  const builders = members.map(({ type }) => child(type));
  const indexes = [...members.keys()];
  const argumentIndexes = keys.map((key) => members.findIndex((member) => member.key === key));
  const slots = members.map((member) =>
    member.role === "flat" ? columnsOf(member.type as RecordNode) : [member],
  );

  /** Whether the input has anything for a member. An empty rest does not make a flattened record present. */
  const isPresent = (tape: Tape, row: number, index: number): boolean =>
    slots[index].some(({ slot, role }) => {
      const high = tape.i32[((row + slot) << 1) + 1];
      return (
        high !== Tag.Absent && (high !== 0 || role !== "rest" || members[index].role === "rest")
      );
    });

  return (tape, at, target) => {
    if (target && node.class && !(target instanceof node.class))
      return refuseTarget(tape, at, node, target);
    const { failures } = tape;
    const row = tape.i32[at << 1];
    const early = target ?? (keys.length > 0 ? undefined : construct(tape, at, node, NO_ARGUMENTS));
    if (early === INVALID) return early;
    if (early) node.identity?.register(tape, at, early);

    const build = (index: number): unknown => {
      const member = members[index];
      const old = target && member.role !== "value" ? getMember(target, member) : undefined;
      if (member.role !== "flat") {
        const value = builders[index](tape, row + member.slot);
        return member.role === "rest" ? joinRests(old, value) : value;
      }
      // On the wire its members are the target's own, so it is filled too.
      const isFillable =
        typeof old === "object" &&
        old !== null &&
        !(member.type as RecordNode).construction?.keys.length;
      return builders[index](tape, at, isFillable ? old : undefined);
    };
    const values = new Array<unknown>(members.length).fill(ABSENT);
    // The tape fills in the order of the input, so a container's low word says where it came.
    const position = (index: number): number => tape.i32[(row + (slots[index][0]?.slot ?? 0)) << 1];
    for (const index of inInputOrder
      ? indexes.toSorted((a, b) => position(a) - position(b))
      : indexes) {
      if (isPresent(tape, row, index)) values[index] = build(index);
    }

    const settle = (index: number, object: object | undefined): unknown => {
      if (values[index] !== ABSENT) return values[index];
      const member = members[index];
      const value =
        target && getMember(target, member) !== undefined ? KEEP : fallbackOf(member, object);
      if (value !== ABSENT) return value;
      return member.role === "flat" ? build(index) : missing(tape, offsetAt(tape, at), member);
    };

    let object = early;
    if (!object) {
      const args = argumentIndexes.map((index) => settle(index, undefined));
      if (args.includes(INVALID)) return INVALID;
      const made = construct(
        tape,
        at,
        node,
        args.map((value) => (value === KEEP ? undefined : value)),
      );
      if (made === INVALID) return made;
      node.identity?.register(tape, at, made);
      object = made;
    }
    const settled = indexes.map((index) =>
      !target && argumentIndexes.includes(index) ? KEEP : settle(index, object),
    );
    if (tape.failures !== failures) return INVALID;
    for (const index of indexes) {
      if (settled[index] === KEEP) continue;
      if (target) replaceMember(tape, target, members[index], settled[index]);
      else setMember(object, members[index], settled[index]);
    }
    return finish(tape, at, node, object);
  };
}

/** Makes an instance from an object of its members' values. An instance stays as it is. */
export function recordFromValues(node: RecordNode, source: object): object {
  if (source instanceof (node.class as new () => object)) return source;
  const keys = node.construction?.keys ?? [];
  const stray = Object.keys(source).find(
    (key) => !node.members.some((member) => member.key.replace(/^#/, "") === key),
  );
  if (stray !== undefined)
    throw new SerializationError(
      { code: "unknown-field", expected: `a member of ${node.name}`, actual: quote(stray) },
      [stray],
    );
  const valueFor = (member: Member, object?: object): unknown => {
    const key = member.key.replace(/^#/, "");
    const given = Object.hasOwn(source, key) ? Reflect.get(source, key) : undefined;
    const value = given === undefined ? fallbackOf(member, object) : given;
    if (value === ABSENT) throw new SerializationError(missingProblem(member), [key]);
    return value;
  };
  const args = keys.map((key) =>
    valueFor(node.members.find((member) => member.key === key) as Member),
  );
  const object = create(
    node,
    args.map((value) => (value === KEEP ? undefined : value)),
  );
  for (const member of node.members) {
    const value = member.isRead && !keys.includes(member.key) ? valueFor(member, object) : KEEP;
    if (value !== KEEP) setMember(object, member, value);
  }
  return object;
}
