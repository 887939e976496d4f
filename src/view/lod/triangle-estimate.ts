/** Estimates the triangles that a request would make, from a coarse sketch of its shape that is made once. */
import { boxDiagonal } from '../../math/box.js';
import type { Surface } from '../../nurbs/surface.js';
import { withArena } from '../../tessellate/arena.js';
import type { AdaptiveDetail } from '../../tessellate/detail.js';
import {
  AREA,
  FACET_SIZE,
  facetsOf,
  LONGEST_EDGE,
  MAX_DEVIATION,
  MIN_DEVIATION,
  sketchSurface,
} from '../../tessellate/sketch.js';
import type { CachedShape } from '../cache/cached-shape.js';
import { Extent } from '../extent.js';
import { MAX_EDGE_PIXELS, type DetailField } from './detail-field.js';
import { squaredMagnification } from './magnification.js';
import type { MeshRequest } from './mesh-request.js';

/** A sketch may deviate by this fraction of its shape's size. Less estimates better, and takes longer. */
const SKETCH_DEVIATION = 0.01;
/** A facet is halved into subfacets until they are this many pixels long. Less estimates better, and takes longer. */
const MAX_SUBFACET_PIXELS = 2 * MAX_EDGE_PIXELS;
const MAX_HALVINGS = 64;

// The rest are fitted to the meshes of CAD models. They err on the high side, since a low estimate means meshing twice.

/** The mean area of a triangle in a whole mesh, as a fraction of the square of a length limit. */
const AREA_PER_SQUARED_LIMIT = 0.16;
/** A length limit takes as many triangles in tight bends as a tolerance that is this many times smaller. */
const LENGTH_PER_TOLERANCE = 60;
/** The triangles of a whole mesh for each tolerance by which a facet deviates. */
const TRIANGLES_PER_DEVIATION = 1.4;
/** A facet that is straight in one direction, as on a cylinder, takes this fraction of the triangles. */
const RULED_FRACTION = 0.53;
/** The triangles that each curve of a trim loop adds, which a sketch does not show. */
const TRIANGLES_PER_TRIM_CURVE = { whole: 1, refined: 9 };
/** Bisection makes this many triangles for each that a whole mesh would have by area, or for each tolerance of deviation. */
const BISECTION_FACTORS = { length: 0.6, tolerance: 4 };
/** It also makes this many of each subfacet, however flat that is. */
const TRIANGLES_PER_SUBFACET = { inSight: 4.6, outOfSight: 1.5 };

/** The facets of a surface or of a primitive, and the number of its trim curves. */
interface MeasuredSketch {
  readonly facets: Float64Array;
  readonly trimCurves: number;
}

const sketches = /* @__PURE__ */ new WeakMap<CachedShape, MeasuredSketch[]>();
const box = /* @__PURE__ */ new Extent();
/** The corners, in view space, of a facet and of the halves that lead to the current subfacet. */
const corners = /* @__PURE__ */ new Float64Array(9 * (MAX_HALVINGS + 1));

function sketchOfSurface(surface: Surface): MeasuredSketch {
  const trimCurves = surface.trimLoops.reduce((sum, loop) => sum + loop.trimCurves.length, 0);
  return { facets: withArena(() => facetsOf(sketchSurface(surface))), trimCurves };
}

function sketchesOfShape({ kind, shape, bounds }: CachedShape): MeasuredSketch[] {
  if (kind.exactSurface) return [sketchOfSurface(kind.exactSurface(shape))];
  const detail = { method: 'tolerance', limit: SKETCH_DEVIATION * boxDiagonal(bounds) || 1 } as const;
  return kind
    .tessellate(shape, detail)
    .primitives.flatMap(({ positions, normals, indices }) =>
      normals ? { facets: facetsOf({ positions, normals, indices }), trimCurves: 0 } : [],
    );
}

/** Returns the sketches of a shape. Of one that has faces, it sketches only those that a field may need. */
function sketchesOf(shape: CachedShape, field: DetailField | null): MeasuredSketch[] {
  const faces = shape.kind.exactFaces?.(shape.shape);
  const known = sketches.get(shape) ?? (faces ? [] : sketchesOfShape(shape));
  sketches.set(shape, known);
  if (!faces) return known;
  return faces.flatMap((face, i) =>
    field?.shows(new Extent(face.box)) === false ? [] : (known[i] ??= sketchOfSurface(face.surface())),
  );
}

/** Returns the triangles that a whole mesh has in place of the facet at an offset. */
function wholeCount(facets: Float64Array, at: number, { method, limit }: AdaptiveDetail): number {
  const tolerance = method === 'length' ? limit / LENGTH_PER_TOLERANCE : limit;
  let count = TRIANGLES_PER_DEVIATION * (facets[at + MAX_DEVIATION] / tolerance);
  // A facet that is straight in one direction, as on a cylinder, is divided only in the other.
  if (facets[at + MIN_DEVIATION] < tolerance / 16) count = Math.min(count, RULED_FRACTION * Math.sqrt(count));
  if (method === 'tolerance') return count;
  return Math.max(count, facets[at + AREA] / (AREA_PER_SQUARED_LIMIT * limit ** 2), facets[at + LONGEST_EDGE] / limit);
}

const squaredSide = (a: number, b: number): number =>
  (corners[a] - corners[b]) ** 2 + (corners[a + 1] - corners[b + 1]) ** 2 + (corners[a + 2] - corners[b + 2]) ** 2;

/** Returns the triangles that bisection makes in the subfacet that `corners` has after some halvings. */
function refinedCount(facets: Float64Array, at: number, halvings: number, field: DetailField): number {
  const { projection, method, limit, scale } = field.settings;
  // The longest side runs from a to b.
  let a = 9 * halvings, b = a + 3, c = a + 6; // prettier-ignore
  for (let turn = 0; turn < 2 && squaredSide(a, b) < Math.max(squaredSide(b, c), squaredSide(c, a)); turn++) {
    const first = a;
    a = b;
    b = c;
    c = first;
  }
  box.x = (corners[a] + corners[b]) / 2;
  box.y = (corners[a + 1] + corners[b + 1]) / 2;
  box.z = (corners[a + 2] + corners[b + 2]) / 2;
  const length = (box.halfX = box.halfY = box.halfZ = Math.sqrt(squaredSide(a, b)));
  const margin = method === 'length' ? 0 : MAX_EDGE_PIXELS;
  if (!projection.affectsPicture(box, margin)) return halvings > 0 ? TRIANGLES_PER_SUBFACET.outOfSight : 0;
  box.halfX = box.halfY = box.halfZ = length / 4;
  if (length * Math.sqrt(squaredMagnification(box, projection)) > MAX_SUBFACET_PIXELS && halvings < MAX_HALVINGS) {
    let count = 0;
    for (let half = 0, to = 9 * (halvings + 1); half < 2; half++) {
      for (let k = 0; k < 3; k++) {
        corners[to + k] = corners[(half === 0 ? a : b) + k];
        corners[to + 3 + k] = (corners[a + k] + corners[b + k]) / 2;
        corners[to + 6 + k] = corners[c + k];
      }
      count += refinedCount(facets, at, halvings + 1, field);
    }
    return count;
  }
  box.halfX = box.halfY = box.halfZ = 0;
  const least = halvings > 0 ? TRIANGLES_PER_SUBFACET.inSight : 0;
  if (!projection.affectsPicture(box, margin + 2 * limit)) return least;
  const pixelsPerLimit = (scale * Math.sqrt(squaredMagnification(box, projection))) / limit;
  const facetCount =
    method === 'length'
      ? (facets[at + AREA] * pixelsPerLimit ** 2) / AREA_PER_SQUARED_LIMIT
      : facets[at + MAX_DEVIATION] *
        pixelsPerLimit *
        (facets[at + MIN_DEVIATION] < facets[at + MAX_DEVIATION] / 16 ? RULED_FRACTION : 1);
  return least + BISECTION_FACTORS[method] * facetCount * 2 ** -halvings;
}

/** Returns about how many triangles a request would draw. It takes a small fraction of the time that meshing would. */
export function estimateTriangles({ shape, level, modelView: m }: MeshRequest): number {
  if (shape.curved !== 'surface') return 0;
  const { field } = level;
  const detail = level.detail() as AdaptiveDetail;
  let total = 0;
  for (const { facets, trimCurves } of sketchesOf(shape, field)) {
    total += TRIANGLES_PER_TRIM_CURVE[field ? 'refined' : 'whole'] * trimCurves;
    for (let at = 0; at < facets.length; at += FACET_SIZE) {
      for (let k = 0; field && k < 9; k++) {
        const row = k % 3, corner = at + k - row; // prettier-ignore
        corners[k] =
          m[row] * facets[corner] + m[4 + row] * facets[corner + 1] + m[8 + row] * facets[corner + 2] + m[12 + row];
      }
      total += Math.max(wholeCount(facets, at, detail), field ? refinedCount(facets, at, 0, field) : 0);
    }
  }
  return total;
}
