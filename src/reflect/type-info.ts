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
  readonly kind: TypeKind;
  /** What `t` made, under any `t.check`. A class with no type arguments has none. @internal */
  readonly description: Description | undefined;
  /** Those of each `t.check` around it. */
  readonly constraints: readonly Constraints[];
  /** What `t.meta` says, or the options of a class. */
  readonly meta: Meta;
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

  /** Of a nullable or an optional: the type that it wraps. */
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

  get isNullable(): boolean {
    return this.kind === "nullable" || (this.innerType?.isNullable ?? false);
  }

  get isOptional(): boolean {
    return this.kind === "optional" || (this.innerType?.isOptional ?? false);
  }

  /** Of an array, a set or a typed array. */
  get elementType(): TypeInfo | undefined {
    const typed = this.#as("typedArray");
    if (!typed) return this.#part(this.#as("array", "set")?.element);
    return this.#part(
      typed.name.startsWith("Float") ? t.number : typed.name.startsWith("Big") ? t.bigint : t.int,
    );
  }

  /** Of a map or a record. */
  get keyType(): TypeInfo | undefined {
    return this.#part(this.kind === "record" ? t.string : this.#as("map")?.key);
  }

  get valueType(): TypeInfo | undefined {
    return this.#part(this.#as("record", "map")?.value);
  }

  /** Of a tuple. */
  get itemTypes(): TypeInfo[] {
    return this.#parts(this.#as("tuple")?.items);
  }

  /** Of a union, with its fallback. */
  get unionTypes(): TypeInfo[] {
    const { members = [], options = {} } = this.#as("union") ?? {};
    return [
      ...new Set(
        this.#parts([...Object.values(members), ...(options.fallback ? [options.fallback] : [])]),
      ),
    ];
  }

  /** Of a `t.convert`. */
  get wireType(): TypeInfo | undefined {
    return this.#part(this.#as("convert")?.wire);
  }

  get enumValues(): readonly Constant[] {
    return this.#as("enum")?.values ?? [];
  }

  /** In the order of the values. A list of values is its own names. */
  get enumNames(): readonly string[] {
    return this.#as("enum")?.names ?? this.enumValues.map(String);
  }

  // Inheritance

  /** Whether the class, or a base class of it, has `@model`, `@field` or `define`. */
  get isDescribed(): boolean {
    return this.#class !== undefined && isDescribed(this.#class);
  }

  /** By the model option: the keyword leaves no trace at run time. */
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

  /** From the nearest on. */
  get bases(): TypeInfo[] {
    const { base } = this;
    return base ? [base, ...base.bases] : [];
  }

  /** Whether every value of this type is one of the other. */
  isAssignableTo(other: AnyType | Interface): boolean {
    return "extends" in other && other.kind === "interface"
      ? this.implements(other)
      : isAssignable(this, reflect(other as AnyType));
  }

  isAssignableFrom(other: AnyType): boolean {
    return isAssignable(reflect(other), this);
  }

  /** Those that the class and its bases declare, and those that they extend. */
  get interfaces(): Interface[] {
    return withBases([this, ...this.bases].flatMap((type) => type.attributes(IMPLEMENTS).flat()));
  }

  implements(token: Interface): boolean {
    return this.interfaces.includes(token);
  }

  /** Whether the class itself declares it. */
  implementsDirectly(token: Interface): boolean {
    return this.attributes(IMPLEMENTS).flat().includes(token);
  }

  // Generics

  get #arguments(): Bound[] {
    return this.#as("generic")?.args.map((arg) => CONTEXT.keys.bind(arg, this.#scope)) ?? [];
  }

  get typeParameters(): readonly string[] {
    return this.#class ? paramsOf(this.#class) : [];
  }

  get typeArguments(): TypeInfo[] {
    return this.#parts(this.#as("generic")?.args);
  }

  /** Whether this is a generic class with no arguments given. */
  get isGenericDefinition(): boolean {
    return this.typeParameters.length > 0 && !this.#as("generic");
  }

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

  /** This generic class with these arguments. */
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

  /** Inherited, private and static ones too. Described members come first, in declared order. */
  members(predicate: Predicate = () => true): MemberInfo[] {
    return this.#found.list.filter((member) => predicate(member));
  }

  fields(predicate?: Predicate): MemberInfo[] {
    return this.members(predicate).filter(({ kind }) => kind === "field");
  }

  /** The accessors. */
  properties(predicate?: Predicate): MemberInfo[] {
    return this.members(predicate).filter(({ kind }) => kind === "property");
  }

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

  /** The one member, or undefined. It throws where a predicate finds several. */
  findMember(selector: Selector): MemberInfo | undefined {
    if (typeof selector !== "function") return this.#found.byName.get(selector);
    const found = this.members(selector);
    if (found.length <= 1) return found[0];
    throw new ReflectionError(
      `${this} has several such members: ${found.map(({ name }) => name).join(", ")}`,
    );
  }

  /** The one member. It throws where there is none, or several. */
  member(selector: Selector): MemberInfo {
    const found = this.findMember(selector);
    if (found) return found;
    if (typeof selector === "function") throw new ReflectionError(`${this} has no such member`);
    throw noSuchName(this.name, "member", selector, [...this.#found.byName.keys()]);
  }

  hasMember(selector: Selector): boolean {
    return typeof selector === "function"
      ? this.members(selector).length > 0
      : this.findMember(selector) !== undefined;
  }

  protected get uses(): readonly AttributeUse[] {
    return this.#class ? usesOn(this.#class, undefined, false) : [];
  }

  // Objects

  get<K extends keyof T & string>(object: T, name: K): T[K];
  get(object: T | undefined, name: string): unknown;
  get(object: T | undefined, name: string): unknown {
    return this.member(name).get(object as object);
  }

  set(object: T | undefined, name: string, value: unknown): void {
    this.member(name).set(object as object, value);
  }

  tryGet(object: T | undefined, name: string): Attempt<unknown> {
    return attempt(() => this.get(object, name));
  }

  trySet(object: T | undefined, name: string, value: unknown): Attempt<void> {
    return attempt(() => this.set(object, name, value));
  }

  /** Calls a method by name. With no object, a static one. */
  invoke(object: T | undefined, name: string, ...args: unknown[]): unknown {
    const member =
      (object === undefined && this.findMember((each) => each.isStatic && each.name === name)) ||
      this.member(name);
    return member.invoke(object as object, ...args);
  }

  get constructorSignature(): Signature | undefined {
    return this.#class && constructorOf(this, this.#class, this.#arguments);
  }

  get #concrete(): Class {
    if (this.#class && !this.isAbstract) return this.#class;
    throw new ReflectionError(`${this} is ${this.#class ? "abstract" : "not a class"}`);
  }

  /** Calls the constructor. */
  create(...args: unknown[]): T {
    return Reflect.construct(this.#concrete, args);
  }

  /** An instance with no fields, whose constructor has not run. */
  createUninitialized(): T {
    return Object.create(this.#concrete.prototype);
  }
}
