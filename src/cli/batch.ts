/** Runs a batch of jobs, each of which makes one output file from one metafile. A failed job does not stop the rest. */
import { mkdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { read3DMF, type Metafile } from '../io/3dmf/read/read.js';
import { setWarningHandler } from '../base/warnings.js';
import { fileIdentity, readInput, writeAtomically } from './files.js';
import { causeOf, type Terminal } from './terminal.js';

interface Job {
  readonly input: string;
  readonly output: string;
}

export interface Batch {
  readonly jobs: readonly Job[];
  /** The output folder, which is created if it is missing. */
  readonly outDir?: string;
  readonly strict?: boolean;
  /** Decides whether an existing output is kept under another name. By default none is. */
  readonly needsBackup?: (path: string) => Promise<boolean>;
  /** Returns the content of the output for one input. */
  make(file: Metafile): Uint8Array | Promise<Uint8Array>;
}

/** Names each output after its input. Names that would collide, ignoring letter case, get `-2`, `-3` and so on. */
export function jobsInFolder(folder: string, inputs: readonly string[], extension: string): Job[] {
  const stems = inputs.map((input) => basename(input).replace(/(?<=.)\.(3dmf?|[bt]3d|txt|bin)$/i, ''));
  const foldCase = (stem: string): string => stem.normalize().toLowerCase();
  const taken = new Set(stems.map(foldCase));
  // This holds the last suffix that each stem was given. The first input with a stem gets no suffix.
  const lastSuffixes = new Map<string, number>();
  return inputs.map((input, i) => {
    let stem = stems[i];
    let suffix = lastSuffixes.get(foldCase(stem));
    while (suffix !== undefined && taken.has(foldCase(stem))) stem = `${stems[i]}-${++suffix}`;
    lastSuffixes.set(foldCase(stems[i]), suffix ?? 1);
    taken.add(foldCase(stem));
    return { input, output: join(folder, `${stem}.${extension}`) };
  });
}

function reportBackup(output: string, backup: string, { outDir }: Batch, terminal: Terminal): void {
  terminal.log(`qd3d: warning: ${output} was replaced; the old file is kept as ${backup} (--force keeps no copy)`);
  if (outDir === undefined) {
    terminal.log('qd3d: the second name is the output. If you meant to convert both files, as with a wildcard,');
    terminal.log('qd3d: give the old file its name back and add --out-dir FOLDER.');
  }
}

async function runJob({ input, output }: Job, batch: Batch, inputs: Set<string>, terminal: Terminal): Promise<void> {
  const bytes = await readInput(input);
  if (inputs.has(await fileIdentity(output))) throw new Error(`${output} is an input, and is never overwritten`);
  const warnings = new Set<string>();
  const handler = setWarningHandler(({ message }) => warnings.add(message));
  try {
    const file = read3DMF(bytes, { strict: batch.strict });
    for (const { message } of file.warnings) warnings.add(message);
    const backup = await writeAtomically(output, await batch.make(file), batch.needsBackup).catch((error: unknown) => {
      throw new Error(`cannot write ${output}: ${causeOf(error)}`);
    });
    if (backup !== null) reportBackup(output, backup, batch, terminal);
  } finally {
    setWarningHandler(handler);
    terminal.warnings(input, warnings);
  }
}

/** Returns whether every file was written. */
export async function runBatch(batch: Batch, terminal: Terminal): Promise<boolean> {
  const { jobs, outDir } = batch;
  if (outDir !== undefined) {
    await mkdir(outDir, { recursive: true }).catch((error: unknown) => {
      throw new Error(`cannot make the folder ${outDir}: ${causeOf(error)}`);
    });
  }
  const inputs = new Set(await Promise.all(jobs.map(({ input }) => fileIdentity(input))));
  let written = 0;
  for (const [i, job] of jobs.entries()) {
    if (jobs.length > 1) terminal.log(`[${i + 1}/${jobs.length}] ${job.input}`);
    try {
      await runJob(job, batch, inputs, terminal);
      terminal.print([job.output]);
      written++;
    } catch (error) {
      terminal.error(job.input, error);
    }
  }
  const failed = jobs.length - written;
  if (jobs.length > 1) terminal.log(`${written} written${failed > 0 ? `, ${failed} failed` : ''}`);
  return failed === 0;
}
