// A generated short cut for the usual records and for arrays. It loads members by name in place of
// looping over keys, and hands whatever is unusual or wrong to the closure, which has all the rules.
import { type Code, commaList, js, type Program, quoted } from "../../codec/generator/program.js";
import type { ArrayNode, Node, RecordNode } from "../../codec/resolved-type/node.js";
import { columnsOf, withoutNull } from "../../codec/resolved-type/queries.js";
import {
  numberTest,
  OWN_SLOT,
  type SlotCode,
  setWords,
  slotCode,
} from "../../codec/tape/slot-code.js";
import { Chunk, Tag } from "../../wasm/layout.js";

/** Whether `x` is right for a node that is stored in line. */
function test(node: Node, x: Code): Code | undefined {
  if (node.kind === "string" || node.kind === "boolean")
    return js`typeof ${x} === ${quoted(node.kind)}`;
  return node.kind === "number" || node.kind === "int" ? numberTest(node, x) : undefined;
}

/** A statement that stores `x`, which is at `step` in its container. */
function store(type: Node, x: Code, slot: SlotCode, step: Code, program: Program<Node>): Code {
  const node = withoutNull(type);
  const call = js`{
      tape.steps[depth] = ${step};
      ${program.functionFor(type)}(tape, ${x}, ${slot.at}, depth + 1);
      ({ i32, f64 } = tape);
    }`;
  const isRight = test(node, x);
  if (!isRight) return call;
  let inline = js`${slot.double} = ${x}${node.kind === "int" ? js` + 0` : []};`;
  if (node.kind === "boolean") inline = setWords(slot, js`${x} ? 1 : 0`, Tag.Boolean);
  if (node.kind === "string")
    inline = js`${setWords(slot, Chunk.Whole, js`tape.chunkCount`)} chunks[tape.chunkCount++] = ${x};`;
  return js`if (${isRight}) { ${inline} } else ${call}`;
}

function container(
  isUsual: Code,
  slow: Code,
  size: Code | number,
  high: Code,
  body: Code | Code[],
): Code {
  return js`if (depth >= tape.maxDepth || !(${isUsual})) return ${slow}(tape, value, at, depth);
    const size = ${size}, row = tape.allocate(size), { chunks } = tape;
    let { i32, f64 } = tape;
    ${setWords(OWN_SLOT, js`row`, high)}
    ${body}`;
}

function array(node: ArrayNode, slow: Code, program: Program<Node>): Code {
  const loop = js`for (let index = 0, slot = row; index < size; index++, slot++) {
      const x = value[index];
      ${store(node.element, js`x`, slotCode(js`slot`), js`index`, program)}
    }`;
  return js`(tape, value, at, depth) {
    ${container(js`Array.isArray(value)`, slow, js`value.length`, js`size`, loop)}
  }`;
}

function record(node: RecordNode, slow: Code, program: Program<Node>): Code | undefined {
  const columns = columnsOf(node);
  if (
    node.isStrict ||
    columns.length === 0 ||
    columns.some(({ role, aliases }) => role === "rest" || aliases.length > 0)
  )
    return undefined;
  const keys = columns.map(({ name }) => quoted(name));
  const members = columns.map(({ type, isIgnored, slot: index }) => {
    const slot = slotCode(js`row`, index);
    const skip = js`${slot.high} = ${Tag.Absent};`;
    return isIgnored
      ? skip
      : js`if (x${index} === undefined) ${skip} else ${store(type, js`x${index}`, slot, keys[index], program)}`;
  });
  // Then what was loaded is the object's own. After the loads, V8 knows its shape and folds this away.
  const isUsual = js`Object.getPrototypeOf(value) === Object.prototype ${keys.map((key) => js`&& Object.prototype[${key}] === undefined`)}`;
  return js`(tape, value, at, depth) {
    if (typeof value !== "object" || value === null) return ${slow}(tape, value, at, depth);
    const ${commaList(keys.map((key, index) => js`x${index} = value[${key}]`))};
    ${container(isUsual, slow, columns.length, js`tape.locate(value, depth)`, members)}
  }`;
}

/** `slow` gives the name of the node's closure. */
export function generateReader(
  node: Node,
  program: Program<Node>,
  slow: () => Code,
): Code | undefined {
  if (node.kind === "array") return array(node, slow(), program);
  return node.kind === "record" ? record(node, slow(), program) : undefined;
}
