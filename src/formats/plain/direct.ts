// Generated code from plain values straight to instances, with no tape between. It accepts what read.ts accepts,
// and builds with the builder's own code.

import { type Code, commaList, js, Program, quoted } from "../../codec/generator/program.js";
import type { Settings } from "../../codec/options.js";
import { isRecursive, placesOf } from "../../codec/resolved-type/format-checks.js";
import type {
  ArrayNode,
  MapNode,
  Member,
  Node,
  RecordNode,
  TupleNode,
  UnionNode,
} from "../../codec/resolved-type/node.js";
import {
  columnsOf,
  hasTextForm,
  keyedColumnsOf,
  readingOf,
  standIns,
} from "../../codec/resolved-type/queries.js";
import { isScalarNode } from "../../codec/resolved-type/scalars.js";
import {
  checked,
  recordBody,
  type Site,
  START_GATHERING,
  stopIfFaulty,
  watching,
  wrapperBody,
} from "../../codec/tape/build/assemble.js";
import { numberTest } from "../../codec/tape/slot-code.js";
import { isObject, setEntry } from "../../types/plain-objects.js";
import { Tag } from "../../wasm/layout.js";
import {
  type CheckSize,
  counting,
  type Direct,
  gatherer,
  scalarMaker,
  sizeChecker,
  unknownCopier,
} from "./direct-state.js";
import { variantFinder } from "./find.js";
import { isForeign, isOwnValue, listed } from "./own-values.js";
import { asObject, unconverting } from "./read.js";
import type { Leaf } from "./read-scalar.js";

const COMPARED_CONSTANTS = 8;
const VALUE = js`value`;
const NO_KEYS: readonly string[] = [];

/** The way from a function's own value to a part of it: no step, or a key or an index for each level. */
type Steps = readonly Code[];

/** A value that the reader checks and no builder takes is left to those two, unless it is a tag or the like. */
function isUnbuilt({ members, construction }: RecordNode): boolean {
  return members.some(
    ({ isRead, isIgnored, role, key, type }) =>
      !isRead &&
      !construction?.keys.includes(key) &&
      (role === "flat" || role === "rest" || !(isIgnored || type.kind === "enum")),
  );
}

/** Nothing in such a list has a fault for the builder, so the way to it is never asked for. */
function isListOfScalars(node: Node): boolean {
  return node.kind === "array" && isScalarNode(node.element);
}

class DirectCode {
  readonly program = new Program<Node>((node) => this.#function(readingOf(node)));
  readonly #site: Site;
  readonly #checkSize: CheckSize;
  readonly #copyUnknown: Direct;
  /** The scalars that stand for keys, which are all text. */
  readonly #keyNodes = new Set<Node>();

  constructor(
    root: Node,
    readonly settings: Settings,
    readonly counts: boolean,
  ) {
    this.#site = {
      program: this.program,
      gathers: settings.maxErrors > 1,
      offset: js`tape.note(value, depth)`,
    };
    this.#checkSize = sizeChecker(root, settings);
    this.#copyUnknown = unknownCopier(settings, this.#checkSize);
  }

  #asKey(node: Node): Node {
    const copy = "inner" in node ? { ...node, inner: this.#asKey(node.inner) } : { ...node };
    this.#keyNodes.add(copy);
    return copy;
  }

  #scalar(node: Leaf, given: Code): Code {
    const { program } = this;
    const other = js`${program.refer(scalarMaker(node, this.settings.coerce === true || this.#keyNodes.has(node)))}(tape, ${given})`;
    if (node.kind === "string" && node.holds)
      return js`(${program.refer(node.holds)}(${given}) ? ${given} : tape.misfit())`;
    if (node.kind === "string" || node.kind === "boolean")
      return js`(typeof ${given} === ${quoted(node.kind)} ? ${given} : ${other})`;
    // Adding zero turns -0 into 0.
    if (node.kind === "number" || node.kind === "int")
      return js`(${numberTest(node, given)} ? ${given} ${node.kind === "int" ? js`+ 0` : []} : ${other})`;
    if (node.kind !== "enum" || node.values.length > COMPARED_CONSTANTS) return other;
    return js`(${node.values.map((each) => js`${given} === ${program.refer(each)} ? ${program.refer(each)} :`)} ${other})`;
  }

  /** An expression for what becomes of the variable `given`. */
  #value(node: Node, given: Code, steps: Steps): Code {
    if (isScalarNode(node) || node.kind === "enum" || node.kind === "ignored")
      return this.#scalar(node, given);
    // Only `t.instanceOf` has such a node here.
    if (node.kind === "custom") return this.#value(node.inner, given, steps);
    if (node.kind === "nullable")
      return js`(${given} === null ? null : ${this.#value(node.inner, given, steps)})`;
    const depth = js`depth + ${steps.length}`;
    if (node.kind === "unknown")
      return js`${this.program.refer(this.#copyUnknown)}(tape, ${given}, ${depth})`;
    const go = steps.map((step, level) => js`tape.steps[depth + ${level}] = ${step},`);
    if (node.kind === "check" && isScalarNode(node.inner)) {
      const site = { ...this.#site, offset: js`(${go} tape.note(${given}, ${depth}))` };
      const inner = this.#scalar(node.inner, given);
      // No scalar is a symbol, so one can only be INVALID.
      return site.gathers
        ? js`(typeof (x = ${inner}) === "symbol" ? x : ${checked(node, js`x`, site)})`
        : checked(node, inner, site);
    }
    return js`(${isListOfScalars(node) ? [] : go} ${this.program.functionFor(node)}(tape, ${given}, ${depth}))`;
  }

  #enter(size: Code | number, levels = 0): Code {
    return js`if (depth >= ${this.settings.maxDepth - levels}) tape.tooDeep();
      ${this.counts ? js`if ((tape.room -= ${size}) < 0) ${this.program.refer(this.#checkSize)}(tape);` : []}`;
  }

  #listed(node: Node): Code {
    return js`${this.program.refer(listed)}(${this.program.refer(node)}, value)`;
  }

  #array(node: ArrayNode): Code {
    const { container, element } = node;
    const [watch, watched] = watching(node, js`length`, this.program);
    const Collection = globalThis[container];
    return js`if (!Array.isArray(value) && !Array.isArray(value = ${this.#listed(node)})) return tape.misfit();
      const { length } = value;
      ${this.#enter(js`length`)}
      ${watch}
      const items = length === 0 ? Array(0) : new Array(length);
      for (let index = 0; index < length; index++) {
        const item = value[index];
        items[index] = ${watched(this.#value(element, js`item`, [js`index`]))};
      }
      ${stopIfFaulty(this.#site)}
      return ${container === "Array" ? js`items` : js`new ${this.program.refer(Collection)}(items)`};`;
  }

  #tuple({ items }: TupleNode): Code {
    return js`if (!Array.isArray(value)) return tape.misfit();
      ${this.#enter(items.length)}
      if (value.length !== ${items.length}) return tape.misfit();
      let item;
      const items = [${commaList(items.map((item, index) => js`(item = value[${index}], ${this.#value(item, js`item`, [js`${index}`])})`))}];
      ${stopIfFaulty(this.#site)}
      return items;`;
  }

  /** As a rest, it gets its keys in `row`. */
  #map(node: MapNode): Code {
    const { program } = this;
    const [watch, watched] = watching(node, js`(row ?? value).length`, program);
    const put = (key: Code, item: Code): Code =>
      node.container === "Map"
        ? js`map.set(${watched(key)}, ${item});`
        : js`${program.refer(setEntry)}(map, ${key}, ${item});`;
    const byKeys = (): Code => js`if (row === undefined) {
            value = ${program.refer(asObject)}(value, ${program.refer(this.settings)});
            if (!${program.refer(isObject)}(value)) return tape.misfit();
            row = Object.keys(value);
          }
          ${this.#enter(js`2 * row.length`)}
          ${watch}
          for (let index = 0; index < row.length; index++) {
            const key = row[index], item = value[key];
            if (item !== undefined)
              ${put(this.#value(this.#asKey(node.key), js`key`, [js`key`]), this.#value(node.value, js`item`, [js`key`]))}
          }`;
    const byPairs =
      (): Code => js`if (!Array.isArray(value) && !Array.isArray(value = ${this.#listed(node)})) return tape.misfit();
          ${this.#enter(0)}
          ${watch}
          for (let index = 0, { length } = value; index < length; index++) {
            const pair = value[index];
            if (!Array.isArray(pair) || pair.length !== 2) { tape.stray(); continue; }
            ${this.#enter(2, 1)}
            const key = pair[0], item = pair[1];
            ${put(this.#value(node.key, js`key`, [js`index`, js`0`]), this.#value(node.value, js`item`, [js`index`, js`1`]))}
          }`;
    const isOwn = js`row === undefined && ${program.refer(isForeign)}(value) && ${program.refer(isOwnValue)}(${program.refer(node)}, value)`;
    const loop = !hasTextForm(node.key)
      ? byPairs()
      : node.container === "Map"
        ? js`if (${isOwn}) { ${byPairs()} } else { ${byKeys()} }`
        : byKeys();
    return js`const map = ${node.container === "Map" ? js`new Map()` : js`{}`}; ${loop} ${stopIfFaulty(this.#site)} return map;`;
  }

  /** Statements that make no value of null or "", where the options say so. */
  #lenient(member: Member): Code {
    const [forNull, forBlank] = standIns(member, this.settings);
    return js`${forNull ? js`if (${given(member)} === null) ${given(member)} = undefined;` : []}
      ${forBlank ? js`if (${given(member)} === "") ${given(member)} = ${forBlank === Tag.Null ? js`null` : js`undefined`};` : []}`;
  }

  /** Statements that put the members' values into variables. `row` is set where they were found by their keys. */
  #load(node: RecordNode): Code {
    const { program, settings } = this;
    const { columns, rest } = keyedColumnsOf(node);
    const loaded = columns.filter(({ isIgnored }) => !isIgnored);
    // Then what was loaded is the object's own. After the loads, V8 knows its shape and folds this away.
    const isPlain = js`Object.getPrototypeOf(value) === Object.prototype ${loaded.map(({ name }) => js`&& Object.prototype[${quoted(name)}] === undefined`)}`;
    const minds = rest || node.isStrict || settings.caseInsensitive;
    const names = columns.map(({ name }) => name);
    const aliases = loaded.flatMap((member) => member.aliases);
    const findOthers = js`let next = 0;
      for (const key in value)
        if (key !== ${program.refer(names)}[next++] && !${program.refer(new Set(names))}.has(key)) { hasOthers = true; break; }`;
    return js`if (typeof value !== "object" || value === null) return tape.misfit();
      ${loaded.map((member) => js`let ${given(member)} = value[${quoted(member.name)}];`)}
      ${rest ? js`let ${given(rest)} = ${program.refer(NO_KEYS)};` : []}
      let hasOthers = false ${aliases.map((alias) => js`|| ${quoted(alias)} in value`)};
      ${minds ? findOthers : []}
      if (hasOthers || !(${isPlain})) {
        row = ${program.refer(gatherer(node, settings))}(tape, value, depth);
        if (row === undefined) return tape.misfit();
        ${loaded.map((member) => js`${given(member)} = row.values[${member.slot}];`)}
        ${rest ? js`${given(rest)} = row.others;` : []}
      }
      ${this.#enter(columns.length)}
      ${loaded.map((member) => this.#lenient(member))}
      ${loaded.filter(({ isRead, type }) => !isRead && type.kind === "enum").map((tag) => js`if (${given(tag)} !== undefined) ${this.#scalar(tag.type as Leaf, given(tag))};`)}`;
  }

  #record(node: RecordNode): Code {
    const { program } = this;
    const has = (member: Member): Code => {
      if (member.role === "rest") return js`true`;
      if (member.role !== "flat")
        return member.isIgnored ? js`false` : js`${given(member)} !== undefined`;
      const columns = columnsOf(member.type as RecordNode);
      return js`(false ${columns.map((each) => js`|| ${each.role === "rest" ? js`${given(each)}.length > 0` : has(each)}`)})`;
    };
    const value = (member: Member): Code => {
      const { role, type, name, aliases, slot } = member;
      if (role === "rest")
        return js`${program.functionFor(type)}(tape, value, depth, ${given(member)})`;
      if (role === "flat")
        return js`${program.functionFor(type)}(tape, value, depth, row, ${flatParameters(type as RecordNode)})`;
      const mayDiffer = aliases.length > 0 || this.settings.caseInsensitive;
      const step = mayDiffer
        ? js`row === undefined ? ${quoted(name)} : row.keys[${slot}]`
        : quoted(name);
      return member.isIgnored ? js`undefined` : this.#value(type, given(member), [step]);
    };
    return js`${node.isFlat ? [] : this.#load(node)} ${recordBody(node, { ...this.#site, has, value })}`;
  }

  #union(node: UnionNode): Code {
    const { program } = this;
    const { tag, keys } = node.choice;
    const find = js`${program.refer(variantFinder(node, this.settings))}(value)`;
    // Where the tag is the only key that can decide, it does not matter which comes first.
    const isByTag =
      tag &&
      !tag.probe &&
      keys.size === 0 &&
      !tag.aliases?.length &&
      !this.settings.caseInsensitive;
    const variant = isByTag
      ? js`(typeof value === "object" && value !== null && (x = value[${quoted(tag.name)}]) !== undefined &&
          Object.getPrototypeOf(value) === Object.prototype && Object.prototype[${quoted(tag.name)}] === undefined
          ? ${program.refer(tag.values)}.get(x) : undefined) ?? ${find}`
      : find;
    return js`switch (${variant}) {
        ${node.variants.map((each, index) => js`case ${index}: return ${this.#value(each, VALUE, [])};`)}
      }
      return tape.misfit();`;
  }

  #body(node: Node): Code {
    switch (node.kind) {
      case "array":
        return this.#array(node);
      case "tuple":
        return this.#tuple(node);
      case "map":
        return this.#map(node);
      case "record":
        return this.#record(node);
      case "union":
        return this.#union(node);
      case "check":
      case "convert": {
        const unconvert = node.kind === "convert" && unconverting(node, this.settings);
        return js`${unconvert ? js`const wire = typeof value === "string" ? value : ${this.program.refer(unconvert)}(value);` : []}
          ${wrapperBody(node, this.#value(node.inner, unconvert ? js`wire` : VALUE, []), this.#site)}`;
      }
      default:
        // All others are in line.
        return js`return ${this.#value(node, VALUE, [])};`;
    }
  }

  #function(node: Node): Code {
    return js`(tape, value, depth, row, ${node.kind === "record" && node.isFlat ? flatParameters(node) : []}) {
      let x, problem;
      ${this.#site.gathers ? START_GATHERING : []}
      ${this.#body(node)}
    }`;
  }
}

/** The variable with what the input has for a member. */
function given({ slot }: Member): Code {
  return js`given${slot}`;
}

/** A flattened record gets the values of its members from its parent. */
function flatParameters(record: RecordNode): Code {
  return commaList(
    columnsOf(record)
      .filter(({ isIgnored, role }) => !isIgnored || role === "rest")
      .map(given),
  );
}

/** Undefined where the type or the settings take the reader and the builder, or where no code can be made. */
export function makeDirect(root: Node, settings: Settings): Direct | undefined {
  if (!settings.codegen || settings.references) return undefined;
  const nodes = [...placesOf(root).keys()];
  if (nodes.some((node) => node.kind === "record" && isUnbuilt(node))) return undefined;
  const counts = nodes.some(({ kind }) => kind === "unknown") || isRecursive(root);
  const { program } = new DirectCode(root, settings, counts);
  program.functionFor(root);
  const direct = program.compile<Direct>()?.get(root);
  return direct && counts ? counting(direct) : direct;
}
