// Telling the variants of a union apart: on the wire, and among values. Where that cannot be done
// for certain, the union is refused.

import { builtInName, getMember } from "../../types/plain-objects.js";
import { declarationOf } from "../../types/registry.js";
import type { Class, Constant } from "../../types/type.js";
import type {
  Choice,
  Member,
  Node,
  RecordNode,
  UnionNode,
  WireKind,
} from "../resolved-type/node.js";
import {
  columnsOf,
  hasTextForm,
  nameOf,
  takesBlank,
  takesNull,
  wireOf,
} from "../resolved-type/queries.js";
import { factsOf, isScalarNode, SCALAR_FACTS } from "../resolved-type/scalars.js";
import type { Place } from "./place.js";
import type { Resolver } from "./resolver.js";

/** One thing that a variant can be. */
type Form =
  | { readonly kind: string }
  | { readonly constant: Constant }
  | { readonly record: RecordNode }
  | { readonly class: Class }
  | { readonly test: (value: unknown) => boolean };

export const WIRE_KINDS: readonly WireKind[] = [
  "null",
  "boolean",
  "number",
  "string",
  "array",
  "object",
];

function formsOf(resolver: Resolver, node: Node, side: "wire" | "value", place: Place): Form[] {
  const of = (part: Node): Form[] => formsOf(resolver, part, side, place);
  if (!resolver.complete(node)) {
    resolver.report(place, "a union cannot be one of its own members");
    return [];
  }
  if (isScalarNode(node)) return [{ kind: SCALAR_FACTS[node.kind][side] }];
  switch (node.kind) {
    case "enum":
      return node.values.map((constant) => ({ constant }));
    case "nullable":
      return [{ constant: null }, ...of(node.inner)];
    case "check":
    case "custom":
      return of(node.inner);
    case "union":
      return node.variants.flatMap(of);
    case "record":
      return [side === "value" && node.class ? { class: node.class } : { record: node }];
    case "convert":
      if (side === "wire" || node.content)
        return of(side === "wire" ? node.inner : (node.content as Node));
      return [node.class ? { class: node.class } : node.is ? { test: node.is } : { kind: "any" }];
    case "array":
      return [{ kind: side === "wire" ? "array" : node.container }];
    case "map":
      return [
        { kind: side === "value" ? node.container : hasTextForm(node.key) ? "object" : "array" },
      ];
    case "tuple":
      return [{ kind: side === "wire" ? "array" : "Array" }];
    case "unknown":
      return side === "wire" ? WIRE_KINDS.map((kind) => ({ kind })) : [{ kind: "any" }];
    case "ignored":
      return [{ kind: node.kind }];
  }
}

/** Whether a node's values can be plain objects. */
export function mayBePlainObject(resolver: Resolver, node: Node, place: Place): boolean {
  return formsOf(resolver, node, "value", place).some(
    (form) => "record" in form || ("kind" in form && ["Object", "any"].includes(form.kind)),
  );
}

/** Whether a node can be an object or an array on the wire. */
export function mayBeContainer(resolver: Resolver, node: Node, place: Place): boolean {
  return formsOf(resolver, node, "wire", place).some(
    (form) => "record" in form || ("kind" in form && ["object", "array"].includes(form.kind)),
  );
}

/** The records that a node can be on the wire. */
export function recordsOf(resolver: Resolver, node: Node, place: Place): RecordNode[] {
  return formsOf(resolver, node, "wire", place).flatMap((form) =>
    "record" in form ? form.record : [],
  );
}

/** The forms of all variants, each with the one variant that has it. */
class Claims {
  readonly kinds = new Map<string, number>();
  readonly constants = new Map<Constant, number>();
  readonly prototypes = new Map<unknown, number>();
  readonly tests: [(value: unknown) => boolean, number][] = [];
  readonly records: [RecordNode, number][] = [];

  constructor(
    forms: readonly (readonly Form[])[],
    readonly clash: Clash,
  ) {
    for (const [index, own] of forms.entries()) {
      for (const form of own) {
        if ("kind" in form) this.claim(this.kinds, form.kind, index);
        else if ("constant" in form) this.claim(this.constants, form.constant, index);
        else if ("class" in form) this.claim(this.prototypes, form.class.prototype, index);
        else if ("test" in form) this.tests.push([form.test, index]);
        else this.records.push([form.record, index]);
      }
    }
  }

  claim<K>(map: Map<K, number>, key: K, index: number): void {
    const first = map.get(key) ?? index;
    if (first !== index) this.clash(first, index);
    map.set(key, first);
  }
}

/** One side's view of a record: each member under the label that it has there. */
interface View {
  readonly variant: number;
  readonly all: ReadonlySet<string>;
  /** Whether it may have any key. */
  readonly isOpen?: boolean;
  /** The members that are always there. */
  readonly sure: ReadonlyMap<string, Member>;
}

function viewOf([record, variant]: [RecordNode, number], side: "wire" | "value"): View {
  const isSure = (member: Member): boolean =>
    !member.optional && member.isWritten && !member.isIgnored;
  if (side === "value") {
    const members = record.members.filter(({ role }) => role !== "constant");
    return {
      variant,
      all: new Set(members.map(({ key }) => key)),
      sure: new Map(members.filter(isSure).map((each) => [each.key, each])),
    };
  }
  const sure = (each: RecordNode): Member[] =>
    each.members
      .filter((member) => isSure(member) && !member.omits && member.role !== "rest")
      .flatMap((member) => (member.role === "flat" ? sure(member.type as RecordNode) : member));
  const all = new Set(columnsOf(record).flatMap(({ name, aliases }) => [name, ...aliases]));
  const isOpen = columnsOf(record).some(({ role }) => role === "rest");
  return { variant, all, isOpen, sure: new Map(sure(record).map((each) => [each.name, each])) };
}

interface ObjectChoice {
  readonly tag?: Choice["tag"];
  readonly keys: Map<string, number>;
  readonly otherwise?: number;
}

/** By a member that is another constant in each variant; or else by a key that only one has. */
function tellObjects(claims: Claims, side: "wire" | "value", wantsTag = false): ObjectChoice {
  const views = claims.records.map((record) => viewOf(record, side));
  const keys = new Map<string, number>();
  const dictionary = claims.kinds.get(side === "wire" ? "object" : "Object");
  const only = dictionary ?? views[0]?.variant;
  const isAlone = views.every(({ variant }) => variant === only);
  if (isAlone && (!wantsTag || dictionary !== undefined || views.length === 0))
    return { keys, otherwise: only };
  if (dictionary !== undefined)
    claims.clash(dictionary, views.find(({ variant }) => variant !== dictionary)?.variant ?? 0);

  for (const name of views[0].sure.keys()) {
    const values = new Map<Constant, number>();
    const decides = views.every(({ sure, variant }) => {
      const type = sure.get(name)?.type;
      return (
        type?.kind === "enum" &&
        type.values.every(
          (value) => (values.get(value) ?? variant) === variant && values.set(value, variant),
        )
      );
    });
    if (decides)
      return {
        tag: { name, aliases: views.flatMap(({ sure }) => sure.get(name)?.aliases ?? []), values },
        keys,
      };
  }
  if (isAlone) return { keys, otherwise: only };
  const without = new Map<"otherwise", number>();
  for (const { sure, variant } of views) {
    const own = [...sure.keys()].filter((name) =>
      views.every((other) => other.variant === variant || !(other.isOpen || other.all.has(name))),
    );
    for (const name of own)
      for (const each of [name, ...(side === "wire" ? (sure.get(name)?.aliases ?? []) : [])])
        keys.set(each, variant);
    if (own.length === 0) claims.claim(without, "otherwise", variant);
  }
  return { keys, otherwise: without.get("otherwise") };
}

/** Is told of two variants that cannot be told apart. */
export type Clash = (first: number, second: number) => void;

/** Reports each clash. */
export function reporting(
  resolver: Resolver,
  variants: readonly Node[],
  side: "wire" | "value",
  place: Place,
): Clash {
  const advice =
    side === "wire"
      ? "in the input; give the union a tag, or use t.firstOf"
      : "as values; give them classes, a literal member or an `is`, or use t.firstOf";
  return (first, second) => {
    const [a, b] = [first, second].map((index) => `${index + 1} (${nameOf(variants[index])})`);
    resolver.report(place, `the union's members ${a} and ${b} cannot be told apart ${advice}`);
  };
}

function claimsOf(
  resolver: Resolver,
  variants: readonly Node[],
  side: "wire" | "value",
  place: Place,
  clash = reporting(resolver, variants, side, place),
): Claims {
  return new Claims(
    variants.map((variant) => formsOf(resolver, variant, side, place)),
    clash,
  );
}

/** Whether a value of the node could be written as the constant, and would then be read as that. */
function couldBeWrittenAs(node: Node, constant: Constant): boolean {
  if (node.kind === "nullable" || node.kind === "check")
    return couldBeWrittenAs(node.inner, constant);
  if (node.kind !== "convert") return factsOf(node)?.spelling?.test(String(constant)) ?? false;
  try {
    return node.encode(node.decode(constant)) === constant;
  } catch {
    return false;
  }
}

function refuses(variant: Node, key: string, takes: (node: Node) => boolean): boolean {
  const record = wireOf(variant);
  return (
    record.kind === "record" &&
    columnsOf(record).some(
      ({ name, aliases, type }) => [name, ...aliases].includes(key) && !takes(type),
    )
  );
}

/** The choice of a union without a tag. With a fallback, a lone object's literal member counts as one. */
export function chooseOnWire(
  resolver: Resolver,
  variants: readonly Node[],
  place: Place,
  hasFallback: boolean,
  clash?: Clash,
): Choice {
  const claims = claimsOf(resolver, variants, "wire", place, clash);
  const { tag, keys, otherwise } = tellObjects(claims, "wire", hasFallback);
  const number = claims.kinds.get("number");
  const numeric = number === undefined ? undefined : wireOf(variants[number]);
  if (numeric?.kind === "number" && numeric.nonFinite === "string") {
    for (const text of ["NaN", "Infinity", "-Infinity"])
      claims.claim(claims.constants, text, number as number);
    // Such a string would come back as a number.
    claims.claim(claims.kinds, "string", number as number);
  }
  for (const [constant, variant] of claims.constants) {
    const other = claims.kinds.get(typeof constant) ?? variant;
    if (other !== variant && couldBeWrittenAs(variants[other], constant))
      claims.clash(variant, other);
  }
  const refusing = (takes: (node: Node) => boolean): Set<string> =>
    new Set(
      [...keys].filter(([key, index]) => refuses(variants[index], key, takes)).map(([key]) => key),
    );
  // A bigint may stand in quotes, where no variant is a string.
  const quoted = numeric?.kind === "bigint" ? { string: number } : {};
  return {
    constants: claims.constants,
    kinds: { ...quoted, ...Object.fromEntries(claims.kinds), object: otherwise },
    keys,
    isRanked: keys.size > 0,
    refuseNull: refusing(takesNull),
    refuseBlank: resolver.settings.blankAsAbsent ? refusing(takesBlank) : undefined,
    tag,
  };
}

/**
 * The function that finds a value's variant. In a hierarchy, an instance of a described class that is
 * no variant has none: written as its base, it would lose members.
 */
export function chooseByValue(
  resolver: Resolver,
  variants: readonly Node[],
  place: Place,
  {
    isHierarchy,
    hasFallback,
    clash,
  }: {
    readonly isHierarchy?: boolean;
    readonly hasFallback?: boolean;
    readonly clash?: Clash;
  } = {},
): UnionNode["choose"] {
  const claims = claimsOf(resolver, variants, "value", place, clash);
  const { kinds, constants, prototypes, tests } = claims;
  const { tag, keys, otherwise } = tellObjects(claims, "value", hasFallback);
  const property = (key: string): Member =>
    claims.records.flatMap(([{ members }]) => members).find((each) => each.key === key) as Member;
  const tagMember = tag && property(tag.name);
  const keyMembers = [...keys].map(([key, variant]) => [property(key), variant] as const);

  const ofObject = (value: object): number | undefined => {
    for (
      let each = Object.getPrototypeOf(value);
      each && prototypes.size > 0;
      each = Object.getPrototypeOf(each)
    ) {
      const variant = prototypes.get(each);
      if (variant !== undefined) return variant;
      if (isHierarchy && declarationOf(each.constructor)) return undefined;
    }
    const name = builtInName(value);
    if (name !== "Object") return kinds.get(name);
    if (tagMember) return tag.values.get(getMember(value, tagMember) as Constant);
    return keyMembers.find(([member]) => getMember(value, member) !== undefined)?.[1] ?? otherwise;
  };
  const choose = (value: unknown): number => {
    for (const [test, variant] of tests) if (test(value)) return variant;
    const isObject = typeof value === "object" && value !== null;
    return (
      (isObject
        ? ofObject(value)
        : (constants.get(value as Constant) ?? kinds.get(typeof value))) ??
      kinds.get("any") ??
      -1
    );
  };
  // A user's `is` goes before all else.
  if (tests.length > 0 || prototypes.has(Object.prototype) || prototypes.has(Array.prototype))
    return choose;
  const quick = {
    constants,
    kinds,
    prototypes,
    tag: tagMember && { member: tagMember, values: tag.values },
  };
  return Object.assign(choose, { quick });
}
