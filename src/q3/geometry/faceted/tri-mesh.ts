/** Triangle meshes. Their `bBox` is worked out, so the one that is given is not read. */
import { boxOfPositions } from '../../../math/box.js';
import { TriMesh, type TriMeshData } from '../../../scene/geometry/tri-mesh.js';
import { boxStruct, firstItems } from '../../runtime/arguments/inputs.js';
import { attributesOf } from '../../runtime/elements/attributes.js';
import type { Out, TQ3GeometryObject, TQ3Point3D, TQ3Status, TQ3TriMeshData, TQ3ViewObject } from '../../types/index.js';
import { emptyData, getData, newGeometry, setData, submitForm, type Form } from '../adapter.js';
import { arrayStructs, packed, unpackArrays, unpacked, XYZ } from './tri-mesh-arrays.js';

/** The indices of all the items in one array. It holds doubles, so that a bad index is refused rather than wrapped. */
function joined<T>(items: readonly T[], width: number, indicesOf: (item: T) => readonly number[]): Float64Array {
  const all = new Float64Array(width * items.length);
  for (let i = 0; i < items.length; i++) {
    const indices = indicesOf(items[i]);
    for (let k = 0; k < width; k++) all[width * i + k] = indices[k];
  }
  return all;
}

/** The indices of one item. Being unsigned, a missing neighbour comes out as `kQ3ArrayIndexNULL`. */
function row(indices: ArrayLike<number>, width: number, item: number): number[] {
  const found = [];
  for (let k = 0; k < width; k++) found.push(indices[width * item + k] >>> 0);
  return found;
}

const orNull = <T>(list: T[]): T[] | null => (list.length > 0 ? list : null);

const FORM: Form<TriMesh, TriMeshData, TQ3TriMeshData> = {
  type: TriMesh,
  unpack(data) {
    const { numPoints, numTriangles, numEdges = 0 } = data;
    const triangles = firstItems(data.triangles, numTriangles, 'triangles');
    const edges = firstItems(data.edges, numEdges, 'edges');
    return {
      points: packed(XYZ, data.points, numPoints, 'points'),
      triangles: joined(triangles, 3, (triangle) => triangle.pointIndices),
      edges: joined(edges, 2, (edge) => edge.pointIndices),
      edgeTriangles: joined(edges, 2, (edge) => edge.triangleIndices),
      vertexAttributes: unpackArrays(
        data.vertexAttributeTypes,
        data.numVertexAttributeTypes,
        numPoints,
        'vertexAttributeTypes',
      ),
      triangleAttributes: unpackArrays(
        data.triangleAttributeTypes,
        data.numTriangleAttributeTypes,
        numTriangles,
        'triangleAttributeTypes',
      ),
      edgeAttributes: unpackArrays(data.edgeAttributeTypes, data.numEdgeAttributeTypes, numEdges, 'edgeAttributeTypes'),
      attributes: attributesOf(data.triMeshAttributeSet),
    };
  },
  pack({ shape, attributes, numPoints, numTriangles, numEdges }) {
    const [ofTriangles, ofEdges, ofVertices] = [
      shape.triangleAttributes,
      shape.edgeAttributes,
      shape.vertexAttributes,
    ].map(arrayStructs);
    const edges = Array.from({ length: numEdges }, (_, i) => ({
      pointIndices: row(shape.edges, 2, i),
      triangleIndices: row(shape.edgeTriangles, 2, i),
    }));
    return {
      triMeshAttributeSet: attributes,
      numTriangles,
      triangles: Array.from({ length: numTriangles }, (_, i) => ({ pointIndices: row(shape.triangles, 3, i) })),
      numTriangleAttributeTypes: ofTriangles.length,
      triangleAttributeTypes: orNull(ofTriangles),
      numEdges,
      edges: orNull(edges),
      numEdgeAttributeTypes: ofEdges.length,
      edgeAttributeTypes: orNull(ofEdges),
      numPoints,
      points: unpacked(XYZ, shape.points) as TQ3Point3D[],
      numVertexAttributeTypes: ofVertices.length,
      vertexAttributeTypes: orNull(ofVertices),
      bBox: boxStruct(boxOfPositions(shape.points)),
    };
  },
};

/** Makes a triangle mesh from a copy of its data. */
export function Q3TriMesh_New(triMeshData: TQ3TriMeshData): TriMesh | null {
  return newGeometry(FORM, triMeshData);
}

/** Submits a triangle mesh in immediate mode. */
export function Q3TriMesh_Submit(triMeshData: TQ3TriMeshData, view: TQ3ViewObject): TQ3Status {
  return submitForm(FORM, triMeshData, view);
}

/** Replaces all the data of a triangle mesh. */
export function Q3TriMesh_SetData(triMesh: TQ3GeometryObject, triMeshData: TQ3TriMeshData): TQ3Status {
  return setData(FORM, triMesh, triMeshData);
}

/** Gives a copy of the data of a triangle mesh, which `Q3TriMesh_EmptyData` releases. */
export function Q3TriMesh_GetData(triMesh: TQ3GeometryObject, triMeshData: Out<TQ3TriMeshData>): TQ3Status {
  return getData(FORM, triMesh, triMeshData);
}

/** Releases the data that `Q3TriMesh_GetData` gave. */
export function Q3TriMesh_EmptyData(triMeshData: TQ3TriMeshData): TQ3Status {
  return emptyData(triMeshData);
}
