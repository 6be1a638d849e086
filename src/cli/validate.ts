import { SerializationError } from "../errors.js";
import type { Input } from "./input.js";
import { loadModel, withOptions } from "./load.js";
import { modelFor, readRecords } from "./records.js";
import { type Arguments, UsageError } from "./usage.js";

const SHOWN_FAULTS = 20;

export async function validate(input: Input, args: Arguments): Promise<number> {
  if (args.type === undefined)
    throw new UsageError("typetape validate needs --type, such as --type ./model.js#User");
  let good = 0;
  let bad = 0;
  let last: SerializationError | undefined;
  const onError = (error: SerializationError): void => {
    last = error;
    if (++bad <= SHOWN_FAULTS) for (const each of error.errors) input.report(each);
  };
  let isCut = false;
  try {
    const from = args.from ?? (await input.format());
    const model = await loadModel(args.type);
    const own = withOptions(args, model, from);
    const fitted = await modelFor(model, input, from, own);
    const { batches } = await readRecords(input, from, fitted, own, onError);
    for await (const batch of batches) good += batch.length;
  } catch (error) {
    if (!(error instanceof SerializationError)) throw error;
    // The fault that ends a stream has come to `onError` first, where it lies in a record.
    if (error !== last) onError(error);
    isCut = true;
  }
  input.clearProgress();
  const hidden = bad > SHOWN_FAULTS ? `, of which the first ${SHOWN_FAULTS} are shown` : "";
  const faults =
    bad === 0 ? "" : `, ${bad} faulty${hidden}${isCut ? "; the check ended there" : ""}`;
  console.log(`${input.name}: ${good} valid ${good === 1 ? "record" : "records"}${faults}`);
  return Number(bad > 0);
}
