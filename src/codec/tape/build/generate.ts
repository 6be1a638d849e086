// The generated builder: a monomorphic function for each container, with its scalars in line.
// It avoids object and array literals. When a literal's results survive one collection, as the parts of
// a large document do, V8 allocates all later ones in the old generation, which is several times slower.

import { setEntry } from "../../../types/plain-objects.js";
import { Chunk, Tag } from "../../../wasm/layout.js";
import { type Code, commaList, js, type Program, quoted } from "../../generator/program.js";
import { OWN_SLOT, type SlotCode, slotCode } from "../../generator/slots.js";
import type {
  ArrayNode,
  MapNode,
  Member,
  Node,
  RecordNode,
  UnionNode,
} from "../../resolved-type/node.js";
import { absenceOf, isOrdinary, sparseMembers } from "../../resolved-type/queries.js";
import { construct, finish } from "./record.js";
import { buildUnknown } from "./unknown.js";
import { buildBigInt, buildBytes, missing } from "./values.js";

/** An object without a prototype is a hash table from the start, as one with this many keys ends up. */
const LARGE_DICTIONARY = 128;

function scalar(node: Node, slot: SlotCode, program: Program<Node>): Code | undefined {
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
      return js`${program.refer(node.values)}[${slot.low}]`;
    case "bigint":
      return js`${program.refer(buildBigInt)}(tape, ${slot.at})`;
    case "bytes":
      return js`${program.refer(buildBytes)}(tape, ${slot.at})`;
    case "unknown":
      return js`${program.refer(buildUnknown)}(tape, ${slot.at})`;
    case "nullable":
      return js`(${slot.high} === ${Tag.Null} ? null : ${value(node.inner, slot, program)})`;
    default:
      return undefined;
  }
}

/** An expression for the value of a slot. */
function value(node: Node, slot: SlotCode, program: Program<Node>): Code {
  return scalar(node, slot, program) ?? js`${program.functionFor(node)}(tape, ${slot.at})`;
}

/** An array of two or more items, allocated in one step and without holes. */
function list(items: readonly Node[], program: Program<Node>): Code {
  const values = commaList(
    items.map((item, index) => value(item, slotCode(js`row`, index), program)),
  );
  return items.length < 2 ? js`[${values}]` : js`new Array(${values})`;
}

function array(node: ArrayNode, program: Program<Node>): Code | undefined {
  if (node.container !== "Array") return undefined;
  // The empty array is made without `new`, with which V8 may move it to the old generation as it does a literal.
  return js`const length = ${OWN_SLOT.high};
    if (length === 0) return Array(0);
    if (length === 2) return ${list([node.element, node.element], program)};
    const array = new Array(length);
    for (let index = 0, slot = row; index < length; index++, slot++) {
      array[index] = ${value(node.element, slotCode(js`slot`), program)};
    }
    return array;`;
}

function map(node: MapNode, program: Program<Node>): Code {
  const entry = js`${value(node.key, slotCode(js`slot`), program)}, ${value(node.value, slotCode(js`slot`, 1), program)}`;
  const isMap = node.container === "Map";
  return js`const isLarge = ${OWN_SLOT.high} > ${LARGE_DICTIONARY}, map = ${isMap ? js`new Map()` : js`isLarge ? Object.create(null) : {}`};
    for (let slot = row, end = row + 2 * ${OWN_SLOT.high}; slot < end; slot += 2) {
      ${isMap ? js`map.set(${entry})` : js`${program.refer(setEntry)}(map, ${entry})`};
    }
    return ${isMap ? js`map` : js`isLarge ? Object.setPrototypeOf(map, Object.prototype) : map`};`;
}

/** What a member is where neither the input nor the object has a value. */
function fallback(member: Member, program: Program<Node>): Code {
  switch (absenceOf(member)) {
    case "default":
      return js`${program.refer(member.makeDefault)}()`;
    case "nothing":
      return js`undefined`;
    case "null":
      return js`null`;
    case "fault":
      return js`${program.refer(missing)}(tape, at, ${program.refer(member)})`;
  }
}

/** A statement that sets one member of `object`. */
function assignment(member: Member, program: Program<Node>, mayBeSparse: boolean): Code {
  const { access } = member;
  const slot = slotCode(js`row`, member.slot);
  const property = js`object[${quoted(member.key)}]`;
  const set = (to: Code): Code =>
    access ? js`${program.refer(access.set)}(object, ${to});` : js`${property} = ${to};`;
  const present = mayBeSparse
    ? js`if (${slot.high} !== ${Tag.Absent}) { x = ${value(member.type, slot, program)};
        if (isSparse) ${program.refer(setEntry)}(object, ${quoted(member.key)}, x); else ${set(js`x`)} }`
    : js`if (${slot.high} !== ${Tag.Absent}) ${set(value(member.type, slot, program))}`;
  const absence = absenceOf(member);
  if (absence === "default") return js`${present} else ${set(fallback(member, program))}`;
  if (absence === "nothing") return present;
  const initial = access ? js`${program.refer(access.get)}?.(object)` : property;
  return js`${present} else if (${initial} === undefined) ${set(fallback(member, program))}`;
}

/** An expression for a member whose object does not exist yet. */
function valueOrDefault(member: Member, program: Program<Node>): Code {
  const slot = slotCode(js`row`, member.slot);
  return js`${slot.high} === ${Tag.Absent} ? ${fallback(member, program)} : ${value(member.type, slot, program)}`;
}

/**
 * A constructor of plain objects with room for `size` members. V8 reserves a place in the object for
 * each assignment that it parses, whether or not that runs.
 */
function plainConstructor(size: number, program: Program<Node>): Code {
  const room = Array.from({ length: size }, (_, index) => js`this.member${index} = 0;`);
  const name = program.constant(js`function Object() { if (false) { ${room} } }`);
  program.constant(js`${name}.prototype = Object.prototype`);
  return name;
}

/** The values come first: with no call between making an object and filling it, V8 needs no write barriers. */
function plainRecord({ members }: RecordNode, program: Program<Node>): Code {
  const read = members.filter(({ isRead }) => isRead);
  const assignments = read.map(({ key, optional, slot }) => {
    const set = js`object[${quoted(key)}] = value${slot};`;
    return optional ? js`if (${slotCode(js`row`, slot).high} !== ${Tag.Absent}) ${set}` : set;
  });
  return js`${read.map((member) => js`const value${member.slot} = ${valueOrDefault(member, program)};`)}
    const object = new ${plainConstructor(members.length, program)}();
    ${assignments}
    return object;`;
}

function record(node: RecordNode, program: Program<Node>): Code | undefined {
  if (!isOrdinary(node)) return undefined;
  const { members, construction } = node;
  const optional = sparseMembers(node);
  const isSimple = members.every(({ access, makeDefault }) => !access && !makeDefault);
  if (!node.class && isSimple && optional.length === 0) return plainRecord(node, program);
  const keys = construction?.keys ?? [];
  const args = keys.map((key) =>
    valueOrDefault(members.find((member) => member.key === key) as Member, program),
  );
  const object = construction
    ? js`${program.refer(construct)}(tape, at, ${program.refer(node)}, [${commaList(args)}])`
    : js`new ${node.class ? program.refer(node.class) : plainConstructor(members.length, program)}()`;
  const count = optional.map(
    ({ slot }) => js`+ (${slotCode(js`row`, slot).high} !== ${Tag.Absent})`,
  );
  return js`const object = ${object};
    ${count.length > 0 ? js`const isSparse = 0 ${count} < ${count.length / 2};` : []}
    ${members.filter(({ isRead, key }) => isRead && !keys.includes(key)).map((member) => assignment(member, program, optional.includes(member)))}
    return ${node.afterDecode ? js`${program.refer(finish)}(tape, at, ${program.refer(node)}, object)` : js`object`};`;
}

function union({ variants }: UnionNode, program: Program<Node>): Code {
  return js`switch (${OWN_SLOT.high}) {
      ${variants.map((variant, index) => js`case ${index}: return ${value(variant, slotCode(js`row`), program)};`)}
    }`;
}

function body(node: Node, program: Program<Node>): Code | undefined {
  switch (node.kind) {
    case "array":
      return array(node, program);
    case "tuple":
      return js`return ${list(node.items, program)};`;
    case "map":
      return map(node, program);
    case "record":
      return record(node, program);
    case "union":
      return union(node, program);
    default: {
      const expression = scalar(node, OWN_SLOT, program);
      return expression && js`return ${expression};`;
    }
  }
}

export function generateBuilder(node: Node, program: Program<Node>): Code | undefined {
  const statements = body(node, program);
  return (
    statements &&
    js`(tape, at) {
    const { i32, f64, chunks } = tape, row = ${OWN_SLOT.low};
    let x;
    ${statements}
  }`
  );
}
