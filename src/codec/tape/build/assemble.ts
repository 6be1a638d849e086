// Generated code that makes records, and runs checks and converters, wherever their parts come from: the tape or
// plain values. It does what the closures of record.ts and closures.ts do, in the same order.

import { setEntry } from "../../../types/plain-objects.js";
import { type Code, commaList, js, type Program, quoted } from "../../generator/program.js";
import type {
  ArrayNode,
  CheckNode,
  ConvertNode,
  MapNode,
  Member,
  Node,
  RecordNode,
} from "../../resolved-type/node.js";
import { absenceOf, isOrdinary, sparseMembers } from "../../resolved-type/queries.js";
import {
  type Blame,
  blameConstructor,
  blameConverter,
  blameHook,
} from "../../wording/user-code.js";
import { checkCode } from "../slot-code.js";
import { collisionWatcher } from "./collisions.js";
import { checkInstance } from "./record.js";
import { INVALID, missing, refuseAt } from "./values.js";

/** What the code of one function has around it. That includes the variables `tape` and `x`. */
export interface Site {
  readonly program: Program<Node>;
  /** Whether a fault lets the work go on. The function then starts with `START_GATHERING`. */
  readonly gathers: boolean;
  /** An expression for the offset of the function's own value, for a fault. */
  readonly offset: Code;
}

export interface RecordSite extends Site {
  /** Expressions: whether the input has a member, and its value. */
  has(member: Member): Code;
  value(member: Member): Code;
}

export const START_GATHERING: Code = js`const { failures } = tape;`;

/** A statement that ends the function where a part was at fault, so that no user code sees that. */
export function stopIfFaulty({ gathers, program }: Site): Code {
  return gathers ? js`if (tape.failures !== failures) return ${program.refer(INVALID)};` : js``;
}

function guard({ program, offset }: Site, statements: Code, blame: Blame, given: Code): Code {
  return js`try { ${statements} } catch (error) {
      return ${program.refer(refuseAt)}(tape, ${offset}, ${program.refer(blame)}(${given}, error));
    }`;
}

/** An expression for `inner`, which must not be at fault, with its check. `problem` is a variable. */
export function checked(node: CheckNode, inner: Code, { program, offset }: Site): Code {
  return js`(x = ${inner}, (problem = ${checkCode(node, js`x`, program)}) ? ${program.refer(refuseAt)}(tape, ${offset}, problem) : x)`;
}

/** The body of a check or a conversion. */
export function wrapperBody(node: CheckNode | ConvertNode, inner: Code, site: Site): Code {
  const rest =
    node.kind === "check"
      ? js`return ${checked(node, js`inner`, site)};`
      : guard(
          site,
          js`return ${site.program.refer(node.decode)}(inner, tape);`,
          blameConverter(node),
          js`inner`,
        );
  return js`const inner = ${inner}; ${stopIfFaulty(site)} ${rest}`;
}

/**
 * A constructor of empty objects with room for `size` members. V8 reserves a place in the object for
 * each assignment that it parses, whether or not that runs.
 */
export function emptyConstructor(prototype: object, size: number, program: Program<Node>): Code {
  const room = Array.from({ length: size }, (_, index) => js`this.member${index} = 0;`);
  const name = program.constant(js`function Object() { if (false) { ${room} } }`);
  program.constant(js`${name}.prototype = ${program.refer(prototype)}`);
  return name;
}

/** For a collection whose keys can collide: a statement to start with, and what each key has to pass through. */
export function watching(
  node: ArrayNode | MapNode,
  size: Code,
  program: Program<Node>,
): [start: Code, watched: (key: Code) => Code] {
  const watcher = collisionWatcher(node);
  if (!watcher) return [js``, (key) => key];
  return [
    js`const watch = ${program.refer(watcher)}(${size});`,
    (key) => js`(x = ${key}, watch ? watch(x) : x)`,
  ];
}

/**
 * For the branch of a required member that is absent. V8 compiles without a call that has never run, but would keep
 * a bare `undefined`, and then box every number so that one variable can hold both.
 */
const nothing = (): undefined => undefined;

class RecordCode {
  readonly #keys: readonly string[];
  readonly #sparse: readonly Member[];

  constructor(
    readonly node: RecordNode,
    readonly site: RecordSite,
  ) {
    this.#keys = node.construction?.keys ?? [];
    this.#sparse = sparseMembers(node);
  }

  /** Statements that declare `object`. */
  #create(args: readonly Code[] = []): Code {
    const { class: type, construction, members } = this.node;
    const { program } = this.site;
    if (!type || construction?.way === "prototype")
      return js`const object = new ${emptyConstructor((type ?? Object).prototype, members.length, program)}();`;
    const own = program.refer(type);
    if (!construction) return js`const object = new ${own}();`;
    const call = construction.way ? js`new ${own}` : js`${program.refer(construction)}.create`;
    const make = js`object = ${call}(${commaList(args)});
      if (!(object instanceof ${own})) ${program.refer(checkInstance)}(object, ${own});`;
    return js`let object; ${guard(this.site, make, blameConstructor(this.node), js`[${commaList(args)}]`)}`;
  }

  /** What a member is where neither the input nor the object has a value. */
  #fallback(member: Member): Code {
    const { program, offset } = this.site;
    switch (absenceOf(member)) {
      case "default":
        return js`${program.refer(member.makeDefault)}()`;
      case "nothing":
        return js`undefined`;
      case "null":
        return js`null`;
      case "fault":
        // The members of a flattened record may have fallbacks of their own.
        return member.role === "flat"
          ? this.site.value(member)
          : js`${program.refer(missing)}(tape, ${offset}, ${program.refer(member)})`;
    }
  }

  /** Whether an absent member gets its fallback; undefined for never. */
  #needsFallback(member: Member): Code | undefined {
    const absence = absenceOf(member);
    if (absence === "nothing") return undefined;
    if (absence === "default" || !this.node.class) return js`true`;
    const { access, key } = member;
    const initial = access
      ? js`${this.site.program.refer(access.get)}?.(object)`
      : js`object[${quoted(key)}]`;
    return js`${initial} === undefined`;
  }

  #set(member: Member, value: Code): Code {
    const { program } = this.site;
    const key = quoted(member.key);
    if (member.access) return js`${program.refer(member.access.set)}(object, ${value});`;
    if (!this.#sparse.includes(member)) return js`object[${key}] = ${value};`;
    return js`{ x = ${value}; if (isSparse) ${program.refer(setEntry)}(object, ${key}, x); else object[${key}] = x; }`;
  }

  /** Declares `value0`, `value1` and so on. */
  #values(members: readonly Member[]): Code[] {
    const { has, value } = this.site;
    return members.map(
      (member, index) =>
        js`const value${index} = ${has(member)} ? ${value(member)} : ${this.#fallback(member)};`,
    );
  }

  /** Makes the object from its arguments, and then sets each other member as soon as it has its value. */
  #inTurn(members: readonly Member[]): Code[] {
    const { has, value } = this.site;
    const args = this.#keys.map((key) => members.find((member) => member.key === key) as Member);
    const others = members.filter((member) => !args.includes(member));
    const statements = others.map((member) => {
      const needs = this.#needsFallback(member);
      const otherwise = needs
        ? js`else if (${needs}) ${this.#set(member, this.#fallback(member))}`
        : [];
      return js`if (${has(member)}) ${this.#set(member, value(member))} ${otherwise}`;
    });
    return [
      ...this.#values(args),
      this.#create(args.map((_, index) => js`value${index}`)),
      ...statements,
    ];
  }

  /** The values come first: with no call between making an object and filling it, V8 needs no write barriers. */
  #valuesFirst(members: readonly Member[]): Code[] {
    const { has } = this.site;
    return [
      ...this.#values(members),
      this.#create(),
      ...members.map(
        (member, index) =>
          js`${this.#needsFallback(member) ? [] : js`if (${has(member)})`} ${this.#set(member, js`value${index}`)}`,
      ),
    ];
  }

  /** Takes all values, then all fallbacks, and sets nothing before that. */
  #inPhases(members: readonly Member[]): Code[] {
    const { site, node } = this;
    const args = this.#keys.map((key) => members.findIndex((member) => member.key === key));
    const others = [...members.keys()].filter((index) => !args.includes(index));
    const take = members.map((member, index) => {
      const absent = member.optional ? js`undefined` : js`${site.program.refer(nothing)}()`;
      return js`let has${index} = ${site.has(member)}, value${index} = has${index} ? ${site.value(member)} : ${absent};`;
    });
    const settle = (index: number, needs: Code | undefined): Code =>
      needs
        ? js`if (!has${index} && ${needs}) { value${index} = ${this.#fallback(members[index])}; has${index} = true; }`
        : js``;
    const invalid = site.program.refer(INVALID);
    const construct = [
      ...args.map((index) => settle(index, js`true`)),
      ...(site.gathers
        ? args.map((index) => js`if (value${index} === ${invalid}) return ${invalid};`)
        : []),
      node.class ? this.#create(args.map((index) => js`value${index}`)) : js``,
    ];
    return [
      ...(args.length > 0 ? [...take, ...construct] : [...construct, ...take]),
      ...others.map((index) => settle(index, this.#needsFallback(members[index]))),
      stopIfFaulty(site),
      node.class ? js`` : this.#create(),
      ...others.map(
        (index) => js`if (has${index}) ${this.#set(members[index], js`value${index}`)}`,
      ),
    ];
  }

  body(): Code {
    const { node, site } = this;
    const members = node.members.filter(({ isRead, key }) => isRead || this.#keys.includes(key));
    const isSimple = !site.gathers && isOrdinary(node);
    const statements = !isSimple
      ? this.#inPhases(members)
      : node.class || this.#sparse.length > 0
        ? this.#inTurn(members)
        : this.#valuesFirst(members);
    const count = this.#sparse.map((member) => js`+ (${site.has(member)})`);
    const hook = node.afterDecode && js`${site.program.refer(node.afterDecode)}(object);`;
    return js`${count.length > 0 ? js`const isSparse = 0 ${count} < ${count.length / 2};` : []}
      ${statements}
      ${hook ? guard(site, hook, blameHook(node, "afterDecode"), js`object`) : []}
      return object;`;
  }
}

export function recordBody(node: RecordNode, site: RecordSite): Code {
  return new RecordCode(node, site).body();
}
