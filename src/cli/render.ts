/** `qd3d render` draws models as PNG pictures. */
import { failUsage, type Batch, type Destination } from './batch.js';
import { STANDARD_STREAM } from './files/expand.js';
import type { PictureOptions } from './picture.js';

export interface RenderOptions extends PictureOptions, Destination {
  readonly strict?: boolean;
}

const isPictureName = (path: string): boolean => /\.png$/i.test(path) || path === STANDARD_STREAM;

/**
 * Returns the batch that renders the files.
 *
 * @throws An `InvalidArgumentError` if the arguments conflict.
 */
export function renderBatch(
  paths: readonly string[],
  { output: named, outDir, strict, ...picture }: RenderOptions,
): Batch {
  const hasSecondName = named === undefined && outDir === undefined && paths.length === 2 && isPictureName(paths[1]);
  const output = hasSecondName ? paths[1] : named;
  if (output !== undefined && !isPictureName(output)) failUsage(`the output ${output} must end in .png`);
  return { inputs: hasSecondName ? [paths[0]] : paths, output, outDir, strict, product: { format: 'png', ...picture } };
}
