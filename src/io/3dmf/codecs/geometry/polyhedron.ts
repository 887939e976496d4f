/** The codec for `Polyhedron`. */
import { Polyhedron, type PolyhedronShape } from '../../../../scene/geometry/polyhedron.js';
import type { AnyCodec } from '../../codec.js';
import { NO_INDEX, type Fields } from '../../fields.js';
import { FACE_LIST, GEOMETRY_LIST, encodeSetList, setsOf, takeSetList } from '../attributes.js';
import { geometryCodec } from './geometry-codec.js';
import { takeVertexSets, vertexFields, encodeVertexSets } from './vertices.js';

const EDGE_FLAGS = { None: 0, Edge01: 1, Edge12: 2, Edge20: 4, EdgeNone: 0, EdgeAll: 7, All: 7 };

function fields(io: Fields, data?: PolyhedronShape): PolyhedronShape {
  const [numVertices, numEdges] = [io.uint(data?.vertices.length), io.uint(data?.edges.length)];
  const numTriangles = io.count(data?.triangles.length);
  return {
    vertices: vertexFields(io, numVertices, data?.vertices),
    edges: io.list(numEdges, data?.edges, (edge) => ({
      vertexIndices: [0, 1].map((k) => io.uint(edge?.vertexIndices[k])),
      triangleIndices: [0, 1]
        .map((k) => io.uint(edge?.triangleIndices[k] ?? NO_INDEX))
        .map((index) => (index === NO_INDEX ? null : index)),
      attributes: null,
    })),
    triangles: io.list(numTriangles, data?.triangles, (triangle) => {
      const vertexIndices = [0, 1, 2].map((k) => io.uint(triangle?.vertexIndices[k]));
      const flags = io.flags(
        EDGE_FLAGS,
        triangle?.edgeFlags.reduce((sum, isShown, k) => sum | (Number(isShown) << k), 0),
      );
      return { vertexIndices, edgeFlags: [1, 2, 4].map((flag) => Boolean(flags & flag)), attributes: null };
    }),
  };
}

export function polyhedronCodec(): AnyCodec {
  return geometryCodec('plhd', 'Polyhedron', Polyhedron, {
    fields,
    take(data, chunk) {
      const { vertices, edges, triangles } = data;
      takeVertexSets(chunk, vertices);
      takeSetList(chunk, GEOMETRY_LIST, edges.length)?.forEach((set, i) => (edges[i].attributes = set));
      takeSetList(chunk, FACE_LIST, triangles.length)?.forEach((set, i) => (triangles[i].attributes = set));
      return data;
    },
    subObjects: ({ vertices, edges, triangles }) => [
      encodeVertexSets(vertices),
      encodeSetList(GEOMETRY_LIST, setsOf(edges)),
      encodeSetList(FACE_LIST, setsOf(triangles)),
    ],
  });
}
