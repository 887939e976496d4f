/** `qd3d convert` writes models as 3DMF, GLB, glTF or STL. */
import { extname } from 'node:path';
import type { MetafileDialect } from '../io/3dmf/fields.js';
import { failUsage, type Batch, type Destination } from './batch.js';
import { STANDARD_STREAM } from './files/expand.js';
import { readStart } from './files/input.js';

export const FORMATS = ['3dmf', 'glb', 'gltf', 'stl'] as const;

type Format = (typeof FORMATS)[number];

export interface ConvertOptions extends Destination {
  readonly to?: Format;
  readonly text?: boolean;
  readonly dialect?: MetafileDialect;
  readonly tolerance?: number;
  readonly strict?: boolean;
  readonly force?: boolean;
}

/** Returns the format that an output's extension names. */
function formatOf(output: string, to: Format | undefined): Format {
  const format = FORMATS.find((name) => extname(output).toLowerCase() === `.${name}`);
  if (!format) failUsage(`the output ${output} must end in .3dmf, .glb, .gltf or .stl`);
  if (to !== undefined && to !== format) failUsage(`--to ${to} does not agree with the output ${output}`);
  return format;
}

/** Whether a file is a mesh that this library exported. It is an earlier result, and needs no backup. */
async function isOwnExport(path: string): Promise<boolean> {
  return /"generator":"qd3d"|^Binary STL written by qd3d/.test(await readStart(path, 128).catch(() => ''));
}

/**
 * Returns the batch that performs a conversion.
 *
 * @throws An `InvalidArgumentError` if the arguments conflict.
 */
export function convertBatch(paths: readonly string[], options: ConvertOptions): Batch {
  const { outDir, to, text, dialect, tolerance, strict, force } = options;
  const isOutputPositional = outDir === undefined && options.output === undefined;
  if (isOutputPositional && paths.length !== 2)
    failUsage('give an input and an output, or any number of inputs with --out-dir');
  const output = isOutputPositional ? paths[1] : options.output;
  const isNamed = output !== undefined && output !== STANDARD_STREAM;
  const format = isNamed ? formatOf(output, to) : (to ?? (text || dialect ? '3dmf' : 'glb'));
  if (text && format !== '3dmf') failUsage('--text is for .3dmf output only');
  if (dialect && format !== '3dmf') failUsage('--dialect is for .3dmf output only');
  if (tolerance !== undefined && format === '3dmf')
    failUsage('--tolerance is for glTF and STL only; 3DMF keeps shapes exact');
  return {
    inputs: isOutputPositional ? [paths[0]] : paths,
    output,
    outDir,
    isOutputPositional,
    strict,
    product: format === '3dmf' ? { format, text, dialect } : { format, tolerance },
    needsBackup: async (path) => !force && !(await isOwnExport(path)),
  };
}
