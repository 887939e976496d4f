/**
 * A small range of azimuths and elevations about a camera's point of interest. The cells are fixed, so all the cameras of
 * an orbit that fall in one get the same cell, and can share a mesh that is fine enough for the whole of it.
 */
import { mat4 } from 'gl-matrix';
import type { Matrix4 } from '../../base/types.js';
import { compose, identity, transformVector } from '../../math/matrix.js';
import { floorPowerOfTwo } from '../../math/scalar.js';
import { distance, dot, length, normalize, perpendicular, subtract } from '../../math/vector.js';
import type { Extent } from '../extent.js';
import type { Projection } from '../projection.js';

/** A kind of orbit, as half the width and half the height of its cells in radians. */
export interface Orbit {
  readonly halfAzimuth: number;
  readonly halfElevation: number;
}

/**
 * Larger cells refine less often, but take more triangles. One that keeps its elevation, as on a turntable, can afford
 * wider ones. The angles are not round numbers, so that no common view lies on the border of two cells.
 */
const FREE_ORBIT: Orbit = { halfAzimuth: 0.061, halfElevation: 0.061 };
const TURNTABLE_ORBIT: Orbit = { halfAzimuth: 0.127, halfElevation: 0 };
/** A camera that turns by more radians than this in a frame does not count as orbiting, since no mesh would last. */
const MAX_STEP = 0.08;

/**
 * Returns the kind of orbit that a camera is on, given its projection and orbit in the frame before. It is `null` unless
 * the camera has turned a little about its point of interest, and under shadows, whose casters no cell allows for.
 */
export function orbitOf(projection: Projection, before: Projection, orbitBefore: Orbit | null): Orbit | null {
  const { placement, focusDistance } = projection;
  const step = subtract(placement.cameraLocation, before.placement.cameraLocation);
  const shift = distance(placement.pointOfInterest, before.placement.pointOfInterest);
  const epsilon = 1e-9 * length(step);
  const keepsFocus = shift + Math.abs(focusDistance - before.focusDistance) < epsilon;
  if (!keepsFocus || length(step) > MAX_STEP * focusDistance || projection.hasShadows) return null;
  const keepsElevation = orbitBefore !== FREE_ORBIT && Math.abs(dot(step, normalize(placement.upVector))) < epsilon;
  return keepsElevation ? TURNTABLE_ORBIT : FREE_ORBIT;
}

/** Rounds a depth down to a power of two, or to minus infinity if it is not positive. */
const roundedDown = (depth: number): number => (depth > 0 ? floorPowerOfTwo(depth) : -Infinity);

export class OrbitCell {
  /** This maps the camera's view space to that of the camera in the middle of the cell. */
  readonly toMiddle: Matrix4;
  /** These map the latter to the view spaces at the corners of the cell. */
  readonly corners: Matrix4[] = [];
  /** A range that holds the camera's. It is rounded, because an orbit control fits the range to each frame. */
  readonly hither: number;
  readonly yon: number;
  /** This is equal for cells that are alike in all but their place in the world. */
  readonly key: string;
  readonly #distance: number;
  readonly #sine: number;

  constructor(
    projection: Projection,
    readonly orbit: Orbit,
  ) {
    const { halfAzimuth, halfElevation } = orbit;
    const { worldToView, viewToFrustum, focusDistance, pane } = projection;
    const { upVector } = projection.placement;
    const move = (fromElevation: number, azimuthChange: number, toElevation: number): Matrix4 => {
      const [lower, turn, raise] = [identity(), identity(), identity()];
      mat4.fromXRotation(lower, -fromElevation);
      mat4.fromYRotation(turn, azimuthChange);
      mat4.fromXRotation(raise, toElevation);
      const matrix = compose(compose(lower, turn), raise);
      // The translation keeps the point of interest, which is at (0, 0, −focusDistance), in its place.
      for (let c = 0; c < 3; c++) matrix[12 + c] = focusDistance * (matrix[8 + c] - (c === 2 ? 1 : 0));
      return matrix;
    };
    const [up, horizontal] = [upVector, perpendicular(upVector)].map((axis) => transformVector(axis, worldToView));
    const elevation = Math.atan2(up.z, up.y);
    const azimuth = Math.atan2(horizontal.x, horizontal.z * Math.cos(elevation) - horizontal.y * Math.sin(elevation));
    const snap = (value: number, half: number): number => (half ? 2 * half * Math.round(value / (2 * half)) : value);
    const middle = snap(elevation, halfElevation);
    this.toMiddle = move(elevation, snap(azimuth, halfAzimuth) - azimuth, middle);
    for (const end of [-halfAzimuth, halfAzimuth]) {
      for (const rise of new Set([-halfElevation, halfElevation])) this.corners.push(move(middle, end, middle + rise));
    }
    this.hither = roundedDown(projection.hither);
    this.yon = 2 * floorPowerOfTwo(projection.yon);
    this.#distance = focusDistance;
    this.#sine = Math.abs(Math.sin(middle));
    const lens = [0, 5, 8, 9, 11, 12, 13].map((i) => viewToFrustum[i]);
    const size = [pane.max.x - pane.min.x, pane.max.y - pane.min.y];
    this.key = [halfAzimuth, middle, this.hither, this.yon, focusDistance, ...lens, ...size].map(Math.fround).join();
  }

  /** Widens a box in the view space of the middle, so that it holds the same points in that of any camera of the cell. */
  widen(box: Extent): Extent {
    const x = Math.abs(box.x) + box.halfX;
    const y = Math.abs(box.y) + box.halfY;
    const z = Math.abs(box.z + this.#distance) + box.halfZ;
    const { halfAzimuth, halfElevation } = this.orbit;
    const secondOrder = ((halfAzimuth + halfElevation) ** 2 / 2) * (x + y + z);
    box.halfX += halfAzimuth * (z + this.#sine * y) + secondOrder;
    box.halfY += halfElevation * z + halfAzimuth * this.#sine * x + secondOrder;
    box.halfZ += halfAzimuth * x + halfElevation * y + secondOrder;
    return box;
  }
}

const cells = /* @__PURE__ */ new WeakMap<Projection, OrbitCell>();

/** Returns the cell that a projection's camera is in. */
export function orbitCellOf(projection: Projection, orbit: Orbit): OrbitCell {
  if (cells.get(projection)?.orbit !== orbit) cells.set(projection, new OrbitCell(projection, orbit));
  return cells.get(projection) as OrbitCell;
}
