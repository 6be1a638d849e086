// The members of an object, as those of a class or of `t.object`.
import type { Words } from "../../json-schema/from/shape.js";
import type { Printed } from "./model.js";
import { block, comment, literal, propertyName } from "./text.js";

export interface PrintedMember extends Printed, Words {
  readonly key: string;
  readonly isOptional: boolean;
  readonly options: object;
  readonly notes: readonly string[];
}

function commentOf({ description, notes, deprecated }: PrintedMember): string {
  return comment([description, ...notes], deprecated);
}

function argumentsOf({ code, isOptional }: PrintedMember, options: object): string[] {
  const type = isOptional ? `t.optional(${code})` : code;
  return Object.keys(options).length > 0 ? [type, literal(options)] : [type];
}

export function freeKey(wanted: string, keys: { has(key: string): boolean }): string {
  return keys.has(wanted) ? freeKey(`${wanted}_`, keys) : wanted;
}

export function classBody(members: readonly PrintedMember[], heading: readonly string[]): string {
  const keys = new Set(members.map(({ key }) => key));
  const lines = members.map((member) => {
    const { key, options, type, isOptional } = member;
    // A field must not hide what every object has, or look like a private one.
    const isRenamed = key in Object.prototype || key.startsWith("#");
    const name = isRenamed ? freeKey(`${key.replace(/^[#_]+|_+$/g, "")}_`, keys) : key;
    keys.add(name);
    const given = argumentsOf(member, isRenamed ? { name: key, ...options } : options).join(", ");
    return `${commentOf(member)}@field(${given}) ${propertyName(name)}${isOptional ? "?" : "!"}: ${type};`;
  });
  return block([...heading, ...lines]);
}

export function plainObject(
  members: readonly PrintedMember[],
  heading: readonly string[],
): Printed {
  const fields = members.map((member) => {
    const given = argumentsOf(member, member.options);
    const code = given.length > 1 ? `t.field(${given.join(", ")})` : given[0];
    return `${commentOf(member)}${propertyName(member.key)}: ${code},`;
  });
  const types = members.map(
    ({ key, isOptional, type }) => `${propertyName(key)}${isOptional ? "?" : ""}: ${type};`,
  );
  return { code: `t.object(${block([...heading, ...fields])})`, type: block(types) };
}
