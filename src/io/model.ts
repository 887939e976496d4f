/** Reads a file in any of the supported formats. */
import { fail, QD3DError } from '../base/errors.js';
import { MAX_BYTES } from './3dmf/limits.js';
import { read3DMF, type Metafile } from './3dmf/read/read.js';
import type { MetafileFormat } from './3dmf/read/sniff.js';
import { cadFormatOf } from './cad/format.js';
import { checkReadOptions, type CADModel, type ReadCADOptions } from './cad/model.js';
import { decompress } from './cad/source.js';
import { readIGES } from './iges/read.js';
import { readSTEP } from './step/read.js';

/**
 * A metafile as {@link readModel} returns it.
 *
 * @category Any format
 */
export interface MetafileModel extends Omit<Metafile, 'format'> {
  /** The format of the file. */
  readonly format: '3dmf';
  /** Whether the file is text or binary. */
  readonly metafileFormat: MetafileFormat;
}

/**
 * The content of a file. Every kind has `objects` and `warnings`, and `format` tells the kinds apart.
 *
 * @category Any format
 */
export type Model = MetafileModel | CADModel;

function readMetafile(bytes: Uint8Array, { strict, encoding, openExternal }: ReadCADOptions): MetafileModel {
  try {
    const metafile = read3DMF(bytes, { strict, encoding, openExternal });
    return { ...metafile, format: '3dmf', metafileFormat: metafile.format };
  } catch (error) {
    const refusal = error instanceof QD3DError && /not a QuickDraw 3D metafile(: it is .*)?/.exec(error.message);
    if (refusal) fail('invalid-file', 'readModel', `this is not a 3DMF, STEP or IGES file${refusal[1] ?? ''}`);
    throw error;
  }
}

/**
 * Reads a 3DMF, STEP or IGES file, which may be gzipped. The format is told from the content. For a metafile the default
 * `encoding` is MacRoman, and `onProgress` is called only at the end.
 *
 * @throws If the bytes are in none of these formats, or if the format's own reader throws.
 * @example
 * const model = readModel(new Uint8Array(await file.arrayBuffer()));
 * if (model.format !== '3dmf') console.log(model.parts.map((part) => part.name));
 * view.render(new DisplayGroup(model.objects));
 * @category Any format
 */
export function readModel(bytes: Uint8Array | ArrayBuffer, options: ReadCADOptions = {}): Model {
  const { progress } = checkReadOptions('readModel', options);
  const content = decompress('readModel', bytes, MAX_BYTES);
  if (content.length === 0) fail('invalid-file', 'readModel', 'the file is empty');
  const format = cadFormatOf(content);
  if (format === 'step') return readSTEP(content, options);
  if (format === 'iges') return readIGES(content, options);
  const model = readMetafile(content, options);
  progress(1);
  return model;
}
