/**
 * A small range of azimuths and elevations about a camera's point of interest. The cells are fixed, so all the cameras of
 * an orbit that fall in one get the same cell, and can share a mesh that is fine enough for the whole of it.
 */
import type { Matrix4 } from '../../base/types.js';
import { compose, identity, transformVector } from '../../math/matrix.js';
import { floorPowerOfTwo } from '../../math/scalar.js';
import { perpendicular } from '../../math/vector.js';
import type { Extent } from '../extent.js';
import type { Projection } from '../projection.js';

/**
 * Half the width and the height of a cell, in radians. More refines less often in an orbit, but takes more triangles. It
 * is no round angle, so that no common view lies between two cells.
 */
const HALF_ANGLE = 0.061;

/** Returns the rotation that turns one axis toward another. */
function rotation(from: number, to: number, angle: number): Matrix4 {
  const matrix = identity();
  matrix[5 * from] = matrix[5 * to] = Math.cos(angle);
  matrix[4 * to + from] = -(matrix[4 * from + to] = Math.sin(angle));
  return matrix;
}

/** Rounds a depth down to a power of two, or to minus infinity if it is not positive. */
const roundedDown = (depth: number): number => (depth > 0 ? floorPowerOfTwo(depth) : -Infinity);

export class OrbitCell {
  /** This maps the camera's view space to that of the camera in the middle of the cell. */
  readonly toMiddle: Matrix4;
  /** These map the latter to itself, and to the view spaces at the four corners of the cell. */
  readonly samples = [identity()];
  /** A range that holds the camera's. It is rounded, because an orbit control fits the range to each frame. */
  readonly hither: number;
  readonly yon: number;
  /** This is equal for cells that are alike in all but their place in the world. */
  readonly key: string;
  readonly #distance: number;
  readonly #sine: number;

  constructor(projection: Projection) {
    const { worldToView, viewToFrustum, focusDistance, pane } = projection;
    const { upVector } = projection.placement;
    const orbit = (fromElevation: number, turn: number, toElevation: number): Matrix4 => {
      const matrix = compose(compose(rotation(2, 1, fromElevation), rotation(2, 0, turn)), rotation(1, 2, toElevation));
      for (let c = 0; c < 3; c++) matrix[12 + c] = focusDistance * (matrix[8 + c] - (c >> 1));
      return matrix;
    };
    const [up, level] = [upVector, perpendicular(upVector)].map((axis) => transformVector(axis, worldToView));
    const elevation = Math.atan2(up.z, up.y);
    const azimuth = Math.atan2(level.x, level.z * Math.cos(elevation) - level.y * Math.sin(elevation));
    const snap = (value: number): number => 2 * HALF_ANGLE * Math.round(value / (2 * HALF_ANGLE));
    const middle = snap(elevation);
    this.toMiddle = orbit(elevation, snap(azimuth) - azimuth, middle);
    for (const turn of [-HALF_ANGLE, HALF_ANGLE]) {
      for (const tilt of [-HALF_ANGLE, HALF_ANGLE]) this.samples.push(orbit(middle, turn, middle + tilt));
    }
    this.hither = roundedDown(projection.hither);
    this.yon = 2 * floorPowerOfTwo(projection.yon);
    this.#distance = focusDistance;
    this.#sine = Math.abs(Math.sin(middle));
    const lens = [0, 5, 8, 9, 11, 12, 13].map((i) => viewToFrustum[i]);
    const size = [pane.max.x - pane.min.x, pane.max.y - pane.min.y];
    this.key = [middle, this.hither, this.yon, focusDistance, ...lens, ...size].map(Math.fround).join();
  }

  /** Widens a box in the view space of the middle, so that it holds the same points in that of any camera of the cell. */
  widen(box: Extent): Extent {
    const x = Math.abs(box.x) + box.halfX;
    const y = Math.abs(box.y) + box.halfY;
    const z = Math.abs(box.z + this.#distance) + box.halfZ;
    const secondOrder = 1.5 * HALF_ANGLE * (x + y + z);
    box.halfX += HALF_ANGLE * (z + this.#sine * y + secondOrder);
    box.halfY += HALF_ANGLE * (z + this.#sine * x + secondOrder);
    box.halfZ += HALF_ANGLE * (x + y + secondOrder);
    return box;
  }
}

const cells = /* @__PURE__ */ new WeakMap<Projection, OrbitCell>();

/** Returns the cell that a projection's camera is in. */
export function orbitCellOf(projection: Projection): OrbitCell {
  if (!cells.has(projection)) cells.set(projection, new OrbitCell(projection));
  return cells.get(projection) as OrbitCell;
}
