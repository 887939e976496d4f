/** Converts a mesh's vertex and index arrays to glTF's conventions. */
import { fail } from '../../base/errors.js';
import type { FloatArray, Point3D } from '../../base/types.js';
import { clamp } from '../../math/scalar.js';
import { add, cross, dot, length, normalize, subtract, vector, vectorAt } from '../../math/vector.js';
import type { DrawMesh } from '../../render/shared/draw-mesh.js';
import { gather } from '../../scene/geometry/parts/indices.js';
import { toLinear, type LinearColor } from './materials.js';

type Floats = Float32Array<ArrayBuffer>;

function checkFloat32(array: Floats, subject: string): Floats {
  if (!array.every(Number.isFinite)) fail('out-of-range', 'glTF', `${subject} is beyond the range of single precision`);
  return array;
}

/** Removes unreferenced vertices, which occur where the primitives of one shape share their arrays. */
export function compact(mesh: DrawMesh): DrawMesh {
  const { topology, origin, positions, normals, uvs, colors, indices } = mesh;
  const isUsed = new Uint8Array(positions.length / 3);
  for (const index of indices) isUsed[index] = 1;
  if (!isUsed.includes(0)) return mesh;
  const used = new Uint32Array(isUsed.length).map((_, i) => i).filter((i) => isUsed[i]);
  const remap = new Uint32Array(isUsed.length);
  used.forEach((oldIndex, newIndex) => (remap[oldIndex] = newIndex));
  return {
    topology,
    origin,
    indices: indices.map((index) => remap[index]),
    positions: gather(positions, 3, used),
    normals: normals && gather(normals, 3, used),
    uvs: uvs && gather(uvs, 2, used),
    colors: colors && gather(colors, 4, used),
  };
}

/** Returns the positions relative to an origin, in single precision. */
export function positionArray(positions: FloatArray, { x, y, z }: Point3D): Floats {
  const out = new Float32Array(positions.length);
  for (let at = 0; at < out.length; at += 3) {
    out[at] = positions[at] - x;
    out[at + 1] = positions[at + 1] - y;
    out[at + 2] = positions[at + 2] - z;
  }
  return checkFloat32(out, 'a position');
}

/** Returns unit normals multiplied by `sign`. glTF forbids zero normals, so those become +z. */
export function normalArray(normals: Float32Array, sign: number): Floats {
  const out = new Float32Array(normals.length);
  for (let at = 0; at < out.length; at += 3) {
    const unit = normalize(vector(sign * normals[at], sign * normals[at + 1], sign * normals[at + 2]));
    const { x, y, z } = length(unit) > 0.5 ? unit : vector(0, 0, 1);
    out[at] = x;
    out[at + 1] = y;
    out[at + 2] = z;
  }
  return out;
}

/** Applies a shader's 3 × 3 UV transform, and moves the origin from the image's bottom left to its top left. */
export function uvArray(uvs: FloatArray, matrix: ArrayLike<number>): Floats {
  const out = new Float32Array(uvs.length);
  for (let at = 0; at < out.length; at += 2) {
    const u = uvs[at];
    const v = uvs[at + 1];
    const w = u * matrix[2] + v * matrix[5] + matrix[8] || 1;
    out[at] = (u * matrix[0] + v * matrix[3] + matrix[6]) / w;
    out[at + 1] = 1 - (u * matrix[1] + v * matrix[4] + matrix[7]) / w;
  }
  return checkFloat32(out, 'a texture coordinate');
}

/**
 * Returns linear RGBA vertex colours. A negative colour or opacity in `colors` is replaced with the `inherited` one.
 */
export function colorArray(colors: Float32Array, usesRGB: boolean, inherited: LinearColor): Floats {
  const out = new Float32Array(colors.length);
  for (let at = 0; at < out.length; at += 4) {
    const hasVertexColor = usesRGB && colors[at] >= 0;
    for (let k = 0; k < 3; k++) out[at + k] = hasVertexColor ? toLinear(colors[at + k]) : inherited[k];
    out[at + 3] = colors[at + 3] >= 0 ? clamp(colors[at + 3], 0, 1) : inherited[3];
  }
  return out;
}

/** Which triangles have their winding reversed. The last two compare the winding with the vertex normals. */
export type WindingFlip = 'none' | 'all' | 'opposingNormals' | 'matchingNormals';

export function indexArray(mesh: DrawMesh, flip: WindingFlip): Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer> {
  const { indices, positions, normals = positions } = mesh;
  // glTF reserves the largest value of an index type for primitive restart.
  const out = positions.length / 3 < 2 ** 16 ? new Uint16Array(indices) : new Uint32Array(indices);
  if (flip === 'none') return out;
  const opposesNormals = (at: number): boolean => {
    const [a, b, c] = [3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]];
    const corner = vectorAt(positions, a);
    const faceNormal = cross(subtract(vectorAt(positions, b), corner), subtract(vectorAt(positions, c), corner));
    return dot(faceNormal, add(add(vectorAt(normals, a), vectorAt(normals, b)), vectorAt(normals, c))) < 0;
  };
  for (let at = 0; at < out.length; at += 3) {
    if (flip !== 'all' && opposesNormals(at) !== (flip === 'opposingNormals')) continue;
    out[at + 1] = indices[at + 2];
    out[at + 2] = indices[at + 1];
  }
  return out;
}
