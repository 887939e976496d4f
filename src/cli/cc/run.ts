/** The `run` command. */
import { mkdir } from 'node:fs/promises';
import { readInput } from '../files/input.js';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { decodeString } from '../../io/3dmf/strings.js';
import { writePNG } from '../../io/png.js';
import type { ProgramEvent } from '../../wasm/host/input.js';
import type { ProgramResult } from '../../wasm/options.js';
import { runProgram } from '../../wasm/run.js';
import { writeAtomically } from '../files/output.js';
import type { Streams, Terminal } from '../terminal.js';
import { readGivenFiles, withPath } from './given-files.js';

export interface RunOptions {
  readonly file?: readonly string[];
  readonly frames?: number;
  readonly output?: string;
  readonly outDir?: string;
  /** Each action is a list of events, one for each frame. */
  readonly input?: readonly (readonly ProgramEvent[])[];
}

/** A terminal is given text, converted from MacRoman if need be. A pipe or a file is given the program's very bytes. */
function outputTo(stream: Streams['stdout']): (bytes: Uint8Array) => void {
  if (stream instanceof Writable && !('isTTY' in stream && stream.isTTY)) return (bytes) => stream.write(bytes.slice());
  return (bytes) => stream.write(decodeString(bytes));
}

async function saveResults(
  { files, image }: ProgramResult,
  { output, outDir }: RunOptions,
  terminal: Terminal,
): Promise<void> {
  for (const [name, contents] of files) {
    if (outDir === undefined) {
      terminal.log(`qd3d: warning: the program wrote ${name}; add --out-dir to keep it`);
      continue;
    }
    const path = join(outDir, name);
    const backup = await withPath(path, async () => {
      await mkdir(outDir, { recursive: true });
      return writeAtomically(path, contents, async () => true);
    });
    if (backup) terminal.log(`qd3d: kept the old ${path} as ${backup}`);
  }
  if (output === undefined) return;
  if (!image) throw new Error(`${output}: the program drew no picture`);
  await withPath(output, () => writeAtomically(output, writePNG(image)));
}

/** Runs a program, and returns its exit status. */
export async function runCommand(
  path: string,
  args: readonly string[],
  options: RunOptions,
  terminal: Terminal,
): Promise<number> {
  const { file = [], frames, input = [], output } = options;
  if (output !== undefined && !/\.png$/i.test(output))
    throw new Error(`${output}: the picture's name must end in .png`);
  const files = await readGivenFiles(file);
  const events = input.flat().map((event, i) => ({ ...event, frame: i + 1 }));
  const [stdout, stderr] = [terminal.streams.stdout, terminal.streams.stderr].map(outputTo);
  const result = await withPath(path, async () =>
    runProgram(await readInput(path), { files, args, frames, events, stdout, stderr }),
  );
  if (result.wasStopped && frames === undefined)
    terminal.log(
      `qd3d: stopped after ${result.frames} frames, as the program was still waiting for events; see --frames`,
    );
  // A program that has failed keeps its own status, even if it drew nothing.
  await saveResults(result, result.status === 0 || result.image ? options : { outDir: options.outDir }, terminal);
  return result.status;
}
