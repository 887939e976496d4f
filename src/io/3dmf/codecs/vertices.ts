/** The geometries that are made of vertices with attribute sets, and the box and the point. */
import type { Point3D } from '../../../base/types.js';
import { vector } from '../../../math/vector.js';
import { Box, type BoxShape } from '../../../scene/geometry/box.js';
import { GeneralPolygon, type ShapeHint } from '../../../scene/geometry/general-polygon.js';
import { Line } from '../../../scene/geometry/line.js';
import type { Vertex, VertexShape } from '../../../scene/geometry/parts/vertices.js';
import { Point } from '../../../scene/geometry/point.js';
import { PolyLine } from '../../../scene/geometry/poly-line.js';
import { Polygon } from '../../../scene/geometry/polygon.js';
import { TriGrid } from '../../../scene/geometry/tri-grid.js';
import { Triangle } from '../../../scene/geometry/triangle.js';
import { piece, type AnyCodec, type Chunk, type Codec, type Part } from '../codec.js';
import type { Choice, Fields } from '../fields.js';
import { FACE_LIST, GEOMETRY_LIST, listPart, takeList, VERTEX_LIST } from './attributes.js';
import { geometryCodec } from './geometry.js';

export function vertexFields(io: Fields, count: number, vertices?: readonly Vertex[]): Vertex[] {
  io.expect(3 * count);
  return io.list(count, vertices, (vertex) => ({ point: io.point(vertex?.point), attributes: null }));
}

/** Gives vertices that have just been read their sets. */
export function takeVertexSets(chunk: Chunk, vertices: Vertex[]): Vertex[] {
  takeList(chunk, VERTEX_LIST, vertices.length)?.forEach((set, i) => (vertices[i].attributes = set));
  return vertices;
}

export function vertexSetsPart(vertices: readonly Vertex[]): Part {
  return listPart(
    VERTEX_LIST,
    vertices.map(({ attributes }) => attributes),
  );
}

function counted(io: Fields, vertices?: readonly Vertex[]): Vertex[] {
  return vertexFields(io, io.count(vertices?.length), vertices);
}

/** A geometry that has nothing but vertices: `count` of them, or as many as the file says. */
function chain(
  tag: string,
  label: string,
  type: typeof Line | typeof Triangle | typeof Polygon,
  count?: number,
): AnyCodec {
  return geometryCodec(tag, label, type as typeof Line, {
    fields: (io, data?: VertexShape) => ({
      vertices: count ? vertexFields(io, count, data?.vertices) : counted(io, data?.vertices),
    }),
    take: ({ vertices }, chunk) => ({ vertices: takeVertexSets(chunk, vertices) }),
    parts: ({ vertices }) => [vertexSetsPart(vertices)],
  });
}

const HINTS: Choice<ShapeHint> = {
  words: { Complex: 0, Concave: 1, Convex: 2 },
  values: ['complex', 'concave', 'convex'],
};

const HINT: Codec<ShapeHint> = {
  tag: 'gplh',
  label: 'GeneralPolygonHint',
  fields: (io, hint) => io.choice(HINTS, hint),
};

/** The axes of a box or a solid whose data is left out. */
export function defaultAxes(): [orientation: Point3D, major: Point3D, minor: Point3D, origin: Point3D] {
  return [vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1), vector(0, 0, 0)];
}

function boxFields(io: Fields, data?: Omit<BoxShape, 'faceAttributes'>): Omit<BoxShape, 'faceAttributes'> {
  const [orientation, majorAxis, minorAxis, origin] = io.more
    ? [data?.orientation, data?.majorAxis, data?.minorAxis, data?.origin].map((point) => io.point(point))
    : defaultAxes();
  return { orientation, majorAxis, minorAxis, origin };
}

export function vertexCodecs(): AnyCodec[] {
  const polyLine = geometryCodec('plyl', 'PolyLine', PolyLine, {
    fields: (io, data?: VertexShape) => ({ vertices: counted(io, data?.vertices) }),
    take: ({ vertices }, chunk) => ({
      vertices: takeVertexSets(chunk, vertices),
      segmentAttributes: takeList(chunk, GEOMETRY_LIST, Math.max(0, vertices.length - 1)),
    }),
    parts: (shape) => [vertexSetsPart(shape.vertices), listPart(GEOMETRY_LIST, shape.segmentAttributes)],
  });
  return [
    HINT,
    chain('line', 'Line', Line, 2),
    chain('trng', 'Triangle', Triangle, 3),
    chain('plyg', 'Polygon', Polygon),
    { ...polyLine, otherTags: ['plin'] },
    geometryCodec('pnt ', 'Point', Point, {
      fields: (io, data?: { point: Point3D }) => ({ point: io.more ? io.point(data?.point) : vector(0, 0, 0) }),
      take: (data) => data,
    }),
    geometryCodec('box ', 'Box', Box, {
      fields: boxFields,
      take: (data, chunk) => Object.assign(data, { faceAttributes: takeList(chunk, FACE_LIST, 6) }),
      parts: (shape) => [listPart(FACE_LIST, shape.faceAttributes)],
    }),
    geometryCodec('gpgn', 'GeneralPolygon', GeneralPolygon, {
      fields: (io, data?: { contours: Vertex[][] }) => ({
        contours: io.list(io.count(data?.contours.length), data?.contours, (contour) => counted(io, contour)),
      }),
      take({ contours }, chunk) {
        takeVertexSets(chunk, contours.flat());
        const sound = contours.filter((contour) => contour.length >= 3);
        const lost = sound.length > 0 ? contours.length - sound.length : 0;
        if (lost > 0) chunk.warn(`${lost} of its contours have fewer than 3 vertices, and are left out`);
        return { contours: lost > 0 ? sound : contours, shapeHint: chunk.data(HINT) };
      },
      parts: ({ contours, shapeHint }) => [
        shapeHint !== 'complex' && piece(HINT, shapeHint),
        vertexSetsPart(contours.flat()),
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
        facetAttributes: takeList(chunk, FACE_LIST, vertices.length && 2 * (numRows - 1) * (numColumns - 1)),
      }),
      parts: (shape) => [vertexSetsPart(shape.vertices), listPart(FACE_LIST, shape.facetAttributes)],
    }),
  ];
}
