import { DefinitionError } from "../errors.js";
import {
  type DeclaredMember,
  declareModel,
  type ModelOptions,
  openDeclaration,
} from "./registry.js";
import type { Agrees, Class, Disagreement, Infer, MemberOptions, TypeLike } from "./type.js";

type MemberContext<This, V> = (
  | ClassFieldDecoratorContext<This, V>
  | ClassAccessorDecoratorContext<This, V>
  | ClassGetterDecoratorContext<This, V>
  | ClassSetterDecoratorContext<This, V>
) & { readonly static: false; readonly name: string };

export type FieldDecorator<T> = <This, V>(
  target: unknown,
  context: MemberContext<This, V> & (Agrees<T, V> extends true ? unknown : Disagreement<T, V>),
) => void;

export type ModelDecorator = (type: Class, context: ClassDecoratorContext) => void;

/** Counts the calls of `field`, which come in source order. */
let fieldCalls = 0;
/** For each getter, setter and auto-accessor, the call that declared it. */
const accessorCalls = new WeakMap<DeclaredMember, number>();

function metadataOf(context: DecoratorContext): object {
  if (context?.metadata) return context.metadata;
  throw new DefinitionError(["The decorators need metadata, as TypeScript 5.2 and later give it"]);
}

/** Marks a class as described. */
export function model(options: ModelOptions = {}): ModelDecorator {
  if (typeof options === "function") throw new DefinitionError(["Write @model(), with brackets"]);
  return (type, context) => declareModel(type, openDeclaration(metadataOf(context)), options);
}

/** Describes a field, a `#private` field or an accessor. */
export function field<S extends TypeLike>(
  type: S,
  options: MemberOptions<Infer<S>> = {},
): FieldDecorator<Infer<S>> {
  const call = fieldCalls++;
  return (_target: unknown, context: ClassMemberDecoratorContext) => {
    const { members } = openDeclaration(metadataOf(context));
    const key = context.name;
    if (typeof key !== "string" || context.static || context.kind === "method") {
      throw new DefinitionError([
        `@field on ${String(key)}: only an instance's fields and accessors with names are data`,
      ]);
    }
    const member = { key, type, options, access: context.private ? context.access : undefined };
    if (context.kind === "field") {
      // Accessors are decorated before all fields: put this one ahead of those that follow it in the source.
      const next = members.findIndex((other) => (accessorCalls.get(other) ?? -1) > call);
      const lastField = members.findLastIndex((other) => !accessorCalls.has(other));
      members.splice(next < 0 ? members.length : Math.max(next, lastField + 1), 0, member);
    } else {
      accessorCalls.set(member, call);
      members.push(member);
    }
  };
}
