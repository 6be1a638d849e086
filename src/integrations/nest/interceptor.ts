import type { CallHandler, ExecutionContext, NestInterceptor } from "@nestjs/common";
import { catchError, map, type Observable, throwError } from "rxjs";
import type { TypeLike } from "../../types/type.js";
import { Encoder } from "./encoder.js";
import { withSafeBody } from "./exceptions.js";
import { type NestOptions, OPTIONS } from "./options.js";

/** Writes the instances of described classes in a response, also inside arrays, other objects and streams. */
export class EncodeInterceptor implements NestInterceptor {
  readonly #type: TypeLike | undefined;
  readonly #usual: Encoder;
  readonly #forGraphql: Encoder;

  constructor({ type, ...options }: NestOptions = {}) {
    this.#type = type;
    Object.defineProperty(this, OPTIONS, { value: { ...options, type } });
    this.#usual = new Encoder(options, false);
    this.#forGraphql = new Encoder(options, true);
    if (type) this.#usual.codecOf(type);
  }

  /** Nest calls this, to have a handler's result written as plain values. */
  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const isGraphql = context?.getType?.<string>() === "graphql";
    const encoder = isGraphql ? this.#forGraphql : this.#usual;
    return next.handle().pipe(
      map((result: unknown) => encoder.encode(result, this.#type)),
      catchError((error: unknown) => throwError(() => withSafeBody(error))),
    );
  }
}
