// The run-time half of `references: "preserve"`: the ids of one call. src/codec/resolver/references.ts
// puts these nodes in place.
import { quote } from "../../errors.js";
import { isPlainObject, setEntry } from "../../types/plain-objects.js";
import { Tag } from "../../wasm/layout.js";
import type { Tape } from "../../wasm/tape.js";
import type {
  ArrayNode,
  Build,
  ConvertNode,
  CustomNode,
  Identity,
  MapNode,
  Member,
  Node,
  RecordNode,
} from "../resolved-type/node.js";
import { InputFault, limit, ValueFault, within } from "../wording/faults.js";
import { buildString, INVALID, missing, offsetAt, refuseInput } from "./build/values.js";
import { checkRestKeys } from "./spool/record.js";
import { openSlots, putString, refuseDepth } from "./spool/values.js";

type Accepts = (origin: Node) => boolean;

/** An object, and the type that it was read or written as. */
interface Entry {
  readonly id: string;
  readonly object: object;
  readonly origin: Node;
}

class Ids {
  readonly read = new Map<string, Entry>();
  /** An object that is written as unrelated types gets an id for each. */
  readonly written = new Map<unknown, Entry[]>();
  /** The objects that have been given ids, in order. */
  readonly log: object[] = [];
  /** The ids that data under `t.unknown` has brought along. */
  readonly foreign = new Set<string>();
  count = 0;
}

function idsOf(tape: Tape): Ids {
  tape.references ??= new Ids();
  return tape.references as Ids;
}

function findWritten(tape: Tape, value: unknown, accepts: Accepts): Entry | undefined {
  return idsOf(tape)
    .written.get(value)
    ?.find(({ origin }) => accepts(origin));
}

export function isWritten(tape: Tape, value: unknown, accepts: Accepts): boolean {
  return findWritten(tape, value, accepts) !== undefined;
}

/** The string in the first slot of the record at `at`, if it has one. */
function idAt(tape: Tape, at: number): string | undefined {
  const row = tape.i32[at << 1];
  const high = tape.i32[(row << 1) + 1];
  return high === Tag.Absent || high === Tag.Invalid ? undefined : buildString(tape, row);
}

export function identityOf(origin: Node, most: number): Identity {
  const tooMany = limit(`at most ${most} objects with ids`, "maxReferences");
  return {
    register(tape, at, object) {
      const id = idAt(tape, at);
      if (id === undefined) return;
      const { read } = idsOf(tape);
      if (read.size >= most) throw new InputFault(tooMany, tape.i32[(at << 1) + 1]);
      if (read.has(id)) {
        const problem = {
          code: "constraint",
          expected: "an $id that no other object has",
          actual: quote(id),
        } as const;
        refuseInput(tape, new InputFault(problem, tape.i32[(at << 1) + 1]));
      } else read.set(id, { id, object, origin });
    },
    assign(tape, object) {
      const ids = idsOf(tape);
      if (ids.count >= most) throw new ValueFault(tooMany);
      let id = String(++ids.count);
      while (ids.foreign.has(id)) id = String(++ids.count);
      ids.written.set(object, [...(ids.written.get(object) ?? []), { id, object, origin }]);
      ids.log.push(object);
      return id;
    },
  };
}

/** `{"$ref": id}`. `acceptsOf` gives the test that made a value a reference. */
export function pointer(
  wire: RecordNode,
  accepts: Accepts,
  acceptsOf: (value: unknown, tape: Tape) => Accepts,
  isMadeLate: boolean,
): CustomNode {
  return {
    kind: "custom",
    inner: wire,
    builder: () => (tape, at) => {
      const id = idAt(tape, at);
      if (id === undefined) return INVALID;
      const entry = idsOf(tape).read.get(id);
      if (entry && accepts(entry.origin)) return entry.object;
      const hint = isMadeLate
        ? "An object that is made from constructor arguments cannot be part of a cycle"
        : undefined;
      const problem = entry
        ? ({
            code: "type",
            expected: wire.name,
            actual: "a $ref to an object that was read as another type",
          } as const)
        : ({
            code: "missing",
            expected: "the $id of an earlier object",
            actual: quote(id),
            hint,
          } as const);
      return refuseInput(tape, new InputFault(problem, tape.i32[(at << 1) + 1]));
    },
    spooler: () => (tape, value, at, depth) => {
      if (depth === 0) refuseDepth();
      putString(
        tape,
        (findWritten(tape, value, acceptsOf(value, tape)) as Entry).id,
        openSlots(tape, at, 1, 0),
      );
    },
  };
}

function moveItems(from: unknown, to: object): void {
  if (Array.isArray(to)) for (const item of from as unknown[]) to.push(item);
  else if (to instanceof Set) for (const item of from as Set<unknown>) to.add(item);
  else if (to instanceof Map)
    for (const [key, value] of from as Map<unknown, unknown>) to.set(key, value);
  else
    for (const [key, value] of Object.entries(from as object))
      setEntry(to as Record<string, unknown>, key, value);
}

/** Builds a record of an id and a content, which has to be there. `make` also gets the content's slot. */
function withContent(
  content: Member,
  make: (tape: Tape, at: number, slot: number) => unknown,
): Build {
  return (tape, at) => {
    const slot = tape.i32[at << 1] + 1;
    return tape.i32[(slot << 1) + 1] === Tag.Absent
      ? missing(tape, offsetAt(tape, at), content)
      : make(tape, at, slot);
  };
}

/** A collection in a record of two members: its id, and its content. */
export function identifiedCollection(
  wire: RecordNode,
  origin: ArrayNode | MapNode,
  identity: Identity,
): CustomNode {
  const content = wire.members[1];
  const Collection = globalThis[origin.container] as new () => object;
  return {
    kind: "custom",
    inner: wire,
    builder(child) {
      const build = child(content.type);
      return withContent(content, (tape, at, slot) => {
        // It has to exist before its items do, which may lead back to it.
        const collection = new Collection();
        identity.register(tape, at, collection);
        const items = build(tape, slot);
        if (items !== INVALID) moveItems(items, collection);
        return collection;
      });
    },
    spooler(child) {
      const spool = child(content.type);
      const isRest = content.role === "rest";
      return (tape, value, at, depth) => {
        if (depth === 0) refuseDepth();
        const row = openSlots(tape, at, 2, 0);
        putString(tape, identity.assign(tape, value as object), row);
        try {
          spool(tape, value, row + 1, isRest ? depth : depth - 1);
          if (isRest) checkRestKeys(value as object, (key) => key === "$id" || key === "$ref");
        } catch (error) {
          throw isRest ? error : within(error, {}, content.name);
        }
      };
    },
  };
}

/** An older version of a record, whose id then names what the upgrade made. */
export function upgraded(convert: ConvertNode, identity: Identity): CustomNode {
  return {
    kind: "custom",
    inner: convert,
    builder(child) {
      const build = child(convert);
      return (tape, at, target) => {
        const value = build(tape, at, target);
        if (value !== INVALID) identity.register(tape, tape.i32[at << 1], value as object);
        return value;
      };
    },
    spooler: (child) => child(convert),
  };
}

/** For a member that reading passes over: nothing after it may refer to an id inside it. */
export function unreferenced(inner: Node): CustomNode {
  return {
    kind: "custom",
    inner,
    builder: (child) => child(inner),
    spooler(child) {
      const spool = child(inner);
      return (tape, value, at, depth) => {
        const { log, written } = idsOf(tape);
        const before = log.length;
        spool(tape, value, at, depth);
        for (const object of log.splice(before)) written.get(object)?.pop();
      };
    },
  };
}

/** A typed array as System.Text.Json writes a list. It is only read. */
export function identifiedTypedArray(wire: RecordNode, identity: Identity): CustomNode {
  const content = wire.members[1];
  return {
    kind: "custom",
    inner: wire,
    builder(child) {
      const build = child(content.type);
      return withContent(content, (tape, at, slot) => {
        const array = build(tape, slot);
        if (array !== INVALID) identity.register(tape, at, array as object);
        return array;
      });
    },
    spooler: (child) => child(wire),
  };
}

/** For each object under `t.unknown` that was read with an `$id` or a `$ref`: what the ids of its document named. */
const documents = new WeakMap<object, Ids["read"]>();

/** The objects in plain data that have an `$id` or a `$ref`. */
function markedIn(data: unknown): Record<string, unknown>[] {
  const all = new Set([data]);
  const marked: Record<string, unknown>[] = [];
  for (const each of all) {
    if (typeof each !== "object" || each === null || ArrayBuffer.isView(each)) continue;
    if (isPlainObject(each) && (each.$id ?? each.$ref) !== undefined) marked.push(each);
    for (const part of Object.values(each)) if (typeof part === "object") all.add(part);
  }
  return marked;
}

function checkForeignIds(ids: Ids, object: Record<string, unknown>): void {
  const read = documents.get(object);
  if (!read) return;
  const { $id, $ref } = object;
  const target = read.get($ref as string)?.object;
  const isMoved = target && !ids.written.get(target)?.some(({ id }) => id === $ref);
  const isOwn = typeof $id === "string" && !read.has($id) && !ids.foreign.has($id);
  const isTaken = isOwn && /^[1-9]\d*$/.test($id) && Number($id) <= ids.count;
  if (isOwn) ids.foreign.add($id);
  if (!isMoved && !isTaken) return;
  throw new ValueFault({
    code: "constraint",
    expected: "data whose ids mean what they did when it was read",
    actual: isMoved ? `the $ref ${quote($ref as string)}` : `the $id ${quote($id as string)}`,
    hint: "Ids are given anew on writing; declare its type in place of t.unknown",
  });
}

/** `t.unknown`, which keeps ids as text. It is not written where they would now name other objects. */
export function withForeignIds(inner: Node): CustomNode {
  return {
    kind: "custom",
    inner,
    builder(child) {
      const build = child(inner);
      return (tape, at) => {
        const data = build(tape, at);
        for (const object of markedIn(data)) documents.set(object, idsOf(tape).read);
        return data;
      };
    },
    spooler(child) {
      const spool = child(inner);
      return (tape, value, at, depth) => {
        spool(tape, value, at, depth);
        for (const object of markedIn(value)) checkForeignIds(idsOf(tape), object);
      };
    },
  };
}
