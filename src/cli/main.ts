#!/usr/bin/env node
import { run } from './program.js';

// A program such as `head` may close the pipe early. That is not an error, and the remaining files are still written.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    if (stream === process.stdout) process.stderr.write(`qd3d: cannot write the output: ${error.code}\n`);
    process.exitCode = 1;
  });
}

const status = await run(process.argv.slice(2), process, new URL('worker.js', import.meta.url));
process.exitCode ||= status;
