import type { Access } from "./registry.js";

/** Whether a value is an object of no class, from this realm or another. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  return Object.getPrototypeOf(prototype) === null && value.constructor?.name === "Object";
}

const { isRawJSON } = JSON as { isRawJSON?: (value: unknown) => boolean };

/** As `isPlainObject`, without what `JSON.rawJSON` makes: that looks like one, and stands for a scalar. */
export function isPlainData(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  return (
    Object.getPrototypeOf(value) === Object.prototype ||
    (isPlainObject(value) && !isRawJSON?.(value))
  );
}

/** Sets an own property, whatever the prototypes hold under its name. */
export function setOwn(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}

/** Sets a property whose key comes from the data. */
export function setEntry(object: Record<string, unknown>, key: string, value: unknown): void {
  if (key === "__proto__") setOwn(object, key, value);
  else object[key] = value;
}

/** The built-in class of a value, such as "Date" or "Map", whichever realm made it. */
export function builtInName(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** A property of an object, and the way to it where its key is not. */
interface Property {
  readonly key: string;
  readonly access?: Access;
}

export function getMember(object: object, { key, access }: Property): unknown {
  return access ? access.get?.(object) : (object as Record<string, unknown>)[key];
}

export function setMember(object: object, { key, access }: Property, value: unknown): void {
  if (access) access.set?.(object, value);
  else (object as Record<string, unknown>)[key] = value;
}

/** Whether a value is an object and none of the built-in kinds, such as an array, a Map or a Date. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return isPlainObject(value) || builtInName(value) === "Object";
}
