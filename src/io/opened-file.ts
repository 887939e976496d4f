/** One form for a file of any format, in which the viewer and the command hold it. */
import { vector } from '../math/vector.js';
import { ViewAngleAspectCamera } from '../scene/cameras.js';
import { ViewHints } from '../scene/file-objects/view-hints.js';
import type { Metafile } from './3dmf/read/read.js';
import type { CADModel } from './cad/model.js';

/**
 * A metafile, or a CAD file in the form of a text metafile whose view hints have a camera with z up.
 *
 * @category Viewer element
 */
export interface OpenedFile extends Metafile {
  /** The reader's own result, if the file is STEP or IGES. The header fields then describe no real header. */
  readonly cad?: CADModel;
}

export function openedCAD(cad: CADModel): OpenedFile {
  const placement = {
    cameraLocation: vector(0.65, -1, 0.6),
    pointOfInterest: vector(0, 0, 0),
    upVector: vector(0, 0, 1),
  };
  const viewHints = new ViewHints({ camera: new ViewAngleAspectCamera({ placement }) });
  const { objects, warnings } = cad;
  return {
    objects,
    warnings,
    viewHints,
    format: 'text',
    byteOrder: 'big',
    mode: 'normal',
    version: { major: 1, minor: 6 },
    cad,
  };
}

/**
 * Returns the names that lead from a model's folder to a file that it refers to. The path comes from the file, so one
 * that is absolute or climbs out of the folder is cut down to its last name.
 */
export function namesBesideModel(path: string): string[] {
  const names = path.split(/[\\/]/).filter((name) => name !== '.');
  const isOutside = names.some((name) => name === '' || name === '..' || name.includes(':'));
  return (isOutside ? names.slice(-1) : names).filter((name) => name !== '..');
}
