// The generated flattener: a monomorphic function for each record and list, with its scalars in line.
import { Tag } from "../../wasm/layout.js";
import { TEXT_PIECE } from "../../wasm/tape.js";
import { type Code, js, type Program, quoted } from "../code.js";
import { within } from "../fault.js";
import type {
  ArrayNode,
  EnumNode,
  Member,
  Node,
  NumberNode,
  RecordNode,
  TupleNode,
} from "../node.js";
import { withoutNull } from "../node.js";
import { OWN_SLOT, type SlotCode, slotCode } from "../slot-code.js";
import { recordTest, refuse, refuseDepth, refuseMissing, timeOf } from "./values.js";

type Scope = Program<Node>;

/** Up to this many constants are compared in turn; more are looked up in a Map. */
const COMPARED_CONSTANTS = 8;

function setWords(slot: SlotCode, low: Code | number, high: Code | number): Code {
  return js`${slot.low} = ${low}; ${slot.high} = ${high};`;
}

function numberTest({ kind, min, max }: NumberNode): Code {
  const inRange = js`typeof x === "number" && x >= ${min} && x <= ${max}`;
  return kind === "number" ? inRange : js`${inRange} && Math.floor(x) === x`;
}

function constantTests(node: EnumNode, slot: SlotCode, scope: Scope): Code[] {
  return node.values.map(
    (constant, index) =>
      js`if (x === ${scope.refer(constant)}) { ${setWords(slot, index, 0)} } else`,
  );
}

/** An `if` statement that stores `x` where it is right for the node, and ends in `else`. */
function scalar(node: Node, slot: SlotCode, scope: Scope): Code | undefined {
  switch (node.kind) {
    case "string":
      return js`if (typeof x === "string") { ${setWords(slot, js`textStart + text.length`, js`x.length`)} text += x; } else`;
    case "boolean":
      return js`if (typeof x === "boolean") { ${setWords(slot, js`x ? 1 : 0`, Tag.Boolean)} } else`;
    case "number":
    case "int":
      return js`if (${numberTest(node)}) ${slot.double} = x; else`;
    case "date":
      return js`if (!Number.isNaN(time = ${scope.refer(timeOf)}(x))) ${slot.double} = time; else`;
    case "enum":
      return node.values.length > COMPARED_CONSTANTS
        ? undefined
        : js`${constantTests(node, slot, scope)}`;
    default:
      return undefined;
  }
}

/** A statement that checks and stores `x`. */
function store(node: Node, slot: SlotCode, scope: Scope, member?: Member): Code {
  if (node.kind === "nullable") {
    return js`if (x === null) ${slot.high} = ${Tag.Null}; else ${store(node.inner, slot, scope, member)}`;
  }
  const absent = member
    ? js`if (x === undefined) ${scope.refer(refuseMissing)}(${scope.refer(member)}); else`
    : js``;
  const inline = scalar(node, slot, scope);
  if (inline) return js`${inline} ${absent} ${scope.refer(refuse)}(${scope.refer(node)}, x);`;
  return js`${absent} {
      tape.text = text;
      ${scope.functionFor(node)}(tape, x, ${slot.at}, depth - 1);
      ({ text, textStart, i32, f64 } = tape);
    }`;
}

/** A container's function. `statements` keep `step` at the place that they are working on. */
function container(
  node: Node,
  scope: Scope,
  parts: { test: Code; size: Code | number; statements: Code | Code[]; step: Code },
): Code {
  return js`(tape, value, at, depth) {
    if (!(${parts.test})) ${scope.refer(refuse)}(${scope.refer(node)}, value);
    if (depth === 0) ${scope.refer(refuseDepth)}();
    const size = ${parts.size}, row = tape.allocate(size);
    let { text, textStart, i32, f64 } = tape, step = 0, x, time;
    ${setWords(OWN_SLOT, js`row`, js`size`)}
    try {
      ${parts.statements}
    } catch (error) {
      throw ${scope.refer(within)}(error, value, ${parts.step});
    }
    tape.text = text;
  }`;
}

function array(node: ArrayNode, scope: Scope): Code {
  const cut = js`if (text.length > ${TEXT_PIECE}) { tape.text = text; tape.cutText(); ({ text, textStart } = tape); }`;
  const statements = js`for (let slot = row; step < size; step++, slot++) {
        ${withoutNull(node.element).kind === "string" ? cut : []}
        x = value[step];
        ${store(node.element, slotCode(js`slot`), scope)}
      }`;
  return container(node, scope, {
    test: js`Array.isArray(value)`,
    size: js`value.length`,
    statements,
    step: js`step`,
  });
}

function tuple(node: TupleNode, scope: Scope): Code {
  const size = node.items.length;
  const statements = node.items.map(
    (item, index) =>
      js`x = value[step = ${index}]; ${store(item, slotCode(js`row`, index), scope)}`,
  );
  return container(node, scope, {
    test: js`Array.isArray(value) && value.length === ${size}`,
    size,
    statements,
    step: js`step`,
  });
}

function member(each: Member, index: number, scope: Scope): Code {
  const slot = slotCode(js`row`, index);
  const skip = js`${slot.high} = ${Tag.Absent};`;
  if (!each.isWritten) return skip;
  const get = each.access
    ? js`${scope.refer(each.access.get)}(value)`
    : js`value[${quoted(each.key)}]`;
  const put = each.optional
    ? js`if (x === undefined) ${skip} else ${store(each.type, slot, scope)}`
    : store(each.type, slot, scope, each);
  return js`step = ${index}; x = ${get};
      ${put}`;
}

function record(node: RecordNode, scope: Scope): Code {
  const closer = recordTest(node);
  const isObject = js`typeof value === "object" && value !== null && !Array.isArray(value)`;
  return container(node, scope, {
    test: closer ? js`${isObject} && ${scope.refer(closer)}(value)` : isObject,
    size: node.members.length,
    statements: node.members.map((each, index) => member(each, index, scope)),
    step: js`${scope.refer(node.members)}[step].name`,
  });
}

export function generateFlattener(node: Node, scope: Scope): Code | undefined {
  if (node.kind === "record") return record(node, scope);
  if (node.kind === "tuple") return tuple(node, scope);
  return node.kind === "array" && node.container === "Array" ? array(node, scope) : undefined;
}
