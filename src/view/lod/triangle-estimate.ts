/** Estimates the triangles that a request would make, from a coarse sketch of its shape that is made once. */
import type { Point3D } from '../../base/types.js';
import { transformPoint } from '../../math/matrix.js';
import { cross, distance, dot, length, lerp, subtract, vectorAt } from '../../math/vector.js';
import { boxDiagonal, boxOfPoints } from '../../math/box.js';
import type { AdaptiveDetail } from '../../tessellate/detail.js';
import { sketchSurface } from '../../tessellate/sketch.js';
import type { CachedShape } from '../cache/cached-shape.js';
import { Extent } from '../extent.js';
import { MAX_EDGE_PIXELS, type DetailField } from './detail-field.js';
import { squaredMagnification } from './magnification.js';
import type { MeshRequest } from './mesh-request.js';

/** A sketch may deviate by this fraction of its shape's size. Less estimates better, and takes longer. */
const SKETCH_DEVIATION = 0.01;
/** The mean area of a triangle in a whole mesh, as a fraction of the square of a length limit. */
const AREA_PER_SQUARED_LIMIT = 0.15;
/** The triangles of a whole mesh for each tolerance by which a facet deviates. */
const TRIANGLES_PER_DEVIATION = 1.6;
/** Bisection makes about this many times the triangles of a whole mesh, those around what is in sight included. */
const BISECTION_FACTORS = { length: 0.55, tolerance: 2.5 };
/** A sketch's triangle is halved until it is this many pixels long. Less estimates better, and takes longer. */
const MAX_PART_PIXELS = 200;
const MAX_HALVINGS = 64;

/** A triangle of a sketch. The deviations are those of its most and its least bent edge. */
interface Facet {
  readonly corners: readonly Point3D[];
  readonly area: number;
  readonly longestEdge: number;
  readonly maxDeviation: number;
  readonly minDeviation: number;
}

const sketches = /* @__PURE__ */ new WeakMap<CachedShape, readonly Facet[]>();

function sketchOf({ kind, shape, bounds }: CachedShape): Facet[] {
  const detail = { method: 'tolerance', limit: SKETCH_DEVIATION * boxDiagonal(bounds) || 1 } as const;
  const meshes = kind.exactSurface
    ? [sketchSurface(kind.exactSurface(shape))]
    : kind.tessellate(shape, detail).primitives;
  return meshes.flatMap(({ positions, normals, indices }) =>
    Array.from({ length: normals ? indices.length / 3 : 0 }, (_, triangle) => {
      const offsets = Array.from(indices.subarray(3 * triangle, 3 * triangle + 3), (vertex) => 3 * vertex);
      const corners = offsets.map((at) => vectorAt(positions, at));
      const cornerNormals = offsets.map((at) => vectorAt(normals as Float32Array, at));
      const edges = corners.map((corner, k) => subtract(corners[(k + 1) % 3], corner));
      // An arc deviates from its chord by an eighth of the chord times the turn of its normal.
      const deviations = edges.map(
        (edge, k) => Math.abs(dot(edge, subtract(cornerNormals[(k + 1) % 3], cornerNormals[k]))) / 8,
      );
      return {
        corners,
        area: length(cross(edges[0], edges[1])) / 2,
        longestEdge: Math.max(...edges.map(length)),
        maxDeviation: Math.max(...deviations),
        minDeviation: Math.min(...deviations),
      };
    }),
  );
}

/** Returns the triangles that a whole mesh has in place of a facet. */
function wholeCount(facet: Facet, { method, limit }: Pick<AdaptiveDetail, 'method' | 'limit'>): number {
  if (method === 'length')
    return Math.max(facet.area / (AREA_PER_SQUARED_LIMIT * limit ** 2), facet.longestEdge / limit);
  // A facet that is straight in one direction, as on a cylinder, is divided only in the other.
  const count = TRIANGLES_PER_DEVIATION * (facet.maxDeviation / limit);
  return facet.minDeviation < limit / 16 ? Math.min(count, Math.sqrt(count)) : count;
}

/** Returns the triangles that bisection makes in a part of a facet, which is given by its corners in view space. */
function refinedCount(facet: Facet, corners: readonly Point3D[], halvings: number, field: DetailField): number {
  const { projection, method, limit, scale } = field.settings;
  const box = new Extent(boxOfPoints(corners));
  if (!projection.isExtentVisible(box, 0)) return 0;
  const magnification = Math.sqrt(squaredMagnification(box, projection));
  const sides = corners.map((corner, k) => distance(corner, corners[(k + 1) % 3]));
  const k = sides.indexOf(Math.max(...sides));
  if (sides[k] * magnification > MAX_PART_PIXELS && halvings < MAX_HALVINGS) {
    const [a, b, c] = [0, 1, 2].map((step) => corners[(k + step) % 3]);
    const middle = lerp(a, b, 0.5);
    return (
      refinedCount(facet, [a, middle, c], halvings + 1, field) +
      refinedCount(facet, [middle, b, c], halvings + 1, field)
    );
  }
  const pixelsPerUnit = scale * magnification;
  const facetCount =
    method === 'length'
      ? (facet.area * (pixelsPerUnit / limit) ** 2) / AREA_PER_SQUARED_LIMIT
      : bisectedCount(
          (facet.maxDeviation * pixelsPerUnit) / limit,
          (facet.longestEdge * pixelsPerUnit) / MAX_EDGE_PIXELS,
        );
  return Math.max(1, BISECTION_FACTORS[method] * facetCount * 2 ** -halvings);
}

/** Returns the triangles in a facet whose deviation and length are these multiples of what an edge may have. */
function bisectedCount(deviationRatio: number, lengthRatio: number): number {
  const across = Math.sqrt(deviationRatio);
  return across * Math.max(across, lengthRatio);
}

/** Returns about how many triangles a request would draw. It takes a small fraction of the time that meshing would. */
export function estimateTriangles({ shape, level, modelView }: MeshRequest): number {
  if (shape.curved !== 'surface') return 0;
  let sketch = sketches.get(shape);
  if (!sketch) sketches.set(shape, (sketch = sketchOf(shape)));
  const { field } = level;
  const detail = level.detail() as AdaptiveDetail;
  let total = 0;
  for (const facet of sketch) {
    const corners = field && facet.corners.map((corner) => transformPoint(corner, modelView));
    total += Math.max(wholeCount(facet, detail), field && corners ? refinedCount(facet, corners, 0, field) : 0);
  }
  return total;
}
