/**
 * The detail that a camera needs at each position in one instance of a large shape. An edge is judged by its own
 * position and size alone, so any two meshes that share it under one transform get the same answer.
 */
import type { Matrix4, Vector3D } from '../../base/types.js';
import type { AdaptiveDetail } from '../../tessellate/detail.js';
import type { SplitRule } from '../../tessellate/refine/bisect.js';
import { STRIDE, type EdgeMesh, type EdgeMetric } from '../../tessellate/refine/edge-mesh.js';
import { POSITION } from '../../tessellate/refine/exact-shape.js';
import type { Tile } from '../../tessellate/refine/tiles.js';
import { Extent } from '../extent.js';
import type { Projection } from '../projection.js';
import { squaredMagnification } from './magnification.js';

/** Edges may use this fraction of a length limit. It is no round number, so that rounding never decides a split. */
const ACCEPTED_LENGTH = 0.9973;
/** An edge that points at the camera may be this many times that limit. More saves triangles, but coarsens outlines. */
const MAX_FORESHORTENING = 3;
/** Edges may use this fraction of a tolerance, since a triangle can deviate by 4/3 of what its edges do. */
const ACCEPTED_DEVIATION = 0.72;
/** Under a tolerance, no edge in sight is longer in pixels. Less finds smaller bumps in flat parts, with more triangles. */
export const MAX_EDGE_PIXELS = 199;

const box = /* @__PURE__ */ new Extent();

/** What a field is made from. None of it may change, since a refinement may use the field over several frames. */
export interface FieldSettings {
  readonly projection: Projection;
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
  readonly metric: EdgeMetric;
  readonly lockedBorders: number;
  /** The pixels for a unit of x and of y in view space, at depth 1. */
  readonly #xPixels: number;
  readonly #yPixels: number;

  constructor(readonly settings: FieldSettings) {
    const { projection, axisScales, method, lockedBorders } = settings;
    const { viewToFrustum, pane } = projection;
    this.metric = { scale: axisScales, measuresDeviation: method === 'tolerance' };
    this.lockedBorders = lockedBorders;
    this.#xPixels = (viewToFrustum[0] * (pane.max.x - pane.min.x)) / 2;
    this.#yPixels = (viewToFrustum[5] * (pane.max.y - pane.min.y)) / 2;
  }

  /** Returns the same field with twice the limit. */
  coarser(): DetailField {
    return new DetailField({ ...this.settings, limit: 2 * this.settings.limit });
  }

  /** Whether two fields of one shape and one style are the same. */
  equals({ settings: other }: DetailField): boolean {
    const { projection, modelView, limit } = this.settings;
    return (
      limit === other.limit &&
      modelView.every((value, i) => value === other.modelView[i]) &&
      projection.equals(other.projection)
    );
  }

  /** Whether any edge of a tile is near enough to the frustum, or has a shadow near enough, to be split. */
  affects({ bounds, longestEdge }: Tile): boolean {
    const { modelView, projection, scale } = this.settings;
    const extent = new Extent(bounds).transform(modelView, box);
    extent.halfX += scale * longestEdge;
    extent.halfY += scale * longestEdge;
    extent.halfZ += scale * longestEdge;
    return projection.affectsPicture(extent, MAX_EDGE_PIXELS);
  }

  // prettier-ignore
  priority({ vertices: v, ends, sizes }: EdgeMesh, edge: number, keptLength: number, keptDeviation: number): number {
    const { modelView: m, projection, method, scale, limit } = this.settings;
    const a = STRIDE * ends[2 * edge] + POSITION, b = STRIDE * ends[2 * edge + 1] + POSITION;
    const mx = (v[a] + v[b]) / 2, my = (v[a + 1] + v[b + 1]) / 2, mz = (v[a + 2] + v[b + 2]) / 2;
    // A triangle lies within its longest edge's length of that edge's middle.
    const x = (box.x = m[0] * mx + m[4] * my + m[8] * mz + m[12]);
    const y = (box.y = m[1] * mx + m[5] * my + m[9] * mz + m[13]);
    const z = (box.z = m[2] * mx + m[6] * my + m[10] * mz + m[14]);
    const length = (box.halfX = box.halfY = box.halfZ = scale * sizes[2 * edge]);
    // Under a tolerance, the short edge at the far end of a thin triangle bends the part that is in sight too.
    const ofShadow = projection.shadowMagnification(box);
    if (ofShadow === 0 && !projection.isExtentVisible(box, method === 'length' ? 0 : MAX_EDGE_PIXELS)) return 0;

    // In view space, the edge runs from (x, y, z) − (dx, dy, dz) to (x, y, z) + (dx, dy, dz).
    const hx = v[b] - mx, hy = v[b + 1] - my, hz = v[b + 2] - mz;
    const dx = m[0] * hx + m[4] * hy + m[8] * hz, dy = m[1] * hx + m[5] * hy + m[9] * hz, dz = m[2] * hx + m[6] * hy + m[10] * hz;
    box.halfX = Math.abs(dx); box.halfY = Math.abs(dy); box.halfZ = Math.abs(dz);
    const magnification = ofShadow || Math.sqrt(squaredMagnification(box, projection));

    if (method === 'tolerance') {
      const deviation = sizes[2 * edge + 1];
      const isTooLong = sizes[2 * edge] > keptLength && length * magnification > MAX_EDGE_PIXELS;
      const isTooBent = deviation > keptDeviation && scale * deviation * magnification > ACCEPTED_DEVIATION * limit;
      return isTooLong || isTooBent ? length : 0;
    }

    let pixels = 2 * Math.sqrt(dx * dx + dy * dy + dz * dz) * magnification;
    if (ofShadow === 0 && (!projection.isPerspective || -z - box.halfZ > projection.hither)) {
      const from = projection.isPerspective ? 1 / (dz - z) : 1, to = projection.isPerspective ? 1 / (-dz - z) : 1;
      const across = this.#xPixels * ((x + dx) * to - (x - dx) * from), up = this.#yPixels * ((y + dy) * to - (y - dy) * from);
      pixels = Math.min(pixels, Math.max(Math.sqrt(across * across + up * up), pixels / MAX_FORESHORTENING));
    }
    return pixels > ACCEPTED_LENGTH * limit ? pixels : 0;
  }
}
