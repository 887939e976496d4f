/** The calls for triangle meshes. The `bBox` field is computed on output, and ignored on input. */
import { boxOfPositions } from '../../../math/box.js';
import { TriMesh, type TriMeshData } from '../../../scene/geometry/tri-mesh.js';
import { emptyData, getData, newGeometry, setData, submitGeometry, type GeometryAdapter } from '../adapter.js';
import { checkNotNull, parseArray } from '../../runtime/arguments/inputs.js';
import { checkComponent } from '../../runtime/arguments/numbers.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
import { boxStruct } from '../../runtime/structs/math.js';
import type {
  Out,
  TQ3GeometryObject,
  TQ3Point3D,
  TQ3Status,
  TQ3TriMeshData,
  TQ3ViewObject,
} from '../../types/index.js';
import { attributeArrayStructs, flattenStructs, parseAttributeArrays, toStructs, XYZ } from './tri-mesh-arrays.js';

/**
 * Concatenates the indices of all the items. The result holds doubles, so that a bad index is rejected rather
 * than wrapped.
 */
function flattenIndices<T>(
  items: readonly T[],
  width: number,
  name: string,
  indicesOf: (item: T) => readonly number[],
): Float64Array {
  const all = new Float64Array(width * items.length);
  for (let i = 0; i < items.length; i++) {
    // Immediate mode runs this loop in every frame, so the checks are called only for a value that looks wrong.
    const item = items[i] ?? checkNotNull(items[i], 'a triangle or an edge');
    const indices = indicesOf(item) ?? checkNotNull(indicesOf(item), name);
    for (let k = 0; k < width; k++) {
      const index = indices[k];
      all[width * i + k] = typeof index === 'number' ? index : checkComponent(index, name, k);
    }
  }
  return all;
}

/**
 * Returns the indices of one item as unsigned integers, so that a missing neighbour, −1, becomes `kQ3ArrayIndexNULL`.
 */
function indicesAt(indices: ArrayLike<number>, width: number, item: number): number[] {
  const found = [];
  for (let k = 0; k < width; k++) found.push(indices[width * item + k] >>> 0);
  return found;
}

const orNull = <T>(list: T[]): T[] | null => (list.length > 0 ? list : null);

const ADAPTER: GeometryAdapter<TriMesh, TriMeshData, TQ3TriMeshData> = {
  type: TriMesh,
  parse(data) {
    const { numPoints, numTriangles, numEdges = 0 } = data;
    const triangles = parseArray(data.triangles, numTriangles, 'triangles');
    const edges = parseArray(data.edges, numEdges, 'edges');
    return {
      points: flattenStructs(XYZ, data.points, numPoints, 'points'),
      triangles: flattenIndices(triangles, 3, 'pointIndices', (triangle) => triangle.pointIndices),
      edges: flattenIndices(edges, 2, 'pointIndices', (edge) => edge.pointIndices),
      edgeTriangles: flattenIndices(edges, 2, 'triangleIndices', (edge) => edge.triangleIndices),
      vertexAttributes: parseAttributeArrays(
        data.vertexAttributeTypes,
        data.numVertexAttributeTypes,
        numPoints,
        'vertexAttributeTypes',
      ),
      triangleAttributes: parseAttributeArrays(
        data.triangleAttributeTypes,
        data.numTriangleAttributeTypes,
        numTriangles,
        'triangleAttributeTypes',
      ),
      edgeAttributes: parseAttributeArrays(
        data.edgeAttributeTypes,
        data.numEdgeAttributeTypes,
        numEdges,
        'edgeAttributeTypes',
      ),
      attributes: parseAttributeSet(data.triMeshAttributeSet),
    };
  },
  toStruct({ shape, attributes, numPoints, numTriangles, numEdges }) {
    const [ofTriangles, ofEdges, ofVertices] = [
      shape.triangleAttributes,
      shape.edgeAttributes,
      shape.vertexAttributes,
    ].map(attributeArrayStructs);
    const edges = Array.from({ length: numEdges }, (_, i) => ({
      pointIndices: indicesAt(shape.edges, 2, i),
      triangleIndices: indicesAt(shape.edgeTriangles, 2, i),
    }));
    return {
      triMeshAttributeSet: attributes,
      numTriangles,
      triangles: Array.from({ length: numTriangles }, (_, i) => ({ pointIndices: indicesAt(shape.triangles, 3, i) })),
      numTriangleAttributeTypes: ofTriangles.length,
      triangleAttributeTypes: orNull(ofTriangles),
      numEdges,
      edges: orNull(edges),
      numEdgeAttributeTypes: ofEdges.length,
      edgeAttributeTypes: orNull(ofEdges),
      numPoints,
      points: toStructs(XYZ, shape.points) as TQ3Point3D[],
      numVertexAttributeTypes: ofVertices.length,
      vertexAttributeTypes: orNull(ofVertices),
      bBox: boxStruct(boxOfPositions(shape.points)),
    };
  },
};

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
