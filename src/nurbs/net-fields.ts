/** The fields that the data of a curve, a surface or a trim curve may have, and how its control points are found. */
import type { FieldAdvice, RecordFields } from '../base/extra-fields.js';
import type { ControlPoints } from './validate.js';

/** Data with control points. A spread or a structured clone of a `Curve` or a `Surface` has them only in packed form. */
interface NetData {
  readonly controlPoints?: ControlPoints;
  readonly homogeneous?: Float64Array;
}

/** Returns the control points of the data of a curve or a surface, which have yet to be validated. */
export function controlPointsOf(data: object): ControlPoints {
  const { homogeneous } = data as NetData;
  // On an instance, `controlPoints` is a getter that would make an object for each point.
  return (homogeneous && !Object.hasOwn(data, 'controlPoints') ? homogeneous : (data as NetData).controlPoints)!;
}

/** Other libraries take a list of weights. Ignoring it gives the wrong shape, unless it repeats those of the points. */
const adviseOnWeights: FieldAdvice = (key, weights, data) => {
  if (key !== 'weights' && key !== 'weight') return undefined;
  const points = controlPointsOf(data);
  const own = ArrayBuffer.isView(points) ? points.filter((_, i) => i % 4 === 3) : Array.from(points ?? [], (p) => p?.w);
  const given: unknown[] = Array.from(weights as ArrayLike<unknown>).flat();
  const isRedundant = given.length === own.length && given.every((weight, i) => weight === own[i]);
  return isRedundant ? undefined : 'a control point carries its own, as (w·x, w·y, w·z, w), or use fromPoints';
};

/** The kernel does not read `attributes`, but the data of a geometry has them. */
export const CURVE_FIELDS: RecordFields = {
  known: ['order', 'controlPoints', 'knots', 'attributes'],
  ignored: ['homogeneous', 'numPoints', 'domain'],
  advice: adviseOnWeights,
};

export const SURFACE_FIELDS: RecordFields = {
  known: ['uOrder', 'vOrder', 'numColumns', 'numRows', 'controlPoints', 'uKnots', 'vKnots', 'trimLoops', 'attributes'],
  ignored: ['homogeneous', 'uDomain', 'vDomain'],
  advice: (key, value, data) =>
    /^(trim|hole|loop)/i.test(key) && Array.isArray(value) && (data as { trimLoops?: unknown }).trimLoops === undefined
      ? 'trims are given as trimLoops: [{ trimCurves }]'
      : adviseOnWeights(key, value, data),
};
