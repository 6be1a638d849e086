import { DefinitionError } from "../errors.js";
import { inEveryStyle } from "./descriptor-style.js";
import {
  type DeclaredMember,
  declareModel,
  type ModelOptions,
  openDeclaration,
} from "./registry.js";
import type { BuiltIn, Mismatch, NoType } from "./static-checks.js";
import type { Agrees, Class, Infer, MemberOptions, TypeLike } from "./type.js";

type MemberContext<This, V> = (
  | ClassFieldDecoratorContext<This, V>
  | ClassAccessorDecoratorContext<This, V>
  | ClassGetterDecoratorContext<This, V>
  | ClassSetterDecoratorContext<This, V>
) & { readonly static: false; readonly name: string };

// biome-ignore lint/suspicious/noConfusingVoidType: the compiler takes only void from a legacy decorator
type Nothing = void;

/**
 * What a member's decorator returns. The compiler names a wrong result in the first line of its error, and a
 * wrong argument only after several lines on overloads.
 */
type Checked<T, V> = 0 extends 1 & V
  ? Nothing
  : Agrees<T, V> extends true
    ? Nothing
    : Mismatch<{ described: T; declared: V }>;

/** What `field` returns: a decorator for a member whose type is `T`. */
export interface FieldDecorator<T> {
  /** Under `experimentalDecorators`. The compiler shows no private member's type there. */
  <This, Key extends string>(
    prototype: This,
    key: Key,
    property?: PropertyDescriptor,
  ): Key extends keyof This ? Checked<T, This[Key]> : void;
  /** As a standard decorator. */
  <This, V>(target: unknown, context: MemberContext<This, V>): Checked<T, V>;
}

/** What `model` returns: a decorator for a class of `T`. There is no context under `experimentalDecorators`. */
export type ModelDecorator<T> = (
  type: Class<T>,
  context?: { readonly kind: "class"; readonly metadata?: object | undefined },
) => void;

/** Counts the calls of `field`, which come in source order. */
let fieldCalls = 0;
/** For each getter, setter and auto-accessor, the call that declared it. */
const accessorCalls = new WeakMap<DeclaredMember, number>();

/**
 * The object that all standard decorators of one class share.
 *
 * @throws A `DefinitionError` if the compiler gives none.
 */
export function metadataOf(context: { readonly metadata?: object | undefined }): object {
  if (context?.metadata) return context.metadata;
  throw new DefinitionError(["The decorators need metadata, as TypeScript 5.2 and later give it"]);
}

function notData(key: string | symbol): DefinitionError {
  return new DefinitionError([
    `@field on ${String(key)}: only an instance's fields and accessors with names are data`,
  ]);
}

/**
 * Marks a class as described, so that it can stand wherever a type can. Its members are those with `@field`.
 * Most toolchains need a setting for decorators; `define` does the same without one.
 */
// biome-ignore lint/suspicious/noExplicitAny: the options are typed before the class is known
export function model<T = any>(options: ModelOptions<T> = {}): ModelDecorator<T> {
  if (typeof options === "function") throw new DefinitionError(["Write @model(), with brackets"]);
  return inEveryStyle<ModelDecorator<T>>((type, context) =>
    declareModel(type as Class, openDeclaration(context ? metadataOf(context) : type), options),
  );
}

function declareStandard(
  member: DeclaredMember,
  context: ClassMemberDecoratorContext,
  call: number,
): void {
  if (typeof context.name !== "string" || context.static || context.kind === "method")
    throw notData(context.name);
  const { members } = openDeclaration(metadataOf(context));
  const declared = context.private
    ? { ...member, access: context.access, isAccessor: context.kind !== "field" }
    : member;
  // The decorator of a private getter cannot reach the setter, so each has its own, and the two are one member.
  const half = members.findIndex(
    ({ key, access, options }) =>
      context.private &&
      access &&
      key === member.key &&
      (options.name ?? key.slice(1)) === (member.options.name ?? key.slice(1)),
  );
  if (half >= 0) {
    const first = members[half];
    members[half] = {
      ...first,
      options: { ...first.options, ...member.options },
      access: { ...first.access, ...declared.access },
    };
    accessorCalls.set(members[half], accessorCalls.get(first) ?? call);
    return;
  }
  if (context.kind !== "field") {
    accessorCalls.set(declared, call);
    members.push(declared);
    return;
  }
  // Accessors are decorated before all fields: put this one ahead of those that follow it in the source.
  const next = members.findIndex((other) => (accessorCalls.get(other) ?? -1) > call);
  const lastField = members.findLastIndex((other) => !accessorCalls.has(other));
  members.splice(next < 0 ? members.length : Math.max(next, lastField + 1), 0, declared);
}

/** A class that JavaScript has built in is no type, unless the member has a converter for it. */
export function field<C extends BuiltIn[0]>(
  type: C,
  options?: MemberOptions & { readonly converter?: undefined },
): NoType<C>;
/**
 * Makes a field, a `#private` field or an accessor a member of its class. If `type` disagrees with the declared
 * type, the class does not compile.
 */
export function field<S extends TypeLike>(
  type: S,
  options?: MemberOptions<Infer<S>>,
): FieldDecorator<Infer<S>>;
export function field(type: TypeLike, options: MemberOptions = {}): unknown {
  const call = fieldCalls++;
  return inEveryStyle(
    (
      target: unknown,
      context: ClassMemberDecoratorContext | string | symbol,
      property?: PropertyDescriptor,
    ) => {
      if (typeof context === "object") {
        declareStandard({ key: String(context.name), type, options }, context, call);
      } else if (typeof context !== "string" || typeof target === "function" || property?.value) {
        throw notData(context);
      } else
        openDeclaration((target as object).constructor).members.push({
          key: context,
          type,
          options,
        });
    },
  );
}
