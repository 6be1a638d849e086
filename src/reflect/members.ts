// Finding the members of a type: the described ones, those with attributes, and what prototypes show.

import {
  constructionOf,
  declaredMembers,
  inheritedProperty,
  type ScopedMember,
} from "../types/classes.js";
import { scopesOf, type TypeArguments } from "../types/generics.js";
import { setOwn } from "../types/plain-objects.js";
import { type Access, lineage, membersOfShape, optionsOf } from "../types/registry.js";
import type { Scope } from "../types/scope.js";
import type { Class, Shape, TypeLike } from "../types/type.js";
import { type DeclaredSignature, type Marked, marksOf, SIGNATURE } from "./attributes.js";
import { CONTEXT, infoOf } from "./intern.js";
import {
  type MemberFacts,
  MemberInfo,
  type MemberKind,
  type Parameter,
  Signature,
} from "./member-info.js";
import type { TypeInfo } from "./type-info.js";

/** What every class has, and so is no member of any. */
const NO_STATICS: readonly string[] = ["length", "name", "prototype", "arguments", "caller"];

/** A field. Under a name that every object inherits, only an own property counts. */
function fieldAccess(key: string): Access {
  const isShared = key in Object.prototype;
  return {
    get: (object) =>
      isShared && !Object.hasOwn(object, key) ? undefined : Reflect.get(object, key),
    set: (object, value) => {
      if (isShared) setOwn(object, key, value);
      else (object as Record<string, unknown>)[key] = value;
    },
  };
}

function publicMember(
  key: string,
  property: PropertyDescriptor | undefined,
): { kind: MemberKind; access: Access } {
  const get = (object: object): unknown => Reflect.get(object, key);
  const set = (object: object, value: unknown): void => {
    (object as Record<string, unknown>)[key] = value;
  };
  if (property?.get || property?.set)
    return { kind: "property", access: { get: property.get && get, set: property.set && set } };
  // A field that holds a function is enumerable, and a method is not.
  if (typeof property?.value === "function" && !property.enumerable)
    return { kind: "method", access: { get } };
  return { kind: "field", access: property?.writable === false ? { get } : fieldAccess(key) };
}

function parametersOf(
  declared: DeclaredSignature | undefined,
  scope: Scope,
  count: number,
): Parameter[] {
  if (!declared)
    return Array.from({ length: count }, (_, index) => ({ name: `arg${index}`, type: undefined }));
  return Object.entries(declared.parameters).map(([name, type]) => ({
    name,
    type: infoOf(type, scope),
  }));
}

/** The classes of a lineage, from the most basic one on, leaving out Object. */
function levelsOf(type: Class, args: TypeArguments): [Class, Scope][] {
  return scopesOf(CONTEXT, type, args).filter(([each]) => each !== Object);
}

/** The nearest `@signature` of a method or a constructor, and the scope that it was written in. */
function signatureOf(
  levels: readonly [Class, Scope][],
  key: string | undefined,
  isStatic: boolean,
): [DeclaredSignature | undefined, Scope] {
  for (const [type, scope] of levels.toReversed()) {
    const uses = marksOf(type).flatMap((marked) =>
      marked.key === key && marked.isStatic === isStatic ? marked.uses : [],
    );
    const use = uses.find(({ attribute }) => attribute === SIGNATURE);
    if (use) return [use.value as DeclaredSignature, scope];
  }
  return [undefined, levels[0]?.[1]];
}

/** A name that one class declares, in whichever way. */
interface Candidate {
  readonly key: string;
  readonly isStatic: boolean;
  readonly level: number;
  readonly described?: ScopedMember;
  readonly marked?: Marked;
}

function candidatesOf(
  levels: readonly [Class, Scope][],
  described: readonly ScopedMember[],
): Candidate[] {
  const found = new Map<string, Candidate>();
  const add = (
    key: string,
    isStatic: boolean,
    level: number,
    more: Partial<Candidate> = {},
  ): void => {
    // A private name is another member in each class.
    const id = `${isStatic} ${key.startsWith("#") ? level : ""} ${key}`;
    found.set(id, {
      ...found.get(id),
      ...more,
      key,
      isStatic,
      level: Math.max(level, found.get(id)?.level ?? 0),
    });
  };
  for (const member of described)
    add(
      member.key,
      false,
      levels.findIndex(([type]) => type === member.owner),
      { described: member },
    );
  for (const [level, [type]] of levels.entries()) {
    for (const marked of marksOf(type))
      if (marked.key !== undefined)
        add(marked.key, marked.isStatic, level, marked.access && { marked });
    for (const key of Object.getOwnPropertyNames(type.prototype))
      if (key !== "constructor") add(key, false, level);
    for (const key of Object.getOwnPropertyNames(type))
      if (!NO_STATICS.includes(key)) add(key, true, level);
  }
  return [...found.values()].sort((a, b) => Number(a.isStatic) - Number(b.isStatic));
}

function staticProperty(type: Class, key: string): PropertyDescriptor | undefined {
  return lineage(type)
    .map((each) => Object.getOwnPropertyDescriptor(each, key))
    .findLast(Boolean);
}

export function classMembers(owner: TypeInfo, type: Class, args: TypeArguments): MemberInfo[] {
  const levels = levelsOf(type, args);
  const types = [...owner.bases.toReversed(), owner];
  return candidatesOf(levels, declaredMembers(CONTEXT, type, args)).map(
    ({ key, isStatic, level, described, marked }) => {
      const property = isStatic ? staticProperty(type, key) : inheritedProperty(type, key);
      const access = described?.access ?? marked?.access;
      const isField = described ? !described.isAccessor : marked?.kind === "field";
      const privateKind = marked?.kind === "method" ? "method" : isField ? "field" : "property";
      const facts: MemberFacts = {
        name: key,
        isStatic,
        declaringType: types[level],
        ...(access ? { kind: privateKind, access } : publicMember(key, property)),
        type: described && infoOf(described.type, described.scope),
        options: described?.options,
      };
      if (facts.kind !== "method") return new MemberInfo(owner, facts);
      const [declared, scope] = signatureOf(levels, key, isStatic);
      const result = declared?.result && infoOf(declared.result, scope);
      const signature = new Signature(
        key,
        parametersOf(declared, scope, property?.value.length ?? 0),
        result,
      );
      return new MemberInfo(owner, { ...facts, type: result, signature });
    },
  );
}

export function shapeMembers(owner: TypeInfo, shape: Shape, scope: Scope): MemberInfo[] {
  return membersOfShape(shape).map(({ key, type, options }) => {
    const facts = { name: key, kind: "field", declaringType: owner, isStatic: false } as const;
    return new MemberInfo(owner, {
      ...facts,
      type: infoOf(type as TypeLike, scope),
      options,
      access: fieldAccess(key),
    });
  });
}

export function constructorOf(owner: TypeInfo, type: Class, args: TypeArguments): Signature {
  const [declared, scope] = signatureOf(levelsOf(type, args), undefined, false);
  const keys = optionsOf(type).factory
    ? []
    : (constructionOf(type, lineage(type).map(optionsOf))?.keys ?? []);
  const fromMembers = keys.map((name) => ({ name, type: owner.findMember(name)?.type }));
  const parameters =
    declared || keys.length === 0 ? parametersOf(declared, scope, type.length) : fromMembers;
  return new Signature(`new ${owner.name}`, parameters, undefined);
}
