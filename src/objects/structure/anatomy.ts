// Objects as the operations see them. They go by the values, so that subclasses, generic classes and
// undescribed parts all work, and ask a class's description for what only that knows: private members
// and accessors, and how instances are made.

import { errorsIn } from "../../codec/validate.js";
import { reflect } from "../../reflect/intern.js";
import type { MemberInfo } from "../../reflect/member-info.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import { type Construction, constructionOf } from "../../types/classes.js";
import { setOwn } from "../../types/plain-objects.js";
import { isDescribed, lineage, modelRevision, optionsOf } from "../../types/registry.js";
import type { Class, Conversion, TypeLike } from "../../types/type.js";
import { VALUE_RULES, type ValueRule } from "./built-ins.js";
import { type Ancestry, ancestryOf, builtInOf } from "./kinds.js";

export interface TypeOption {
  /** The type of the value, where its class does not tell: for a plain object, a collection or a generic class. */
  readonly type?: TypeLike | TypeInfo;
}

export function givenType({ type }: TypeOption): TypeInfo | undefined {
  return type && reflect(type);
}

export type Entries = Record<PropertyKey, unknown>;

/** What the objects of one prototype and one built-in kind have in common. */
export interface Anatomy extends Ancestry {
  /**
   * - `object`: a plain object, an instance or an error.
   * - `value`: a Date, a URL, a typed array or an instance with a class's converter; it has no parts.
   * - `opaque`: a Promise or the like, which can only be shared and compared by identity.
   */
  readonly kind: "object" | "array" | "set" | "map" | "value" | "opaque";
  /** As `builtInOf` has it. */
  readonly builtIn: string;
  readonly prototype: object | null;
  /** An object of no class, from any realm. */
  readonly isPlain: boolean;
  /** An error or a tagged instance: it is copied and compared by its members, and is otherwise one value. */
  readonly isWhole: boolean;
  /** Whether its properties are data. Those of a built-in are where a subclass adds them. */
  readonly hasMembers: boolean;
  /**
   * Whether symbol keys are data. No description has one, and looking for them would more than double the
   * time for a described instance. A host's class keeps its insides under them.
   */
  readonly hasSymbols: boolean;
  /** For an instance that is no built-in, or is an error. */
  readonly info?: TypeInfo;
  /** The described members that hold data and are no own properties. */
  readonly hidden: readonly MemberInfo[];
  /** The described getters without a setter. They can be compared, and not copied. */
  readonly computed: readonly MemberInfo[];
  readonly construction: Construction;
  /** For a `value`. */
  readonly rule?: ValueRule;
}

const CONTAINERS: ReadonlyMap<string, Anatomy["kind"]> = new Map([
  ["Object", "object"],
  ["Tagged", "object"],
  ["Error", "object"],
  ["Array", "array"],
  ["Set", "set"],
  ["Map", "map"],
]);

function converterRule(type: Class | undefined): ValueRule | undefined {
  const conversion = type && (optionsOf(type).converter as Conversion | undefined);
  if (typeof conversion !== "object") return undefined;
  return {
    toData: (each) => conversion.encode(each),
    copy: (each) => conversion.decode(conversion.encode(each)) as object,
  };
}

/** How a class's instances are made. A constructor that may need arguments is not called unasked. */
export function constructionFor(type: Class): Construction {
  const declared = constructionOf(type, lineage(type).map(optionsOf));
  const isCallable = reflect(type).isDescribed && type.length === 0;
  return (
    declared ?? {
      keys: [],
      create: isCallable
        ? () => new (type as new () => object)()
        : () => Object.create(type.prototype),
      way: isCallable ? "new" : "prototype",
    }
  );
}

function describe(prototype: object | null, ancestry: Ancestry, builtIn: string): Anatomy {
  const { type, base, isDerived } = ancestry;
  const described = type && isDescribed(type);
  const converted = converterRule(type);
  const rule = converted ?? VALUE_RULES.get(builtIn);
  const kind = rule ? "value" : (CONTAINERS.get(builtIn) ?? (described ? "object" : "opaque"));
  const hasMembers = kind === "object" || (isDerived && !converted && base !== "Object");
  const info = type && hasMembers ? reflect(type) : undefined;
  const create =
    builtIn === "Error"
      ? () => Object.setPrototypeOf(new Error(), prototype)
      : prototype === Object.prototype
        ? () => ({})
        : () => Object.create(prototype);
  const construction: Construction = described ? constructionFor(type) : { keys: [], create };
  const isData = ({ name, isReadable, isWritable }: MemberInfo): boolean =>
    isReadable && (isWritable || construction.keys.includes(name));
  const members = (described && info?.members(({ options }) => options)) || [];
  return {
    ...ancestry,
    kind,
    builtIn: converted ? "Object" : builtIn,
    prototype,
    isPlain: builtIn === "Object" && base === "Object" && !isDerived,
    isWhole: !described && (builtIn === "Error" || builtIn === "Tagged"),
    hasMembers,
    hasSymbols: !described && builtIn !== "Headers",
    info: kind === "object" ? info : undefined,
    hidden: members.filter((each) => (each.isPrivate || each.kind === "property") && isData(each)),
    computed: members.filter(
      (each) => each.kind === "property" && each.isReadable && !isData(each),
    ),
    construction,
    rule,
  };
}

interface Known {
  readonly ancestry: Ancestry;
  /** Nearly every prototype has objects of one kind. */
  readonly anatomies: [builtIn: string, anatomy: Anatomy][];
}

let byPrototype = new WeakMap<object, Known>();
let revision = 0;
const NO_PROTOTYPE = {};

export function anatomyOf(value: object): Anatomy {
  if (revision !== modelRevision()) {
    byPrototype = new WeakMap();
    revision = modelRevision();
  }
  const prototype: object | null = Object.getPrototypeOf(value);
  let known = byPrototype.get(prototype ?? NO_PROTOTYPE);
  if (!known) {
    known = { ancestry: ancestryOf(prototype), anatomies: [] };
    byPrototype.set(prototype ?? NO_PROTOTYPE, known);
  }
  const builtIn = builtInOf(value, known.ancestry);
  for (const each of known.anatomies) if (each[0] === builtIn) return each[1];
  const anatomy = describe(prototype, known.ancestry, builtIn);
  known.anatomies.push([builtIn, anatomy]);
  return anatomy;
}

/** The usual case of what `anatomyOf` finds, for the loops that cannot wait for it. */
export function isOrdinary(value: object): value is Entries {
  return (
    (value as Entries)[Symbol.toStringTag] === undefined &&
    Object.getPrototypeOf(value) === Object.prototype &&
    !Array.isArray(value)
  );
}

export function isObjectLike(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Whether a value is a built-in of this name, from any realm and of any subclass. */
export function isBuiltIn(value: unknown, name: "Date"): value is Date;
export function isBuiltIn(value: unknown, name: "URL"): value is URL;
export function isBuiltIn(value: unknown, name: "Map"): value is Map<unknown, unknown>;
export function isBuiltIn(value: unknown, name: "Set"): value is Set<unknown>;
export function isBuiltIn(value: unknown, name: "TypedArray"): value is Uint8Array;
export function isBuiltIn(value: unknown, name: string): boolean {
  return isObjectLike(value) && anatomyOf(value).builtIn === name;
}

/** A copy of an undescribed instance would be hollow where all that matters of it is out of sight. */
export function isOpaque(
  value: object,
  { kind, builtIn, info, isWhole, hidesState, hasPrivateFields }: Anatomy,
): boolean {
  if (kind !== "object") return kind === "opaque";
  if (isWhole && hasPrivateFields) return true;
  if (!info || Object.keys(value).length > 0 || info.isDescribed) return false;
  if (builtIn === "Error") return false;
  return hidesState || Reflect.ownKeys(value).length > symbolsOf(value).length;
}

/** The kind of a value, with `leaf` for all that have no parts. */
export function shapeOf(value: unknown): "leaf" | "object" | "array" | "set" | "map" {
  if (!isObjectLike(value)) return "leaf";
  const anatomy = anatomyOf(value);
  return anatomy.kind === "value" || anatomy.isWhole || isOpaque(value, anatomy)
    ? "leaf"
    : (anatomy.kind as "object");
}

export function isEnumerable(object: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, key);
}

/** The own enumerable symbols. */
export function symbolsOf(object: object): symbol[] {
  const symbols = Object.getOwnPropertySymbols(object);
  return symbols.length === 0 ? symbols : symbols.filter((key) => isEnumerable(object, key));
}

const ERROR_KEYS: readonly string[] = ["message", "cause", "errors"];

/** The keys of the own properties that are an object's data. */
export function keysOf(object: object, anatomy: Anatomy): (string | symbol)[] {
  if (!anatomy.hasMembers) return [];
  const { builtIn } = anatomy;
  let keys: (string | symbol)[] = Object.keys(object);
  if (builtIn === "Array" || builtIn === "TypedArray" || builtIn === "String")
    keys = keys.filter((key) => !isIndex(key as string));
  else if (builtIn === "Error")
    keys.push(...ERROR_KEYS.filter((key) => Object.hasOwn(object, key) && !keys.includes(key)));
  if (!anatomy.hasSymbols) return keys;
  const symbols = symbolsOf(object);
  return symbols.length === 0 ? keys : [...keys, ...symbols];
}

export function isIndex(step: string | number): boolean {
  return /^(0|[1-9]\d*)$/.test(String(step));
}

/** An object's data by name: its own properties, less an instance's functions, and its hidden members. */
export function entriesOf(object: object): [string, unknown][] {
  const anatomy = anatomyOf(object);
  const own = keysOf(object, anatomy)
    .filter((key) => typeof key === "string")
    .map((key): [string, unknown] => [key, (object as Entries)[key]])
    .filter(([, value]) => !anatomy.type || typeof value !== "function");
  return [
    ...own,
    ...anatomy.hidden.map((member): [string, unknown] => [member.name, member.get(object)]),
  ];
}

/** The parts of a container, each with its step. */
export function partsOf(container: object): [unknown, unknown][] {
  const { kind } = anatomyOf(container);
  if (kind === "object") return entriesOf(container);
  return kind === "map"
    ? [...(container as Map<unknown, unknown>)]
    : [...[...(container as unknown[])].entries()];
}

/** Sets an own property, or goes through the setter that the object's class has. Never a prototype. */
export function putProperty(object: object, key: string | symbol, value: unknown): void {
  if (key in Object.prototype) setOwn(object, key as string, value);
  else (object as Entries)[key] = value;
}

/** As `putProperty`, and for private members too. */
export function putMember(object: object, key: string, value: unknown): void {
  const member = anatomyOf(object).info?.findMember(key);
  if (member && !member.isStatic) member.setUnchecked(object, value);
  else putProperty(object, key, value);
}

/** The information about a value's class, closed over arguments where `declared` has them. */
export function typeOfValue(value: unknown, declared?: TypeInfo): TypeInfo | undefined {
  const known = declared?.underlyingType;
  const own = isObjectLike(value) ? anatomyOf(value).info : undefined;
  if (own && own.class !== known?.class) return own;
  if (known?.kind === "union")
    return known.unionTypes.find((each) => fitsShape(each, value))?.underlyingType;
  return known && known.kind !== "unknown" && known.kind !== "param" ? known : undefined;
}

function fitsShape(type: TypeInfo, value: unknown): boolean {
  return errorsIn(type.type, value).length === 0;
}

/** The declared type of what stands at a step of a container. */
export function typeAt(container: TypeInfo | undefined, step: unknown): TypeInfo | undefined {
  if (!container) return undefined;
  const type =
    container.elementType ??
    container.valueType ??
    (container.kind === "tuple"
      ? container.itemTypes[step as number]
      : container.findMember(String(step))?.type);
  return type?.kind === "param" ? undefined : type;
}
