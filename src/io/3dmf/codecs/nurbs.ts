/** NURB curves and patches. */
import { Surface, type SurfaceData } from '../../../nurbs/surface.js';
import { DisplayGroup } from '../../../scene/groups/display-group.js';
import { NURBCurve } from '../../../scene/geometry/nurb-curve.js';
import { NURBSurface } from '../../../scene/geometry/nurb-surface.js';
import type { SharedObject } from '../../../scene/object.js';
import type { AnyCodec, ObjectCodec } from '../codec.js';
import { reject } from '../read/report.js';
import { takeAttributes } from './attributes.js';
import { isKnotVector, singleKnots, singleWeights, stretches } from './knots.js';
import { curveFields, takeTrimLoops, TRIM_CODECS, trimParts, type CurveRecord } from './trims.js';

/** The most pieces that a trimmed patch may fall into, since each needs all the loops. */
const MAX_TRIMMED_PIECES = 16;

function onePiece(pieces: SharedObject[]): SharedObject {
  return pieces.length === 1 ? pieces[0] : new DisplayGroup(pieces);
}

const CURVE: ObjectCodec<CurveRecord, NURBCurve> = {
  tag: 'nrbc',
  label: 'NURBCurve',
  type: NURBCurve,
  fields: (io, data) => curveFields(io, 4, data),
  build({ order, points, knots }, chunk) {
    const attributes = takeAttributes(chunk);
    const pieces = stretches(knots, order).map(({ first, count, knots }) => {
      return new NURBCurve({
        order,
        knots,
        attributes,
        controlPoints: points.subarray(4 * first, 4 * (first + count)),
      });
    });
    return onePiece(pieces);
  },
  split({ shape, attributes }, warn) {
    const { knots } = singleKnots(shape.knots, shape.domain, warn);
    return { data: { order: shape.order, points: singleWeights(shape.homogeneous, warn), knots }, parts: [attributes] };
  },
};

/** `runs` runs of `runLength` points, then the knots of u and those of v. Writers differ on which count is u's. */
interface PatchRecord {
  uOrder: number;
  vOrder: number;
  runs: number;
  runLength: number;
  points: Float32Array | Float64Array;
  knots: Float32Array;
}

/** The surfaces of a patch: several if it may jump at a knot. The knots tell the layout, or else the file's version. */
function surfacesOf({ uOrder, vOrder, runs, runLength, points, knots }: PatchRecord, version: number): SurfaceData[] {
  const fits = (uCount: number): boolean =>
    isKnotVector(knots.subarray(0, uOrder + uCount), uOrder) && isKnotVector(knots.subarray(uOrder + uCount), vOrder);
  const isUFirst = fits(runs) && (version < 1.5 || !fits(runLength));
  const [uCount, uStep, vStep] = isUFirst ? [runs, runLength, 1] : [runLength, 1, runLength];
  const columns = stretches(knots.subarray(0, uOrder + uCount), uOrder);
  return stretches(knots.subarray(uOrder + uCount), vOrder).flatMap((v) =>
    columns.map((u) => {
      const controlPoints = new Float64Array(4 * u.count * v.count);
      for (let to = 0, row = v.first; row < v.first + v.count; row++) {
        for (let column = u.first; column < u.first + u.count; column++) {
          for (let k = 0; k < 4; k++) controlPoints[to++] = points[4 * (row * vStep + column * uStep) + k];
        }
      }
      return { uOrder, vOrder, numColumns: u.count, numRows: v.count, controlPoints, uKnots: u.knots, vKnots: v.knots };
    }),
  );
}

const PATCH: ObjectCodec<PatchRecord, NURBSurface> = {
  tag: 'nrbp',
  label: 'NURBPatch',
  type: NURBSurface,
  fields(io, data) {
    const [uOrder, vOrder] = [io.uint(data?.uOrder), io.uint(data?.vOrder)];
    const [runs, runLength] = [io.uint(data?.runs), io.count(data?.runLength)];
    const points = io.floats(runs * runLength, 4, data?.points);
    const knots = io.floats(1, uOrder + vOrder + runs + runLength, data?.knots);
    return { uOrder, vOrder, runs, runLength, points, knots };
  },
  build(record, chunk) {
    const attributes = takeAttributes(chunk);
    const surfaces = surfacesOf(record, chunk.version);
    const loops = takeTrimLoops(chunk);
    if (loops.length > 0 && surfaces.length > MAX_TRIMMED_PIECES) {
      reject(
        `it is trimmed, and its knots break it into ${surfaces.length} pieces; the limit is ${MAX_TRIMMED_PIECES}`,
      );
    }
    const pieces = surfaces.map((data) => {
      try {
        return new NURBSurface({ ...data, attributes, trimLoops: loops.map(({ loop }) => loop) });
      } catch {
        // If the fault is not in the patch itself, find the loops that have it. Each is tried on a small flat patch.
        const { uDomain, vDomain } = new Surface(data, 'NURBPatch');
        const flat = { uOrder: 2, vOrder: 2, numColumns: 2, numRows: 2, controlPoints: new Float64Array(16).fill(1) };
        const [uKnots, vKnots] = [uDomain, vDomain].map(([start, end]) => [start, start, end, end]);
        const sound = loops.filter(({ loop, source }) =>
          source.attempt(() => new Surface({ ...flat, uKnots, vKnots, trimLoops: [loop] }, 'TrimLoop')),
        );
        return new NURBSurface({ ...data, attributes, trimLoops: sound.map(({ loop }) => loop) });
      }
    });
    return onePiece(pieces);
  },
  split({ shape, attributes }, warn) {
    const { uOrder, vOrder, numRows, numColumns } = shape;
    const isTrimmed = shape.trimLoops.length > 0;
    const u = singleKnots(shape.uKnots, shape.uDomain, warn, isTrimmed);
    const v = singleKnots(shape.vKnots, shape.vDomain, warn, isTrimmed);
    const knots = Float32Array.from([...u.knots, ...v.knots]);
    const points = singleWeights(shape.homogeneous, warn);
    return {
      data: { uOrder, vOrder, runs: numRows, runLength: numColumns, points, knots },
      parts: [...trimParts(shape, u.rescaling, v.rescaling, warn), attributes],
    };
  },
};

export function nurbCodecs(): AnyCodec[] {
  return [CURVE, PATCH, ...TRIM_CODECS];
}
