/** The work that a command does on one input. A job is plain data, so any thread can carry it out. */
import { setWarningHandler } from '../base/warnings.js';
import type { MetafileDialect } from '../io/3dmf/fields.js';
import { write3DMF } from '../io/3dmf/write/write.js';
import { writeGLB, writeGLTF } from '../io/gltf/write.js';
import type { OpenedFile } from '../io/opened-file.js';
import { writePNG } from '../io/png.js';
import { writeSTL } from '../io/stl.js';
import { openModel } from './files/open-model.js';
import { drawablesOf, renderPicture, type PictureOptions } from './picture.js';
import { formatSummary } from './summary.js';
import { causeOf } from './terminal.js';

/** What to make of a model. */
export type Product =
  | { readonly format: '3dmf'; readonly text?: boolean; readonly dialect?: MetafileDialect }
  | { readonly format: 'glb' | 'gltf' | 'stl'; readonly tolerance?: number }
  | ({ readonly format: 'png' } & PictureOptions)
  | { readonly format: 'table' | 'json' };

export interface Job {
  readonly bytes: Uint8Array;
  /** The input's folder, or `null` for standard input. */
  readonly folder: string | null;
  readonly product: Product;
  readonly strict?: boolean;
}

/** The product's bytes or the cause of a failure, with the warnings that were given on the way. */
export type JobResult = ({ readonly bytes: Uint8Array } | { readonly error: string }) & {
  readonly warnings: Set<string>;
};

function make(file: OpenedFile, product: Product): Uint8Array | Promise<Uint8Array> {
  switch (product.format) {
    case '3dmf':
      return write3DMF(file.objects, { format: product.text ? 'text' : 'binary', dialect: product.dialect });
    case 'glb':
    case 'gltf':
    case 'stl':
      return { glb: writeGLB, gltf: writeGLTF, stl: writeSTL }[product.format](drawablesOf(file), {
        tolerance: product.tolerance,
      });
    case 'png':
      return writePNG(renderPicture(file, product));
    default:
      return new TextEncoder().encode(formatSummary(file, product.format));
  }
}

/** Carries out a job. It never throws. The warning handler is global, so a thread must do one job at a time. */
export async function runJob({ bytes, folder, product, strict }: Job): Promise<JobResult> {
  const warnings = new Set<string>();
  const handler = setWarningHandler(({ message }) => warnings.add(message));
  try {
    const file = openModel(bytes, folder, strict);
    // A summary lists the file's warnings itself.
    if (product.format !== 'table' && product.format !== 'json')
      for (const { message } of file.warnings) warnings.add(message);
    return { bytes: await make(file, product), warnings };
  } catch (error) {
    return { error: causeOf(error), warnings };
  } finally {
    setWarningHandler(handler);
  }
}
