/** The public entry point for reading an IGES file. */
import { encodeString } from '../3dmf/strings.js';
import { assemble } from '../cad/assembly.js';
import { checkReadOptions, type CADModel, type ReadCADOptions } from '../cad/model.js';
import { Report } from '../cad/report.js';
import { decompress, readText } from '../cad/source.js';
import { PartReader } from './parts.js';
import { IGESFile } from './syntax/file.js';

/** The fraction of the time that passes before the first face is read. */
const INDEXING_FRACTION = 0.1;

/** Returns a file's bytes without a byte-order mark, and as UTF-8 if they were UTF-16. IGES counts columns in bytes. */
function singleByteContent(input: Uint8Array | ArrayBuffer, legacy: TextDecoder): Uint8Array {
  const bytes = decompress('IGES', input);
  if (bytes.length === 0 || bytes.subarray(0, 4).includes(0)) return encodeString(readText('IGES', bytes, legacy));
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

function countFaces(file: IGESFile): number {
  let count = 0;
  for (const entity of file.entities()) {
    if (entity.type === 510 || (entity.description?.role === 'face' && !entity.isPhysicallyDependent)) count++;
  }
  return count;
}

/**
 * Reads an IGES file, which may be gzipped, as a scene of exact shapes in millimetres. Loose faces are sewn into solids
 * and sheets. A face that cannot be made is skipped with a warning that names its entity, and the rest is kept.
 *
 * @throws If the bytes are not IGES, are cut short, exceed a limit, or describe something that contains itself.
 * @example
 * const { objects, warnings } = readIGES(new Uint8Array(await file.arrayBuffer()));
 * view.render(new DisplayGroup(objects));
 * @category STEP and IGES
 */
export function readIGES(bytes: Uint8Array | ArrayBuffer, options: ReadCADOptions = {}): CADModel {
  const { strict, legacy, progress } = checkReadOptions('readIGES', options);
  const report = new Report('IGES', strict);
  const file = new IGESFile(singleByteContent(bytes, legacy), legacy, report);
  const stepCount = 2 * countFaces(file) + 1;
  let stepsDone = 0;
  const advance = (steps: number): void => {
    stepsDone = Math.min(stepsDone + steps, stepCount - 1);
    progress(INDEXING_FRACTION + ((1 - INDEXING_FRACTION) * stepsDone) / stepCount);
  };
  advance(0);
  const parts = new PartReader(file, advance).read();
  if (parts.length === 0)
    report.warn({ label: 'the directory' }, 'no shape was found', 'the model is empty', 'replaced');
  const model = assemble(parts, 'iges', report);
  progress(1);
  return model;
}
