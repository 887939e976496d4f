import type { FloatArray } from '../../base/types.js';
import { boxDiagonal } from '../../math/box.js';
import type { GeometryKind } from './geometry.js';

/**
 * A curved shape is replaced by a mesh that deviates by at most this fraction of its size. A smaller value gives tighter
 * bounds from more triangles.
 */
const RELATIVE_MESH_TOLERANCE = 1e-4;

/** Returns lists of xyz triples that have the convex hull of a shape, for bounds that its kind has no formula for. */
export function hullPoints<Shape>(kind: GeometryKind<never, Shape>, shape: Shape): readonly FloatArray[] {
  if (kind.vertices) return [kind.vertices(shape)];
  const limit = RELATIVE_MESH_TOLERANCE * boxDiagonal(kind.bounds(shape)) || 1;
  return kind.tessellate(shape, { method: 'tolerance', limit }).primitives.map(({ positions }) => positions);
}
