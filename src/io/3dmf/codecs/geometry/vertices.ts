/** Codecs for the geometries that consist of vertices with attribute sets, and for the box and the point. */
import type { Point3D } from '../../../../base/types.js';
import { vector } from '../../../../math/vector.js';
import { Box, type BoxShape } from '../../../../scene/geometry/box.js';
import { GeneralPolygon, type ShapeHint } from '../../../../scene/geometry/general-polygon.js';
import { Line } from '../../../../scene/geometry/line.js';
import type { Vertex, VertexShape } from '../../../../scene/geometry/parts/vertices.js';
import { Point } from '../../../../scene/geometry/point.js';
import { PolyLine } from '../../../../scene/geometry/poly-line.js';
import { Polygon } from '../../../../scene/geometry/polygon.js';
import { TriGrid } from '../../../../scene/geometry/tri-grid.js';
import { Triangle } from '../../../../scene/geometry/triangle.js';
import { outputChunk, type AnyCodec, type Chunk, type Codec, type SubObject } from '../../codec.js';
import type { Enumeration, Fields } from '../../fields.js';
import { FACE_LIST, GEOMETRY_LIST, encodeSetList, setsOf, takeSetList, VERTEX_LIST } from '../attributes.js';
import { geometryCodec } from './geometry-codec.js';

export function vertexFields(io: Fields, count: number, vertices?: readonly Vertex[]): Vertex[] {
  io.checkRemaining(3 * count);
  return io.list(count, vertices, (vertex) => ({ point: io.point(vertex?.point), attributes: null }));
}

/** Takes the vertex attribute set list and assigns its sets to `vertices`, in place. */
export function takeVertexSets(chunk: Chunk, vertices: Vertex[]): Vertex[] {
  takeSetList(chunk, VERTEX_LIST, vertices.length)?.forEach((set, i) => (vertices[i].attributes = set));
  return vertices;
}

export function encodeVertexSets(vertices: readonly Vertex[]): SubObject {
  return encodeSetList(VERTEX_LIST, setsOf(vertices));
}

function countedVertexFields(io: Fields, vertices?: readonly Vertex[]): Vertex[] {
  return vertexFields(io, io.count(vertices?.length), vertices);
}

/** Returns the codec of a geometry that has only vertices. Without a fixed `count`, the file stores their number. */
function vertexListCodec(
  tag: string,
  label: string,
  type: typeof Line | typeof Triangle | typeof Polygon,
  count?: number,
): AnyCodec {
  return geometryCodec(tag, label, type as typeof Line, {
    fields: (io, data?: VertexShape) => ({
      vertices: count ? vertexFields(io, count, data?.vertices) : countedVertexFields(io, data?.vertices),
    }),
    take: ({ vertices }, chunk) => ({ vertices: takeVertexSets(chunk, vertices) }),
    subObjects: ({ vertices }) => [encodeVertexSets(vertices)],
  });
}

const HINTS: Enumeration<ShapeHint> = {
  keywords: { Complex: 0, Concave: 1, Convex: 2 },
  values: ['complex', 'concave', 'convex'],
};

const HINT: Codec<ShapeHint> = {
  tag: 'gplh',
  label: 'GeneralPolygonHint',
  fields: (io, hint) => io.enumeration(HINTS, hint),
};

/** Returns the axes and origin of a box or a solid whose data is omitted. */
export function defaultAxes(): [orientation: Point3D, major: Point3D, minor: Point3D, origin: Point3D] {
  return [vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1), vector(0, 0, 0)];
}

function boxFields(io: Fields, data?: Omit<BoxShape, 'faceAttributes'>): Omit<BoxShape, 'faceAttributes'> {
  const [orientation, majorAxis, minorAxis, origin] = io.hasMore
    ? [data?.orientation, data?.majorAxis, data?.minorAxis, data?.origin].map((point) => io.point(point))
    : defaultAxes();
  return { orientation, majorAxis, minorAxis, origin };
}

export function vertexCodecs(): AnyCodec[] {
  const polyLine = geometryCodec('plyl', 'PolyLine', PolyLine, {
    fields: (io, data?: VertexShape) => ({ vertices: countedVertexFields(io, data?.vertices) }),
    take: ({ vertices }, chunk) => ({
      vertices: takeVertexSets(chunk, vertices),
      segmentAttributes: takeSetList(chunk, GEOMETRY_LIST, Math.max(0, vertices.length - 1)),
    }),
    subObjects: (shape) => [encodeVertexSets(shape.vertices), encodeSetList(GEOMETRY_LIST, shape.segmentAttributes)],
  });
  return [
    HINT,
    vertexListCodec('line', 'Line', Line, 2),
    vertexListCodec('trng', 'Triangle', Triangle, 3),
    vertexListCodec('plyg', 'Polygon', Polygon),
    { ...polyLine, otherTags: ['plin'] },
    geometryCodec('pnt ', 'Point', Point, {
      fields: (io, data?: { point: Point3D }) => ({ point: io.hasMore ? io.point(data?.point) : vector(0, 0, 0) }),
      take: (data) => data,
    }),
    geometryCodec('box ', 'Box', Box, {
      fields: boxFields,
      take: (data, chunk) => Object.assign(data, { faceAttributes: takeSetList(chunk, FACE_LIST, 6) }),
      subObjects: (shape) => [encodeSetList(FACE_LIST, shape.faceAttributes)],
    }),
    geometryCodec('gpgn', 'GeneralPolygon', GeneralPolygon, {
      fields: (io, data?: { contours: Vertex[][] }) => ({
        contours: io.list(io.count(data?.contours.length), data?.contours, (contour) =>
          countedVertexFields(io, contour),
        ),
      }),
      take({ contours }, chunk) {
        takeVertexSets(chunk, contours.flat());
        const valid = contours.filter((contour) => contour.length >= 3);
        const dropped = valid.length > 0 ? contours.length - valid.length : 0;
        if (dropped > 0) chunk.warn(`${dropped} of its contours have fewer than 3 vertices, and are left out`);
        return { contours: dropped > 0 ? valid : contours, shapeHint: chunk.takeData(HINT) };
      },
      subObjects: ({ contours, shapeHint }) => [
        shapeHint !== 'complex' && outputChunk(HINT, shapeHint),
        encodeVertexSets(contours.flat()),
      ],
    }),
    geometryCodec('trig', 'TriGrid', TriGrid, {
      fields(io, data?: VertexShape & { numRows: number; numColumns: number }) {
        const [numRows, numColumns] = [io.uint(data?.numRows), io.count(data?.numColumns)];
        return { numRows, numColumns, vertices: vertexFields(io, numRows * numColumns, data?.vertices) };
      },
      take: ({ numRows, numColumns, vertices }, chunk) => ({
        numRows,
        numColumns,
        vertices: takeVertexSets(chunk, vertices),
        facetAttributes: takeSetList(chunk, FACE_LIST, vertices.length && 2 * (numRows - 1) * (numColumns - 1)),
      }),
      subObjects: (shape) => [encodeVertexSets(shape.vertices), encodeSetList(FACE_LIST, shape.facetAttributes)],
    }),
  ];
}
