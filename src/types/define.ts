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
