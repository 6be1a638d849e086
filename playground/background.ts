// The page's side of the worker. There is one job at a time, and a new one ends the one before.
import type { Jobs, Reply } from "./protocol.js";

let worker: Worker | undefined;
let abandon: (() => void) | undefined;

/** Ends the running job. Decoding cannot be interrupted, so its worker goes with it. */
export function stop(): void {
  if (!abandon) return;
  worker?.terminate();
  abandon();
  worker = abandon = undefined;
}

/** Gives undefined for a job that was stopped, and an `Error` for one that failed. */
export function run<J extends keyof Jobs>(
  job: J,
  ...args: Parameters<Jobs[J]>
): Promise<Awaited<ReturnType<Jobs[J]>> | Error | undefined> {
  stop();
  worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  const own = worker;
  return new Promise((resolve) => {
    abandon = () => {
      own.onmessage = own.onerror = null;
      resolve(undefined);
    };
    own.onmessage = ({ data }: MessageEvent<Reply>) => {
      abandon = undefined;
      resolve(
        "failure" in data ? new Error(data.failure) : (data.value as Awaited<ReturnType<Jobs[J]>>),
      );
    };
    own.onerror = ({ message }) => {
      resolve(new Error(message || "The page's worker could not be loaded"));
      stop();
    };
    own.postMessage([job, ...args]);
  });
}
