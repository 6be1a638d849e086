import type { PlainOptions } from "../../formats/plain/index.js";
import type { TypeLike } from "../../types/type.js";

/** The options of the pipe and the interceptor: those of `plain`, and the type to use. */
export interface NestOptions extends PlainOptions {
  /** The type, where the declared one says too little, as for an array or a generic class. */
  readonly type?: TypeLike;
}

/** On a pipe or an interceptor: what it was made with. A document is made from these. */
export const OPTIONS: unique symbol = Symbol.for("typetape.nest.options");
