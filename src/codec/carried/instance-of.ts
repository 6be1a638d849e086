// `t.instanceOf`: a value that `plain` passes on as it is.
import type { Tape } from "../../wasm/tape.js";
import { isTextual } from "../options.js";
import type { Node } from "../resolved-type/node.js";
import type { OwnResolver } from "../resolver/own-resolvers.js";
import { setWords } from "../tape/spool/values.js";

/** Reads any value that passes a test as if it were a string. A spooled one is an index in the tape's `held`. */
export function holding(holds: (value: unknown) => boolean): Node {
  return { kind: "string", holds };
}

export const resolveInstanceOf: OwnResolver<"convert"> = (
  resolver,
  { name = "", is, decode, encode },
  place,
) => {
  const { settings } = resolver;
  if (settings.formatOf || isTextual(settings))
    return {
      node: resolver.report(
        place,
        `only plain can pass on a ${name} as it is; other formats need a converter`,
      ),
      optional: false,
    };
  const held = { ...holding(is as (value: unknown) => boolean), name } as Node;
  const inner: Node = {
    kind: "custom",
    inner: held,
    builder: (child) => child(held),
    spooler: () => (tape: Tape & { held?: unknown[] }, value, at) =>
      setWords(tape, at, (tape.held?.push(value) ?? 0) - 1, 0),
  };
  return { node: { kind: "convert", inner, name, is, decode, encode }, optional: false };
};
