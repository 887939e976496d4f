/** Runs a batch, which makes one output file from each input. A failed file does not stop the rest. */
import { mkdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { expandInputs, isWildcard, MODEL_EXTENSION, STANDARD_STREAM } from './files/expand.js';
import { fileIdentity, writeAtomically } from './files/output.js';
import type { Product } from './job.js';
import { runJobs } from './pool.js';
import { causeOf, type Terminal } from './terminal.js';

/** Where a batch writes: to the one file `output`, or into the folder `outDir`. */
export interface Destination {
  readonly output?: string;
  readonly outDir?: string;
}

export interface Batch extends Destination {
  /** The arguments that name the inputs: files, folders or wildcards. */
  readonly inputs: readonly string[];
  readonly product: Product;
  readonly strict?: boolean;
  /** Decides whether an existing output is kept under another name. By default none is. */
  readonly needsBackup?: (path: string) => Promise<boolean>;
  /** Whether the output was given as a second name, where a wildcard may have put it. */
  readonly isOutputPositional?: boolean;
}

export function failUsage(message: string): never {
  throw new InvalidArgumentError(message);
}

/** Names each output after its input. Names that would collide, ignoring letter case, get `-2`, `-3` and so on. */
function outputsInFolder(folder: string, inputs: readonly string[], extension: string): string[] {
  const stems = inputs.map((input) =>
    input === STANDARD_STREAM ? 'stdin' : basename(input).replace(MODEL_EXTENSION, ''),
  );
  const foldCase = (stem: string): string => stem.normalize().toLowerCase();
  const taken = new Set(stems.map(foldCase));
  // This holds the last suffix that each stem was given. The first input with a stem gets no suffix.
  const lastSuffixes = new Map<string, number>();
  return stems.map((given) => {
    let stem = given;
    let suffix = lastSuffixes.get(foldCase(stem));
    while (suffix !== undefined && taken.has(foldCase(stem))) stem = `${given}-${++suffix}`;
    lastSuffixes.set(foldCase(given), suffix ?? 1);
    taken.add(foldCase(stem));
    return join(folder, `${stem}.${extension}`);
  });
}

/** Returns the output of each input, and makes the output folder if it is missing. */
async function prepareOutputs(inputs: readonly string[], { output, outDir, product }: Batch): Promise<string[]> {
  if (outDir === undefined) {
    if (inputs.length > 1) failUsage('several files need --out-dir');
    if (output && (await isWildcard(output)) && /[*?]/.test(output))
      failUsage(`the output ${output} is a wildcard; use --out-dir`);
    return output === undefined ? outputsInFolder('.', inputs, product.format) : [output];
  }
  await mkdir(outDir, { recursive: true }).catch((error: unknown) => {
    throw new Error(`cannot make the folder ${outDir}: ${causeOf(error)}`);
  });
  return outputsInFolder(outDir, inputs, product.format);
}

async function writeOutput(output: string, bytes: Uint8Array, batch: Batch, terminal: Terminal): Promise<void> {
  if (output === STANDARD_STREAM) return void terminal.streams.stdout.write(bytes);
  const backup = await writeAtomically(output, bytes, batch.needsBackup).catch((error: unknown) => {
    throw new Error(`cannot write ${output}: ${causeOf(error)}`);
  });
  terminal.print([output]);
  if (backup === null) return;
  terminal.log(`qd3d: warning: ${output} was replaced; the old file is kept as ${backup} (--force keeps no copy)`);
  if (!batch.isOutputPositional) return;
  terminal.log('qd3d: the second name is the output. If you meant to convert both files, as with a wildcard,');
  terminal.log('qd3d: give the old file its name back and add --out-dir FOLDER.');
}

/** Returns whether every file was written. */
export async function runBatch(batch: Batch, terminal: Terminal): Promise<boolean> {
  const inputs = await expandInputs(batch.inputs);
  const outputs = await prepareOutputs(inputs, batch);
  const identities = new Set(await Promise.all(inputs.filter((input) => input !== STANDARD_STREAM).map(fileIdentity)));
  const results = runJobs(inputs, { product: batch.product, strict: batch.strict }, terminal);
  let written = 0;
  for (const [i, input] of inputs.entries()) {
    if (inputs.length > 1) terminal.log(`[${i + 1}/${inputs.length}] ${input}`);
    const { value: result } = await results.next();
    terminal.warnings(input, result.warnings);
    try {
      if ('error' in result) throw new Error(result.error);
      if (identities.has(await fileIdentity(outputs[i])))
        throw new Error(`${outputs[i]} is an input, and is never overwritten`);
      await writeOutput(outputs[i], result.bytes, batch, terminal);
      written++;
    } catch (error) {
      terminal.error(input, error);
    }
  }
  await results.return(undefined);
  const failed = inputs.length - written;
  if (inputs.length > 1) terminal.log(`${written} written${failed > 0 ? `, ${failed} failed` : ''}`);
  return failed === 0;
}
