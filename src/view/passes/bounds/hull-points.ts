/** What stands for a shape when it is measured. */
import { boxCorners, boxDiagonal } from '../../../math/box.js';
import { fail } from '../../../base/errors.js';
import type { FloatArray, Matrix4 } from '../../../base/types.js';
import type { CachedShape } from '../../cache/cached-shape.js';

/** `exact` measures the shapes themselves. `approximate` measures the box that each keeps, and may give more. */
export type BoundsMethod = 'exact' | 'approximate';

/** Under a projective transform a curved shape is measured by a mesh, which is within this share of its size. */
const MESH_TOLERANCE = 1e-4;

const outlines = /* @__PURE__ */ new WeakMap<CachedShape, readonly FloatArray[]>();

function cornersOf(shape: CachedShape): FloatArray[] {
  return [Float64Array.from(boxCorners(shape.bounds).flatMap(({ x, y, z }) => [x, y, z]))];
}

function verticesOf(cached: CachedShape): readonly FloatArray[] {
  const { kind, shape, bounds } = cached;
  if (kind.vertices) return [kind.vertices(shape)];
  const { primitives } = kind.tessellate(shape, {
    method: 'tolerance',
    limit: MESH_TOLERANCE * boxDiagonal(bounds) || 1,
  });
  return primitives.length > 0 ? primitives.map(({ positions }) => positions) : cornersOf(cached);
}

/** Packed points that have the same convex hull as the shape, or as its box. */
export function outlineOf(shape: CachedShape, method: BoundsMethod): readonly FloatArray[] {
  if (method === 'approximate') return cornersOf(shape);
  let outline = outlines.get(shape);
  if (!outline) outlines.set(shape, (outline = verticesOf(shape)));
  return outline;
}

/** The outline in world space, under a projective transform. */
export function projectedOutline(shape: CachedShape, method: BoundsMethod, m: Matrix4): Float64Array[] {
  let side = 0;
  return outlineOf(shape, method).map((points) => {
    const out = new Float64Array(points.length);
    for (let at = 0; at < points.length; at += 3) {
      const image = (row: number): number =>
        m[row] * points[at] + m[4 + row] * points[at + 1] + m[8 + row] * points[at + 2] + m[12 + row];
      const w = image(3);
      side ||= Math.sign(w);
      if (!(side * w > 0)) failUnbounded(shape);
      for (let row = 0; row < 3; row++) out[at + row] = image(row) / w;
    }
    return out;
  });
}

export function failUnbounded(shape: CachedShape): never {
  fail('not-finite', shape.kind.name, 'the current transform takes it beyond the range of numbers');
}
