// The built-in classes that hold one value and no parts.
import { builtInName } from "../../types/plain-objects.js";

export interface ValueRule {
  /** Something that is equal where the values are. It throws for an object that only has the prototype. */
  readonly toData: (value: never) => unknown;
  readonly copy: (value: never) => object;
}

/** What `toData` gives for binary data, which is compared item by item. */
export type Items = ArrayLike<number | bigint>;

const typedArrayTag = Object.getOwnPropertyDescriptor(
  Object.getPrototypeOf(Uint8Array.prototype),
  Symbol.toStringTag,
)?.get as () => "Uint8Array";

/** The built-in class of a typed array, whatever its prototype says. */
export function typedArrayClass(array: object): Uint8ArrayConstructor {
  return globalThis[typedArrayTag.call(array)];
}

function bytesOf(view: DataView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

function boxed({ prototype }: { prototype: { valueOf(): unknown } }): ValueRule {
  const toData = (box: object): unknown => prototype.valueOf.call(box);
  return { toData, copy: (box: object) => Object(toData(box)) };
}

export const VALUE_RULES: ReadonlyMap<string, ValueRule> = new Map(
  Object.entries<ValueRule>({
    Date: {
      toData: (date: Date) => date.getTime(),
      copy: (date: Date) => new Date(date.getTime()),
    },
    RegExp: {
      toData: ({ source, flags }: RegExp) => `/${source}/${flags}`,
      copy: (pattern: RegExp) =>
        Object.assign(new RegExp(pattern), { lastIndex: pattern.lastIndex }),
    },
    URL: { toData: (url: URL) => url.href, copy: (url: URL) => new URL(url.href) },
    URLSearchParams: {
      toData: String,
      copy: (query: URLSearchParams) => new URLSearchParams(String(query)),
    },
    Headers: {
      toData: (headers: Iterable<string[]>) => JSON.stringify([...headers]),
      copy: (headers: Headers) => new Headers(headers),
    },
    ArrayBuffer: {
      toData: (buffer: ArrayBuffer) => new Uint8Array(buffer, 0, buffer.byteLength),
      copy: (buffer: ArrayBuffer) => new Uint8Array(buffer).slice().buffer,
    },
    DataView: {
      toData: bytesOf,
      copy: (view: DataView) => new DataView(bytesOf(view).slice().buffer),
    },
    TypedArray: {
      toData: (array: Items) => array,
      copy: (array: Uint8Array) => new (typedArrayClass(array))(array),
    },
    // Its values never change.
    Temporal: {
      toData: (value: object) => `${builtInName(value)} ${value}`,
      copy: (value: object) => value,
    },
    Number: boxed(Number),
    String: boxed(String),
    Boolean: boxed(Boolean),
    BigInt: boxed(BigInt),
    Symbol: boxed(Symbol),
  }),
);
