// The generated spooler: a monomorphic function for each container, with its scalars in line.
import { isObject } from "../../../types/plain-objects.js";
import { Tag } from "../../../wasm/layout.js";
import { type Code, commaList, js, type Program, quoted } from "../../generator/program.js";
import type {
  ArrayNode,
  ConvertNode,
  MapNode,
  Member,
  Node,
  RecordNode,
  ScalarNodeKind,
  TupleNode,
  UnionNode,
} from "../../resolved-type/node.js";
import { columnsOf, hasTextForm, sparseMembers } from "../../resolved-type/queries.js";
import { ValueFault, within } from "../../wording/faults.js";
import { type Blame, blameConverter, blameHook } from "../../wording/user-code.js";
import { OWN_SLOT, setWords, slotCode } from "../slot-code.js";
import { checkRestKeys } from "./record.js";
import { CUT_TEXT, LOAD_VIEWS, store, variantCode } from "./store-code.js";
import { recordTest, refuse, refuseDepth, withinEntry } from "./values.js";

const ROW = js`row`;
const SLOT = js`slot`;
const SAME_DEPTH = js`depth`;
const DEEPER = js`depth - 1`;

/** Past this many keys, an object is a hash table, and `for … in` gains nothing. */
const LISTED_KEYS = 128;

/** The code of one node's function. `step` follows the place that it works on. */
class SpoolerCode {
  constructor(
    readonly node: Node,
    readonly program: Program<Node>,
    readonly closure: () => Code,
  ) {}

  #refuseUnless(test: Code): Code {
    return js`if (!(${test})) ${this.program.refer(refuse)}(${this.program.refer(this.node)}, value);`;
  }

  #checkDepth(levels: Code | number = 1): Code {
    return js`if (depth < ${levels}) ${this.program.refer(refuseDepth)}();`;
  }

  /** Leaves a subclass of a collection, or one from another realm, to the closure. */
  #onlyFor(collection: typeof Set | typeof Map): Code {
    return js`if (!(value instanceof ${this.program.refer(collection)}) || Object.getPrototypeOf(value) !== ${this.program.refer(collection.prototype)}) {
        tape.text = text; ${this.closure()}(tape, value, at, depth); return tape.text;
      }`;
  }

  #guard(statement: Code, blame: Blame): Code {
    const { program } = this;
    return js`try { ${statement} } catch (error) { throw new ${program.refer(ValueFault)}(${program.refer(blame)}(value, error)); }`;
  }

  #open(size: Code | number, high: Code | number): Code {
    return js`const row = tape.allocate(${size}); ${LOAD_VIEWS} ${setWords(OWN_SLOT, ROW, high)}`;
  }

  #along(statements: Code | Code[], steps: Code): Code {
    return js`try { ${statements} } catch (error) { throw ${this.program.refer(within)}(error, value, ${steps}); }`;
  }

  array({ container, element }: ArrayNode): Code | undefined {
    const item = js`${CUT_TEXT} ${store(element, slotCode(SLOT), { program: this.program, depth: DEEPER })}`;
    if (container === "Array")
      return js`${this.#refuseUnless(js`Array.isArray(value)`)} ${this.#checkDepth()}
        const size = value.length; ${this.#open(js`size`, js`size`)}
        ${this.#along(js`for (let slot = row; step < size; step++, slot++) { x = value[step]; ${item} }`, js`step`)}`;
    if (container !== "Set") return undefined;
    // User code may change the set on the way, so the loop counts for itself.
    const loop = js`for (x of value) { if (step === size) break; const slot = row + step; ${item} step++; }`;
    return js`${this.#onlyFor(Set)} ${this.#checkDepth()}
      const { size } = value; ${this.#open(js`size`, 0)}
      ${this.#along(loop, js`step`)}
      ${OWN_SLOT.high} = step;`;
  }

  tuple({ items }: TupleNode): Code {
    const statements = items.map(
      (item, index) =>
        js`x = value[step = ${index}]; ${store(item, slotCode(ROW, index), { program: this.program, depth: DEEPER })}`,
    );
    return js`${this.#refuseUnless(js`Array.isArray(value) && value.length === ${items.length}`)} ${this.#checkDepth()}
      ${this.#open(items.length, items.length)}
      ${this.#along(statements, js`step`)}`;
  }

  map(node: MapNode): Code {
    const { program } = this;
    // Each pair is an array of its own.
    const levels = hasTextForm(node.key) ? 1 : 2;
    const part = (type: Node): Code =>
      store(type, slotCode(SLOT), { program, depth: js`depth - ${levels}` });
    const entry = js`${node.skipsUndefined ? js`if (item !== undefined)` : []} {
        ${CUT_TEXT} x = key; ${part(node.key)} slot++; x = item; ${part(node.value)} slot++;
      }`;
    const isMap = node.container === "Map";
    // In `for … in`, V8 takes each value by its position, whatever the object's shape.
    const loops = isMap
      ? js`for (const pair of value) { if (step === size) break; key = pair[0]; const item = pair[1]; ${entry} step++; }`
      : js`if (size > 0 && size <= ${LISTED_KEYS}) for (const each in value) {
            if (step === size || each !== keys[step]) break;
            key = each; const item = value[each]; ${entry} step++;
          }
          for (; step < size; step++) { key = keys[step]; const item = value[key]; ${entry} }`;
    const start = isMap
      ? js`${this.#onlyFor(Map)} const { size } = value;`
      : js`${this.#refuseUnless(js`${program.refer(isObject)}(value)`)} const keys = Object.keys(value), size = keys.length;`;
    return js`${start} ${this.#checkDepth(js`(size > 0 ? ${levels} : 1)`)}
      ${this.#open(js`2 * size`, 0)}
      let slot = row, key;
      try { ${loops} } catch (error) {
        throw ${program.refer(withinEntry)}(error, ${program.refer(node)}, value, key, step, (slot - row) & 1);
      }
      ${OWN_SLOT.high} = (slot - row) >> 1;`;
  }

  #member(member: Member, index: number, mayBeSparse: boolean): Code {
    const { program } = this;
    const { role, type, access, optional, omits, isTaken } = member;
    const slot = slotCode(ROW, member.slot);
    if (role === "constant") return setWords(slot, 0, 0);
    const skip = js`{ ${(role === "flat" ? columnsOf(type as RecordNode) : [member]).map((each) =>
      each.role === "rest"
        ? setWords(slotCode(ROW, each.slot), 0, 0)
        : js`${slotCode(ROW, each.slot).high} = ${Tag.Absent};`,
    )} }`;
    if (!member.isWritten) return skip;
    const get = access ? js`${program.refer(access.get)}(value)` : js`value[${quoted(member.key)}]`;
    // What a flattened record and a rest hold stands at this record's own depth.
    const depth = role === "value" ? DEEPER : SAME_DEPTH;
    const mayHaveKeys = (type as MapNode).skipsUndefined ? [] : js`if (${slot.high} > 0)`;
    return js`step = ${index}; x = ${mayBeSparse ? js`isSparse ? own${index} : ` : []}${get};
      ${optional ? js`if (x === undefined) ${skip} else` : []}
      ${omits ? js`if (x !== undefined && ${program.refer(omits)}(x)) ${skip} else` : []} {
        ${store(type, role === "flat" ? OWN_SLOT : slot, { program, depth, required: optional ? undefined : member })}
        ${isTaken ? js`${mayHaveKeys} ${program.refer(checkRestKeys)}(x, ${program.refer(isTaken)});` : []}
      }`;
  }

  record(node: RecordNode): Code | undefined {
    if (node.identity) return undefined;
    const { program } = this;
    const { members, beforeEncode } = node;
    const sparse = sparseMembers(node).filter(({ isWritten }) => isWritten);
    const closer = recordTest(node);
    const isInstance = node.class ? js`value instanceof ${program.refer(node.class)} ||` : [];
    const statements = [
      ...(sparse.length > 0 ? [gatherSparse(members, sparse)] : []),
      ...members.map((each, index) => this.#member(each, index, sparse.includes(each))),
    ];
    const paths = members.map(({ role, name }) => (role === "value" ? [name] : []));
    return js`${this.#refuseUnless(js`typeof value === "object" && value !== null && !Array.isArray(value)
        ${closer ? js`&& (${isInstance} ${program.refer(closer)}(value))` : []}`)}
      ${this.#checkDepth()}
      ${beforeEncode ? this.#guard(js`${program.refer(beforeEncode)}(value);`, blameHook(node, "beforeEncode")) : []}
      ${CUT_TEXT}
      ${node.isFlat ? js`const row = ${OWN_SLOT.low};` : this.#open(columnsOf(node).length, 0)}
      ${this.#along(statements, js`...${program.refer(paths)}[step]`)}`;
  }

  union(node: UnionNode): Code {
    const storing = { program: this.program, depth: SAME_DEPTH };
    return js`const variant = ${variantCode(node, this.program)};
      ${this.#refuseUnless(js`variant >= 0`)}
      ${this.#open(1, js`variant`)}
      x = value;
      switch (variant) { ${node.variants.map((each, index) => js`case ${index}: ${store(each, slotCode(ROW), storing)} break;`)} }`;
  }

  convert(node: ConvertNode): Code {
    const { program } = this;
    // What the converter makes is new each time, so only this value can show a cycle.
    const passOn = node.content
      ? js`error`
      : js`x === value ? error : ${program.refer(within)}(error, value)`;
    return js`${node.is ? this.#refuseUnless(js`${program.refer(node.is)}(value) !== false`) : []}
      ${this.#guard(js`x = ${program.refer(node.encode)}(value);`, blameConverter(node))}
      try { ${store(node.inner, OWN_SLOT, { program, depth: SAME_DEPTH })} } catch (error) { throw ${passOn}; }`;
  }

  body(): Code | undefined {
    const { node, program } = this;
    switch (node.kind) {
      case "array":
        return this.array(node);
      case "tuple":
        return this.tuple(node);
      case "map":
        return this.map(node);
      case "record":
        return this.record(node);
      case "union":
        return this.union(node);
      case "convert":
        return this.convert(node);
      case "nullable":
      case "check":
        return js`x = value; ${store(node, OWN_SLOT, { program, depth: SAME_DEPTH })}`;
      default:
        // The closure is all that it takes.
        node.kind satisfies ScalarNodeKind | "enum" | "unknown" | "ignored" | "custom";
        return undefined;
    }
  }
}

/**
 * Takes the optional members of a plain object that has few of them, by going through its keys. `isSparse` is false
 * where that would miss one, as it would a property that is not enumerable.
 */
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

export function generateSpooler(
  node: Node,
  program: Program<Node>,
  closure: () => Code,
): Code | undefined {
  const body = new SpoolerCode(node, program, closure).body();
  return (
    body &&
    js`(tape, value, at, depth, text) {
    let { i32, f64 } = tape, step = 0, x, found;
    ${body}
    return text;
  }`
  );
}
