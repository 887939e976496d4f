/**
 * The detail that a camera needs at each position in one instance of a large shape. An edge is judged by its own
 * position and size alone, so any two meshes that share it under one transform get the same answer.
 *
 * While the camera orbits, an edge is judged for all the cameras of an {@link OrbitCell}, so that the mesh lasts for
 * several frames. Where those cameras see too differently, as near the eye, it is judged for the one camera instead. A
 * field may defer such edges to another, so that only the triangles around them are made again in each frame.
 */
import { isSameList } from '../../base/lists.js';
import type { Matrix4, Vector3D } from '../../base/types.js';
import { compose } from '../../math/matrix.js';
import type { AdaptiveDetail } from '../../tessellate/detail.js';
import type { SplitRule } from '../../tessellate/refine/bisect.js';
import { STRIDE, type EdgeMesh } from '../../tessellate/refine/edge-mesh.js';
import { POSITION } from '../../tessellate/refine/exact-shape.js';
import { Extent } from '../extent.js';
import type { Projection } from '../projection.js';
import { squaredMagnification } from './magnification.js';
import type { OrbitCell } from './orbit-cell.js';

/** Edges may use this fraction of a length limit. It is no round number, so that rounding never decides a split. */
const ACCEPTED_LENGTH = 0.9973;
/** An edge that points at the camera may be this many times that limit. More saves triangles, but coarsens outlines. */
const MAX_FORESHORTENING = 3;
/** Edges may use this fraction of a tolerance, since a triangle can deviate by 4/3 of what its edges do. */
const ACCEPTED_DEVIATION = 0.72;
/** Under a tolerance, no edge in sight is longer in pixels. Less finds smaller bumps in flat parts, with more triangles. */
export const MAX_EDGE_PIXELS = 199;

/**
 * An edge is judged for a whole cell if it moves across the picture by at most this fraction of the picture's half
 * size. More lets more tiles last in an orbit, but refines a wider margin around the picture.
 */
const MAX_CELL_SHIFT = 0.4;
/** Matrices that differ by this fraction of their largest element are equal but for rounding. */
const MATRIX_EPSILON = 1e-12;

const box = /* @__PURE__ */ new Extent();

/** Sets `box` to the cube around the image of a point. */
function setCube(m: Matrix4, x: number, y: number, z: number, halfSize: number): void {
  box.x = m[0] * x + m[4] * y + m[8] * z + m[12];
  box.y = m[1] * x + m[5] * y + m[9] * z + m[13];
  box.z = m[2] * x + m[6] * y + m[10] * z + m[14];
  box.halfX = box.halfY = box.halfZ = halfSize;
}

/** What a field is made from. None of it may change, since a refinement may use the field over several frames. */
export interface FieldSettings {
  readonly projection: Projection;
  /** The camera's cell, if it is orbiting. */
  readonly cell: OrbitCell | null;
  readonly modelView: Matrix4;
  /** The anisotropic scale, which is applied before edges are measured. */
  readonly axisScales: Vector3D;
  /** The greatest scale of what remains of the model-view matrix. */
  readonly scale: number;
  readonly method: AdaptiveDetail['method'];
  /** The limit, in pixels. */
  readonly limit: number;
  /** Bit k is set if border k is fine enough as it is. A neighbour that shares it may not be refined at all. */
  readonly lockedBorders: number;
}

export class DetailField implements SplitRule {
  readonly lockedBorders: number;
  /** The model-view matrix in the middle of the cell. */
  readonly #middle: Matrix4;
  /** The model-view matrices at the cell's corners, which are made at first use. */
  #corners: Matrix4[] | undefined;
  /** The pixels for a unit of x and of y in view space, at depth 1. */
  readonly #xPixels: number;
  readonly #yPixels: number;

  /** @param defers - Whether it leaves unjudged the edges that it cannot judge for the whole cell. */
  constructor(
    readonly settings: FieldSettings,
    readonly defers = settings.cell !== null,
  ) {
    const { projection, cell, modelView, lockedBorders } = settings;
    const { viewToFrustum, pane } = projection;
    this.lockedBorders = lockedBorders;
    this.#middle = cell ? compose(modelView, cell.toMiddle) : modelView;
    this.#xPixels = (viewToFrustum[0] * (pane.max.x - pane.min.x)) / 2;
    this.#yPixels = (viewToFrustum[5] * (pane.max.y - pane.min.y)) / 2;
  }

  /** Returns the same field with twice the limit. It defers nothing. */
  coarser(): DetailField {
    return new DetailField({ ...this.settings, limit: 2 * this.settings.limit }, false);
  }

  /** Whether another field of the same shape and style agrees on all the edges that this one judges. */
  agreesWith(other: DetailField): boolean {
    const { projection, cell, modelView, limit } = this.settings;
    if (limit !== other.settings.limit || this.lockedBorders !== other.lockedBorders) return false;
    if (!this.defers) {
      if (!isSameList(modelView, other.settings.modelView) || !projection.equals(other.settings.projection))
        return false;
    }
    if (cell?.key !== other.settings.cell?.key) return false;
    let [largest, difference] = [projection.focusDistance, 0];
    for (let i = 0; i < 16; i++) {
      largest = Math.max(largest, Math.abs(this.#middle[i]));
      difference = Math.max(difference, Math.abs(this.#middle[i] - other.#middle[i]));
    }
    return difference <= MATRIX_EPSILON * largest;
  }

  /** Whether a local box, or its shadow, may be in the picture. */
  shows(extent: Extent): boolean {
    return this.settings.projection.affectsPicture(extent.transform(this.settings.modelView, box), MAX_EDGE_PIXELS);
  }

  /** Whether an edge within a local box, and of at most a given length, may be split. */
  affects(extent: Extent, longestEdge: number): boolean {
    const { projection, cell, scale } = this.settings;
    extent.transform(this.#middle, box);
    box.halfX += scale * longestEdge;
    box.halfY += scale * longestEdge;
    box.halfZ += scale * longestEdge;
    return cell
      ? projection.isExtentVisible(cell.widen(box), MAX_EDGE_PIXELS, cell)
      : projection.affectsPicture(box, MAX_EDGE_PIXELS);
  }

  // prettier-ignore
  priority(mesh: EdgeMesh, edge: number, keptLength: number, keptDeviation: number): number {
    const { vertices: v, ends, sizes } = mesh;
    const { modelView, projection, method, scale, limit } = this.settings;
    const a = STRIDE * ends[2 * edge] + POSITION, b = STRIDE * ends[2 * edge + 1] + POSITION;
    const x = (v[a] + v[b]) / 2, y = (v[a + 1] + v[b + 1]) / 2, z = (v[a + 2] + v[b + 2]) / 2;
    // A triangle lies within its longest edge's length of that edge's middle.
    const length = scale * sizes[2 * edge];
    // Under a tolerance, the short edge at the far end of a thin triangle bends the part that is in sight too.
    const margin = method === 'length' ? 0 : MAX_EDGE_PIXELS;
    let { cell } = this.settings, ofShadow = 0;
    if (cell) {
      setCube(this.#middle, x, y, z, length);
      if (!projection.isExtentVisible(cell.widen(box), margin, cell)) return 0;
      // The box is longer than the edge by the distance that the edge moves. A long edge may move further.
      const { viewToFrustum: lens, isPerspective } = projection;
      const shift = Math.max((box.halfX - 1.5 * length) * Math.abs(lens[0]), (box.halfY - 1.5 * length) * Math.abs(lens[5]));
      if (shift > MAX_CELL_SHIFT * (isPerspective ? -box.z : 1)) cell = null;
    }
    if (!cell) {
      if (this.defers) return NaN;
      setCube(modelView, x, y, z, length);
      ofShadow = projection.shadowMagnification(box);
      if (ofShadow === 0 && !projection.isExtentVisible(box, margin)) return 0;
    }

    // The box shrinks to that of the edge, whose half is (dx, dy, dz) in view space.
    const m = cell ? this.#middle : modelView, hx = v[b] - x, hy = v[b + 1] - y, hz = v[b + 2] - z;
    const dx = m[0] * hx + m[4] * hy + m[8] * hz, dy = m[1] * hx + m[5] * hy + m[9] * hz, dz = m[2] * hx + m[6] * hy + m[10] * hz;
    box.halfX += Math.abs(dx) - length; box.halfY += Math.abs(dy) - length; box.halfZ += Math.abs(dz) - length;
    const { hither } = cell ?? projection;
    const magnification = ofShadow || Math.sqrt(squaredMagnification(box, projection, hither));

    if (method === 'tolerance') {
      if (sizes[2 * edge] > keptLength && length * magnification > MAX_EDGE_PIXELS) return length;
      const deviation = mesh.deviation(edge);
      return deviation > keptDeviation && scale * deviation * magnification > ACCEPTED_DEVIATION * limit ? length : 0;
    }

    const accepted = ACCEPTED_LENGTH * limit;
    const bound = 2 * Math.sqrt(dx * dx + dy * dy + dz * dz) * magnification;
    if (bound <= accepted) return 0;
    if (ofShadow > 0 || (projection.isPerspective && -box.z - box.halfZ <= hither)) return bound;
    const pixels = Math.max(this.#pixelsBetween(m, v, a, b), bound / MAX_FORESHORTENING);
    if (pixels > accepted) return pixels;
    if (!cell) return 0;
    // The priority stays that of the middle. If the sides were ranked by different corners, the longest could wait for ever.
    for (const corner of (this.#corners ??= cell.corners.map((matrix) => compose(m, matrix)))) {
      if (this.#pixelsBetween(corner, v, a, b) > accepted) return pixels;
    }
    return 0;
  }

  /** Returns the distance in the picture between the positions at two offsets of an array. */
  // prettier-ignore
  #pixelsBetween(m: Matrix4, v: Float64Array, a: number, b: number): number {
    const ax = v[a], ay = v[a + 1], az = v[a + 2], bx = v[b], by = v[b + 1], bz = v[b + 2];
    const { isPerspective } = this.settings.projection;
    const from = isPerspective ? 1 / (m[2] * ax + m[6] * ay + m[10] * az + m[14]) : 1;
    const to = isPerspective ? 1 / (m[2] * bx + m[6] * by + m[10] * bz + m[14]) : 1;
    const x = to * bx - from * ax, y = to * by - from * ay, z = to * bz - from * az, w = to - from;
    const across = this.#xPixels * (m[0] * x + m[4] * y + m[8] * z + m[12] * w);
    const up = this.#yPixels * (m[1] * x + m[5] * y + m[9] * z + m[13] * w);
    return Math.sqrt(across * across + up * up);
  }
}
