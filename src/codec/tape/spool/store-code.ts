// Generated code that checks one value and stores it in a slot. The value is in `x`, and the strings so far in `text`.
import { Tag } from "../../../wasm/layout.js";
import { LONG_STRING, TEXT_PIECE } from "../../../wasm/tape.js";
import { type Code, js, type Program, quoted } from "../../generator/program.js";
import type { Member, Node, UnionNode } from "../../resolved-type/node.js";
import { ValueFault } from "../../wording/faults.js";
import { checkCode, numberTest, type SlotCode, setWords } from "../slot-code.js";
import { isDecimal, refuse, refuseMissing, timeOf } from "./values.js";

/** Up to this many constants are compared in turn; more are looked up in a Map. */
const COMPARED_CONSTANTS = 8;

/** A statement that keeps a long run of strings from becoming one huge piece. */
export const CUT_TEXT: Code = js`if (text.length > ${TEXT_PIECE}) text = tape.cut(text);`;

/** A statement to follow whatever may have replaced the views. */
export const LOAD_VIEWS: Code = js`({ i32, f64 } = tape);`;

function putString(slot: SlotCode): Code {
  return js`${setWords(slot, js`tape.textStart + text.length`, js`x.length`)}
    text = x.length < ${LONG_STRING} ? text + x : tape.cutAround(text, x);`;
}

/** A test of `x` and the statements that then store it, for the nodes that take no function of their own. */
function inline(
  node: Node,
  slot: SlotCode,
  program: Program<Node>,
): [test: Code, put: Code] | undefined {
  switch (node.kind) {
    case "string":
      return [js`typeof x === "string"`, putString(slot)];
    case "decimal":
      return [js`${program.refer(isDecimal)}(x)`, putString(slot)];
    case "boolean":
      return [js`typeof x === "boolean"`, setWords(slot, js`x ? 1 : 0`, Tag.Boolean)];
    case "number":
    case "int": {
      // A NaN of the user's could have the bits of a tag.
      const [others, clean] = node.nonFinite
        ? [js`|| (typeof x === "number" && !Number.isFinite(x))`, js`x !== x ? NaN :`]
        : [[], []];
      return [js`${numberTest(node, js`x`)} ${others}`, js`${slot.double} = ${clean} x;`];
    }
    case "date":
      return [
        js`!Number.isNaN(found = x instanceof Date ? x.getTime() : ${program.refer(timeOf)}(x))`,
        js`${slot.double} = found;`,
      ];
    case "enum": {
      const index =
        node.values.length > COMPARED_CONSTANTS
          ? js`${program.refer(new Map(node.values.map((value, index) => [value, index])))}.get(x) ?? -1`
          : js`${node.values.map((value, index) => js`x === ${program.refer(value)} ? ${index} :`)} -1`;
      return [js`(found = ${index}) >= 0`, setWords(slot, js`found`, 0)];
    }
    case "bigint":
    case "bytes":
    case "unknown":
    case "ignored":
    case "array":
    case "tuple":
    case "map":
    case "record":
    case "union":
    case "nullable":
    case "check":
    case "convert":
    case "custom":
      return undefined;
  }
}

export interface Storing {
  readonly program: Program<Node>;
  /** How many more containers may open. */
  readonly depth: Code;
  /** The member that is missing where `x` is undefined. */
  readonly required?: Member;
}

/** One statement. */
export function store(node: Node, slot: SlotCode, storing: Storing): Code {
  const { program, depth, required } = storing;
  if (node.kind === "nullable")
    return js`if (x === null) ${slot.high} = ${Tag.Null}; else ${store(node.inner, slot, storing)}`;
  if (node.kind === "check")
    return js`{ ${store(node.inner, slot, storing)}
      if ((found = ${checkCode(node, js`x`, program)})) throw new ${program.refer(ValueFault)}(found); }`;
  const ifAbsent = required
    ? js`if (x === undefined) ${program.refer(refuseMissing)}(${program.refer(required)}); else`
    : [];
  const [test, put] = inline(node, slot, program) ?? [];
  if (test && put)
    return js`if (${test}) { ${put} } else ${ifAbsent} ${program.refer(refuse)}(${program.refer(node)}, x);`;
  return js`${ifAbsent} { text = ${program.functionFor(node)}(tape, x, ${slot.at}, ${depth}, text); ${LOAD_VIEWS} }`;
}

/** An expression for the variant of `value`. It asks `choose` where the quick tests do not settle that. */
export function variantCode({ choose }: UnionNode, program: Program<Node>): Code {
  const ask = js`${program.refer(choose)}(value, tape)`;
  if (!choose.quick) return ask;
  const { constants, kinds, prototypes, tag } = choose.quick;
  const among = (values: ReadonlyMap<unknown, number>, subject: Code): Code[] =>
    values.size > COMPARED_CONSTANTS
      ? [js`(found = ${program.refer(values)}.get(${subject})) !== undefined ? found :`]
      : [...values].map(
          ([each, variant]) => js`${subject} === ${program.refer(each)} ? ${variant} :`,
        );
  const types = ["string", "number", "boolean"].flatMap((type) => {
    const variant = kinds.get(type);
    return variant === undefined ? [] : js`typeof value === ${quoted(type)} ? ${variant} :`;
  });
  const array = kinds.get("Array");
  const all = new Map(array === undefined ? prototypes : [...prototypes, [Array.prototype, array]]);
  const byTag =
    tag && !tag.member.access
      ? js`x === Object.prototype && value[Symbol.toStringTag] === undefined ?
          (x = value[${quoted(tag.member.key)}], ${among(tag.values, js`x`)} ${ask}) :`
      : [];
  return js`${among(constants, js`value`)} ${types} typeof value !== "object" || value === null ? ${ask} :
    (x = Object.getPrototypeOf(value), ${among(all, js`x`)} ${byTag} ${ask})`;
}
