import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry, type GeometryData } from './geometry.js';
import { diskRevolution, parseDisk, type DiskShape, type RoundData } from './quadric/data.js';
import { quadricKind } from './quadric/kind.js';

/**
 * The data that defines a {@link Disk}. The default is the whole unit disk in the xy plane, facing +z.
 *
 * @category Conics and quadrics
 */
export interface DiskData extends Partial<DiskShape>, RoundData, GeometryData {}

const NAME = 'Disk';

const KIND = /* @__PURE__ */ quadricKind(NAME, (data: DiskData) => parseDisk(NAME, data), diskRevolution, ['radius']);

/**
 * A filled ellipse, or a sector or an annulus of one. It faces along majorRadius × minorRadius, and textures are mapped
 * to it by planar projection.
 *
 * @example
 * const washer = new Disk({ vMin: 0.5 });
 * @category Conics and quadrics
 */
export class Disk extends Geometry<DiskData, DiskShape> {
  /** Creates a disk. The default is the whole unit disk in the xy plane, facing +z. */
  constructor(data: DiskData = {}) {
    super(KIND, data);
  }

  /** Submits a disk in immediate mode. */
  static submit(data: DiskData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
