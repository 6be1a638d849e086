// All work on the data is done here, so that the page stays usable however long it takes.
import { conversionsOf } from "./conversions.js";
import { faultOf } from "./fault.js";
import { listIn } from "./formats.js";
import { EXAMPLES } from "./models.js";
import type { Input, Jobs, Reply, Request } from "./protocol.js";
import { race } from "./race.js";
import { type Reading, read } from "./reading.js";
import { show } from "./show.js";

const SHOWN_NOTES = 100;

let last: { readonly serial: number; readonly reading: Reading } | undefined;

async function readOnce(input: Input): Promise<Reading> {
  if (last?.serial !== input.serial) last = { serial: input.serial, reading: await read(input) };
  return last.reading;
}

const jobs: Jobs = {
  async inspect(input) {
    const { format, bytes, text, source, notes, outcome } = await readOnce(input);
    const more = notes.length - SHOWN_NOTES;
    return {
      format,
      size: bytes.length,
      source,
      notes: more > 0 ? [...notes.slice(0, SHOWN_NOTES), `And ${more} more`] : notes,
      outcome:
        outcome instanceof Error
          ? faultOf(outcome, text)
          : { value: show(outcome.value), conversions: conversionsOf(outcome, format) },
    };
  },

  async race(input) {
    const reading = await readOnce(input);
    if (reading.outcome instanceof Error) throw reading.outcome;
    return race(reading, reading.outcome, input.example !== undefined);
  },

  async rewrite(input, to) {
    const { record, input: sample } = EXAMPLES[input.example as string];
    const { outcome } = await readOnce(input);
    const records =
      outcome instanceof Error ? listIn("json", record).decode(sample) : outcome.value;
    return listIn(to, record, 2).stringify(records);
  },
};

addEventListener("message", async ({ data: [job, ...args] }: MessageEvent<Request>) => {
  let reply: Reply;
  try {
    reply = { value: await Reflect.apply(jobs[job], jobs, args) };
  } catch (error) {
    reply = { failure: error instanceof Error ? error.message : String(error) };
  }
  postMessage(reply);
});
