/** Converts attribute arrays to the vertex channels of a primitive, and computes normals from triangles. */
import { boxDiagonal, boxOfPositions } from '../../../math/box.js';
import type { FloatArray } from '../../../base/types.js';
import { floorPowerOfTwo } from '../../../math/scalar.js';
import { cross, norm, scale, subtract, vectorAt } from '../../../math/vector.js';
import { INHERIT } from '../primitive.js';
import { hasValue, type AttributeArrays } from './attribute-arrays.js';
import { unitNormal } from './axes.js';

/** The packed values of one attribute. `use` has a flag for each item, or is `undefined` if every item has a value. */
export interface Channel<Values = FloatArray> {
  readonly values: Values;
  readonly use: Uint8Array | undefined;
}

const flagsIfMixed = (use: Uint8Array | undefined): Uint8Array | undefined => (use?.includes(0) ? use : undefined);

/** Returns the red, green, blue and opacity of each item, or `undefined` if the arrays have neither attribute. */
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

/** Returns the normals scaled to unit length. A zero vector is flagged as not in use. */
export function normalsOf({ normal, use }: AttributeArrays): Channel<Float32Array> | undefined {
  if (normal === undefined) return undefined;
  const values = new Float32Array(normal.length);
  const flags = use?.normal?.slice() ?? new Uint8Array(normal.length / 3).fill(1);
  for (let item = 0, offset = 0; offset < normal.length; item++, offset += 3) {
    const magnitude = norm(normal[offset], normal[offset + 1], normal[offset + 2]);
    if (magnitude === 0) flags[item] = 0;
    else for (let k = offset; k < offset + 3; k++) values[k] = normal[k] / magnitude;
  }
  return { values, use: flagsIfMixed(flags) };
}

/** Returns the texture coordinates of each item: its surface UV, or else its shading UV, or else its default. */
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

/** Returns whether at least one triangle has vertices that are not collinear. */
export function hasAnyArea(positions: FloatArray, indices: Uint32Array): boolean {
  for (let i = 0; i < indices.length; i += 3) {
    const a = vectorAt(positions, 3 * indices[i]);
    const b = vectorAt(positions, 3 * indices[i + 1]);
    const c = vectorAt(positions, 3 * indices[i + 2]);
    const { x, y, z } = unitNormal(subtract(b, a), subtract(c, a));
    if (x !== 0 || y !== 0 || z !== 0) return true;
  }
  return false;
}

/** Writes the unit normal of the triangle whose nine coordinates start at `offset`. A degenerate triangle gets +z. */
export function writeFlatNormal(corners: FloatArray, offset: number, out: Float32Array): void {
  let ax = corners[offset + 3] - corners[offset];
  let ay = corners[offset + 4] - corners[offset + 1];
  let az = corners[offset + 5] - corners[offset + 2];
  const bx = corners[offset + 6] - corners[offset];
  const by = corners[offset + 7] - corners[offset + 1];
  const bz = corners[offset + 8] - corners[offset + 2];
  // Scaling one side to about unit length keeps the cross product from overflowing or underflowing.
  const sideLength = Math.abs(ax) + Math.abs(ay) + Math.abs(az) || 1;
  ax /= sideLength;
  ay /= sideLength;
  az /= sideLength;
  const x = ay * bz - az * by;
  const y = az * bx - ax * bz;
  const z = ax * by - ay * bx;
  const magnitude = norm(x, y, z);
  out[0] = magnitude > 0 ? x / magnitude : 0;
  out[1] = magnitude > 0 ? y / magnitude : 0;
  out[2] = magnitude > 0 ? z / magnitude : 1;
}

/** Returns area-weighted vertex normals. A vertex gets the zero vector if the normals of its triangles cancel. */
export function averageNormals(positions: FloatArray, indices: Uint32Array): Float32Array {
  const sums = new Float64Array(positions.length);
  // Scaling one factor to about unit length keeps the cross products from overflowing or underflowing.
  const unitScale = 0.5 / floorPowerOfTwo(boxDiagonal(boxOfPositions(positions)));
  for (let offset = 0; offset < indices.length; offset += 3) {
    const corner = vectorAt(positions, 3 * indices[offset]);
    const { x, y, z } = cross(
      scale(subtract(vectorAt(positions, 3 * indices[offset + 1]), corner), unitScale),
      subtract(vectorAt(positions, 3 * indices[offset + 2]), corner),
    );
    for (let k = offset; k < offset + 3; k++) {
      sums[3 * indices[k]] += x;
      sums[3 * indices[k] + 1] += y;
      sums[3 * indices[k] + 2] += z;
    }
  }
  return normalsOf({ normal: sums })?.values ?? new Float32Array(0);
}
