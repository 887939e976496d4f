/** The codec for `TriMesh`. */
import { boxOfPositions } from '../../../../math/box.js';
import { TriMesh, type TriMeshShape } from '../../../../scene/geometry/tri-mesh.js';
import type { AnyCodec, ObjectCodec } from '../../codec.js';
import type { ByteWidth, Fields } from '../../fields.js';
import { encodeArrays, ATTRIBUTE_ARRAY, takeArrays } from './attribute-arrays.js';
import { takeAttributes } from '../attributes.js';

interface TriMeshRecord extends Pick<TriMeshShape, 'points' | 'triangles' | 'edges' | 'edgeTriangles'> {
  /** How many attribute arrays the triangles, the edges and the points have. */
  arrayCounts: number[];
}

/** Returns the byte width of an index into `count` elements, which is the smallest that fits. */
function indexWidth(count: number): ByteWidth {
  return count <= 0xff ? 1 : count <= 0xffff ? 2 : 4;
}

/** Returns the numbers of triangles, edges and points. */
function countsOf({ triangles, edges, points }: Omit<TriMeshRecord, 'arrayCounts'>): number[] {
  return [triangles.length / 3, edges.length / 2, points.length / 3];
}

function fields(io: Fields, data?: TriMeshRecord): TriMeshRecord {
  const given = data && countsOf(data);
  const pairs = [0, 1, 2].map((target) => [io.uint(given?.[target]), io.uint(data?.arrayCounts[target])]);
  const [numTriangles, numEdges, numPoints] = pairs.map(([count]) => count);
  const [pointWidth, triangleWidth] = [indexWidth(numPoints), indexWidth(numTriangles)];
  io.endLine();
  const triangles = io.indices(numTriangles, 3, data?.triangles, pointWidth);
  io.checkRemaining(4 * numEdges, 1);
  const [edges, edgeTriangles] = [new Uint32Array(2 * numEdges), new Int32Array(2 * numEdges)];
  // An edge that has no triangle on one side stores the largest index of its width there.
  const noTriangle = 2 ** (8 * triangleWidth) - 1;
  for (let i = 0; i < edges.length; i += 2) {
    for (let k = i; k < i + 2; k++) edges[k] = io.integer(pointWidth, false, data?.edges[k]);
    for (let k = i; k < i + 2; k++) {
      const triangle = io.integer(triangleWidth, false, data?.edgeTriangles[k]);
      edgeTriangles[k] = triangle >= noTriangle ? -1 : triangle;
    }
    io.endLine();
  }
  const points = io.floats(numPoints, 3, data?.points);
  // The bounding box is written, but ignored on reading because files often have a wrong one.
  if (io.hasMore) {
    const box = data && numPoints > 0 ? boxOfPositions(data.points) : undefined;
    io.point(box?.min);
    io.point(box?.max);
    if (io.hasMore) io.boolean(numPoints === 0);
  }
  return { points, triangles, edges, edgeTriangles, arrayCounts: pairs.map(([, count]) => count) };
}

const TRI_MESH: ObjectCodec<TriMeshRecord, TriMesh> = {
  tag: 'tmsh',
  label: 'TriMesh',
  type: TriMesh,
  fields,
  decode({ arrayCounts, ...data }, chunk) {
    const counts = countsOf(data);
    const [numTriangles] = counts;
    const found = chunk.children.filter(({ codec, isDamaged }) => isDamaged || codec === ATTRIBUTE_ARRAY).length;
    const stated = arrayCounts.reduce((sum, count) => sum + count);
    if (found < stated) chunk.warn(`it calls for ${stated} attribute arrays, but has ${found}`);
    const [triangleAttributes, edgeAttributes, vertexAttributes] = takeArrays(chunk, counts);
    if (data.edgeTriangles.some((triangle) => triangle < -1 || triangle >= numTriangles)) {
      chunk.warn('some of its edges name triangles that it lacks, and are read as naming none');
      data.edgeTriangles = data.edgeTriangles.map((triangle) =>
        triangle < 0 || triangle >= numTriangles ? -1 : triangle,
      );
    }
    return new TriMesh({
      ...data,
      triangleAttributes,
      edgeAttributes,
      vertexAttributes,
      attributes: takeAttributes(chunk),
    });
  },
  encode({ shape, attributes }, _, file) {
    const counts = countsOf(shape);
    const arrays = [shape.triangleAttributes, shape.edgeAttributes, shape.vertexAttributes].map(
      (targetArrays, target) => encodeArrays(targetArrays, target, counts, file),
    );
    return {
      data: { ...shape, arrayCounts: arrays.map(({ length }) => length) },
      subObjects: [...arrays.flat(), attributes],
    };
  },
};

export function triMeshCodecs(): AnyCodec[] {
  return [TRI_MESH, ATTRIBUTE_ARRAY];
}
