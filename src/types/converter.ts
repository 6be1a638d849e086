import type { Class, Conversion, Converter, Infer, Type, TypeLike } from "./type.js";

/**
 * Says how a class or one of `t`'s types is read and written. It takes effect where you pass it: in a codec's
 * option `converters`, or in a member's option `converter`.
 *
 * @param target The class or type to convert.
 * @param as A `wire` type with `decode` and `encode`, or another type of the same values, such as `t.epochSeconds`.
 * @example
 * ```ts
 * class Money {
 *   constructor(readonly cents: number) {}
 * }
 * const asCents = converter(Money, {
 *   wire: t.int,
 *   decode: (cents) => new Money(cents),
 *   encode: (money) => money.cents,
 * });
 * json(Money, { converters: [asCents] }).decode("250"); // => Money { cents: 250 }
 * ```
 */
export function converter<S extends TypeLike, Wire extends TypeLike>(
  target: S,
  as: Conversion<Infer<S>, Wire> | Type<Infer<S>>,
): Converter {
  return { kind: "converter", target, make: () => as as Conversion | Type };
}

/**
 * Makes a converter for every `t.generic` of a class.
 *
 * @param make Gets the type arguments and returns the conversion. It is called once for each list of arguments.
 * @example
 * ```ts
 * class Stack<T> {
 *   constructor(readonly items: T[]) {}
 * }
 * const stacks = converterFactory(Stack, (item) => ({
 *   wire: t.array(item),
 *   decode: (items) => new Stack(items),
 *   encode: (stack) => stack.items,
 * }));
 * const Ids = t.generic(Stack<bigint>, t.bigint);
 * json(Ids, { converters: [stacks] }).decode("[1]"); // => Stack { items: [ 1n ] }
 * ```
 */
export function converterFactory<C extends Class, Wire extends TypeLike>(
  target: C,
  make: (...typeArguments: Type[]) => Conversion<Infer<C>, Wire> | Type<Infer<C>>,
): Converter {
  return { kind: "converter", target, make: make as Converter["make"] };
}
