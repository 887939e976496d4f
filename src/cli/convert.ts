/** `qd3d convert` writes metafiles as 3DMF, GLB or glTF. */
import { extname } from 'node:path';
import { InvalidArgumentError } from 'commander';
import type { MetafileDialect } from '../io/3dmf/fields.js';
import { write3DMF } from '../io/3dmf/write/write.js';
import { writeGLB, writeGLTF } from '../io/gltf/write.js';
import { jobsInFolder, type Batch } from './batch.js';
import { readStart } from './files.js';
import { drawablesOf } from './picture.js';

export const FORMATS: readonly string[] = ['3dmf', 'glb', 'gltf'];

export interface ConvertOptions {
  readonly outDir?: string;
  readonly to?: string;
  readonly text?: boolean;
  readonly dialect?: MetafileDialect;
  readonly tolerance?: number;
  readonly strict?: boolean;
  readonly force?: boolean;
}

function failUsage(message: string): never {
  throw new InvalidArgumentError(message);
}

/** Checks the arguments of the form `convert IN OUT`, and returns the format that the output's extension names. */
function singleOutputFormat(paths: readonly string[], to: string | undefined): string {
  if (paths.length !== 2) failUsage('give an input and an output, or any number of inputs with --out-dir');
  const format = extname(paths[1]).slice(1).toLowerCase();
  if (!FORMATS.includes(format)) failUsage(`the output ${paths[1]} must end in .3dmf, .glb or .gltf`);
  if (to !== undefined && to !== format) failUsage(`--to ${to} does not agree with the output ${paths[1]}`);
  return format;
}

/** Whether a file is a glTF export of this library, whose JSON opens with the name of its generator. */
async function isOwnExport(path: string): Promise<boolean> {
  return (await readStart(path, 128).catch(() => '')).includes('"generator":"qd3d"');
}

/**
 * Returns the batch that performs a conversion.
 *
 * @throws An `InvalidArgumentError` if the arguments conflict.
 */
export function convertBatch(paths: readonly string[], options: ConvertOptions): Batch {
  const { outDir, to, text, dialect, tolerance, strict, force } = options;
  const defaultFormat = text || dialect ? '3dmf' : 'glb';
  const format = outDir === undefined ? singleOutputFormat(paths, to) : (to ?? defaultFormat);
  if (text && format !== '3dmf') failUsage('--text is for .3dmf output only');
  if (dialect && format !== '3dmf') failUsage('--dialect is for .3dmf output only');
  if (tolerance !== undefined && format === '3dmf') failUsage('--tolerance is for glTF only; 3DMF keeps shapes exact');
  return {
    jobs: outDir === undefined ? [{ input: paths[0], output: paths[1] }] : jobsInFolder(outDir, paths, format),
    outDir,
    strict,
    // A wildcard can put any model in the output's position. With --out-dir, though, an output is named after its
    // input, so an export found under that name is the result of an earlier run.
    needsBackup: async (path) => !force && (outDir === undefined || !(await isOwnExport(path))),
    make(file) {
      if (format === '3dmf') return write3DMF(file.objects, { format: text ? 'text' : 'binary', dialect });
      return (format === 'glb' ? writeGLB : writeGLTF)(drawablesOf(file), { tolerance });
    },
  };
}
