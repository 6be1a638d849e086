// The generated builder: a monomorphic function for each container, with its scalars in line.
// It avoids object and array literals. When a literal's results survive one collection, as the parts of
// a large document do, V8 allocates all later ones in the old generation, which is several times slower.
import { Chunk, Tag } from "../../wasm/layout.js";
import { type Code, commaList, js, type Program, quoted } from "../code.js";
import type { ArrayNode, MapNode, Member, Node, RecordNode, UnionNode } from "../node.js";
import { isOrdinary, sparseMembers } from "../nodes.js";
import { setEntry } from "../plain-objects.js";
import { OWN_SLOT, type SlotCode, slotCode } from "../slot-code.js";
import { construct, finish } from "./record.js";
import { buildUnknown } from "./unknown.js";
import { buildBigInt, buildBytes, missing } from "./values.js";

type Scope = Program<Node>;

/** An object without a prototype is a hash table from the start, as one with this many keys ends up. */
const LARGE_DICTIONARY = 128;

function scalar(node: Node, slot: SlotCode, scope: Scope): Code | undefined {
  switch (node.kind) {
    case "string":
    case "decimal": {
      const part = js`substring(x & ${Chunk.RangeMask}, x >> ${Chunk.RangeBits})`;
      return js`((x = ${slot.low}) < 0 ? chunks[${slot.high}] : chunks[${slot.high}].${part})`;
    }
    case "boolean":
      return js`${slot.low} === 1`;
    case "number":
      return slot.double;
    case "int":
      // As `unboxed` does it. V8 drops a branch with a load that has never run, and then knows the integer.
      return js`(x = ${slot.double}, (x | 0) === x ? x | 0 : ${slot.double})`;
    case "date":
      return js`new Date(${slot.double})`;
    case "enum":
      return js`${scope.refer(node.values)}[${slot.low}]`;
    case "bigint":
      return js`${scope.refer(buildBigInt)}(tape, ${slot.at})`;
    case "bytes":
      return js`${scope.refer(buildBytes)}(tape, ${slot.at})`;
    case "unknown":
      return js`${scope.refer(buildUnknown)}(tape, ${slot.at})`;
    case "nullable":
      return js`(${slot.high} === ${Tag.Null} ? null : ${value(node.inner, slot, scope)})`;
    default:
      return undefined;
  }
}

/** An expression for the value of a slot. */
function value(node: Node, slot: SlotCode, scope: Scope): Code {
  return scalar(node, slot, scope) ?? js`${scope.functionFor(node)}(tape, ${slot.at})`;
}

/** An array of two or more items, allocated in one step and without holes. */
function list(items: readonly Node[], scope: Scope): Code {
  const values = commaList(
    items.map((item, index) => value(item, slotCode(js`row`, index), scope)),
  );
  return items.length < 2 ? js`[${values}]` : js`new Array(${values})`;
}

function array(node: ArrayNode, scope: Scope): Code | undefined {
  if (node.container !== "Array") return undefined;
  // The empty array is made without `new`, with which V8 may move it to the old generation as it does a literal.
  return js`const length = ${OWN_SLOT.high};
    if (length === 0) return Array(0);
    if (length === 2) return ${list([node.element, node.element], scope)};
    const array = new Array(length);
    for (let index = 0, slot = row; index < length; index++, slot++) {
      array[index] = ${value(node.element, slotCode(js`slot`), scope)};
    }
    return array;`;
}

function map(node: MapNode, scope: Scope): Code {
  const entry = js`${value(node.key, slotCode(js`slot`), scope)}, ${value(node.value, slotCode(js`slot`, 1), scope)}`;
  const isMap = node.container === "Map";
  return js`const isLarge = ${OWN_SLOT.high} > ${LARGE_DICTIONARY}, map = ${isMap ? js`new Map()` : js`isLarge ? Object.create(null) : {}`};
    for (let slot = row, end = row + 2 * ${OWN_SLOT.high}; slot < end; slot += 2) {
      ${isMap ? js`map.set(${entry})` : js`${scope.refer(setEntry)}(map, ${entry})`};
    }
    return ${isMap ? js`map` : js`isLarge ? Object.setPrototypeOf(map, Object.prototype) : map`};`;
}

/** What a member is where neither the input nor the object has a value. */
function lastResort(member: Member, scope: Scope): Code {
  return member.defaultsToNull
    ? js`null`
    : js`${scope.refer(missing)}(tape, at, ${scope.refer(member)})`;
}

/** A statement that sets one member of `object`. */
function assignment(member: Member, scope: Scope, mayBeSparse: boolean): Code {
  const { access, makeDefault } = member;
  const slot = slotCode(js`row`, member.slot);
  const property = js`object[${quoted(member.key)}]`;
  const set = (to: Code): Code =>
    access ? js`${scope.refer(access.set)}(object, ${to});` : js`${property} = ${to};`;
  const present = mayBeSparse
    ? js`if (${slot.high} !== ${Tag.Absent}) { x = ${value(member.type, slot, scope)};
        if (isSparse) ${scope.refer(setEntry)}(object, ${quoted(member.key)}, x); else ${set(js`x`)} }`
    : js`if (${slot.high} !== ${Tag.Absent}) ${set(value(member.type, slot, scope))}`;
  if (makeDefault) return js`${present} else ${set(js`${scope.refer(makeDefault)}()`)}`;
  if (member.optional) return present;
  const initial = access ? js`${scope.refer(access.get)}?.(object)` : property;
  return js`${present} else if (${initial} === undefined) ${set(lastResort(member, scope))}`;
}

/** An expression for a member whose object does not exist yet. */
function valueOrDefault(member: Member, scope: Scope): Code {
  const slot = slotCode(js`row`, member.slot);
  const { makeDefault, optional, isRead } = member;
  const absent = makeDefault
    ? js`${scope.refer(makeDefault)}()`
    : optional || !isRead
      ? js`undefined`
      : lastResort(member, scope);
  return js`${slot.high} === ${Tag.Absent} ? ${absent} : ${value(member.type, slot, scope)}`;
}

/**
 * A constructor of plain objects with room for `size` members. V8 reserves a place in the object for
 * each assignment that it parses, whether or not that runs.
 */
function plainConstructor(size: number, scope: Scope): Code {
  const room = Array.from({ length: size }, (_, index) => js`this.member${index} = 0;`);
  const name = scope.constant(js`function Object() { if (false) { ${room} } }`);
  scope.constant(js`${name}.prototype = Object.prototype`);
  return name;
}

/** The values come first: with no call between making an object and filling it, V8 needs no write barriers. */
function plainRecord({ members }: RecordNode, scope: Scope): Code {
  const read = members.filter(({ isRead }) => isRead);
  const assignments = read.map(({ key, optional, slot }) => {
    const set = js`object[${quoted(key)}] = value${slot};`;
    return optional ? js`if (${slotCode(js`row`, slot).high} !== ${Tag.Absent}) ${set}` : set;
  });
  return js`${read.map((member) => js`const value${member.slot} = ${valueOrDefault(member, scope)};`)}
    const object = new ${plainConstructor(members.length, scope)}();
    ${assignments}
    return object;`;
}

function record(node: RecordNode, scope: Scope): Code | undefined {
  if (!isOrdinary(node)) return undefined;
  const { members, construction } = node;
  const optional = sparseMembers(node);
  const isSimple = members.every(({ access, makeDefault }) => !access && !makeDefault);
  if (!node.class && isSimple && optional.length === 0) return plainRecord(node, scope);
  const keys = construction?.keys ?? [];
  const args = keys.map((key) =>
    valueOrDefault(members.find((member) => member.key === key) as Member, scope),
  );
  const object = construction
    ? js`${scope.refer(construct)}(tape, at, ${scope.refer(node)}, [${commaList(args)}])`
    : js`new ${node.class ? scope.refer(node.class) : plainConstructor(members.length, scope)}()`;
  const count = optional.map(
    ({ slot }) => js`+ (${slotCode(js`row`, slot).high} !== ${Tag.Absent})`,
  );
  return js`const object = ${object};
    ${count.length > 0 ? js`const isSparse = 0 ${count} < ${count.length / 2};` : []}
    ${members.filter(({ isRead, key }) => isRead && !keys.includes(key)).map((member) => assignment(member, scope, optional.includes(member)))}
    return ${node.afterDecode ? js`${scope.refer(finish)}(tape, at, ${scope.refer(node)}, object)` : js`object`};`;
}

function union({ variants }: UnionNode, scope: Scope): Code {
  return js`switch (${OWN_SLOT.high}) {
      ${variants.map((variant, index) => js`case ${index}: return ${value(variant, slotCode(js`row`), scope)};`)}
    }`;
}

function body(node: Node, scope: Scope): Code | undefined {
  switch (node.kind) {
    case "array":
      return array(node, scope);
    case "tuple":
      return js`return ${list(node.items, scope)};`;
    case "map":
      return map(node, scope);
    case "record":
      return record(node, scope);
    case "union":
      return union(node, scope);
    default: {
      const expression = scalar(node, OWN_SLOT, scope);
      return expression && js`return ${expression};`;
    }
  }
}

export function generateBuilder(node: Node, scope: Scope): Code | undefined {
  const statements = body(node, scope);
  return (
    statements &&
    js`(tape, at) {
    const { i32, f64, chunks } = tape, row = ${OWN_SLOT.low};
    let x;
    ${statements}
  }`
  );
}
