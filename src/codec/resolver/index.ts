import { DefinitionError } from "../../errors.js";
import { TOP_SCOPE } from "../../types/scope.js";
import type { Class, TypeLike } from "../../types/type.js";
import type { Settings } from "../options.js";
import type { Node } from "../resolved-type/node.js";
import { engineLimit } from "../wording/faults.js";
import { preserveReferences } from "./references.js";
import { endless, Resolver } from "./resolver.js";

export interface Resolution {
  readonly root: Node;
  /** The classes whose later subclasses would change it. */
  readonly openBases: readonly Class[];
}

/** The resolved type of a whole document. `problems` are those that the caller has found already. */
export function resolve(
  type: TypeLike,
  settings: Settings,
  problems: readonly string[] = [],
  inspects = false,
): Resolution {
  const resolver = new Resolver(settings, inspects);
  let root: Node;
  try {
    root = resolver.required(type, { where: "$", scope: TOP_SCOPE });
    resolver.completeAll();
  } catch (error) {
    throw engineLimit(error) ? endless("$") : error;
  }
  if (settings.references) root = preserveReferences(resolver, root);
  const all = [...new Set([...problems, ...resolver.problems])];
  if (all.length > 0) throw new DefinitionError(all);
  return { root, openBases: [...resolver.openBases] };
}
