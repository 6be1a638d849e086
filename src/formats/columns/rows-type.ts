import { described, type Type, type TypeLike } from "../../types/type.js";

const lists = new WeakMap<TypeLike, Type>();

/** The list of a type's values. It is the same each time, so that its codec is too. */
export function rowsOf(row: TypeLike): Type {
  const list = lists.get(row) ?? described({ kind: "array", element: row });
  if (Object(row) === row) lists.set(row, list);
  return list;
}

export function rowTypeOf(rows: TypeLike): TypeLike {
  return (rows as unknown as { element: TypeLike }).element;
}
