/** Instances carry affine matrices, so a shape under a projective one, such as a flat shadow, is transformed here. */
import { boxCenter } from '../../math/box.js';
import { normalTransform, transformPoint } from '../../math/matrix.js';
import type { BoundingBox, Matrix4, Point3D } from '../../base/types.js';
import { vectorAt } from '../../math/vector.js';
import { Primitive } from '../../scene/geometry/primitive.js';

/** The affine matrix that agrees with `m`, to first order, at the centre of a box. */
export function affineApproximation(m: Matrix4, box: BoundingBox): Matrix4 {
  const center = boxCenter(box);
  const w = center.x * m[3] + center.y * m[7] + center.z * m[11] + m[15] || 1;
  const { x, y, z } = transformPoint(center, m);
  const out = new Float64Array(16);
  [x, y, z].forEach((image, row) => {
    for (let at = 0; at < 12; at += 4) out[at + row] = (m[at + row] - image * m[at + 3]) / w;
    out[12 + row] = image - out[row] * center.x - out[4 + row] * center.y - out[8 + row] * center.z;
  });
  out[15] = 1;
  return out;
}

function mapTriples<T extends Float32Array | Float64Array>(out: T, map: (point: Point3D) => Point3D): T {
  for (let i = 0; i < out.length; i += 3) ({ x: out[i], y: out[i + 1], z: out[i + 2] } = map(vectorAt(out, i)));
  return out;
}

/** The primitive in world space. Normals follow `tangent`, and if that mirrors, the winding is turned back. */
export function projectPrimitive(primitive: Primitive, m: Matrix4, tangent: Matrix4, isMirrored: boolean): Primitive {
  const { topology, positions, normals, indices } = primitive;
  return new Primitive({
    ...primitive,
    positions: mapTriples(Float64Array.from(positions), (point) => transformPoint(point, m)),
    normals: normals && mapTriples(normals.slice(), normalTransform(tangent)),
    indices: isMirrored && topology === 'triangles' ? indices.slice().reverse() : indices,
    origin: undefined,
  });
}
