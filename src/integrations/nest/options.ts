import type { PlainOptions } from "../../formats/plain/index.js";
import type { TypeLike } from "../../types/type.js";

export interface NestOptions extends PlainOptions {
  /** The type, where the declared one says too little, as for an array or a generic class. */
  readonly type?: TypeLike;
}
