/** The entry point of a thread that carries out a batch's jobs. */
import { parentPort } from 'node:worker_threads';
import { runJob, type Job } from './job.js';

parentPort?.on('message', async (job: Job) => parentPort?.postMessage(await runJob(job)));
