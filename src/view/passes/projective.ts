/**
 * Instances have affine matrices, so a shape under a projective transform, such as a planar shadow, has its vertices
 * transformed on the CPU.
 */
import { boxCenter } from '../../math/box.js';
import { normalTransform, transformPoint } from '../../math/matrix.js';
import type { BoundingBox, Matrix4, Point3D } from '../../base/types.js';
import { vectorAt } from '../../math/vector.js';
import { Primitive } from '../../scene/geometry/primitive.js';

/** The first-order Taylor approximation of `m` at the centre of a box. */
export function affineApproximation(m: Matrix4, box: BoundingBox): Matrix4 {
  const center = boxCenter(box);
  const w = center.x * m[3] + center.y * m[7] + center.z * m[11] + m[15] || 1;
  const { x, y, z } = transformPoint(center, m);
  const out = new Float64Array(16);
  [x, y, z].forEach((coordinate, row) => {
    for (let column = 0; column < 12; column += 4)
      out[column + row] = (m[column + row] - coordinate * m[column + 3]) / w;
    out[12 + row] = coordinate - out[row] * center.x - out[4 + row] * center.y - out[8 + row] * center.z;
  });
  out[15] = 1;
  return out;
}

function mapTriples<T extends Float32Array | Float64Array>(out: T, map: (point: Point3D) => Point3D): T {
  for (let i = 0; i < out.length; i += 3) {
    const { x, y, z } = map(vectorAt(out, i));
    out[i] = x;
    out[i + 1] = y;
    out[i + 2] = z;
  }
  return out;
}

/**
 * Returns a copy of the primitive in world space. Normals are transformed by `affine`, the approximation of `m`. If
 * that mirrors, the indices are reversed so that front faces stay front faces.
 */
export function projectPrimitive(primitive: Primitive, m: Matrix4, affine: Matrix4, isMirrored: boolean): Primitive {
  const { topology, positions, normals, indices } = primitive;
  return new Primitive({
    ...primitive,
    positions: mapTriples(Float64Array.from(positions), (point) => transformPoint(point, m)),
    normals: normals && mapTriples(normals.slice(), normalTransform(affine)),
    indices: isMirrored && topology === 'triangles' ? indices.slice().reverse() : indices,
    origin: undefined,
  });
}
