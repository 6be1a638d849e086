// Version 1 of Standard Schema, which is only a shape: https://standardschema.dev
import { Compiled } from "../../codec/compiled.js";
import type { CodecOptions } from "../../codec/options.js";
import { findingOf, messageOf, type Path, SerializationError } from "../../errors.js";
import { PlainEngine } from "./engine.js";

type Result<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string; readonly path: Path }[] };

export interface StandardSchema<T> {
  readonly version: 1;
  readonly vendor: "typetape";
  readonly validate: (value: unknown) => Result<T>;
  /** For the compiler only: never there at run time. */
  readonly types?: { readonly input: unknown; readonly output: T };
}

/** A form wants all of its faults at once. */
const ISSUES = 100;

export function standardSchema(
  { type, settings }: Compiled,
  { maxErrors }: CodecOptions,
): StandardSchema<unknown> {
  let engine: PlainEngine | undefined;
  return {
    version: 1,
    vendor: "typetape",
    validate(input) {
      engine ??= new PlainEngine(
        new Compiled(type, { ...settings, maxErrors: maxErrors ? settings.maxErrors : ISSUES }),
      );
      try {
        return { value: engine.decode(input) };
      } catch (error) {
        if (!(error instanceof SerializationError)) throw error;
        return {
          issues: error.errors.map((each) => ({
            message: messageOf(findingOf(each)),
            path: each.path,
          })),
        };
      }
    },
  };
}
