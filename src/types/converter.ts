import type { Class, Conversion, Converter, Infer, Type, TypeLike } from "./type.js";

/** Says how a class or one of `t`'s types is written: by a conversion, or as another type of the same values. */
export function converter<S extends TypeLike, Wire extends TypeLike>(
  target: S,
  as: Conversion<Infer<S>, Wire> | Type<Infer<S>>,
): Converter {
  return { kind: "converter", target, make: () => as as Conversion | Type };
}

/** As `converter`, for every `t.generic` of a class. `make` is called once for each list of arguments. */
export function converterFactory<C extends Class, Wire extends TypeLike>(
  target: C,
  make: (...typeArguments: Type[]) => Conversion<Infer<C>, Wire> | Type<Infer<C>>,
): Converter {
  return { kind: "converter", target, make: make as Converter["make"] };
}
