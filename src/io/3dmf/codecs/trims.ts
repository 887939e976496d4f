/** The trim loops of a patch. */
import type { Surface } from '../../../nurbs/surface.js';
import type { TrimCurveData, TrimLoopData } from '../../../nurbs/trim/loops.js';
import { noFields, piece, type Chunk, type Codec, type Part } from '../codec.js';
import type { Fields } from '../fields.js';
import { singleKnots, singleWeights, stretches, type Rescaling } from './knots.js';

export interface CurveRecord {
  order: number;
  points: Float32Array | Float64Array;
  knots: Float32Array;
}

/** A curve whose homogeneous points have `size` numbers each. */
export function curveFields(io: Fields, size: number, data?: CurveRecord): CurveRecord {
  const [order, count] = [io.uint(data?.order), io.count(data && data.points.length / size)];
  return { order, points: io.floats(count, size, data?.points), knots: io.floats(1, order + count, data?.knots) };
}

const LOOP: Codec = { tag: 'trml', label: 'TrimLoop', fields: noFields };
const MARKER: Codec = { tag: 'trmc', label: 'TrimCurves', fields: noFields };
const CURVE: Codec<CurveRecord> = { tag: 'nb2c', label: 'NURBCurve2D', fields: (io, data) => curveFields(io, 3, data) };

export const TRIM_CODECS = [LOOP, MARKER, CURVE];

function trimCurves({ order, points, knots }: CurveRecord): TrimCurveData[] {
  return stretches(knots, order).map(({ first, count, knots }) => ({
    order,
    knots,
    controlPoints: Array.from({ length: count }, (_, i) => {
      const at = 3 * (first + i);
      return { x: points[at], y: points[at + 1], w: points[at + 2] };
    }),
  }));
}

/** Takes a patch's loops. In version 1.0 a loop is a lone curve, or a container of curves, after `TrimCurves`. */
export function takeTrimLoops(patch: Chunk): { loop: TrimLoopData; source: Chunk }[] {
  const sources = [patch, ...patch.parts(MARKER)].flatMap((holder) => [...holder.parts(LOOP), ...holder.parts(CURVE)]);
  return sources.flatMap((source) => {
    const curves = [...(source.codec === CURVE ? [source] : []), ...source.parts(CURVE)];
    const records = curves.flatMap((curve) => curve.read(CURVE.fields) ?? []);
    return { source, loop: { trimCurves: records.flatMap(trimCurves) } };
  });
}

/** The loops of a surface whose parameters are written with the given changes. */
export function trimParts(surface: Surface, u: Rescaling, v: Rescaling, warn: (cause: string) => void): Part[] {
  return surface.trimLoops.map((loop) => {
    const curves = loop.trimCurves.map(({ order, homogeneous, knots, domain }) => {
      const scaled = singleWeights(homogeneous, warn);
      const points = new Float64Array((3 * scaled.length) / 4);
      for (let from = 0, to = 0; to < points.length; from += 4) {
        const w = scaled[from + 3];
        points[to++] = (scaled[from] - u.origin * w) / u.size;
        points[to++] = (scaled[from + 1] - v.origin * w) / v.size;
        points[to++] = w;
      }
      return piece(CURVE, { order, points, knots: singleKnots(knots, domain, warn).knots });
    });
    return piece(LOOP, undefined, curves);
  });
}
