/** Runs the jobs for a list of inputs on all the machine's cores, and gives their results in order. */
import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { STANDARD_STREAM } from './files/expand.js';
import { readInput } from './files/input.js';
import { runJob, type Job, type JobResult } from './job.js';
import { causeOf, type Terminal } from './terminal.js';

/** Threads are started for this many bytes of input, or this many files. Less starts them for work too small to repay it. */
const MIN_PARALLEL_BYTES = 2 ** 17;
const MIN_PARALLEL_FILES = 8;

/** Each thread may be this many files ahead of the one being written. More keeps cores busy past a slow file, with more memory. */
const LOOKAHEAD = 8;

/** A thread that does one job at a time. One that dies, as for lack of memory, fails its job and is replaced. */
class JobThread {
  #worker: Worker | null = null;

  constructor(readonly url: URL) {}

  async run(job: Job): Promise<JobResult> {
    const worker = (this.#worker ??= new Worker(this.url));
    worker.postMessage(job);
    try {
      return (await once(worker, 'message'))[0] as JobResult;
    } catch (error) {
      this.#worker = null;
      throw error;
    }
  }

  stop(): void {
    void this.#worker?.terminate();
  }
}

async function countThreads(inputs: readonly string[]): Promise<number> {
  const sizes = await Promise.all(inputs.map(async (path) => (await stat(path).catch(() => null))?.size ?? 0));
  const isWorthwhile =
    inputs.length >= MIN_PARALLEL_FILES || sizes.reduce((sum, size) => sum + size) >= MIN_PARALLEL_BYTES;
  return isWorthwhile ? Math.min(availableParallelism(), inputs.length) : 1;
}

/** Yields the result for each input in turn. */
export async function* runJobs(
  inputs: readonly string[],
  task: Pick<Job, 'product' | 'strict'>,
  { streams, workerURL }: Terminal,
): AsyncGenerator<JobResult> {
  const runOn = async (runner: Pick<JobThread, 'run'>, input: string): Promise<JobResult> => {
    try {
      const isStandardInput = input === STANDARD_STREAM;
      const bytes = await readInput(isStandardInput ? (streams.stdin ?? process.stdin) : input);
      return await runner.run({ ...task, bytes, folder: isStandardInput ? null : dirname(input) });
    } catch (error) {
      return { error: causeOf(error), warnings: new Set() };
    }
  };
  const count = workerURL ? await countThreads(inputs) : 1;
  if (!workerURL || count === 1) {
    for (const input of inputs) yield await runOn({ run: runJob }, input);
    return;
  }

  const threads = Array.from({ length: count }, () => new JobThread(workerURL));
  const idle = [...threads];
  const results = new Map<number, Promise<JobResult>>();
  let [started, yielded] = [0, 0];
  const startJobs = (): void => {
    while (idle.length > 0 && started < Math.min(inputs.length, yielded + count * LOOKAHEAD)) {
      const thread = idle.pop() as JobThread;
      const result = runOn(thread, inputs[started]).finally(() => {
        idle.push(thread);
        startJobs();
      });
      results.set(started++, result);
    }
  };
  try {
    for (; yielded < inputs.length; results.delete(yielded++)) {
      startJobs();
      yield await (results.get(yielded) as Promise<JobResult>);
    }
  } finally {
    started = Infinity;
    for (const thread of threads) thread.stop();
  }
}
