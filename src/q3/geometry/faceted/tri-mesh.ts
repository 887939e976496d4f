/** The calls for triangle meshes. */
import type { TriMesh } from '../../../scene/geometry/tri-mesh.js';
import { emptyData, getData, newGeometry, setData, submitGeometry } from '../adapter.js';
import type { Out, TQ3GeometryObject, TQ3Status, TQ3TriMeshData, TQ3ViewObject } from '../../types/index.js';
import { ADAPTER } from './tri-mesh-adapter.js';

/** Creates a triangle mesh from a copy of its data. */
export function Q3TriMesh_New(triMeshData: TQ3TriMeshData): TriMesh | null {
  return newGeometry(ADAPTER, triMeshData);
}

/** Submits a triangle mesh in immediate mode. */
export function Q3TriMesh_Submit(triMeshData: TQ3TriMeshData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, triMeshData, view);
}

/** Replaces all the data of a triangle mesh. */
export function Q3TriMesh_SetData(triMesh: TQ3GeometryObject, triMeshData: TQ3TriMeshData): TQ3Status {
  return setData(ADAPTER, triMesh, triMeshData);
}

/** Gets a copy of the data of a triangle mesh, which `Q3TriMesh_EmptyData` releases. */
export function Q3TriMesh_GetData(triMesh: TQ3GeometryObject, triMeshData: Out<TQ3TriMeshData>): TQ3Status {
  return getData(ADAPTER, triMesh, triMeshData);
}

/** Releases the data that `Q3TriMesh_GetData` gave. */
export function Q3TriMesh_EmptyData(triMeshData: TQ3TriMeshData): TQ3Status {
  return emptyData(triMeshData);
}
