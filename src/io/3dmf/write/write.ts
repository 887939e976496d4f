/** The public entry point for writing a metafile. */
import { checkChoice, checkKeys, checkList } from '../../../base/check.js';
import { checkInstance, SharedObject } from '../../../scene/object.js';
import type { Endian } from '../../../scene/images/pixmap.js';
import { MODES, type MetafileMode } from '../codecs/structure.js';
import type { MetafileDialect } from '../fields.js';
import { checkInstances } from '../read/read.js';
import type { MetafileFormat } from '../read/sniff.js';
import { MetafileWriter } from './writer.js';

/**
 * Options of {@link write3DMF}.
 *
 * @category 3DMF
 */
export interface Write3DMFOptions {
  /** The encoding of the file. The default is `binary`. */
  format?: MetafileFormat;
  /** The byte order of a binary file. The default is `big`, as on the classic Macintosh. */
  byteOrder?: Endian;
  /** How shared objects are stored. The default is `normal`. */
  mode?: MetafileMode;
  /**
   * Whose spelling to use where the two differ. The default is `apple`. With `quesa`, objects that Quesa cannot read are
   * also replaced by others that look the same.
   */
  dialect?: MetafileDialect;
}

/**
 * Writes objects as a QuickDraw 3D metafile of version 1.6, in single precision. An object that occurs several times
 * is written once. Anything that the format cannot represent is reported as a warning with the code `not-saved`.
 *
 * @throws If a number is beyond single precision, or the file would exceed a limit.
 * @example
 * const bytes = write3DMF([group], { format: 'text' });
 * @category 3DMF
 */
export function write3DMF(
  objects: SharedObject | readonly SharedObject[],
  options: Write3DMFOptions = {},
): Uint8Array<ArrayBuffer> {
  const subject = 'write3DMF';
  const list = objects instanceof SharedObject ? [objects] : Array.from(checkList(subject, 'objects', objects));
  list.forEach((object, i) =>
    checkInstance(subject, `objects[${i}]`, object, SharedObject, 'an object of this library'),
  );
  checkKeys(subject, 'options', options, ['format', 'byteOrder', 'mode', 'dialect']);
  const writer = new MetafileWriter(
    checkChoice(subject, 'format', options.format ?? 'binary', ['binary', 'text'] as const),
    checkChoice(subject, 'byteOrder', options.byteOrder ?? 'big', ['big', 'little'] as const),
    checkChoice(subject, 'mode', options.mode ?? 'normal', MODES),
    checkChoice(subject, 'dialect', options.dialect ?? 'apple', ['apple', 'quesa'] as const),
  );
  checkInstances(list);
  writer.writeAll(list);
  return writer.finish();
}
