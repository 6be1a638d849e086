// One worker process. On another machine, it needs the same file under the same path.
// Arguments: the queue's name, and the port of a Redis on this machine.
import { Worker } from "bullmq";
import totalRange, { type Task, type Totals } from "./sales.js";

const [queue, port] = process.argv.slice(2);

new Worker<Task, Totals>(
  queue,
  (job) => {
    process.send?.(job.id as string);
    return totalRange(job.data);
  },
  // Short, so that the example does not wait half a minute for a dead worker's job.
  {
    connection: { host: "127.0.0.1", port: Number(port) },
    lockDuration: 3000,
    stalledInterval: 1000,
  },
);

process.on("disconnect", () => process.exit());
