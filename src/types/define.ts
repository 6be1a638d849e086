import { DefinitionError } from "../errors.js";
import { declareModel, type ModelOptions, membersOfShape } from "./registry.js";
import type { Agrees, Class, Disagreement, Infer, MemberType, Shape } from "./type.js";

/** `S`, with a `Disagreement` in place of each member that does not fit the instance. */
type Checked<S, Instance> = {
  [K in keyof S]: K extends keyof Instance
    ? Agrees<Infer<MemberType<S[K]>>, Instance[K]> extends true
      ? S[K]
      : Disagreement<Infer<MemberType<S[K]>>, Instance[K]>
    : keyof Instance extends never
      ? S[K]
      : Disagreement<Infer<MemberType<S[K]>>, "no such member">;
};

/** Describes a class without decorators, and returns it. */
export function define<C extends Class, S extends Shape>(
  type: C,
  members: S & Checked<S, Infer<C>>,
  options: ModelOptions<Infer<C>> = {},
): C {
  if (typeof type !== "function" || typeof members !== "object" || members === null) {
    throw new DefinitionError(["define takes a class and an object of its members' types"]);
  }
  declareModel(type, { members: membersOfShape(members) }, options);
  return type;
}
