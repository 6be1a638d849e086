// npm run example:bullmq, with a Redis on this machine at the port REDIS_PORT (6379 by default).
// Worker processes total the ranges of a file, and one of them is killed in the middle of a job.
import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { randomUUID } from "node:crypto";
import { Queue, QueueEvents } from "bullmq";
import { splitFile } from "typetape/node";
import { sampleFile, singlePass, sum, type Task, type Totals } from "./sales.js";

const PATIENCE = 60_000;

const port = process.env.REDIS_PORT ?? "6379";
const connection = { host: "127.0.0.1", port: Number(port) };
const name = `typetape-${randomUUID()}`;
const queue = new Queue<Task, Totals>(name, { connection });
queue.on("error", (error) => {
  console.error(`Redis does not answer at port ${port}: ${error.message}`);
  process.exit(1);
});
const events = new QueueEvents(name, { connection });
await events.waitUntilReady();

const path = await sampleFile(4_000_000);
const ranges = await splitFile(path, 8);
const jobs = await queue.addBulk(ranges.map((range) => ({ name: "total", data: { path, range } })));

const startWorker = (): ReturnType<typeof fork> =>
  fork(new URL("bullmq-worker.js", import.meta.url), [name, port]);
const doomed = startWorker();
const lostJob = await new Promise<string>((resolve) => doomed.once("message", resolve));
doomed.kill("SIGKILL");
const survivors = [startWorker(), startWorker()];

try {
  const totals = sum(await Promise.all(jobs.map((job) => job.waitUntilFinished(events, PATIENCE))));
  assert.equal(
    (await queue.getJob(lostJob))?.attemptsStarted,
    2,
    "The killed worker's job should have run again",
  );
  assert.deepEqual(totals, await singlePass(path));
  console.log(
    `Job ${lostJob} ran again after its worker was killed. The totals are those of a single pass:`,
    totals,
  );
} finally {
  for (const worker of survivors) worker.kill();
  await queue.obliterate({ force: true });
  await Promise.all([queue.close(), events.close()]);
}
