// A JSON plan is the shared one, with steps for each record.

import { type Dialect, type Plan, PlanWriter, type Purpose } from "../../codec/engine/plan.js";
import type { Node, RecordNode } from "../../codec/resolved-type/node.js";
import { keyedColumnsOf } from "../../codec/resolved-type/queries.js";
import { Guesses, Step } from "../../wasm/json-layout.js";
import { NodeField } from "../../wasm/layout.js";
import { utf8Of } from "../../wasm/text-coders.js";

const DIALECT: Dialect = {
  keyLabel: (name) => utf8Of(`${JSON.stringify(name)}:`),
  constantLabel: (value) => utf8Of(JSON.stringify(value)),
};

class JsonPlanWriter extends PlanWriter {
  /** The steps start without a lead. Wasm fills them in: a reader from its input, a writer from the entries. */
  protected override record(at: number, record: RecordNode): void {
    super.record(at, record);
    const {
      columns: { length },
      rest,
    } = keyedColumnsOf(record);
    const pairs = length + 1 + (rest || record.isStrict ? 1 : 2 ** Guesses.UnknownBits);
    const size = this.purpose.reads ? pairs * Guesses.Size : length * Step.Size;
    const first = this.allocate(size);
    this.point(at + NodeField.Steps, first);
    for (let step = first; step < first + size; step += Step.Size)
      this.set(step + Step.Length, Step.None);
  }
}

/** `indent` is one level of indentation. */
export function jsonPlan(root: Node, purpose: Purpose, indent: string): Plan {
  const writer = new JsonPlanWriter(DIALECT, purpose);
  writer.node(root);
  return writer.finish(() => writer.bytes([indent.length, ...utf8Of(indent)]));
}
