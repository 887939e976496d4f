/** Converts a TriMesh to and from its C struct. The `bBox` field is computed on output, and ignored on input. */
import { boxOfPositions } from '../../../math/box.js';
import { TriMesh, type TriMeshData, type TriMeshShape } from '../../../scene/geometry/tri-mesh.js';
import type { GeometryAdapter } from '../adapter.js';
import { checkNotNull, parseArray } from '../../runtime/arguments/inputs.js';
import { checkComponent } from '../../runtime/arguments/numbers.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
import { boxStruct } from '../../runtime/structs/math.js';
import type { TQ3Point3D, TQ3TriMeshData, TQ3TriMeshEdgeData, TQ3TriMeshTriangleData } from '../../types/index.js';
import {
  attributeArrayStructs,
  flattenStructs,
  packedItems,
  parseAttributeArrays,
  toStructs,
  XYZ,
} from './tri-mesh-arrays.js';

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

function parseTriangles({ triangles, numTriangles }: TQ3TriMeshData): ArrayLike<number> {
  return (
    packedItems(triangles, numTriangles, 3, 'triangles') ??
    flattenIndices(parseArray(triangles, numTriangles, 'triangles'), 3, 'pointIndices', (item) => item.pointIndices)
  );
}

/** Splits the edges into point indices and triangle indices. A packed edge is two of each. */
function parseEdges({ edges, numEdges = 0 }: TQ3TriMeshData): Pick<TriMeshData, 'edges' | 'edgeTriangles'> {
  const packed = packedItems(edges, numEdges, 4, 'edges');
  if (packed) {
    const pairs = (first: number): Float64Array =>
      new Float64Array(2 * numEdges).map((_, i) => packed[4 * (i >> 1) + first + (i & 1)]);
    return { edges: pairs(0), edgeTriangles: pairs(2) };
  }
  const list = parseArray(edges, numEdges, 'edges');
  return {
    edges: flattenIndices(list, 2, 'pointIndices', (edge) => edge.pointIndices),
    edgeTriangles: flattenIndices(list, 2, 'triangleIndices', (edge) => edge.triangleIndices),
  };
}

function triangleStructs({ triangles }: TriMeshShape): TQ3TriMeshTriangleData[] {
  return Array.from({ length: triangles.length / 3 }, (_, i) => ({ pointIndices: indicesAt(triangles, 3, i) }));
}

function edgeStructs({ edges, edgeTriangles }: TriMeshShape): TQ3TriMeshEdgeData[] {
  return Array.from({ length: edges.length / 2 }, (_, i) => ({
    pointIndices: indicesAt(edges, 2, i),
    triangleIndices: indicesAt(edgeTriangles, 2, i),
  }));
}

function packedEdges({ edges, edgeTriangles }: TriMeshShape): Uint32Array {
  return new Uint32Array(2 * edges.length).map((_, i) => (i & 2 ? edgeTriangles : edges)[2 * (i >> 2) + (i & 1)]);
}

/**
 * Returns the data of a TriMesh. If `isPacked`, its long arrays are typed arrays instead of arrays of structs, and they
 * may be the mesh's own, so they must not be modified.
 */
export function triMeshStruct(mesh: TriMesh, isPacked: boolean): TQ3TriMeshData {
  const { shape, attributes, numPoints, numTriangles, numEdges } = mesh;
  const [ofTriangles, ofEdges, ofVertices] = [
    shape.triangleAttributes,
    shape.edgeAttributes,
    shape.vertexAttributes,
  ].map((arrays) => attributeArrayStructs(arrays, isPacked));
  const [triangles, edges, points]: ArrayLike<unknown>[] = isPacked
    ? [shape.triangles, packedEdges(shape), shape.points]
    : [triangleStructs(shape), edgeStructs(shape), toStructs(XYZ, shape.points)];
  return {
    triMeshAttributeSet: attributes,
    numTriangles,
    triangles: triangles as TQ3TriMeshTriangleData[],
    numTriangleAttributeTypes: ofTriangles.length,
    triangleAttributeTypes: orNull(ofTriangles),
    numEdges,
    edges: orNull(edges as TQ3TriMeshEdgeData[]),
    numEdgeAttributeTypes: ofEdges.length,
    edgeAttributeTypes: orNull(ofEdges),
    numPoints,
    points: points as TQ3Point3D[],
    numVertexAttributeTypes: ofVertices.length,
    vertexAttributeTypes: orNull(ofVertices),
    bBox: boxStruct(boxOfPositions(shape.points)),
  };
}

export const ADAPTER: GeometryAdapter<TriMesh, TriMeshData, TQ3TriMeshData> = {
  type: TriMesh,
  parse(data) {
    const { numPoints, numTriangles, numEdges = 0 } = data;
    return {
      triangles: parseTriangles(data),
      ...parseEdges(data),
      points: flattenStructs(XYZ, data.points, numPoints, 'points'),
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
  toStruct: (mesh) => triMeshStruct(mesh, false),
};
