// Decoding any input that `plain` takes: plain values as they are, and a form as the values that it stands for.
import type { Decoding } from "../../codec/codec.js";
import { Compiled } from "../../codec/compiled.js";
import { PlainEngine } from "./engine.js";
import { isForm, valueOfForm } from "./forms.js";

export function decoding(engine: PlainEngine, { type, settings }: Compiled): Decoding<unknown> {
  let forForms: PlainEngine | undefined;
  const withForm = <R>(
    form: Parameters<typeof valueOfForm>[1],
    run: (engine: PlainEngine, value: unknown) => R,
  ): R => {
    // All that a form has is text.
    forForms ??= settings.coerce
      ? engine
      : new PlainEngine(new Compiled(type, { ...settings, coerce: true }));
    return run(forForms, valueOfForm(forForms.current().root, form, settings));
  };
  return {
    decode: (input) =>
      isForm(input) ? withForm(input, (own, value) => own.decode(value)) : engine.decode(input),
    decodeInto: (target, input) =>
      isForm(input)
        ? withForm(input, (own, value) => own.decodeInto(target, value))
        : engine.decodeInto(target, input),
  };
}
