/**
 * The codecs for `PointSet` and `LineSet`. These two classes are this library's own, so other readers skip them. Their
 * attribute arrays are sub-objects, as those of a TriMesh's points are.
 */
import { LineSet, type LineSetShape } from '../../../../scene/geometry/line-set.js';
import type { PointSetShape } from '../../../../scene/geometry/parts/vertex-set.js';
import { PointSet } from '../../../../scene/geometry/point-set.js';
import type { AnyCodec, Chunk, OutputFile, SubObject } from '../../codec.js';
import type { Fields } from '../../fields.js';
import { encodeArrays, takeArrays } from './attribute-arrays.js';
import { geometryCodec } from './geometry-codec.js';

type PointRecord = Pick<PointSetShape, 'points'>;
type LineRecord = Pick<LineSetShape, 'points' | 'segments'>;

/** The target of an attribute array that applies to points. */
const POINTS = 2;

/** Returns the numbers of triangles, edges and points. */
const countsOf = ({ points }: PointRecord): number[] => [0, 0, points.length / 3];

function pointFields(io: Fields, data?: PointRecord): PointRecord {
  const count = io.uint(data && data.points.length / 3);
  io.endLine();
  return { points: io.floats(count, 3, data?.points) };
}

function lineFields(io: Fields, data?: LineRecord): LineRecord {
  const { points } = pointFields(io, data);
  const count = io.uint(data && data.segments.length / 2);
  io.endLine();
  return { points, segments: io.indices(count, 2, data?.segments, 4) };
}

function take<Data extends PointRecord>(data: Data, chunk: Chunk): Data & PointSetShape {
  return { ...data, vertexAttributes: takeArrays(chunk, countsOf(data))[POINTS] };
}

function subObjects(shape: PointSetShape, file: OutputFile): SubObject[] {
  return encodeArrays(shape.vertexAttributes, POINTS, countsOf(shape), file);
}

export function vertexSetCodecs(): AnyCodec[] {
  return [
    geometryCodec('ptst', 'PointSet', PointSet, { fields: pointFields, take, subObjects }),
    geometryCodec('lnst', 'LineSet', LineSet, { fields: lineFields, take, subObjects }),
  ];
}
