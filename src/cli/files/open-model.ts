/** Reads a model of any format, with the files beside it that a CAD assembly refers to. */
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { MAX_BYTES } from '../../io/3dmf/limits.js';
import { cadFormatOf } from '../../io/cad/format.js';
import { decompress } from '../../io/cad/source.js';
import { namesBesideModel, openedCAD, type OpenedFile } from '../../io/opened-file.js';
import { readModel } from '../../io/model.js';

/** Reads a file in or below `folder`, whatever the letter case of its name. A link that leads out is not followed. */
export function readBeside(folder: string, reference: string): Uint8Array | null {
  try {
    const path = namesBesideModel(reference).reduce((parent, name) => {
      const names = readdirSync(parent);
      return join(
        parent,
        names.includes(name) ? name : (names.find((other) => other.toLowerCase() === name.toLowerCase()) ?? name),
      );
    }, folder);
    const stats = statSync(path);
    const isInside = realpathSync(path).startsWith(join(realpathSync(folder), sep));
    return isInside && stats.isFile() && stats.size <= MAX_BYTES ? readFileSync(path) : null;
  } catch {
    // The reader warns that the file was not opened.
    return null;
  }
}

/** Whether a file, which may be compressed, is STEP or IGES. */
export function isCAD(bytes: Uint8Array): boolean {
  try {
    return cadFormatOf(decompress('qd3d', bytes, MAX_BYTES)) !== null;
  } catch {
    // The metafile reader says what kind of archive it is, or how it is damaged.
    return false;
  }
}

/** Reads a model. Only a CAD file's references are followed, and only if there is a `folder` to look in. */
export function openModel(bytes: Uint8Array, folder: string | null, strict?: boolean): OpenedFile {
  const openExternal = folder !== null && isCAD(bytes) ? (path: string) => readBeside(folder, path) : undefined;
  const model = readModel(bytes, { strict, openExternal });
  return model.format === '3dmf' ? { ...model, format: model.metafileFormat } : openedCAD(model);
}
