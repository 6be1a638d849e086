// The generated spooler: a monomorphic function for each record and list, with its scalars in line.
import { Tag } from "../../../wasm/layout.js";
import { TEXT_PIECE } from "../../../wasm/tape.js";
import { type Code, commaList, js, type Program, quoted } from "../../generator/program.js";
import { numberTest, OWN_SLOT, type SlotCode, setWords, slotCode } from "../../generator/slots.js";
import type {
  ArrayNode,
  EnumNode,
  Member,
  Node,
  RecordNode,
  TupleNode,
} from "../../resolved-type/node.js";
import { isOrdinary, sparseMembers, withoutNull } from "../../resolved-type/queries.js";
import { within } from "../../wording/faults.js";
import { prepare } from "./record.js";
import { recordTest, refuse, refuseDepth, refuseMissing, timeOf } from "./values.js";

/** Up to this many constants are compared in turn; more are looked up in a Map. */
const COMPARED_CONSTANTS = 8;

function constantTests(node: EnumNode, slot: SlotCode, program: Program<Node>): Code[] {
  return node.values.map(
    (constant, index) =>
      js`if (x === ${program.refer(constant)}) { ${setWords(slot, index, 0)} } else`,
  );
}

/** An `if` statement that stores `x` where it is right for the node, and ends in `else`. */
function scalar(node: Node, slot: SlotCode, program: Program<Node>): Code | undefined {
  switch (node.kind) {
    case "string":
      return js`if (typeof x === "string") { ${setWords(slot, js`textStart + text.length`, js`x.length`)} text += x; } else`;
    case "boolean":
      return js`if (typeof x === "boolean") { ${setWords(slot, js`x ? 1 : 0`, Tag.Boolean)} } else`;
    case "number":
    case "int":
      return node.nonFinite
        ? undefined
        : js`if (${numberTest(node, js`x`)}) ${slot.double} = x; else`;
    case "date":
      return js`if (!Number.isNaN(time = ${program.refer(timeOf)}(x))) ${slot.double} = time; else`;
    case "enum":
      return node.values.length > COMPARED_CONSTANTS
        ? undefined
        : js`${constantTests(node, slot, program)}`;
    default:
      return undefined;
  }
}

/** The code of one container's function. */
class ContainerCode {
  /**
   * Whether the function appends strings itself. If so it keeps the text in a variable, and hands it
   * to the tape around each call: a store on the tape costs a write barrier.
   */
  readonly #hasText: boolean;

  constructor(
    readonly node: Node,
    readonly program: Program<Node>,
    parts: readonly Node[],
  ) {
    this.#hasText = parts.some((part) => withoutNull(part).kind === "string");
  }

  get #load(): Code {
    return this.#hasText ? js`{ text, textStart, i32, f64 } = tape` : js`{ i32, f64 } = tape`;
  }

  get #save(): Code {
    return this.#hasText ? js`tape.text = text;` : js``;
  }

  /** A statement that keeps a long run of strings from becoming one huge piece. */
  get cut(): Code {
    return this.#hasText
      ? js`if (text.length > ${TEXT_PIECE}) { ${this.#save} tape.cutText(); (${this.#load}); }`
      : js``;
  }

  /** A statement that checks and stores `x`. Where it is a `required` member, undefined is missing. */
  store(type: Node, slot: SlotCode, required?: Member): Code {
    const { program } = this;
    const inner = withoutNull(type);
    const ifNull = inner === type ? js`` : js`if (x === null) ${slot.high} = ${Tag.Null}; else`;
    const ifAbsent = required
      ? js`if (x === undefined) ${program.refer(refuseMissing)}(${program.refer(required)}); else`
      : js``;
    const inline = scalar(inner, slot, program);
    if (inline)
      return js`${ifNull} ${inline} ${ifAbsent} ${program.refer(refuse)}(${program.refer(inner)}, x);`;
    return js`${ifNull} ${ifAbsent} {
        ${this.#save}
        ${program.functionFor(inner)}(tape, x, ${slot.at}, depth - 1);
        (${this.#load});
      }`;
  }

  /** `statements` keep the variable `step` at the place that they work on, and `path` names it. */
  whole(parts: {
    test: Code;
    before?: Code;
    size: Code | number;
    statements: Code | Code[];
    path?: Code;
  }): Code {
    const { program } = this;
    return js`(tape, value, at, depth) {
    if (!(${parts.test})) ${program.refer(refuse)}(${program.refer(this.node)}, value);
    if (depth === 0) ${program.refer(refuseDepth)}();
    ${parts.before ?? []}
    const size = ${parts.size}, row = tape.allocate(size);
    let ${this.#load}, step = 0, x, time;
    ${setWords(OWN_SLOT, js`row`, js`size`)}
    try {
      ${parts.statements}
    } catch (error) {
      throw ${program.refer(within)}(error, value, ${parts.path ?? js`step`});
    }
    ${this.#save}
  }`;
  }
}

function array(node: ArrayNode, program: Program<Node>): Code {
  const code = new ContainerCode(node, program, [node.element]);
  const statements = js`for (let slot = row; step < size; step++, slot++) {
        ${code.cut}
        x = value[step];
        ${code.store(node.element, slotCode(js`slot`))}
      }`;
  return code.whole({ test: js`Array.isArray(value)`, size: js`value.length`, statements });
}

function tuple(node: TupleNode, program: Program<Node>): Code {
  const code = new ContainerCode(node, program, node.items);
  const size = node.items.length;
  const statements = node.items.map(
    (item, index) => js`x = value[step = ${index}]; ${code.store(item, slotCode(js`row`, index))}`,
  );
  return code.whole({
    test: js`Array.isArray(value) && value.length === ${size}`,
    size,
    statements,
  });
}

function member(each: Member, index: number, code: ContainerCode, mayBeSparse: boolean): Code {
  const { program } = code;
  const slot = slotCode(js`row`, each.slot);
  const skip = js`${slot.high} = ${Tag.Absent};`;
  if (each.role === "constant") return setWords(slot, 0, 0);
  if (!each.isWritten) return skip;
  const get = each.access
    ? js`${program.refer(each.access.get)}(value)`
    : js`value[${quoted(each.key)}]`;
  return js`step = ${index}; x = ${mayBeSparse ? js`isSparse ? own${index} : ` : []}${get};
      ${each.optional ? js`if (x === undefined) ${skip} else` : []}
      ${each.omits ? js`if (${program.refer(each.omits)}(x)) ${skip} else` : []}
      ${code.store(each.type, slot, each.optional ? undefined : each)}`;
}

/** Takes the optional members of a plain object that has few, by its keys. A key that is not enumerable ends that. */
function gatherSparse(members: readonly Member[], optional: readonly Member[]): Code {
  const indexes = optional.map((each) => members.indexOf(each));
  return js`let ${commaList(indexes.map((index) => js`own${index}`))};
      let left = Object.getPrototypeOf(value) === Object.prototype ? Object.getOwnPropertyNames(value).length : Infinity;
      if (left < ${members.length - optional.length / 2}) for (const key in value) {
        left--;
        switch (key) {
          ${indexes.map((index) => js`case ${quoted(members[index].key)}: step = ${index}; own${index} = value[key]; break;`)}
        }
      }
      const isSparse = left === 0;`;
}

function record(node: RecordNode, program: Program<Node>): Code {
  const { members } = node;
  const code = new ContainerCode(
    node,
    program,
    members.map(({ type }) => type),
  );
  const optional = sparseMembers(node).filter(({ isWritten }) => isWritten);
  const closer = recordTest(node);
  const isObject = js`typeof value === "object" && value !== null && !Array.isArray(value)`;
  return code.whole({
    test: closer ? js`${isObject} && ${program.refer(closer)}(value)` : isObject,
    before: node.beforeEncode && js`${program.refer(prepare)}(${program.refer(node)}, value);`,
    size: members.length,
    statements: [
      ...(optional.length > 0 ? [gatherSparse(members, optional)] : []),
      ...members.map((each, index) => member(each, index, code, optional.includes(each))),
    ],
    path: js`${program.refer(members)}[step].name`,
  });
}

export function generateSpooler(node: Node, program: Program<Node>): Code | undefined {
  if (node.kind === "record") return isOrdinary(node) ? record(node, program) : undefined;
  if (node.kind === "tuple") return tuple(node, program);
  return node.kind === "array" && node.container === "Array" ? array(node, program) : undefined;
}
