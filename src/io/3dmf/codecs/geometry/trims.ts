/** Codecs for the trim loops of a NURB surface. */
import type { Surface } from '../../../../nurbs/surface.js';
import type { TrimCurveData, TrimLoopData } from '../../../../nurbs/trim/loops.js';
import { noFields, outputChunk, type Chunk, type Codec, type SubObject } from '../../codec.js';
import type { Fields } from '../../fields.js';
import { float32Knots, float32Weights, continuousSections, type Rescaling } from './knots.js';

/** The fields of a `NURBCurve` or a `NURBCurve2D`. */
export interface CurveRecord {
  order: number;
  points: Float32Array | Float64Array;
  knots: Float32Array;
}

/** The layout of a curve whose homogeneous points have `dimension` components. */
export function curveFields(io: Fields, dimension: number, data?: CurveRecord): CurveRecord {
  const order = io.uint(data?.order);
  const count = io.count(data && data.points.length / dimension);
  return { order, points: io.floats(count, dimension, data?.points), knots: io.floats(1, order + count, data?.knots) };
}

const LOOP: Codec = { tag: 'trml', label: 'TrimLoop', fields: noFields };
const TRIM_CURVES: Codec = { tag: 'trmc', label: 'TrimCurves', fields: noFields };
const CURVE: Codec<CurveRecord> = { tag: 'nb2c', label: 'NURBCurve2D', fields: (io, data) => curveFields(io, 3, data) };

export const TRIM_CODECS = [LOOP, TRIM_CURVES, CURVE];

function trimCurves({ order, points, knots }: CurveRecord): TrimCurveData[] {
  return continuousSections(knots, order).map(({ first, count, knots }) => ({
    order,
    knots,
    controlPoints: Array.from({ length: count }, (_, i) => {
      const at = 3 * (first + i);
      return { x: points[at], y: points[at + 1], w: points[at + 2] };
    }),
  }));
}

/** A trim loop, and the chunk that warnings about it refer to. */
export interface LoopChunk {
  loop: TrimLoopData;
  source: Chunk;
}

/** Takes a surface's loops. In version 1.0 a loop is a single curve, or a container of curves, after `TrimCurves`. */
export function takeTrimLoops(owner: Chunk): LoopChunk[] {
  const sources = [owner, ...owner.takeParts(TRIM_CURVES)].flatMap((container) => [
    ...container.takeParts(LOOP),
    ...container.takeParts(CURVE),
  ]);
  return sources.flatMap((source) => {
    const curves = [...(source.codec === CURVE ? [source] : []), ...source.takeParts(CURVE)];
    const records = curves.flatMap((curve) => curve.read(CURVE.fields) ?? []);
    return { source, loop: { trimCurves: records.flatMap(trimCurves) } };
  });
}

/** Encodes a surface's loops, applying the rescaling that its knots were given in each direction. */
export function encodeTrimLoops(
  surface: Surface,
  u: Rescaling,
  v: Rescaling,
  warn: (cause: string) => void,
): SubObject[] {
  return surface.trimLoops.map((loop) => {
    const curves = loop.trimCurves.map(({ order, homogeneous, knots, domain }) => {
      const scaled = float32Weights(homogeneous, warn);
      const points = new Float64Array((3 * scaled.length) / 4);
      for (let from = 0, to = 0; to < points.length; from += 4) {
        const w = scaled[from + 3];
        points[to++] = (scaled[from] - u.origin * w) / u.size;
        points[to++] = (scaled[from + 1] - v.origin * w) / v.size;
        points[to++] = w;
      }
      return outputChunk(CURVE, { order, points, knots: float32Knots(knots, domain, warn).knots });
    });
    return outputChunk(LOOP, undefined, curves);
  });
}
