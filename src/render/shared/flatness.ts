/** Finds which triangles of a mesh are flat faces, rather than approximations of a curved surface. */
import { emptyBox, growBox } from '../../math/box.js';
import { dot, length, subtract, vectorAt } from '../../math/vector.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import { Extent } from '../../view/extent.js';

/** Normals count as equal if their components differ by less than this. */
const NORMAL_EPSILON = 1e-5;

/** A vertex lies in the plane of an earlier face if it is seen from there at less than this angle, in radians. */
const PLANE_ANGLE = 1e-4;

/**
 * In a mesh of at most this many triangles, such as a box with smooth normals, every triangle counts as a face. A higher
 * limit also makes the search for coplanar faces look at small balls.
 */
const MAX_COARSE_TRIANGLES = 16;

export interface Flatness {
  /** Whether the normal varies within some triangle. */
  readonly isCurved: boolean;
  /** Whether the whole mesh lies in one plane. */
  readonly isPlanar: boolean;
  /**
   * The offset in `indices` of each triangle whose normal does not vary. The first triangles are always listed, so that
   * a copy of a curved mesh in the same place can be recognised.
   */
  readonly faces: readonly number[];
  /** The first of each run of faces that lie in one plane. */
  readonly planes: readonly number[];
  /** The box of the faces, relative to the primitive's origin. */
  readonly box: Extent;
}

const known = /* @__PURE__ */ new WeakMap<Primitive, Flatness>();

/** The primitive must consist of triangles. */
export function flatnessOf(primitive: Primitive): Flatness {
  let flatness = known.get(primitive);
  if (!flatness) known.set(primitive, (flatness = measure(primitive)));
  return flatness;
}

const areEqual = (normals: Float32Array, a: number, b: number): boolean =>
  Math.abs(normals[a] - normals[b]) < NORMAL_EPSILON &&
  Math.abs(normals[a + 1] - normals[b + 1]) < NORMAL_EPSILON &&
  Math.abs(normals[a + 2] - normals[b + 2]) < NORMAL_EPSILON;

function measure(primitive: Primitive): Flatness {
  const { positions, indices, origin, count } = primitive;
  const normals = primitive.normals as Float32Array;
  const faces: number[] = [];
  const planes: number[] = [];
  const bounds = emptyBox();
  let isCurved = false;
  const liesInPlaneOf = (vertex: number, at: number): boolean => {
    const offset = subtract(vectorAt(positions, at), vectorAt(positions, vertex));
    return Math.abs(dot(offset, vectorAt(normals, vertex))) <= PLANE_ANGLE * length(offset);
  };
  for (let i = 0, planeVertex = 0; i < indices.length; i += 3) {
    const first = 3 * indices[i];
    const isFlat = areEqual(normals, first, 3 * indices[i + 1]) && areEqual(normals, first, 3 * indices[i + 2]);
    isCurved ||= !isFlat;
    // Two are listed, since one may be degenerate at a pole.
    if (!isFlat && i > 3 && count > MAX_COARSE_TRIANGLES) continue;
    faces.push(i);
    let continuesPlane = i > 0 && areEqual(normals, first, planeVertex);
    for (let k = i; k < i + 3; k++) {
      const at = 3 * indices[k];
      growBox(bounds, positions[at] - origin.x, positions[at + 1] - origin.y, positions[at + 2] - origin.z);
      continuesPlane &&= liesInPlaneOf(planeVertex, at);
    }
    if (continuesPlane) continue;
    planes.push(i);
    planeVertex = first;
  }
  return { isCurved, isPlanar: !isCurved && planes.length === 1, faces, planes, box: new Extent(bounds) };
}
