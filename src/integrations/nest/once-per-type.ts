import type { TypeLike } from "../../types/type.js";

/** Makes each type's codec once. */
export function oncePerType<C>(make: (type: TypeLike) => C): (type: TypeLike) => C {
  const made = new WeakMap<TypeLike, C>();
  return (type) => {
    const codec = made.get(type) ?? make(type);
    made.set(type, codec);
    return codec;
  };
}
