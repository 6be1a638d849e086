// The one policy for what a value is. A prototype says which built-in its objects may be, and that is
// kept. Whether an object is one is asked of the object, each time.
import { builtInName } from "../../types/plain-objects.js";
import type { Class } from "../../types/type.js";
import { VALUE_RULES } from "./built-ins.js";

/** What a prototype and those above it say, whichever object has them. */
export interface Ancestry {
  /** The class whose prototype it is. */
  readonly type: Class | undefined;
  /** The nearest class of the language or the host, such as "Object", "Map" or "Promise". */
  readonly base: string;
  /** Whether a prototype of the program's own stands before that of `base`. */
  readonly isDerived: boolean;
  /** The same for one class, and for a built-in class of any realm. */
  readonly identity: unknown;
  /** Whether the program's classes seem to keep state where no property shows it. */
  readonly hidesState: boolean;
  /** Whether that is beyond doubt. */
  readonly hasPrivateFields: boolean;
}

const NATIVE = /^function \w+\(\) \{\s*\[native code\]\s*\}$/;

/**
 * Nothing but its source tells that a class has private fields. Compilers lower them to calls that take
 * `this`, as does a WeakMap that is kept by hand; the calls that are left out are known to do neither.
 */
const HIDDEN_STATE =
  /\.#|\(this\b(?<!(?:\b(?:Object|Error|Reflect)\.\w+|\.(?:call|apply|bind)|publicField|defineProperty|classCallCheck)\(this)\s*[,)]/;

const PRIVATE_FIELDS = /\.#|(?:[pP]rivate\w*|\.(?:get|set|has|add))\(this\s*[,)]/;

function sourceOf(code: unknown): string {
  return typeof code === "function" ? Function.prototype.toString.call(code) : "";
}

function classOf(prototype: object): Class | undefined {
  const type: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  return typeof type === "function" && type.prototype === prototype ? (type as Class) : undefined;
}

/** The name of a prototype that the language or the host has made. Node writes many of its own in JavaScript. */
function platformName(prototype: object): string | undefined {
  const type = classOf(prototype);
  const tag = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag);
  const fixedTag = tag?.writable === false ? String(tag.value) : undefined;
  // Iterators and generators have no class.
  if (!type) return fixedTag;
  const { name } = type;
  const isGlobal =
    Object.getOwnPropertyDescriptor(globalThis, name)?.enumerable === false &&
    Reflect.get(globalThis, name) === type;
  const isKnown = name === fixedTag && VALUE_RULES.has(name);
  return isGlobal || isKnown || NATIVE.test(sourceOf(type)) ? name : undefined;
}

function hasCode(prototype: object, pattern: RegExp): boolean {
  return Object.values(Object.getOwnPropertyDescriptors(prototype)).some(({ value, get, set }) =>
    [value, get, set].some((code) => pattern.test(sourceOf(code))),
  );
}

export function ancestryOf(prototype: object | null): Ancestry {
  const own: object[] = [];
  let name: string | undefined;
  let link = prototype;
  for (; link; link = Object.getPrototypeOf(link)) {
    name = platformName(link);
    if (name) break;
    own.push(link);
  }
  const isError = link && name?.endsWith("Error") && !(Symbol.toStringTag in link);
  const isDerived = own.length > 0;
  return {
    type: prototype && Object.getPrototypeOf(prototype) ? classOf(prototype) : undefined,
    base: isError ? "Error" : (name ?? "Object"),
    isDerived,
    identity: isDerived ? prototype : name,
    hidesState: own.some((each) => hasCode(each, HIDDEN_STATE)),
    hasPrivateFields: own.some((each) => hasCode(each, PRIVATE_FIELDS)),
  };
}

/** An object that has a built-in's prototype may lack its insides, as a proxy without traps does. */
function works(value: object, base: string): boolean {
  try {
    const rule = VALUE_RULES.get(base);
    if (!rule) return (base === "Map" || base === "Set") && (value as Set<unknown>).size >= 0;
    rule.toData(value as never);
    return true;
  } catch {
    return false;
  }
}

/**
 * What an object is: "Object", "Array", "Map", "Set", "Error", a key of `VALUE_RULES`, or
 * - "Tagged": an instance that names its own kind by `Symbol.toStringTag`, as a decimal number may.
 * - "Opaque": one whose insides only the language or the host can reach.
 */
export function builtInOf(value: object, { base, type, isDerived }: Ancestry): string {
  if (Array.isArray(value)) return "Array";
  const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  if (typeof tag === "string" && tag.startsWith("Temporal.") && "toJSON" in value)
    return "Temporal";
  if (base === "Object" || base === "Array") {
    if (tag === undefined) return "Object";
    // Math, JSON and modules are marked so.
    if (Object.getOwnPropertyDescriptor(value, Symbol.toStringTag)?.enumerable === false)
      return "Opaque";
    if (!isDerived) return "Object";
    // An observable collection stands in for a built-in one without extending it.
    const isCollection = (tag === "Map" && "set" in value) || (tag === "Set" && "add" in value);
    return isCollection && type && Symbol.iterator in value ? tag : "Tagged";
  }
  if (base === "Error") return tag !== undefined || builtInName(value) === base ? base : "Object";
  if (ArrayBuffer.isView(value) && base !== "DataView") return "TypedArray";
  return works(value, base) ? base : "Opaque";
}
