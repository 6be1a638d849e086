// The clock. It runs in browsers too.

export interface Timing {
  /** Nanoseconds a call: the first task's median time, times this one's median ratio to it. */
  readonly time: number;
  /** The range of the middle half of those ratios, as a part of their median. */
  readonly spread: number;
}

export interface Effort {
  readonly rounds: number;
  /** Milliseconds for each task in each round. */
  readonly time: number;
  /** Milliseconds for each task before the rounds. */
  readonly warmUp?: number;
}

export type Tasks = Readonly<Record<string, () => unknown>>;

/**
 * A collection falls into the turn of whoever fills the heap, so it is in few turns, and a median
 * of single turns would leave it out. A round is the sum of several, and holds its share.
 */
const TURNS = 4;
/** In milliseconds. The code for a large type takes about this long to be optimised. */
const WARM_UP = 200;
/** In milliseconds, for all tasks together. A new process grows its heap, and touches fresh pages. */
const FIRST_WARM_UP = 900;
/** In milliseconds. Reading the clock would be a large part of one small call. */
const BATCH_TIME = 0.2;
/** The part of the time that a minor task gets. */
const MINOR_SHARE = 1 / 3;

/** Keeps results reachable, so that no work can be optimised away. */
export let sink: unknown;
let isNewProcess = true;

function quantile(values: readonly number[], part: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = part * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (sorted[Math.ceil(place)] - below) * (place % 1);
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}

function shuffled<T>(items: readonly T[]): T[] {
  const left = [...items];
  return items.map(() => left.splice(Math.floor(Math.random() * left.length), 1)[0]);
}

class Runner {
  /** Milliseconds a call, for each round. */
  readonly means: number[] = [];
  #batch = 1;
  #spent = 0;
  #calls = 0;

  constructor(readonly task: () => unknown) {}

  /** Runs until it has had `time` in this round. A slow task so sits turns out. */
  takeTurn(time: number): void {
    const { task } = this;
    const batch = this.#batch;
    const start = performance.now();
    const end = start + time - this.#spent;
    let now = start;
    for (; now < end; now = performance.now()) {
      for (let call = 0; call < batch; call++) sink = task();
      this.#calls += batch;
    }
    this.#spent += now - start;
    // The next task must not pay for keeping this one's result alive.
    sink = undefined;
  }

  endRound(): void {
    const mean = this.#spent / this.#calls;
    this.means.push(mean);
    this.#batch = Math.ceil(BATCH_TIME / mean);
    this.#spent = this.#calls = 0;
  }
}

function playRound(runners: readonly Runner[], timeOf: (index: number) => number): void {
  for (let turn = 1; turn <= TURNS; turn++)
    for (const index of shuffled([...runners.keys()]))
      runners[index].takeTurn((timeOf(index) * turn) / TURNS);
  for (const runner of runners) runner.endRound();
}

/**
 * Times the tasks in short turns and in random order, so that a slow spell of the machine hits them
 * all. The first task is the one that the others are held against.
 */
export function measure(
  tasks: Tasks,
  effort: Effort,
  isMinor: (name: string) => boolean = () => false,
): Record<string, Timing> {
  const names = Object.keys(tasks);
  const runners = names.map((name) => new Runner(tasks[name]));
  const times = names.map((name) => effort.time * (isMinor(name) ? MINOR_SHARE : 1));
  const warmUp = Math.max(
    effort.warmUp ?? WARM_UP,
    isNewProcess ? FIRST_WARM_UP / names.length : 0,
  );
  isNewProcess = false;
  // Twice, so that the size of a batch comes from warm code.
  for (let round = 0; round < 2; round++) playRound(runners, () => warmUp / 2);
  for (let round = 0; round < effort.rounds; round++) playRound(runners, (index) => times[index]);
  const all = runners.map(({ means }) => means.slice(-effort.rounds));
  const [first] = all;
  const timings = all.map((means, index) => {
    const ratios = means.map((mean, round) => mean / first[round]);
    const ratio = median(ratios);
    const spread = (quantile(ratios, 0.75) - quantile(ratios, 0.25)) / ratio;
    return [names[index], { time: 1e6 * median(first) * ratio, spread }];
  });
  return Object.fromEntries(timings);
}
