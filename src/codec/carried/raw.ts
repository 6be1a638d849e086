// `t.raw`: a span that is read as its text, and written as it is once the reader has passed it.

import { messageOf } from "../../errors.js";
import { ReadFlag, Status } from "../../wasm/layout.js";
import { StatusFault } from "../../wasm/status-fault.js";
import { type Decoder, newDecoder } from "../../wasm/text-coders.js";
import type { Format } from "../engine/format.js";
import { IGNORED, type Plan } from "../engine/plan.js";
import { textAt } from "../engine/utf8.js";
import { readLoaded } from "../engine/wasm-engine.js";
import type { Settings } from "../options.js";
import type { Node, Spool } from "../resolved-type/node.js";
import { SCALARS } from "../resolved-type/scalars.js";
import type { OwnResolver } from "../resolver/own-resolvers.js";
import { putString } from "../tape/spool/values.js";
import { show, ValueFault } from "../wording/faults.js";
import { bytesAt, formatOf, withCore } from "./spans.js";

const STRING_OR_SPACE = /("[^"\\]*(?:\\.[^"\\]*)*")|[ \t\r\n]+/g;
const HALF_A_PAIR = /\p{Surrogate}/gu;
const SURROGATE_LEAD = 0xed;

const escaped = (unit: number): string => `\\u${unit.toString(16)}`;

let decoder: Decoder | undefined;

/** Input that was a string may have half a surrogate pair, which no decoder takes. */
function textOf(bytes: Uint8Array): string {
  decoder ??= newDecoder();
  const text = decoder.decode(bytes);
  if (!text.includes("\ufffd")) return text;
  let whole = "";
  let start = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== SURROGATE_LEAD || bytes[at + 1] < 0xa0) continue;
    const unit = 0xd000 | ((bytes[at + 1] & 0x3f) << 6) | (bytes[at + 2] & 0x3f);
    whole += textAt(bytes, start, at) + String.fromCharCode(unit);
    start = at + 3;
  }
  return whole + textAt(bytes, start);
}

function spooler(given: Format, settings: Settings & { readonly indent?: unknown }): Spool {
  // What is written has to be JSON, whatever else the codec reads.
  const format = { ...given, readFlags: given.readFlags & ReadFlag.BareNonFinite };
  let plan: Plan | undefined;
  const check = (text: string, maxDepth: number): void => {
    plan ??= format.plan(IGNORED, { reads: true });
    const own = plan;
    withCore(format, own, (core) => {
      try {
        readLoaded(
          core,
          format,
          own,
          { maxDepth, maxBytes: settings.maxBytes },
          core.loadText(text),
          0,
        );
      } catch (fault) {
        if (!(fault instanceof StatusFault) || fault.status === Status.TooDeep) throw fault;
        const [finding] = format.explain({
          input: text,
          data: text,
          bytes: core.input,
          faults: [fault],
          plan: own,
          settings,
        });
        const hint = messageOf({ ...finding, problem: { ...finding.problem, hint: undefined } });
        throw new ValueFault({
          code: "syntax",
          expected: "the text of exactly one JSON value",
          actual: show(text),
          hint,
        });
      }
    });
  };
  return (tape, value, at, depth) => {
    let text = value as string;
    check(text, depth);
    // Indentation is laid out anew, and a record of a stream has to stay on its line.
    if (settings.indent || (tape.isRecord && /[\r\n]/.test(text)))
      text = text.replace(STRING_OR_SPACE, "$1");
    putString(
      tape,
      text.replace(HALF_A_PAIR, (half) => escaped(half.charCodeAt(0))),
      at,
    );
  };
}

export const resolveRaw: OwnResolver<"string"> = (resolver, _description, place, key) => {
  const { settings } = resolver;
  const format = formatOf(settings);
  const make = (): Node => {
    if (resolver.inspects) return SCALARS.string;
    if (!settings.describes && format?.name !== "JSON")
      return resolver.report(
        place,
        "t.raw is JSON text, which only json has; here t.unknown takes any value",
      );
    const inner: Node = {
      kind: "custom",
      inner: { kind: "unknown", span: IGNORED },
      builder: () => (tape, at) => textOf(bytesAt(tape, at)),
      spooler: () => (format ? spooler(format, settings) : () => undefined),
    };
    const same = (value: unknown): unknown => value;
    const is = (value: unknown): boolean => typeof value === "string";
    return {
      kind: "convert",
      inner,
      content: SCALARS.string,
      name: "JSON text",
      is,
      decode: same,
      encode: same,
    };
  };
  return { node: resolver.once(key, make), optional: false };
};
