// Without `experimentalDecorators`, Next's Turbopack calls decorators as the proposal of 2018 had it: with one object that
// describes the class or the member, before the class exists.

interface Element {
  /** Undefined for a class. */
  readonly key?: string | symbol;
  readonly placement?: "own" | "prototype" | "static";
  readonly descriptor?: PropertyDescriptor;
}

type Decorator = (target: never, context: never, property?: never) => void;

/** Lets a standard and legacy decorator take the descriptor style too: it is then called as a legacy one, once the class exists. */
export function inEveryStyle<D extends Decorator>(decorator: D): D {
  const call = decorator as Decorator as (...args: unknown[]) => void;
  return ((target: Element, context?: unknown, property?: unknown): unknown =>
    context !== undefined || typeof target === "function"
      ? call(target, context, property)
      : {
          ...target,
          finisher: (type: { prototype: object }) =>
            call(
              target.placement && target.placement !== "static" ? type.prototype : type,
              target.key,
              target.descriptor,
            ),
        }) as Decorator as D;
}
