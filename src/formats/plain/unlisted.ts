// Members that an object has and does not list among its keys.
import type { Member } from "../../codec/resolved-type/node.js";

/**
 * Whether a key names a getter of the object's class, or an own property that is not enumerable. Inherited data
 * does not count, nor does anything on `Object.prototype`, the last of the chain.
 */
export function isUnlisted(object: object, key: string): boolean {
  if (!(key in object)) return false;
  const own = Object.getOwnPropertyDescriptor(object, key);
  if (own) return !own.enumerable;
  let holder: object | null = Object.getPrototypeOf(object);
  while (holder && !Object.hasOwn(holder, key)) holder = Object.getPrototypeOf(holder);
  return Boolean(
    holder && Object.getPrototypeOf(holder) && Object.getOwnPropertyDescriptor(holder, key)?.get,
  );
}

/** The name or the alias under which an object has a member in that way. */
export function unlistedKey(
  object: object,
  { name, aliases, isIgnored }: Member,
): string | undefined {
  if (isIgnored) return undefined;
  if (isUnlisted(object, name)) return name;
  return aliases.length > 0 ? aliases.find((alias) => isUnlisted(object, alias)) : undefined;
}
