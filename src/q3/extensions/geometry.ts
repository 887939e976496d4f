/** Quesa's calls that give direct access to a TriMesh, and that turn any geometry into triangles or lines. */
import { triMeshOf, vertexOf } from '../../io/export/tri-meshes.js';
import { boxDiagonal } from '../../math/box.js';
import { transformVector } from '../../math/matrix.js';
import { length, vector } from '../../math/vector.js';
import { Geometry, type AnyGeometry } from '../../scene/geometry/geometry.js';
import { Line } from '../../scene/geometry/line.js';
import type { Vertex } from '../../scene/geometry/parts/vertices.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import { TriMesh } from '../../scene/geometry/tri-mesh.js';
import { DisplayGroup } from '../../scene/groups/display-group.js';
import type { SharedObject } from '../../scene/object.js';
import type { Detail } from '../../tessellate/detail.js';
import { View } from '../../view/view.js';
import { kQ3ErrorAccessRestricted } from '../constants/index.js';
import { Q3TriMesh_SetData } from '../geometry/faceted/tri-mesh.js';
import { triMeshStruct } from '../geometry/faceted/tri-mesh-adapter.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { parseBoolean } from '../runtime/arguments/inputs.js';
import { outputValue } from '../runtime/arguments/outputs.js';
import { createCall, statusCall, valueCall } from '../runtime/calls/wrappers.js';
import { failCall } from '../runtime/errors/failure.js';
import { retain } from '../runtime/objects/reference-counts.js';
import type {
  Ref,
  TQ3Boolean,
  TQ3GeometryObject,
  TQ3Object,
  TQ3Status,
  TQ3TriMeshData,
  TQ3ViewObject,
} from '../types/index.js';

/**
 * Under a screen-space subdivision style, a decomposed shape deviates by at most this fraction of its size. Less gives
 * smoother shapes and more triangles.
 */
const RELATIVE_TOLERANCE = 1e-3;

interface Lock {
  readonly data: TQ3TriMeshData;
  depth: number;
  isWritable: boolean;
}

const locks = /* @__PURE__ */ new WeakMap<TriMesh, Lock>();

/** Lends the data of a TriMesh until `Q3TriMesh_UnlockData`. Locks nest, and the data must not be emptied. */
export function Q3TriMesh_LockData(
  triMesh: TQ3GeometryObject,
  readOnly: TQ3Boolean,
  triMeshData: Ref<TQ3TriMeshData | null>,
): TQ3Status {
  return statusCall(() => {
    const mesh = checkHandle(triMesh, TriMesh);
    const isReadOnly = parseBoolean(readOnly, 'readOnly');
    const lock = locks.get(mesh) ?? { data: triMeshStruct(mesh, false), depth: 0, isWritable: false };
    outputValue(triMeshData, lock.data);
    lock.depth++;
    lock.isWritable ||= !isReadOnly;
    locks.set(mesh, lock);
  });
}

/** Ends a lock. At the end of the outermost one, the TriMesh takes the changes to data that was not read-only. */
export function Q3TriMesh_UnlockData(triMesh: TQ3GeometryObject): TQ3Status {
  return statusCall(() => {
    const mesh = checkHandle(triMesh, TriMesh);
    const lock = locks.get(mesh) ?? failCall(kQ3ErrorAccessRestricted, 'the TriMesh is not locked');
    if (--lock.depth > 0) return true;
    locks.delete(mesh);
    return !lock.isWritable || Boolean(Q3TriMesh_SetData(mesh, lock.data));
  });
}

/** Returns a new reference to the TriMesh itself. Quesa keeps the data in a second object, which is not needed here. */
export function Q3TriMesh_GetNakedGeometry(triMesh: TQ3GeometryObject): TQ3GeometryObject {
  return valueCall(null, () => retain(checkHandle(triMesh, TriMesh)));
}

function detailFor({ kind, shape }: AnyGeometry, view: View): Detail {
  const { subdivision, localToWorld } = view.getState();
  const { method, c1, c2 } = subdivision;
  if (method === 'constant') return { method, u: Math.floor(c1), v: Math.floor(c2) };
  const axes = [vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1)];
  const scale = Math.max(...axes.map((axis) => length(transformVector(axis, localToWorld)))) || 1;
  if (method === 'world') return { method: 'length', limit: c1 / scale };
  if (method === 'worldTolerance') return { method: 'tolerance', limit: c1 / scale };
  return { method: 'tolerance', limit: RELATIVE_TOLERANCE * boxDiagonal(kind.bounds(shape)) || 1 };
}

function linesOf(primitive: Primitive): Line[] {
  const { indices, count, attributes } = primitive;
  const vertex = (i: number): Vertex => vertexOf(primitive, indices[i]);
  return Array.from(
    { length: count },
    (_, i) => new Line({ vertices: [vertex(2 * i), vertex(2 * i + 1)], attributes }),
  );
}

function decompose(geometry: AnyGeometry, view: View): SharedObject {
  const { primitives } = geometry.kind.tessellate(geometry.shape, detailFor(geometry, view));
  if (primitives.some(({ topology }) => topology === 'points')) return geometry.duplicate();
  const parts = primitives.flatMap<AnyGeometry>((part) =>
    part.topology === 'triangles' ? triMeshOf(part) : linesOf(part),
  );
  if (geometry.attributes) {
    for (const part of parts)
      part.attributes = part.attributes?.inherit(geometry.attributes) ?? geometry.attributes.duplicate();
  }
  return parts.length === 1 ? parts[0] : new DisplayGroup(parts);
}

/**
 * Returns a geometry as a TriMesh, or as a group of TriMeshes or lines, under the view's current subdivision style. The
 * view must be in a loop. A point or a marker is only copied.
 */
export function Q3Geometry_GetDecomposed(geometry: TQ3GeometryObject, view: TQ3ViewObject): TQ3Object {
  return createCall(() => decompose(checkHandle<AnyGeometry>(geometry, Geometry), checkHandle(view, View)));
}
