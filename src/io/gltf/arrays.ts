/** A primitive's arrays in the form that glTF asks for. */
import { fail } from '../../base/errors.js';
import type { FloatArray, Point3D } from '../../base/types.js';
import { clamp } from '../../math/scalar.js';
import { add, cross, dot, length, normalize, subtract, vector, vectorAt } from '../../math/vector.js';
import type { DrawMesh } from '../../render/shared/draw-mesh.js';
import { gather } from '../../scene/geometry/parts/indices.js';
import { toLinear, type LinearColor } from './materials.js';

type Floats = Float32Array<ArrayBuffer>;

function checkSingle(array: Floats, what: string): Floats {
  if (!array.every(Number.isFinite)) fail('out-of-range', 'glTF', `${what} is beyond the range of single precision`);
  return array;
}

/** The mesh without the vertices that it does not use, as the parts of one shape may share their arrays. */
export function compact(mesh: DrawMesh): DrawMesh {
  const { topology, origin, positions, normals, uvs, colors, indices } = mesh;
  const places = new Uint32Array(positions.length / 3);
  for (const index of indices) places[index] = 1;
  if (!places.includes(0)) return mesh;
  const used = places.map((_, i) => i).filter((i) => places[i]);
  used.forEach((index, place) => (places[index] = place));
  return {
    topology,
    origin,
    indices: indices.map((index) => places[index]),
    positions: gather(positions, 3, used),
    normals: normals && gather(normals, 3, used),
    uvs: uvs && gather(uvs, 2, used),
    colors: colors && gather(colors, 4, used),
  };
}

export function positionArray(positions: FloatArray, { x, y, z }: Point3D): Floats {
  const out = new Float32Array(positions.length);
  for (let at = 0; at < out.length; at += 3) {
    out[at] = positions[at] - x;
    out[at + 1] = positions[at + 1] - y;
    out[at + 2] = positions[at + 2] - z;
  }
  return checkSingle(out, 'a position');
}

/** Unit normals times `sign`. One with no direction, as on a triangle with no area, is given one. */
export function normalArray(normals: Float32Array, sign: number): Floats {
  const out = new Float32Array(normals.length);
  for (let at = 0; at < out.length; at += 3) {
    const unit = normalize(vector(sign * normals[at], sign * normals[at + 1], sign * normals[at + 2]));
    ({ x: out[at], y: out[at + 1], z: out[at + 2] } = length(unit) > 0.5 ? unit : vector(0, 0, 1));
  }
  return out;
}

/** Applies a shader's transform, and moves the origin from an image's bottom left to its top left. */
export function uvArray(uvs: FloatArray, m: ArrayLike<number>): Floats {
  const out = new Float32Array(uvs.length);
  for (let at = 0; at < out.length; at += 2) {
    const u = uvs[at];
    const v = uvs[at + 1];
    const w = u * m[2] + v * m[5] + m[8] || 1;
    out[at] = (u * m[0] + v * m[3] + m[6]) / w;
    out[at + 1] = 1 - (u * m[1] + v * m[4] + m[7]) / w;
  }
  return checkSingle(out, 'a texture coordinate');
}

/** Each vertex's own colour and opacity where they count, and `inherited` elsewhere. */
export function colorArray(colors: Float32Array, usesRGB: boolean, inherited: LinearColor): Floats {
  const out = new Float32Array(colors.length);
  for (let at = 0; at < out.length; at += 4) {
    const isOwn = usesRGB && colors[at] >= 0;
    for (let k = 0; k < 3; k++) out[at + k] = isOwn ? toLinear(colors[at + k]) : inherited[k];
    out[at + 3] = colors[at + 3] >= 0 ? clamp(colors[at + 3], 0, 1) : inherited[3];
  }
  return out;
}

/** Which triangles are turned over: none, all, or those that are wound against their normals, or with them. */
export type Turning = 'none' | 'all' | 'against' | 'with';

export function indexArray(mesh: DrawMesh, turning: Turning): Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer> {
  const { indices, positions, normals = positions } = mesh;
  // The greatest value of a type is reserved.
  const out = positions.length / 3 < 2 ** 16 ? new Uint16Array(indices) : new Uint32Array(indices);
  const isAgainst = (at: number): boolean => {
    const [a, b, c] = [3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]];
    const corner = vectorAt(positions, a);
    const plane = cross(subtract(vectorAt(positions, b), corner), subtract(vectorAt(positions, c), corner));
    return dot(plane, add(add(vectorAt(normals, a), vectorAt(normals, b)), vectorAt(normals, c))) < 0;
  };
  for (let at = 0; turning !== 'none' && at < out.length; at += 3) {
    if (turning !== 'all' && isAgainst(at) !== (turning === 'against')) continue;
    out[at + 1] = indices[at + 2];
    out[at + 2] = indices[at + 1];
  }
  return out;
}
