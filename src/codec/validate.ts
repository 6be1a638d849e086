import type { Path, SerializationError } from "../errors.js";
import { modelRevision } from "../types/registry.js";
import type { TypeLike } from "../types/type.js";
import { settle } from "./options.js";
import type { Node } from "./resolved-type/node.js";
import { resolve } from "./resolver/index.js";
import { Validation } from "./tape/validation.js";

const roots = new WeakMap<TypeLike, { readonly root: Node; readonly revision: number }>();

function rootOf(type: TypeLike): Node {
  let known = roots.get(type);
  if (known?.revision !== modelRevision()) {
    known = { root: resolve(type, settle({}), [], true).root, revision: modelRevision() };
    roots.set(type, known);
  }
  return known.root;
}

/** Every fault of a value. The errors' paths start with `path`. */
export function errorsIn(type: TypeLike, value: unknown, path: Path = []): SerializationError[] {
  const validation = new Validation([...path]);
  validation.check(rootOf(type), value);
  return validation.errors;
}
