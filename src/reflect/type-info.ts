import * as t from "../t.js";
import { paramsOf, scopesOf } from "../types/generics.js";
import {
  declarationOf,
  isDescribed,
  lineage,
  modelName,
  modelRevision,
  optionsOf,
} from "../types/registry.js";
import { type Bound, handOver, type Scope, TOP_SCOPE } from "../types/scope.js";
import type { Class, Constant, Constraints, Description, Meta, TypeLike } from "../types/type.js";
import { isAssignable } from "./assignable.js";
import {
  type Attribute,
  Attributed,
  type AttributeUse,
  attributeRevision,
  marksOf,
  usesOn,
} from "./attributes.js";
import { noSuchName, ReflectionError } from "./errors.js";
import { IMPLEMENTS, type Interface, withBases } from "./interfaces.js";
import { CONTEXT, infoOf, reflect } from "./intern.js";
import { type Attempt, attempt, type MemberInfo, type Signature } from "./member-info.js";
import { classMembers, constructorOf, shapeMembers } from "./members.js";
import { printType } from "./names.js";

/** What sort of type a `TypeInfo` is about: `"class"`, or a kind of `t` type such as `"string"` or `"array"`. */
export type TypeKind = Exclude<Description["kind"], "lazy" | "check" | "generic"> | "class";

type Predicate = (member: MemberInfo) => unknown;
/** A member's name, or a test that finds it. */
type Selector = string | Predicate;
type AnyType = TypeLike | TypeInfo;

interface Members {
  /** The sum of the revisions of models and attributes when these were last known to be current. */
  stamp: number;
  readonly sources: number;
  readonly list: readonly MemberInfo[];
  readonly byName: ReadonlyMap<string, MemberInfo>;
}

/** What is known about a type. `reflect` gives it. */
export class TypeInfo<T = unknown> extends Attributed {
  /** The type itself, to hand to a codec or to `t`. What it holds is not fixed. */
  readonly type: TypeLike<T>;
  /** What sort of type it is. This looks through `t.check` and `t.lazy`, but not through `t.nullable`. */
  readonly kind: TypeKind;
  /** What `t` made, under any `t.check`. A class with no type arguments has none. @internal */
  readonly description: Description | undefined;
  /** The constraints of each `t.check` around it, from the innermost outwards. */
  readonly constraints: readonly Constraints[];
  /** What `t.meta` says, or the options of a class. */
  readonly meta: Meta;
  /** The constructor. Undefined where the type is not a class. */
  readonly class: Class<T> | undefined;
  readonly #scope: Scope;
  #present: TypeInfo | undefined;
  #members: Members | undefined;

  constructor(bound: Bound) {
    super();
    this.type = handOver(bound) as TypeLike<T>;
    const own = typeof bound.type === "function" ? undefined : (bound.type as Description);
    const inner =
      own?.kind === "check" ? (infoOf(own.inner, bound.scope) as TypeInfo<T>) : undefined;
    this.description = inner ? inner.description : own;
    this.constraints =
      own?.kind === "check"
        ? [...(inner as TypeInfo).constraints, ...(own.via ? [] : [own.constraints])]
        : [];
    this.class = inner
      ? inner.class
      : ((own?.kind === "generic" ? own.class : own ? undefined : bound.type) as
          | Class<T>
          | undefined);
    this.kind = this.class ? "class" : ((this.description as Description).kind as TypeKind);
    const { description, examples, deprecated } = {
      ...(inner?.meta ?? (this.#class && optionsOf(this.#class))),
      ...(own?.kind === "check" && own.meta),
    };
    this.meta = Object.fromEntries(
      Object.entries({ description, examples, deprecated }).filter(
        ([, value]) => value !== undefined,
      ),
    );
    this.#scope = inner ? inner.#scope : bound.scope;
  }

  /** As a person would write it: `Page<User>`, `Map<string, User[]>`. */
  get name(): string {
    return printType(this);
  }

  /** The member of `t` that made it, where `kind` does not say all: "email", "day", "raw", "firstOf" and so on. */
  get form(): string | undefined {
    return this.description?.via;
  }

  /** For a class: its tag, and the name that `findType` knows. */
  get modelName(): string | undefined {
    return this.#class && modelName(this.#class);
  }

  /** The same as `name`. */
  override toString(): string {
    return this.name;
  }

  get #class(): Class | undefined {
    return this.class as Class | undefined;
  }

  /** The description, where it is of one of these kinds. */
  #as<K extends Description["kind"]>(...kinds: K[]): (Description & { kind: K }) | undefined {
    return kinds.includes(this.description?.kind as K)
      ? (this.description as Description & { kind: K })
      : undefined;
  }

  #part(type: TypeLike | undefined): TypeInfo | undefined {
    return type && infoOf(type, this.#scope);
  }

  #parts(types: readonly TypeLike[] = []): TypeInfo[] {
    return types.map((type) => infoOf(type, this.#scope));
  }

  // Parts

  /** The type that a nullable or an optional wraps, one layer down. Undefined for other types. */
  get innerType(): TypeInfo | undefined {
    return this.#part(this.#as("nullable", "optional")?.inner);
  }

  /** The type without `null` and `undefined`. */
  get underlyingType(): TypeInfo {
    return this.innerType?.underlyingType ?? this;
  }

  /** The type without `undefined`. */
  get withoutOptional(): TypeInfo {
    if (!this.isOptional) return this;
    const inner = (this.innerType as TypeInfo).withoutOptional.type;
    this.#present ??= reflect(
      this.constraints.reduce<TypeLike>(
        (type, each) => t.check(type, each as Constraints<unknown>),
        this.kind === "nullable" ? t.nullable(inner) : inner,
      ),
    );
    return this.#present;
  }

  /** Whether `t.nullable` allows `null`, also under a `t.optional`. */
  get isNullable(): boolean {
    return this.kind === "nullable" || (this.innerType?.isNullable ?? false);
  }

  /** Whether `t.optional` allows `undefined`, also under a `t.nullable`. */
  get isOptional(): boolean {
    return this.kind === "optional" || (this.innerType?.isOptional ?? false);
  }

  /** The type of the elements of an array, a set or a typed array. Undefined for other types. */
  get elementType(): TypeInfo | undefined {
    const typed = this.#as("typedArray");
    if (!typed) return this.#part(this.#as("array", "set")?.element);
    return this.#part(
      typed.name.startsWith("Float") ? t.number : typed.name.startsWith("Big") ? t.bigint : t.int,
    );
  }

  /** The type of the keys of a map or a record. Undefined for other types. */
  get keyType(): TypeInfo | undefined {
    return this.#part(this.kind === "record" ? t.string : this.#as("map")?.key);
  }

  /** The type of the values of a map or a record. Undefined for other types. */
  get valueType(): TypeInfo | undefined {
    return this.#part(this.#as("record", "map")?.value);
  }

  /** The types of the items of a tuple. Empty for other types. */
  get itemTypes(): TypeInfo[] {
    return this.#parts(this.#as("tuple")?.items);
  }

  /** The members of a union, with its fallback. Empty for other types. */
  get unionTypes(): TypeInfo[] {
    const { members = [], options = {} } = this.#as("union") ?? {};
    return [
      ...new Set(
        this.#parts([...Object.values(members), ...(options.fallback ? [options.fallback] : [])]),
      ),
    ];
  }

  /** The type that a `t.convert` is written as. Undefined for other types. */
  get wireType(): TypeInfo | undefined {
    return this.#part(this.#as("convert")?.wire);
  }

  /** The values of an enum. Empty for other types. */
  get enumValues(): readonly Constant[] {
    return this.#as("enum")?.values ?? [];
  }

  /** The names of an enum's values, in their order. For an enum made from a list, the values as text. */
  get enumNames(): readonly string[] {
    return this.#as("enum")?.names ?? this.enumValues.map(String);
  }

  // Inheritance

  /** Whether the class, or a base class of it, has `@model`, `@field` or `define`. */
  get isDescribed(): boolean {
    return this.#class !== undefined && isDescribed(this.#class);
  }

  /** Whether the class has the model option `abstract`. The keyword leaves no trace at run time. */
  get isAbstract(): boolean {
    return this.#class !== undefined && optionsOf(this.#class).abstract === true;
  }

  /** The base class, closed over its arguments. Object counts as none. */
  get base(): TypeInfo | undefined {
    const [type, scope] =
      (this.#class && scopesOf(CONTEXT, this.#class, this.#arguments).at(-2)) || [];
    if (!type || !scope || type === Object) return undefined;
    const args = paramsOf(type).map((name) => scope.params.get(name) as unknown as TypeLike);
    return infoOf(args.length > 0 ? t.generic(type, ...args) : type, TOP_SCOPE);
  }

  /** All the base classes, the nearest first. */
  get bases(): TypeInfo[] {
    const { base } = this;
    return base ? [base, ...base.bases] : [];
  }

  /** Whether every value of this type is one of the other. Classes go by inheritance, and all else by structure. */
  isAssignableTo(other: AnyType | Interface): boolean {
    return "extends" in other && other.kind === "interface"
      ? this.implements(other)
      : isAssignable(this, reflect(other as AnyType));
  }

  /** Whether every value of the other type is one of this. */
  isAssignableFrom(other: AnyType): boolean {
    return isAssignable(reflect(other), this);
  }

  /** The interfaces that the class and its bases declare, and those that these extend. */
  get interfaces(): Interface[] {
    return withBases([this, ...this.bases].flatMap((type) => type.attributes(IMPLEMENTS).flat()));
  }

  /** Whether the interface is among `interfaces`. */
  implements(token: Interface): boolean {
    return this.interfaces.includes(token);
  }

  /** Whether the class itself declares the interface. */
  implementsDirectly(token: Interface): boolean {
    return this.attributes(IMPLEMENTS).flat().includes(token);
  }

  // Generics

  get #arguments(): Bound[] {
    return this.#as("generic")?.args.map((arg) => CONTEXT.keys.bind(arg, this.#scope)) ?? [];
  }

  /** The names of a generic class's parameters, such as `["T"]`. */
  get typeParameters(): readonly string[] {
    return this.#class ? paramsOf(this.#class) : [];
  }

  /** The arguments of a generic class: `User` in `Page<User>`. Empty where none are given. */
  get typeArguments(): TypeInfo[] {
    return this.#parts(this.#as("generic")?.args);
  }

  /** Whether this is a generic class with no arguments given. */
  get isGenericDefinition(): boolean {
    return this.typeParameters.length > 0 && !this.#as("generic");
  }

  /** The generic class without its arguments. Undefined where the type is not generic. */
  get genericDefinition(): TypeInfo | undefined {
    return this.#class && (this.#as("generic") || this.isGenericDefinition)
      ? reflect(this.#class)
      : undefined;
  }

  /** The arguments with which this type is, or inherits from, a generic class; undefined where it does neither. */
  typeArgumentsOf(definition: Class | TypeInfo): TypeInfo[] | undefined {
    const wanted = reflect(definition).class;
    return [this, ...this.bases].find((type) => type.class === wanted && type.genericDefinition)
      ?.typeArguments;
  }

  /**
   * Gives this generic class its arguments: `reflect(Page).close(User)` is `Page<User>`.
   *
   * @throws {ReflectionError} If the class is not generic, or takes another number of arguments.
   */
  close(...args: readonly AnyType[]): TypeInfo<T> {
    const { length } = this.typeParameters;
    if (length === 0 || args.length !== length)
      throw new ReflectionError(`${this} takes ${length} type arguments, not ${args.length}`);
    return reflect(
      t.generic(this.#class as Class, ...args.map((arg) => reflect(arg).type)),
    ) as TypeInfo<T>;
  }

  // Members

  /** How much has been declared on the class and its bases. */
  get #sources(): number {
    const count = (type: Class): number =>
      Number(declarationOf(type) !== undefined) + marksOf(type).flatMap(({ uses }) => uses).length;
    return this.#class ? lineage(this.#class).reduce((sum, type) => sum + count(type), 0) : 0;
  }

  get #found(): Members {
    // A class may be described or annotated after it has been looked at.
    const stamp = modelRevision() + attributeRevision();
    if (this.#members && this.#members.stamp !== stamp && this.#members.sources === this.#sources)
      this.#members.stamp = stamp;
    if (this.#members?.stamp !== stamp) {
      const shape = this.#as("object")?.shape;
      const list = this.#class
        ? classMembers(this, this.#class, this.#arguments)
        : shape
          ? shapeMembers(this, shape, this.#scope)
          : [];
      // Of one name, an instance's member goes before a static one, and a subclass's private one before its base's.
      const ranked = list.toSorted((a, b) => Number(b.isStatic) - Number(a.isStatic));
      this.#members = {
        stamp,
        sources: this.#sources,
        list,
        byName: new Map(ranked.map((member) => [member.name, member])),
      };
    }
    return this.#members;
  }

  /**
   * Lists the members, or those that pass a test. Inherited, private and static ones are included. Described
   * members come first, in declared order.
   */
  members(predicate: Predicate = () => true): MemberInfo[] {
    return this.#found.list.filter((member) => predicate(member));
  }

  /** The `members` that are fields. An instance field is known only if it is described or has an attribute. */
  fields(predicate?: Predicate): MemberInfo[] {
    return this.members(predicate).filter(({ kind }) => kind === "field");
  }

  /** The `members` that are accessors. */
  properties(predicate?: Predicate): MemberInfo[] {
    return this.members(predicate).filter(({ kind }) => kind === "property");
  }

  /** The `members` that are methods. */
  methods(predicate?: Predicate): MemberInfo[] {
    return this.members(predicate).filter(({ kind }) => kind === "method");
  }

  /** The members that have an attribute, with its value: one entry for each use. */
  membersWith<V>(
    attribute: Attribute<V>,
    predicate: (value: V, member: MemberInfo) => unknown = () => true,
  ): { member: MemberInfo; value: V }[] {
    return this.members().flatMap((member) =>
      member
        .attributes(attribute)
        .filter((value) => predicate(value, member))
        .map((value) => ({ member, value })),
    );
  }

  /**
   * Finds one member by its name or by a test. Undefined where there is none.
   *
   * @throws {ReflectionError} If several pass the test.
   */
  findMember(selector: Selector): MemberInfo | undefined {
    if (typeof selector !== "function") return this.#found.byName.get(selector);
    const found = this.members(selector);
    if (found.length <= 1) return found[0];
    throw new ReflectionError(
      `${this} has several such members: ${found.map(({ name }) => name).join(", ")}`,
    );
  }

  /**
   * Finds one member by its name or by a test.
   *
   * @throws {ReflectionError} If there is none, or several pass the test.
   */
  member(selector: Selector): MemberInfo {
    const found = this.findMember(selector);
    if (found) return found;
    if (typeof selector === "function") throw new ReflectionError(`${this} has no such member`);
    throw noSuchName(this.name, "member", selector, [...this.#found.byName.keys()]);
  }

  /** Whether any member has the name or passes the test. */
  hasMember(selector: Selector): boolean {
    return typeof selector === "function"
      ? this.members(selector).length > 0
      : this.findMember(selector) !== undefined;
  }

  protected get uses(): readonly AttributeUse[] {
    return this.#class ? usesOn(this.#class, undefined, false) : [];
  }

  // Objects

  /**
   * Reads a member by its name.
   *
   * @throws {ReflectionError} If there is no such member, or it cannot be read.
   */
  get<K extends keyof T & string>(object: T, name: K): T[K];
  /**
   * Reads a member by its name. For a static member, the object is `undefined`.
   *
   * @throws {ReflectionError} If there is no such member, or it cannot be read.
   */
  get(object: T | undefined, name: string): unknown;
  get(object: T | undefined, name: string): unknown {
    return this.member(name).get(object as object);
  }

  /**
   * Checks a value against the type of the member with this name, and sets it.
   *
   * @throws {SerializationError} If the value does not fit.
   * @throws {ReflectionError} If there is no such member, or it cannot be set.
   */
  set(object: T | undefined, name: string, value: unknown): void {
    this.member(name).set(object as object, value);
  }

  /** As `get`, but returns the value or whatever was thrown. */
  tryGet(object: T | undefined, name: string): Attempt<unknown> {
    return attempt(() => this.get(object, name));
  }

  /** As `set`, but returns whatever was thrown. */
  trySet(object: T | undefined, name: string, value: unknown): Attempt<void> {
    return attempt(() => this.set(object, name, value));
  }

  /**
   * Calls a method by its name. For a static method, the object is `undefined`.
   *
   * @throws {ReflectionError} If there is no such method.
   */
  invoke(object: T | undefined, name: string, ...args: unknown[]): unknown {
    const member =
      (object === undefined && this.findMember((each) => each.isStatic && each.name === name)) ||
      this.member(name);
    return member.invoke(object as object, ...args);
  }

  /** The parameters of the constructor. Undefined where the type is not a class. */
  get constructorSignature(): Signature | undefined {
    return this.#class && constructorOf(this, this.#class, this.#arguments);
  }

  get #concrete(): Class {
    if (this.#class && !this.isAbstract) return this.#class;
    throw new ReflectionError(`${this} is ${this.#class ? "abstract" : "not a class"}`);
  }

  /**
   * Calls the constructor with these arguments.
   *
   * @throws {ReflectionError} If the type is abstract, or is not a class.
   */
  create(...args: unknown[]): T {
    return Reflect.construct(this.#concrete, args);
  }

  /**
   * Makes an instance with no fields, without running its constructor.
   *
   * @throws {ReflectionError} If the type is abstract, or is not a class.
   */
  createUninitialized(): T {
    return Object.create(this.#concrete.prototype);
  }
}
