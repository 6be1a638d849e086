// The generated builder: a monomorphic function for each container, with its scalars in line.
// It avoids object and array literals. When a literal's results survive one collection, as the parts of
// a large document do, V8 allocates all later ones in the old generation, which is several times slower.
import { setOwn } from "../../../types/plain-objects.js";
import { Chunk, Tag } from "../../../wasm/layout.js";
import { type Code, commaList, js, type Program } from "../../generator/program.js";
import type { ArrayNode, MapNode, Member, Node, RecordNode } from "../../resolved-type/node.js";
import { columnsOf } from "../../resolved-type/queries.js";
import { isScalarNode } from "../../resolved-type/scalars.js";
import { OWN_SLOT, type SlotCode, slotAt, slotCode } from "../slot-code.js";
import {
  checked,
  emptyConstructor,
  recordBody,
  type Site,
  START_GATHERING,
  stopIfFaulty,
  watching,
  wrapperBody,
} from "./assemble.js";
import { buildKey, buildUnknown } from "./unknown.js";
import { buildBigInt, buildBytes } from "./values.js";

/** An object without a prototype is a hash table from the start, as one with this many keys ends up. */
const LARGE_DICTIONARY = 128;

/** V8 makes a hash table of `{}` past the first of these sizes, and not of an object that has room for its keys. */
const SMALL_DICTIONARY = 16;
const ROOMY_DICTIONARY = 64;

const ROW = js`row`;

/** An expression for the value of a slot, where that takes no function of its own. */
function inline(node: Node, slot: SlotCode, site: Site): Code | undefined {
  const { program } = site;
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
      // As `unboxed` does it. While all values are small, V8 compiles without the second load, and so knows that
      // the result is an integer and needs no box.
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
    case "ignored":
      return js`undefined`;
    case "nullable":
      return js`(${slot.high} === ${Tag.Null} ? null : ${value(node.inner, slot, site)})`;
    case "check":
      return isScalarNode(node.inner)
        ? checked(node, value(node.inner, slotAt(slot.low), site), { ...site, offset: slot.high })
        : undefined;
    case "array":
    case "tuple":
    case "map":
    case "record":
    case "union":
    case "convert":
    case "custom":
      return undefined;
  }
}

function value(node: Node, slot: SlotCode, site: Site): Code {
  return inline(node, slot, site) ?? js`${site.program.functionFor(node)}(tape, ${slot.at})`;
}

/** An array of two or more items, allocated in one step and without holes. */
function list(items: readonly Node[], site: Site): Code {
  const values = commaList(items.map((item, index) => value(item, slotCode(ROW, index), site)));
  if (items.length < 2) return js`[${values}]`;
  // Without `new`, V8 never moves the arrays to the old generation. That call is as fast only where it knows them to hold numbers.
  const isNumeric = items.every(({ kind }) => kind === "int" || kind === "number");
  return isNumeric ? js`Array(${values})` : js`new Array(${values})`;
}

/** This and the next give statements that set `result`. */
function array(node: ArrayNode, site: Site): Code {
  const { container, element } = node;
  const [watch, watched] = watching(node, js`length`, site.program);
  const item = value(element, slotCode(js`slot`), site);
  const loop = js`for (let index = 0, slot = row; index < length; index++, slot++)`;
  if (container === "Set")
    return js`const length = ${OWN_SLOT.high}; ${watch} result = new Set(); ${loop} result.add(${watched(item)});`;
  // The empty array is made without `new`, with which V8 may move it to the old generation as it does a literal.
  return js`const length = ${OWN_SLOT.high};
    if (length === 0) result = Array(0);
    else if (length === 2) result = ${list([element, element], site)};
    else { result = new Array(length); ${loop} result[index] = ${item}; }`;
}

function map(node: MapNode, site: Site): Code {
  const [key, item] = [node.key, node.value].map((part, side) =>
    value(part, slotCode(js`slot`, side), site),
  );
  const loop = js`for (let slot = row, end = row + 2 * ${OWN_SLOT.high}; slot < end; slot += 2)`;
  const { program } = site;
  // The keys of small dictionaries tend to come again.
  const keyAt = (slot: Code): Code => js`${program.refer(buildKey)}(tape, ${slot})`;
  const isText = node.key.kind === "string";
  const measure = js`const size = ${OWN_SLOT.high}, isLarge = size > ${LARGE_DICTIONARY};`;
  const known = isText ? js`isLarge ? ${key} : ${keyAt(js`slot`)}` : key;
  const [watch, watched] = watching(node, js`size`, program);
  if (node.container === "Map")
    return js`${measure} ${watch} result = new Map(); ${loop} result.set(${watched(known)}, ${item});`;
  const last = program.constant(js`{ key: "" }`);
  // Where the first key is that of the last one, the others probably are too, and the objects can share a shape.
  const isRoomy = js`size > ${SMALL_DICTIONARY} && size <= ${ROOMY_DICTIONARY} && ${last}.key === (${last}.key = ${keyAt(ROW)})`;
  const roomy = isText
    ? js`${isRoomy} ? new ${emptyConstructor(Object.prototype, ROOMY_DICTIONARY, program)}() :`
    : [];
  return js`${measure}
    result = isLarge ? Object.create(null) : ${roomy} {};
    ${loop} {
      const key = ${known}, item = ${item};
      if (key === "__proto__") ${program.refer(setOwn)}(result, key, item);
      else result[key] = item;
    }
    if (isLarge) Object.setPrototypeOf(result, Object.prototype);`;
}

function has(member: Member): Code {
  const { high } = slotCode(ROW, member.slot);
  if (member.role !== "flat") return js`${high} !== ${Tag.Absent}`;
  // An empty rest does not make a flattened record present.
  const columns = columnsOf(member.type as RecordNode).map((column) =>
    column.role === "rest" ? js`|| ${slotCode(ROW, column.slot).high} > 0` : js`|| ${has(column)}`,
  );
  return js`(false ${columns})`;
}

function body(node: Node, site: Site): Code | undefined {
  const expression = inline(node, OWN_SLOT, site);
  if (expression) return js`return ${expression};`;
  const result = (statements: Code): Code =>
    js`let result; ${statements} ${stopIfFaulty(site)} return result;`;
  switch (node.kind) {
    case "array":
      // A typed array is one copy from the tape.
      return node.container === "Array" || node.container === "Set"
        ? result(array(node, site))
        : undefined;
    case "tuple":
      return result(js`result = ${list(node.items, site)};`);
    case "map":
      return result(map(node, site));
    case "record":
      return recordBody(node, {
        ...site,
        has,
        value: ({ type, role, slot }) =>
          value(type, role === "flat" ? OWN_SLOT : slotCode(ROW, slot), site),
      });
    case "union":
      return js`switch (${OWN_SLOT.high}) {
        ${node.variants.map((variant, index) => js`case ${index}: return ${value(variant, slotCode(ROW), site)};`)}
      }`;
    case "check":
    case "convert":
      return wrapperBody(node, value(node.inner, slotCode(ROW), site), site);
    default:
      // All others but `custom` are in line.
      return undefined;
  }
}

/** With `gathers`, it goes on from its own faults. The tape must have none of a reader's. */
export function generateBuilder(
  node: Node,
  program: Program<Node>,
  gathers: boolean,
): Code | undefined {
  const statements = body(node, { program, gathers, offset: OWN_SLOT.high });
  return (
    statements &&
    js`(tape, at) {
    const { i32, f64, chunks } = tape, row = ${OWN_SLOT.low};
    let x, problem;
    ${gathers ? START_GATHERING : []}
    ${statements}
  }`
  );
}
