import { boxOfPositions } from '../../../math/box.js';
import { TriMesh, type TriMeshShape } from '../../../scene/geometry/tri-mesh.js';
import type { AnyCodec, ObjectCodec } from '../codec.js';
import type { ByteWidth, Fields } from '../fields.js';
import { arrayParts, ATTRIBUTE_ARRAY, takeArrays } from './attribute-arrays.js';
import { takeAttributes } from './attributes.js';

interface TriMeshRecord extends Pick<TriMeshShape, 'points' | 'triangles' | 'edges' | 'edgeTriangles'> {
  /** How many attribute arrays the triangles, the edges and the points have. */
  arrayCounts: number[];
}

/** An index takes as few bytes as the number of items allows. */
function widthFor(count: number): ByteWidth {
  return count <= 0xff ? 1 : count <= 0xffff ? 2 : 4;
}

function countsOf({ triangles, edges, points }: Omit<TriMeshRecord, 'arrayCounts'>): number[] {
  return [triangles.length / 3, edges.length / 2, points.length / 3];
}

function fields(io: Fields, data?: TriMeshRecord): TriMeshRecord {
  const given = data && countsOf(data);
  const pairs = [0, 1, 2].map((target) => [io.uint(given?.[target]), io.uint(data?.arrayCounts[target])]);
  const [numTriangles, numEdges, numPoints] = pairs.map(([count]) => count);
  const [pointWidth, triangleWidth] = [widthFor(numPoints), widthFor(numTriangles)];
  io.line();
  const triangles = io.indices(numTriangles, 3, data?.triangles, pointWidth);
  io.expect(4 * numEdges, 1);
  const [edges, edgeTriangles] = [new Uint32Array(2 * numEdges), new Int32Array(2 * numEdges)];
  for (let i = 0; i < edges.length; i += 2, io.line()) {
    for (let k = i; k < i + 2; k++) edges[k] = io.integer(pointWidth, false, data?.edges[k]);
    for (let k = i; k < i + 2; k++) {
      const side = io.integer(triangleWidth, false, data?.edgeTriangles[k]);
      edgeTriangles[k] = side >= 2 ** (8 * triangleWidth) - 1 ? -1 : side;
    }
  }
  const points = io.floats(numPoints, 3, data?.points);
  // The box in a file may be wrong, and is never used.
  if (io.more) {
    const box = data && numPoints > 0 ? boxOfPositions(data.points) : undefined;
    io.point(box?.min);
    io.point(box?.max);
    if (io.more) io.boolean(numPoints === 0);
  }
  return { points, triangles, edges, edgeTriangles, arrayCounts: pairs.map(([, count]) => count) };
}

const TRI_MESH: ObjectCodec<TriMeshRecord, TriMesh> = {
  tag: 'tmsh',
  label: 'TriMesh',
  type: TriMesh,
  fields,
  build({ arrayCounts, ...data }, chunk) {
    const counts = countsOf(data);
    const found = chunk.children.filter(({ codec, isDamaged }) => isDamaged || codec === ATTRIBUTE_ARRAY).length;
    const stated = arrayCounts.reduce((sum, count) => sum + count);
    if (found < stated) chunk.warn(`it calls for ${stated} attribute arrays, but has ${found}`);
    const [triangleAttributes, edgeAttributes, vertexAttributes] = takeArrays(chunk, counts);
    if (data.edgeTriangles.some((side) => side < -1 || side >= counts[0])) {
      chunk.warn('some of its edges name triangles that it lacks, and are read as naming none');
      data.edgeTriangles = data.edgeTriangles.map((side) => (side < 0 || side >= counts[0] ? -1 : side));
    }
    return new TriMesh({
      ...data,
      triangleAttributes,
      edgeAttributes,
      vertexAttributes,
      attributes: takeAttributes(chunk),
    });
  },
  split({ shape, attributes }, _, file) {
    const counts = countsOf(shape);
    const arrays = [shape.triangleAttributes, shape.edgeAttributes, shape.vertexAttributes].map((each, target) =>
      arrayParts(each, target, counts, file),
    );
    return {
      data: { ...shape, arrayCounts: arrays.map(({ length }) => length) },
      parts: [...arrays.flat(), attributes],
    };
  },
};

export function triMeshCodecs(): AnyCodec[] {
  return [TRI_MESH, ATTRIBUTE_ARRAY];
}
