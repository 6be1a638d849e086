// Words and paths for the faults in plain input.

import type { Compiled } from "../../codec/compiled.js";
import type { Settings } from "../../codec/options.js";
import { InputFault, kindOf, limitProblem, show, ValueFault } from "../../codec/wording/faults.js";
import { explainFault, explainStatus, type Found } from "../../codec/wording/input-problems.js";
import { conceal } from "../../codec/wording/secrets.js";
import { errorOf, type Finding, type SerializationError } from "../../errors.js";
import { Status } from "../../wasm/layout.js";
import { isLimit, type StatusFault } from "../../wasm/status-fault.js";
import type { InputPlace, Refusal } from "./plain-tape.js";

function found(value: unknown): Found {
  return {
    kind: kindOf(value),
    shown: show(value),
    text: typeof value === "string" ? value : undefined,
    length: () => (value as unknown[]).length,
    keys: () => Object.keys(Object(value)),
  };
}

/** Input that is too deep may hold itself. */
function depthError(input: unknown, { path }: InputPlace, settings: Settings): SerializationError {
  const fault = new ValueFault(Status.TooDeep);
  let container = input;
  for (const step of path) {
    fault.trail.push({ container, steps: [step] });
    container = Object(container)[step];
  }
  fault.trail.reverse();
  return fault.toError(settings);
}

/** `places` has what stands at the offsets of the builder's faults. */
export function plainError(
  input: unknown,
  faults: readonly (StatusFault | InputFault)[],
  refusals: readonly Refusal[],
  places: ReadonlyMap<number, InputPlace | undefined>,
  { root, settings }: Pick<Compiled, "root" | "settings">,
  reword: (finding: Finding) => Finding = (finding) => finding,
): SerializationError {
  const [first] = faults;
  if (!(first instanceof InputFault) && first.status === Status.TooDeep)
    return depthError(input, refusals[first.node].place, settings);
  const placeOf = (fault: StatusFault | InputFault): InputPlace =>
    fault instanceof InputFault
      ? (places.get(fault.offset) ?? { path: [], value: input, offset: 0 })
      : refusals[fault.node].place;
  const findings = faults
    .toSorted((a, b) => placeOf(a).offset - placeOf(b).offset)
    .map((fault): Finding => {
      const { path, value } = placeOf(fault);
      if (!(fault instanceof InputFault) && isLimit(fault.status))
        return { problem: limitProblem(fault.status, settings), path };
      const { problem, key } =
        fault instanceof InputFault
          ? explainFault(fault, found(value))
          : explainStatus(fault.status, refusals[fault.node].node, found(value));
      return { problem, path: key === undefined ? path : [...path, key] };
    });
  return errorOf(findings.map((finding) => conceal(root, reword(finding))));
}
