/** Codecs for NURB curves and surfaces. The format calls a surface a `NURBPatch`. */
import { Surface, type SurfaceData } from '../../../../nurbs/surface.js';
import { DisplayGroup } from '../../../../scene/groups/display-group.js';
import { NURBCurve } from '../../../../scene/geometry/nurb-curve.js';
import { NURBSurface } from '../../../../scene/geometry/nurb-surface.js';
import type { SharedObject } from '../../../../scene/object.js';
import type { AttributeSet } from '../../../../scene/shading/attributes.js';
import type { AnyCodec, ObjectCodec } from '../../codec.js';
import { reject } from '../../read/report.js';
import { takeAttributes } from '../attributes.js';
import { isKnotVector, float32Knots, float32Weights, continuousSections } from './knots.js';
import { curveFields, takeTrimLoops, TRIM_CODECS, encodeTrimLoops, type CurveRecord, type LoopChunk } from './trims.js';

/** The most sections that a trimmed surface may split into. Each needs all the loops, so the cost multiplies. */
const MAX_TRIMMED_SECTIONS = 16;

function groupIfSeveral(sections: SharedObject[]): SharedObject {
  return sections.length === 1 ? sections[0] : new DisplayGroup(sections);
}

const CURVE: ObjectCodec<CurveRecord, NURBCurve> = {
  tag: 'nrbc',
  label: 'NURBCurve',
  type: NURBCurve,
  fields: (io, data) => curveFields(io, 4, data),
  decode({ order, points, knots }, chunk) {
    const attributes = takeAttributes(chunk);
    const sections = continuousSections(knots, order).map(({ first, count, knots }) => {
      return new NURBCurve({
        order,
        knots,
        attributes,
        controlPoints: points.subarray(4 * first, 4 * (first + count)),
      });
    });
    return groupIfSeveral(sections);
  },
  encode({ shape, attributes }, warn) {
    const { knots } = float32Knots(shape.knots, shape.domain, warn);
    return {
      data: { order: shape.order, points: float32Weights(shape.homogeneous, warn), knots },
      subObjects: [attributes],
    };
  },
};

/**
 * The fields of a `NURBPatch`: a grid of `outerCount` × `innerCount` homogeneous points, then the u knots and the v
 * knots. Writers disagree on which of the two counts belongs to u.
 */
interface SurfaceRecord {
  uOrder: number;
  vOrder: number;
  outerCount: number;
  innerCount: number;
  points: Float32Array | Float64Array;
  knots: Float32Array;
}

/**
 * Returns the continuous sections of a surface. The direction of the grid is whichever gives valid knot vectors; if
 * both do, the file's version decides.
 */
function surfacesOf(
  { uOrder, vOrder, outerCount, innerCount, points, knots }: SurfaceRecord,
  version: number,
): SurfaceData[] {
  const givesValidKnots = (uCount: number): boolean =>
    isKnotVector(knots.subarray(0, uOrder + uCount), uOrder) && isKnotVector(knots.subarray(uOrder + uCount), vOrder);
  const isUFirst = givesValidKnots(outerCount) && (version < 1.5 || !givesValidKnots(innerCount));
  const [uCount, uStride, vStride] = isUFirst ? [outerCount, innerCount, 1] : [innerCount, 1, innerCount];
  const uSections = continuousSections(knots.subarray(0, uOrder + uCount), uOrder);
  return continuousSections(knots.subarray(uOrder + uCount), vOrder).flatMap((v) =>
    uSections.map((u) => {
      const controlPoints = new Float64Array(4 * u.count * v.count);
      for (let to = 0, row = v.first; row < v.first + v.count; row++) {
        for (let column = u.first; column < u.first + u.count; column++) {
          for (let k = 0; k < 4; k++) controlPoints[to++] = points[4 * (row * vStride + column * uStride) + k];
        }
      }
      return { uOrder, vOrder, numColumns: u.count, numRows: v.count, controlPoints, uKnots: u.knots, vKnots: v.knots };
    }),
  );
}

/** Creates a trimmed surface. Invalid loops are skipped with a warning, but an invalid surface throws. */
function createSurface(data: SurfaceData, attributes: AttributeSet | null, loops: readonly LoopChunk[]): NURBSurface {
  try {
    return new NURBSurface({ ...data, attributes, trimLoops: loops.map(({ loop }) => loop) });
  } catch {
    // This throws again if the untrimmed surface is at fault.
    const { uDomain, vDomain } = new Surface(data, 'NURBPatch');
    // Each loop is validated alone, on a bilinear surface with the same domain because that is cheap to construct.
    const bilinear = { uOrder: 2, vOrder: 2, numColumns: 2, numRows: 2, controlPoints: new Float64Array(16).fill(1) };
    const [uKnots, vKnots] = [uDomain, vDomain].map(([start, end]) => [start, start, end, end]);
    const valid = loops.filter(({ loop, source }) =>
      source.attempt(() => new Surface({ ...bilinear, uKnots, vKnots, trimLoops: [loop] }, 'TrimLoop')),
    );
    return new NURBSurface({ ...data, attributes, trimLoops: valid.map(({ loop }) => loop) });
  }
}

const SURFACE: ObjectCodec<SurfaceRecord, NURBSurface> = {
  tag: 'nrbp',
  label: 'NURBPatch',
  type: NURBSurface,
  fields(io, data) {
    const [uOrder, vOrder] = [io.uint(data?.uOrder), io.uint(data?.vOrder)];
    const [outerCount, innerCount] = [io.uint(data?.outerCount), io.count(data?.innerCount)];
    const points = io.floats(outerCount * innerCount, 4, data?.points);
    const knots = io.floats(1, uOrder + vOrder + outerCount + innerCount, data?.knots);
    return { uOrder, vOrder, outerCount, innerCount, points, knots };
  },
  decode(record, chunk) {
    const attributes = takeAttributes(chunk);
    const surfaces = surfacesOf(record, chunk.version);
    const loops = takeTrimLoops(chunk);
    if (loops.length > 0 && surfaces.length > MAX_TRIMMED_SECTIONS) {
      reject(
        `it is trimmed, and its knots break it into ${surfaces.length} pieces; the limit is ${MAX_TRIMMED_SECTIONS}`,
      );
    }
    return groupIfSeveral(surfaces.map((data) => createSurface(data, attributes, loops)));
  },
  encode({ shape, attributes }, warn) {
    const { uOrder, vOrder, numRows, numColumns } = shape;
    const isTrimmed = shape.trimLoops.length > 0;
    const u = float32Knots(shape.uKnots, shape.uDomain, warn, isTrimmed);
    const v = float32Knots(shape.vKnots, shape.vDomain, warn, isTrimmed);
    const knots = Float32Array.from([...u.knots, ...v.knots]);
    const points = float32Weights(shape.homogeneous, warn);
    return {
      data: { uOrder, vOrder, outerCount: numRows, innerCount: numColumns, points, knots },
      subObjects: [...encodeTrimLoops(shape, u.rescaling, v.rescaling, warn), attributes],
    };
  },
};

export function nurbCodecs(): AnyCodec[] {
  return [CURVE, SURFACE, ...TRIM_CODECS];
}
