/** The geometry kind of a quadric. */
import type { Vector3D } from '../../../base/types.js';
import { norm, vector } from '../../../math/vector.js';
import type { Detail } from '../../../tessellate/detail.js';
import type { AttributeSet } from '../../shading/attributes.js';
import type { GeometryKind, Tessellation } from '../geometry.js';
import { handedness } from '../parts/axes.js';
import { drawNothing } from '../parts/fields.js';
import type { Primitive } from '../primitive.js';
import { boxOfRevolution, supportOfRevolution } from './bounds.js';
import { divide } from './divisions.js';
import { spanOf, type Revolution } from './revolution.js';
import { joinSheets, type Sheet } from './sheet.js';
import { sheetOf } from './sides.js';
import type { GeometryType } from '../../leaf-type.js';

function mesh(revolution: Revolution, detail: Detail): Tessellation {
  const divisions = divide(revolution, detail);
  const sheets = new Map<AttributeSet | null, Sheet[]>();
  for (const [side, set] of revolution.sides) {
    sheets.set(set, [...(sheets.get(set) ?? []), sheetOf(revolution, divisions, side)]);
  }
  const primitives = Array.from(sheets, ([set, list]) => joinSheets(list, set?.data));
  return { primitives, limited: divisions.limited };
}

function hasEdgeOver(limit: number, { x, y, z }: Vector3D, { positions: p, indices }: Primitive): boolean {
  for (let i = 0; i < indices.length; i++) {
    const a = 3 * indices[i];
    const b = 3 * indices[i % 3 === 2 ? i - 2 : i + 1];
    if (norm(x * (p[a] - p[b]), y * (p[a + 1] - p[b + 1]), z * (p[a + 2] - p[b + 2])) > limit) return true;
  }
  return false;
}

function tessellate(subject: string, revolution: Revolution, detail: Detail): Tessellation {
  const { axes, width, profile, u, v, s, sides } = revolution;
  if (handedness(axes) === 0) return drawNothing(subject, 'one of its vectors is zero or depends on the others');
  if (profile.turns === 1 && width === 0) return drawNothing(subject, 'its ratio is 0');
  if (spanOf(u) === 0) return drawNothing(subject, 'its range of u is empty');
  if (spanOf(sides.has('wall') ? v : s) === 0) return drawNothing(subject, 'its range of v is empty');
  if (detail.method !== 'length') return mesh(revolution, detail);

  // A diagonal is at most √2 times a cell's longest side if its corners are square, and twice that side if not.
  const { limit, anisotropicScale: stretch = vector(1, 1, 1) } = detail;
  const first = mesh(revolution, { ...detail, limit: limit / Math.SQRT2 });
  const isDone = first.limited || !first.primitives.some((primitive) => hasEdgeOver(limit, stretch, primitive));
  return isDone ? first : mesh(revolution, { ...detail, limit: limit / 2 });
}

/** A kind whose shapes are revolutions. */
export function quadricKind<Input, Shape>(
  name: GeometryType,
  parse: (data: Input) => Shape,
  revolutionOf: (shape: Shape) => Revolution,
): GeometryKind<Input, Shape> {
  return {
    name,
    curved: 'surface',
    parse,
    bounds: (shape) => boxOfRevolution(revolutionOf(shape)),
    support: (shape, direction) => supportOfRevolution(revolutionOf(shape), direction),
    revolution: revolutionOf,
    tessellate: (shape, detail) => tessellate(name, revolutionOf(shape), detail),
  };
}
