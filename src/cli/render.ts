/** `qd3d render` draws metafiles as PNG pictures. */
import { InvalidArgumentError } from 'commander';
import { writePNG } from '../io/png.js';
import { jobsInFolder, type Batch } from './batch.js';
import { renderPicture, type PictureOptions } from './picture.js';

export interface RenderOptions extends PictureOptions {
  readonly output?: string;
  readonly outDir?: string;
  readonly strict?: boolean;
}

/**
 * Returns the batch that renders the files.
 *
 * @throws An `InvalidArgumentError` if the arguments conflict.
 */
export function renderBatch(paths: readonly string[], options: RenderOptions): Batch {
  const { output, outDir, strict } = options;
  if (paths.length > 1 && outDir === undefined) throw new InvalidArgumentError('several files need --out-dir');
  if (output !== undefined && !/\.png$/i.test(output)) {
    throw new InvalidArgumentError(`the output ${output} must end in .png`);
  }
  return {
    jobs: output === undefined ? jobsInFolder(outDir ?? '.', paths, 'png') : [{ input: paths[0], output }],
    outDir,
    strict,
    make: (file) => writePNG(renderPicture(file, options)),
  };
}
