/** Attribute arrays in the forms that a primitive wants. */
import { boxDiagonal, boxOfPositions } from '../../../math/box.js';
import type { FloatArray } from '../../../base/types.js';
import { floorPowerOfTwo } from '../../../math/scalar.js';
import { cross, norm, scale, subtract, vectorAt } from '../../../math/vector.js';
import { INHERIT } from '../primitive.js';
import { hasValue, type AttributeArrays } from './attribute-arrays.js';
import { unitNormal } from './axes.js';

/** Packed values, and a flag for each item if some of them have none. */
export interface Channel<Values = FloatArray> {
  readonly values: Values;
  readonly use: Uint8Array | undefined;
}

const flagsIfMixed = (use: Uint8Array | undefined): Uint8Array | undefined => (use?.includes(0) ? use : undefined);

/** Red, green, blue and opacity for each item, or nothing if no item has any. */
export function colorsOf({ diffuseColor, transparencyColor, use }: AttributeArrays): Float32Array | undefined {
  const count = ((diffuseColor ?? transparencyColor)?.length ?? 0) / 3;
  if (count === 0) return undefined;
  const colors = new Float32Array(4 * count).fill(INHERIT);
  for (let item = 0, from = 0; item < count; item++, from += 3) {
    if (diffuseColor && use?.diffuseColor?.[item] !== 0) {
      for (let k = 0; k < 3; k++) colors[4 * item + k] = Math.max(0, diffuseColor[from + k]);
    }
    if (transparencyColor && use?.transparencyColor?.[item] !== 0) {
      const mean = (transparencyColor[from] + transparencyColor[from + 1] + transparencyColor[from + 2]) / 3;
      colors[4 * item + 3] = Math.min(1, Math.max(0, mean));
    }
  }
  return colors;
}

/** Unit normals. */
export function normalsOf({ normal, use }: AttributeArrays): Channel<Float32Array> | undefined {
  if (normal === undefined) return undefined;
  const values = new Float32Array(normal.length);
  const flags = use?.normal?.slice() ?? new Uint8Array(normal.length / 3).fill(1);
  for (let item = 0, at = 0; at < normal.length; item++, at += 3) {
    const size = norm(normal[at], normal[at + 1], normal[at + 2]);
    if (size === 0) flags[item] = 0;
    else for (let k = at; k < at + 3; k++) values[k] = normal[k] / size;
  }
  return { values, use: flagsIfMixed(flags) };
}

/** Each item's surface UV, else its shading UV, else its default. */
export function uvsOf(arrays: AttributeArrays, defaults?: FloatArray): Channel | undefined {
  const { surfaceUV, shadingUV } = arrays;
  const first = surfaceUV ?? shadingUV;
  if (first === undefined) return defaults && { values: defaults, use: undefined };
  if (!flagsIfMixed(arrays.use?.[surfaceUV ? 'surfaceUV' : 'shadingUV'])) return { values: first, use: undefined };
  const values = new Float64Array(first.length);
  const use = new Uint8Array(first.length / 2).map((_, item) => {
    const own = hasValue(arrays, 'surfaceUV', item) ? surfaceUV : undefined;
    const source = own ?? (hasValue(arrays, 'shadingUV', item) ? shadingUV : defaults);
    if (source) values.set(source.subarray(2 * item, 2 * item + 2), 2 * item);
    return source ? 1 : 0;
  });
  return { values, use: flagsIfMixed(use) };
}

/** Whether three vertices do not lie in a line. */
export function hasArea(positions: FloatArray, a: number, b: number, c: number): boolean {
  const corner = vectorAt(positions, 3 * a);
  const { x, y, z } = unitNormal(
    subtract(vectorAt(positions, 3 * b), corner),
    subtract(vectorAt(positions, 3 * c), corner),
  );
  return x !== 0 || y !== 0 || z !== 0;
}

/** Writes the unit normal of the triangle whose nine coordinates start at `at`. One with no area faces +z. */
export function writeFlatNormal(corners: FloatArray, at: number, out: Float32Array): void {
  let ax = corners[at + 3] - corners[at];
  let ay = corners[at + 4] - corners[at + 1];
  let az = corners[at + 5] - corners[at + 2];
  const bx = corners[at + 6] - corners[at];
  const by = corners[at + 7] - corners[at + 1];
  const bz = corners[at + 8] - corners[at + 2];
  // With one side near unit length, the product can neither overflow nor vanish.
  const side = Math.abs(ax) + Math.abs(ay) + Math.abs(az) || 1;
  ax /= side;
  ay /= side;
  az /= side;
  const x = ay * bz - az * by;
  const y = az * bx - ax * bz;
  const z = ax * by - ay * bx;
  const size = norm(x, y, z);
  out[0] = size > 0 ? x / size : 0;
  out[1] = size > 0 ? y / size : 0;
  out[2] = size > 0 ? z / size : 1;
}

/** For each vertex, the unit sum of its triangles' area vectors, or zero if they cancel. */
export function averageNormals(positions: FloatArray, indices: Uint32Array): Float32Array {
  const sums = new Float64Array(positions.length);
  // With one factor near unit size, the products can neither overflow nor vanish.
  const shrink = 0.5 / floorPowerOfTwo(boxDiagonal(boxOfPositions(positions)));
  for (let at = 0; at < indices.length; at += 3) {
    const corner = vectorAt(positions, 3 * indices[at]);
    const { x, y, z } = cross(
      scale(subtract(vectorAt(positions, 3 * indices[at + 1]), corner), shrink),
      subtract(vectorAt(positions, 3 * indices[at + 2]), corner),
    );
    for (let k = at; k < at + 3; k++) {
      sums[3 * indices[k]] += x;
      sums[3 * indices[k] + 1] += y;
      sums[3 * indices[k] + 2] += z;
    }
  }
  return normalsOf({ normal: sums })?.values ?? new Float32Array(0);
}
