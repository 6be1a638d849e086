import { errorsIn } from "../codec/validate.js";
import { kindOf } from "../codec/wording/faults.js";
import { withoutValue } from "../codec/wording/secrets.js";
import { findingOf, type Path, SerializationError } from "../errors.js";
import type { Access } from "../types/registry.js";
import type { Class, MemberOptions } from "../types/type.js";
import { Attributed, type AttributeUse, usesOn } from "./attributes.js";
import { ReflectionError } from "./errors.js";
import type { TypeInfo } from "./type-info.js";

export type MemberKind = "field" | "property" | "method";

export interface Parameter {
  readonly name: string;
  /** Undefined where it is not declared. */
  readonly type: TypeInfo | undefined;
}

/** What a method or a constructor takes and gives. */
export class Signature {
  constructor(
    readonly name: string,
    /** As `@signature` or `construct` declares them; or else those before the first with a default. */
    readonly parameters: readonly Parameter[],
    readonly result: TypeInfo | undefined,
  ) {}

  get parameterCount(): number {
    return this.parameters.length;
  }

  /** Such as `deposit(amount: number): boolean`. */
  toString(): string {
    const list = this.parameters.map(({ name, type }) => (type ? `${name}: ${type.name}` : name));
    return `${this.name}(${list.join(", ")})${this.result ? `: ${this.result.name}` : ""}`;
  }
}

export interface MemberFacts {
  readonly name: string;
  readonly kind: MemberKind;
  readonly declaringType: TypeInfo;
  readonly type?: TypeInfo;
  readonly options?: MemberOptions;
  readonly isStatic: boolean;
  readonly access: Access;
  readonly signature?: Signature;
}

export type Attempt<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: unknown };

export function attempt<T>(run: () => T): Attempt<T> {
  try {
    return { ok: true, value: run() };
  } catch (error) {
    return { ok: false, error };
  }
}

/** Throws the first fault of a value for a place of a known type. */
export function checkValue(type: TypeInfo | undefined, value: unknown, path: Path): void {
  if (!type || (value === undefined && type.isOptional)) return;
  const [error] = errorsIn(type.withoutOptional.type, value, path);
  if (error instanceof SerializationError) throw error;
}

/** Runs work on the value of the member at `path`. Where that is `writeOnly`, an error shows nothing of the value. */
export function discreetly<T>(member: MemberInfo | undefined, path: Path, run: () => T): T {
  if (!member?.options?.writeOnly) return run();
  try {
    return run();
  } catch (error) {
    throw error instanceof SerializationError
      ? new SerializationError(withoutValue(findingOf(error).problem), path)
      : error;
  }
}

const backingNames = (property: string): string[] => [`#${property}`, `_${property}`];

export class MemberInfo extends Attributed {
  /** A private one starts with `#`. */
  readonly name: string;
  readonly kind: MemberKind;
  /** The type that it was found on. */
  readonly owner: TypeInfo;
  /** The nearest class that declares or overrides it. */
  readonly declaringType: TypeInfo;
  /** As `@field` declares it; for a method, its result. Undefined where nothing does. */
  readonly type: TypeInfo | undefined;
  /** The options of `@field`. Undefined for a member that codecs do not know. */
  readonly options: MemberOptions | undefined;
  readonly isStatic: boolean;
  /** For a method. */
  readonly signature: Signature | undefined;
  readonly #access: Access;

  constructor(owner: TypeInfo, facts: MemberFacts) {
    super();
    this.name = facts.name;
    this.kind = facts.kind;
    this.owner = owner;
    this.declaringType = facts.declaringType;
    this.type = facts.type;
    this.options = facts.options;
    this.isStatic = facts.isStatic;
    this.signature = facts.signature;
    this.#access = facts.access;
  }

  get isPrivate(): boolean {
    return this.owner.class !== undefined && this.name.startsWith("#");
  }

  get isInherited(): boolean {
    return this.declaringType !== this.owner;
  }

  get isReadable(): boolean {
    return this.#access.get !== undefined;
  }

  get isWritable(): boolean {
    return this.#access.set !== undefined;
  }

  protected get uses(): readonly AttributeUse[] {
    return this.declaringType.class
      ? usesOn(this.declaringType.class, this.name, this.isStatic)
      : [];
  }

  /** Whether this is a field that an accessor keeps its value in. By default, `x` keeps it in `#x` or `_x`. */
  isBackingField(
    namesFor: (property: string) => string | readonly string[] = backingNames,
  ): boolean {
    const backs = ({ name, isStatic }: MemberInfo): boolean =>
      isStatic === this.isStatic && [namesFor(name)].flat().includes(this.name);
    return this.kind === "field" && this.owner.properties().some(backs);
  }

  #receiver(object: object | undefined): object {
    const type = this.declaringType.class;
    if (this.isStatic) return (this.isPrivate ? type : this.owner.class) as Class;
    if (type ? object instanceof type : typeof object === "object" && object !== null)
      return object as object;
    throw new ReflectionError(
      `${this} needs an instance of ${this.declaringType}, not ${kindOf(object)}`,
    );
  }

  /** Reads the member. A static one needs no object. */
  get(object?: object): unknown {
    if (!this.#access.get) throw new ReflectionError(`${this} cannot be read`);
    return this.#access.get(this.#receiver(object));
  }

  /** Sets the member. A value that does not fit its type is a `SerializationError`. */
  set(object: object | undefined, value: unknown): void {
    discreetly(this, [this.name], () => checkValue(this.type, value, [this.name]));
    this.setUnchecked(object, value);
  }

  setUnchecked(object: object | undefined, value: unknown): void {
    if (!this.#access.set) throw new ReflectionError(`${this} cannot be set`);
    this.#access.set(this.#receiver(object), value);
  }

  tryGet(object?: object): Attempt<unknown> {
    return attempt(() => this.get(object));
  }

  trySet(object: object | undefined, value: unknown): Attempt<void> {
    return attempt(() => this.set(object, value));
  }

  /** Calls the method, or the override of it that the object has. */
  invoke(object: object | undefined, ...args: unknown[]): unknown {
    const method = this.get(object);
    if (typeof method !== "function") throw new ReflectionError(`${this} is not a method`);
    return Reflect.apply(method, this.#receiver(object), args);
  }

  override toString(): string {
    return `${this.owner.name}.${this.name}`;
  }
}
