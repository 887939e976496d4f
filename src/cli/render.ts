/** `qd3d render`. */
import { InvalidArgumentError } from 'commander';
import { writePNG } from '../io/png.js';
import { jobsInto, type Batch } from './batch.js';
import { picture, type PictureOptions } from './picture.js';

export interface RenderOptions extends PictureOptions {
  readonly output?: string;
  readonly outDir?: string;
  readonly strict?: boolean;
}

/** @throws An `InvalidArgumentError` if the arguments do not go together. */
export function rendering(paths: readonly string[], options: RenderOptions): Batch {
  const { output, outDir, strict } = options;
  if (paths.length > 1 && outDir === undefined) throw new InvalidArgumentError('several files need --out-dir');
  if (output !== undefined && !/\.png$/i.test(output)) {
    throw new InvalidArgumentError(`the output ${output} must end in .png`);
  }
  return {
    jobs: output === undefined ? jobsInto(outDir ?? '.', paths, 'png') : [{ input: paths[0], output }],
    outDir,
    strict,
    make: (file) => writePNG(picture(file, options)),
  };
}
