// Objects as the operations see them. They go by the values, so that subclasses, generic classes and
// undescribed parts all work, and ask a class's description for what only that knows: private members
// and accessors, and how instances are made.

import { errorsIn } from "../../codec/validate.js";
import { reflect } from "../../reflect/intern.js";
import type { MemberInfo } from "../../reflect/member-info.js";
import type { TypeInfo } from "../../reflect/type-info.js";
import { type Construction, constructionOf } from "../../types/classes.js";
import { builtInName, setOwn } from "../../types/plain-objects.js";
import { lineage, modelRevision, optionsOf } from "../../types/registry.js";
import type { Class, Conversion, TypeLike } from "../../types/type.js";

export interface TypeOption {
  /** The type of the value, where its class does not tell: for a plain object, a collection or a generic class. */
  readonly type?: TypeLike | TypeInfo;
}

export function givenType({ type }: TypeOption): TypeInfo | undefined {
  return type && reflect(type);
}

export type Entries = Record<string, unknown>;

/** What the objects of one prototype have in common. */
export interface Anatomy {
  /**
   * - `object`: a plain object or an instance.
   * - `value`: a Date, a URL, a typed array or an instance with a class's converter; it has no parts.
   * - `opaque`: a Promise or the like, which can only be shared and compared by identity.
   */
  readonly kind: "object" | "array" | "set" | "map" | "value" | "opaque";
  readonly prototype: object | null;
  /** For an instance. */
  readonly info?: TypeInfo;
  /** The described members that hold data and are no own properties. */
  readonly hidden: readonly MemberInfo[];
  /** The described getters without a setter. They can be compared, and not copied. */
  readonly computed?: readonly MemberInfo[];
  readonly construction: Construction;
  /** For a `value`: something plain that is equal where the values are, and a new value from that. */
  readonly toData?: (value: never) => unknown;
  readonly copy?: (value: never) => unknown;
}

type ValueRule = Required<Pick<Anatomy, "toData" | "copy">>;

const sliceTyped = Object.getPrototypeOf(Uint8Array.prototype).slice;

const VALUES: Readonly<Record<string, ValueRule>> = {
  Date: {
    toData: (date: Date) => date.getTime(),
    copy: (date: Date) => Object.setPrototypeOf(new Date(date), Object.getPrototypeOf(date)),
  },
  URL: { toData: String, copy: (url: URL) => new URL(url) },
  RegExp: { toData: String, copy: (pattern: RegExp) => new RegExp(pattern) },
  ArrayBuffer: {
    toData: (buffer: ArrayBuffer) => [...new Uint8Array(buffer)],
    copy: (buffer: ArrayBuffer) => buffer.slice(0),
  },
};
const TYPED_ARRAY: ValueRule = {
  toData: (array: Uint8Array) => [...array],
  copy: (array: Uint8Array) => sliceTyped.call(array),
};
const COLLECTIONS: Readonly<Record<string, Anatomy["kind"]>> = {
  Array: "array",
  Set: "set",
  Map: "map",
  Object: "object",
};

function valueRule(value: object, type: Class | undefined): ValueRule | undefined {
  const conversion = type && (optionsOf(type).converter as Conversion | undefined);
  if (typeof conversion === "object")
    return {
      toData: (each) => conversion.encode(each),
      copy: (each) => conversion.decode(conversion.encode(each)),
    };
  const name = builtInName(value);
  return ArrayBuffer.isView(value) && name !== "DataView"
    ? TYPED_ARRAY
    : Object.hasOwn(VALUES, name)
      ? VALUES[name]
      : undefined;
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
    }
  );
}

function describe(value: object, prototype: object | null): Anatomy {
  const own =
    prototype && Object.getPrototypeOf(prototype) !== null ? prototype.constructor : undefined;
  const type = own?.prototype === prototype ? (own as Class) : undefined;
  const plain = {
    keys: [],
    create: prototype === Object.prototype ? () => ({}) : () => Object.create(prototype),
  };
  const rule = valueRule(value, type);
  if (rule) return { kind: "value", prototype, hidden: [], construction: plain, ...rule };
  const info = type && reflect(type);
  const name = builtInName(value);
  const kind = Object.hasOwn(COLLECTIONS, name)
    ? COLLECTIONS[name]
    : info?.isDescribed
      ? "object"
      : "opaque";
  if (!type || !info || kind !== "object")
    return { kind, prototype, hidden: [], construction: plain };
  const construction = constructionFor(type);
  const isData = ({ name, isReadable, isWritable }: MemberInfo): boolean =>
    isReadable && (isWritable || construction.keys.includes(name));
  const hidden = info.members(
    (member) =>
      member.options && (member.isPrivate || member.kind === "property") && isData(member),
  );
  const computed = info.properties(
    (member) => member.options && member.isReadable && !isData(member),
  );
  return { kind, prototype, info, hidden, computed, construction };
}

let anatomies = new WeakMap<object, Anatomy>();
let revision = 0;
const NO_PROTOTYPE = {};

export function anatomyOf(value: object): Anatomy {
  if (revision !== modelRevision()) {
    anatomies = new WeakMap();
    revision = modelRevision();
  }
  const prototype: object | null = Object.getPrototypeOf(value);
  let anatomy = anatomies.get(prototype ?? NO_PROTOTYPE);
  if (!anatomy) {
    anatomy = describe(value, prototype);
    anatomies.set(prototype ?? NO_PROTOTYPE, anatomy);
  }
  return anatomy;
}

export function isObjectLike(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** An instance of an undescribed class that shows no member keeps its state where nothing can see it. */
export function isOpaque(value: object, { kind, info }: Anatomy): boolean {
  return kind === "opaque" || (info?.isDescribed === false && Object.keys(value).length === 0);
}

/** The kind of a value, with `leaf` for all that have no parts. */
export function shapeOf(value: unknown): "leaf" | "object" | "array" | "set" | "map" {
  if (!isObjectLike(value)) return "leaf";
  const anatomy = anatomyOf(value);
  return anatomy.kind === "value" || isOpaque(value, anatomy) ? "leaf" : (anatomy.kind as "object");
}

/** An object's data: its own enumerable properties, less an instance's functions, and its hidden members. */
export function entriesOf(object: object): [string, unknown][] {
  const { info, hidden } = anatomyOf(object);
  const own = Object.entries(object).filter(([, value]) => !info || typeof value !== "function");
  return [...own, ...hidden.map((member): [string, unknown] => [member.name, member.get(object)])];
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
export function putProperty(object: object, key: string, value: unknown): void {
  if (key in Object.prototype) setOwn(object, key, value);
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
