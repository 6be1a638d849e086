// Making an object of a type from values for its members.
import { defaultMaker } from "../../codec/resolver/defaults.js";
import { ReflectionError } from "../../reflect/errors.js";
import type { MemberInfo } from "../../reflect/member-info.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import type { Class } from "../../types/type.js";
import { constructionFor } from "./anatomy.js";
import type { Steps } from "./tasks.js";

/** The value of a member's option `default`, made anew. */
export function declaredDefault(member: MemberInfo): unknown {
  const refuse = (problem: string): never => {
    throw new ReflectionError(`${member}: ${problem}`);
  };
  return defaultMaker(member.options?.default, refuse)?.();
}

/**
 * Makes a plain object or an instance, as decoding would. `valueFor` gets each described member that can
 * be given a value, with its initial one, and returns undefined to leave it. It may return a task.
 */
export function* assemble(
  type: TypeInfo,
  valueFor: (member: MemberInfo, initial: unknown) => unknown,
  made?: (object: object) => void,
): Steps<object> {
  if (type.isAbstract)
    throw new ReflectionError(`${type} is abstract, so there is no telling which class to make`);
  const { keys, create } = type.class
    ? constructionFor(type.class as Class)
    : { keys: [] as string[], create: () => ({}) };
  const args: unknown[] = [];
  for (const key of keys) args.push(yield valueFor(type.member(key), undefined));
  const object = create(...args);
  made?.(object);
  for (const member of type.members(
    ({ options, isWritable, name }) => options && isWritable && !keys.includes(name),
  )) {
    const initial = member.isReadable ? member.get(object) : undefined;
    const value = yield valueFor(member, initial);
    if (value !== undefined && value !== initial) member.setUnchecked(object, value);
  }
  return object;
}
