import { DefinitionError } from "../errors.js";
import { declareModel, type ModelOptions, membersOfShape } from "./registry.js";
import type { Mismatch } from "./static-checks.js";
import type { Agrees, Class, Infer, MemberType, Shape } from "./type.js";

/** `S`, with a `Mismatch` in place of each member that does not fit the instance. */
type Checked<S, Instance> = {
  [K in keyof S]: K extends keyof Instance
    ? Agrees<Infer<MemberType<S[K]>>, Instance[K]> extends true
      ? S[K]
      : Mismatch<{ described: Infer<MemberType<S[K]>>; declared: Instance[K] }>
    : keyof Instance extends never
      ? S[K]
      : Mismatch<{ described: Infer<MemberType<S[K]>>; declared: "no such member" }>;
};

/**
 * Describes a class as `@model` and `@field` do, but needs no compiler setting. A description that disagrees
 * with its member's type does not compile.
 *
 * @param type The class, which may be someone else's.
 * @param members Each member's type, or `t.field(type, options)`, in the order in which they are written.
 * @param options What `@model` takes.
 * @returns The same class.
 * @throws A `DefinitionError` if the class is described already, or the arguments are not a class and an object.
 * Wrong types and options are reported when a codec is made.
 * @example
 * ```ts
 * class Point {
 *   x = 0;
 *   y = 0;
 * }
 * define(Point, { x: t.number, y: t.field(t.number, { name: "Y" }) });
 *
 * json(Point).decode('{"Y":2}'); // => Point { x: 0, y: 2 }
 * ```
 */
export function define<C extends Class, S extends Shape>(
  type: C,
  members: Checked<S, Infer<C>> & S,
  options: ModelOptions<Infer<C>> = {},
): C {
  if (typeof type !== "function" || typeof members !== "object" || members === null) {
    throw new DefinitionError(["define takes a class and an object of its members' types"]);
  }
  declareModel(type, { members: membersOfShape(members) }, options);
  return type;
}
