// A document's dialect, and the places in it. Nothing is ever loaded from outside.
import { quote } from "../../../errors.js";
import { type Budget, refuse } from "../limits.js";

export type JsonObject = Readonly<Record<string, unknown>>;

export interface Location {
  readonly value: unknown;
  readonly pointer: string;
  /** The address that references start from. */
  readonly base: string;
  /** What `#` stands for, where that is not this location itself. */
  readonly resource?: Location;
}

const NO_ADDRESS = "document:/";
const DRAFT =
  /^https?:\/\/(?:json-schema\.org\/(?:(draft-0[467])\/|draft\/(?:2019-09|2020-12)\/)?schema#?$|spec\.openapis\.org\/oas\/3\.\d\/dialect\/)/;
const DATA_KEYWORDS = ["const", "enum", "default", "example", "examples"];
/** Their keys are names, and no keywords. */
export const MAPS: readonly string[] = [
  "properties",
  "patternProperties",
  "dependentSchemas",
  "$defs",
  "definitions",
  "schemas",
];

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function ownValue(holder: unknown, key: string): unknown {
  return typeof holder === "object" && holder !== null && Object.hasOwn(holder, key)
    ? (holder as JsonObject)[key]
    : undefined;
}

/** The name of an old draft, or undefined for a newer one. */
export function oldDraftOf(address: unknown, pointer: string): string | undefined {
  const match = DRAFT.exec(String(address));
  return match ? match[1] : refuse(pointer, `the dialect ${quote(String(address))} is not known`);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // People write a percent sign as it is.
    return text;
  }
}

function addressOf(reference: string, base: string, pointer: string): string {
  try {
    return new URL(reference, base).href.replace(/#.*/s, "");
  } catch {
    return refuse(pointer, `${quote(reference)} is no address`);
  }
}

export class SchemaDocument {
  readonly root: Location;
  readonly isOpenApi: boolean;
  /** Before 2019, the keywords beside a `$ref` do not count. */
  readonly hidesSiblings: boolean;
  /** OpenAPI 3.0 has that keyword. A schema that names no dialect may have been cut from such a document. */
  readonly hasNullable: boolean;
  readonly #idKeyword: string;
  #addresses: Map<string, Location> | undefined;

  constructor(
    value: unknown,
    readonly budget: Budget,
  ) {
    const version = ownValue(value, "openapi") ?? ownValue(value, "swagger");
    const dialect = ownValue(value, "$schema") ?? ownValue(value, "jsonSchemaDialect");
    this.isOpenApi = version !== undefined;
    const isOldApi = /^(2|3$|3\.0)/.test(String(version));
    const draft = dialect === undefined || isOldApi ? undefined : oldDraftOf(dialect, "#/$schema");
    this.hidesSiblings = isOldApi || draft !== undefined;
    this.hasNullable = this.isOpenApi ? isOldApi : dialect === undefined;
    this.#idKeyword = draft === "draft-04" ? "id" : "$id";
    const id = ownValue(value, this.#idKeyword);
    const base = typeof id === "string" ? addressOf(id, NO_ADDRESS, "#/$id") : NO_ADDRESS;
    this.root = { value, pointer: "#", base };
  }

  /** Its value is undefined where there is no such part. */
  child(parent: Location, key: string | number): Location {
    const step = String(key);
    const value = ownValue(parent.value, step);
    const pointer = `${parent.pointer}/${step.replaceAll("~", "~0").replaceAll("/", "~1")}`;
    const id = ownValue(value, this.#idKeyword);
    const isHidden = this.hidesSiblings && ownValue(value, "$ref") !== undefined;
    return typeof id === "string" && !/^(#|$)/.test(id) && !isHidden
      ? { value, pointer, base: addressOf(id, parent.base, pointer) }
      : { value, pointer, base: parent.base, resource: parent.resource ?? parent };
  }

  children(parent: Location): [key: string, child: Location][] {
    const keys = typeof parent.value === "object" ? Object.keys(parent.value ?? {}) : [];
    this.budget.spend(keys.length, parent.pointer);
    return keys.map((key) => [key, this.child(parent, key)]);
  }

  /** `pointer` is the place to blame. */
  follow(reference: string, from: Location, pointer: string): Location {
    const [, address, text = ""] = /^([^#]*)(?:#(.*))?$/s.exec(reference) as string[];
    const resource =
      address === ""
        ? (from.resource ?? from)
        : (this.#find(addressOf(address, from.base, pointer)) ??
          refuse(pointer, `${quote(reference)} is outside the document, and nothing is loaded`));
    const fragment = decoded(text);
    const target = /^(\/|$)/.test(fragment)
      ? fragment
          .split("/")
          .slice(1)
          .reduce(
            (at, step) => this.child(at, step.replaceAll("~1", "/").replaceAll("~0", "~")),
            resource,
          )
      : this.#find(`${resource.base}#${fragment}`);
    return target?.value === undefined
      ? refuse(pointer, `there is nothing at ${quote(reference)}`)
      : target;
  }

  #find(address: string): Location | undefined {
    this.#addresses ??= this.#index();
    return this.#addresses.get(address);
  }

  /** The schemas that have an id or an anchor. */
  #index(): Map<string, Location> {
    const addresses = new Map<string, Location>();
    const seen = new Set<unknown>();
    const queue: [Location, isMap: boolean][] = [[this.root, false]];
    for (const [location, isMap] of queue) {
      const { value, base, resource } = location;
      if (typeof value !== "object" || seen.size === seen.add(value).size) continue;
      if (!resource && !addresses.has(base)) addresses.set(base, location);
      const id = ownValue(value, this.#idKeyword);
      const oldAnchor = typeof id === "string" && id.startsWith("#") ? id.slice(1) : undefined;
      for (const name of [ownValue(value, "$anchor"), ownValue(value, "$dynamicAnchor"), oldAnchor])
        if (typeof name === "string") addresses.set(`${base}#${name}`, location);
      for (const [key, child] of this.children(location))
        if (isMap || !DATA_KEYWORDS.includes(key))
          queue.push([child, !isMap && MAPS.includes(key)]);
    }
    return addresses;
  }
}
