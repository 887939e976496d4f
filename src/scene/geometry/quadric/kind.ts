/** Builds the `GeometryKind` of a quadric from the function that converts its shape to a surface of revolution. */
import type { Vector3D } from '../../../base/types.js';
import { norm, vector } from '../../../math/vector.js';
import type { Detail } from '../../../tessellate/detail.js';
import type { AttributeSet } from '../../shading/attributes.js';
import type { GeometryKind, Tessellation } from '../geometry.js';
import { handedness } from '../parts/axes.js';
import { drawNothing } from '../parts/fields.js';
import type { Primitive } from '../primitive.js';
import { boxOfRevolution, supportOfRevolution } from './bounds.js';
import { chooseSegmentCounts } from './segment-counts.js';
import { intervalLength, type Revolution } from './revolution.js';
import { exactShapeOfGrids, primitiveOfGrids, type Grid } from './grid.js';
import { gridOfSide } from './sides.js';
import type { GeometryType } from '../../leaf-type.js';

/** Tessellates the sides as grids, and makes one primitive for each distinct attribute set. */
function tessellateSides(revolution: Revolution, detail: Detail): Tessellation {
  const { counts, limited } = chooseSegmentCounts(revolution, detail);
  const grids = new Map<AttributeSet | null, Grid[]>();
  for (const [side, set] of revolution.sides) {
    grids.set(set, [...(grids.get(set) ?? []), gridOfSide(revolution, counts, side)]);
  }
  const primitives = Array.from(grids, ([set, list]) => primitiveOfGrids(list, set?.data));
  return { primitives, limited, exactShape: (index) => exactShapeOfGrids([...grids.values()][index]) };
}

/** Returns whether any side of a triangle is longer than `limit` after the coordinates are multiplied by `scale`. */
function hasEdgeLongerThan(limit: number, scale: Vector3D, { positions, indices }: Primitive): boolean {
  for (let i = 0; i < indices.length; i++) {
    const a = 3 * indices[i];
    const b = 3 * indices[i % 3 === 2 ? i - 2 : i + 1];
    const dx = scale.x * (positions[a] - positions[b]);
    const dy = scale.y * (positions[a + 1] - positions[b + 1]);
    const dz = scale.z * (positions[a + 2] - positions[b + 2]);
    if (norm(dx, dy, dz) > limit) return true;
  }
  return false;
}

function tessellate(subject: string, revolution: Revolution, detail: Detail): Tessellation {
  const { axes, tubeHalfWidth, profile, u, v, s, sides } = revolution;
  if (handedness(axes) === 0) return drawNothing(subject, 'one of its vectors is zero or depends on the others');
  if (profile.turns === 1 && tubeHalfWidth === 0) return drawNothing(subject, 'its ratio is 0');
  if (intervalLength(u) === 0) return drawNothing(subject, 'its range of u is empty');
  if (intervalLength(sides.has('wall') ? v : s) === 0) return drawNothing(subject, 'its range of v is empty');
  if (detail.method !== 'length') return tessellateSides(revolution, detail);

  // The segment counts bound the sides of the cells, but the limit must hold for diagonals too. A diagonal is at most
  // √2 times the longest side of a rectangular cell, and twice that of any cell. The coarser grid is tried first.
  const { limit, limitInPixels, anisotropicScale = vector(1, 1, 1) } = detail;
  const dividedBy = (divisor: number): Detail => ({
    ...detail,
    limit: limit / divisor,
    limitInPixels: limitInPixels && limitInPixels / divisor,
  });
  const coarse = tessellateSides(revolution, dividedBy(Math.SQRT2));
  const isDone =
    coarse.limited || !coarse.primitives.some((primitive) => hasEdgeLongerThan(limit, anisotropicScale, primitive));
  return isDone ? coarse : tessellateSides(revolution, dividedBy(2));
}

/** Returns the kind of a geometry that is a surface of revolution. */
export function quadricKind<Input, Shape>(
  name: GeometryType,
  parse: (data: Input) => Shape,
  revolutionOf: (shape: Shape) => Revolution,
  shorthands: readonly string[],
): GeometryKind<Input, Shape> {
  return {
    name,
    curved: 'surface',
    shorthands,
    parse,
    bounds: (shape) => boxOfRevolution(revolutionOf(shape)),
    support: (shape, direction) => supportOfRevolution(revolutionOf(shape), direction),
    revolution: revolutionOf,
    tessellate: (shape, detail) => tessellate(name, revolutionOf(shape), detail),
  };
}
