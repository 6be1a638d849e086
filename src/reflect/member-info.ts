import { errorsIn } from "../codec/validate.js";
import { kindOf } from "../codec/wording/faults.js";
import { withoutValue } from "../codec/wording/secrets.js";
import { findingOf, type Path, SerializationError } from "../errors.js";
import type { Access } from "../types/registry.js";
import type { Class, MemberOptions } from "../types/type.js";
import { Attributed, type AttributeUse, usesOn } from "./attributes.js";
import { ReflectionError } from "./errors.js";
import type { TypeInfo } from "./type-info.js";

/** What a member is. A `"property"` is an accessor: a getter, a setter or both. */
export type MemberKind = "field" | "property" | "method";

/** A parameter of a method or a constructor. */
export interface Parameter {
  /** The name that `@signature` or `construct` gives it, or else `arg0`, `arg1` and so on. */
  readonly name: string;
  /** Undefined where it is not declared. */
  readonly type: TypeInfo | undefined;
}

/** What a method or a constructor takes and gives. */
export class Signature {
  constructor(
    /** The name of the method, or `new User` for the constructor of `User`. */
    readonly name: string,
    /** As `@signature` or `construct` declares them; or else those before the first with a default. */
    readonly parameters: readonly Parameter[],
    /** The type that it returns. Undefined where that is not declared. */
    readonly result: TypeInfo | undefined,
  ) {}

  /** The length of `parameters`. */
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

/** The result of a call, or what it threw. */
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

/** A field, an accessor or a method of a type. `reflect(type).member(name)` gives one. */
export class MemberInfo extends Attributed {
  /** Its name in the class, which may differ from its key on the wire. A private one starts with `#`. */
  readonly name: string;
  /** Whether it is a field, an accessor (`"property"`) or a method. */
  readonly kind: MemberKind;
  /** The type that it was found on. */
  readonly owner: TypeInfo;
  /** The nearest class that declares or overrides it. */
  readonly declaringType: TypeInfo;
  /** As `@field` declares it; for a method, its result. Undefined where nothing does. */
  readonly type: TypeInfo | undefined;
  /** The options of `@field`. Undefined for a member that codecs do not know. */
  readonly options: MemberOptions | undefined;
  /** Whether it belongs to the class rather than to its instances. */
  readonly isStatic: boolean;
  /** The parameters and the result of a method. Undefined for other members. */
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

  /** Whether it is a `#private` member. TypeScript's keyword `private` leaves no trace at run time. */
  get isPrivate(): boolean {
    return this.owner.class !== undefined && this.name.startsWith("#");
  }

  /** Whether it comes from a base class, and is not overridden. */
  get isInherited(): boolean {
    return this.declaringType !== this.owner;
  }

  /** Whether `get` can read it. An accessor without a getter cannot be read. */
  get isReadable(): boolean {
    return this.#access.get !== undefined;
  }

  /** Whether `set` can set it. TypeScript's keyword `readonly` leaves no trace at run time. */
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

  /**
   * Reads the member. A static one needs no object.
   *
   * @throws {ReflectionError} If it cannot be read, or the object is not an instance of its class.
   */
  get(object?: object): unknown {
    if (!this.#access.get) throw new ReflectionError(`${this} cannot be read`);
    return this.#access.get(this.#receiver(object));
  }

  /**
   * Checks a value against the member's type, and sets it. For a static member, the object is `undefined`.
   *
   * @throws {SerializationError} If the value does not fit.
   * @throws {ReflectionError} If it cannot be set, or the object is not an instance of its class.
   */
  set(object: object | undefined, value: unknown): void {
    discreetly(this, [this.name], () => checkValue(this.type, value, [this.name]));
    this.setUnchecked(object, value);
  }

  /**
   * Sets the member without checking the value.
   *
   * @throws {ReflectionError} If it cannot be set, or the object is not an instance of its class.
   */
  setUnchecked(object: object | undefined, value: unknown): void {
    if (!this.#access.set) throw new ReflectionError(`${this} cannot be set`);
    this.#access.set(this.#receiver(object), value);
  }

  /** As `get`, but returns the value or whatever was thrown. */
  tryGet(object?: object): Attempt<unknown> {
    return attempt(() => this.get(object));
  }

  /** As `set`, but returns whatever was thrown. */
  trySet(object: object | undefined, value: unknown): Attempt<void> {
    return attempt(() => this.set(object, value));
  }

  /**
   * Calls the method, or the override of it that the object has. The arguments are not checked.
   *
   * @throws {ReflectionError} If it is not a method, or the object is not an instance of its class.
   */
  invoke(object: object | undefined, ...args: unknown[]): unknown {
    const method = this.get(object);
    if (typeof method !== "function") throw new ReflectionError(`${this} is not a method`);
    return Reflect.apply(method, this.#receiver(object), args);
  }

  /** Its owner and its name, such as `User.name`. */
  override toString(): string {
    return `${this.owner.name}.${this.name}`;
  }
}
