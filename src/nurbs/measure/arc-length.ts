/** Arc length, its inverse, and parameters at equal steps of length. */
import { checkFinite, checkInteger } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { lerpScalar } from '../../math/scalar.js';
import { curvePatches, measurableDecomposition } from '../bezier/decomposition.js';
import { checkCurve, checkSurface } from '../check-shape.js';
import type { Curve } from '../curve.js';
import { isocurve } from '../edit/isocurve.js';
import { checkSampleCount } from '../evaluate/check-samples.js';
import { checkParameter } from '../knots.js';
import type { Surface } from '../surface.js';
import { LengthTable } from './length-table.js';

/**
 * The parameters of a grid, as {@link Surface.sampleGrid} takes them.
 *
 * @category Measurement
 */
export interface GridParameters {
  /** The values of u, in ascending order. */
  us: Float64Array;
  /** The values of v, in ascending order. */
  vs: Float64Array;
}

/** The number of isocurves that are averaged in each direction. More represent a surface better, and take longer. */
const ISOCURVES = 8;

const tableCache = /* @__PURE__ */ new WeakMap<Curve, LengthTable>();

/** Returns the curve's cached length table, and the model length of the table's unit. */
function lengthTableOf(subject: string, curve: Curve): { table: LengthTable; unit: number } {
  const { patches, unit } = measurableDecomposition(subject, checkCurve(subject, 'curve', curve));
  let table = tableCache.get(curve);
  if (!table) tableCache.set(curve, (table = new LengthTable([patches], 1e-12)));
  return { table, unit };
}

function checkCount(subject: string, field: string, count: number): number {
  return checkSampleCount(subject, checkInteger(subject, field, count, 2));
}

/**
 * Returns the length of a curve, or of its part between two parameters in either order, to about 1e-11 of the whole.
 * The length is in model units, and `from` and `to` are the ends of the domain by default.
 *
 * @throws If a parameter is outside the domain, or weights within one span differ by more than a factor of 1e10.
 * @example
 * const whole = arcLength(curve);
 * const firstPart = arcLength(curve, 0, 0.25);
 * @category Measurement
 */
export function arcLength(curve: Curve, from?: number, to?: number): number {
  const subject = 'arcLength';
  const { table, unit } = lengthTableOf(subject, curve);
  const start = from === undefined ? 0 : table.lengthAt(checkParameter(subject, 'from', from, curve.domain));
  const end = to === undefined ? table.total : table.lengthAt(checkParameter(subject, 'to', to, curve.domain));
  return unit * Math.abs(end - start);
}

/**
 * Returns the parameter at which the arc length from the curve's start equals `length`.
 *
 * @throws If `length` is below 0 or above the curve's length by more than 1e-9 of that.
 * @example
 * const middle = curve.pointAt(parameterAtLength(curve, arcLength(curve) / 2));
 * @category Measurement
 */
export function parameterAtLength(curve: Curve, length: number): number {
  const subject = 'parameterAtLength';
  const { table, unit } = lengthTableOf(subject, curve);
  const total = table.total * unit;
  if (checkFinite(subject, 'length', length) < -1e-9 * total || length > total * (1 + 1e-9)) {
    fail('out-of-range', subject, `length = ${length}; it must be from 0 to the curve's length, ${total}`);
  }
  return table.parameterAt(length / unit);
}

/**
 * Returns `count` parameters, from one end of the domain to the other, that cut the curve into parts of equal length.
 *
 * @example
 * const beads = curve.pointsAt(equalLengthParameters(curve, 50));
 * @category Measurement
 */
export function equalLengthParameters(curve: Curve, count: number): Float64Array {
  const subject = 'equalLengthParameters';
  return lengthTableOf(subject, curve).table.divide(checkCount(subject, 'count', count));
}

/**
 * Returns the parameters of a grid whose lines are equally far apart along the surface. One list must serve every row,
 * so it equalises the mean length over eight evenly spaced isocurves. The spacing is exact in every row if the rows are
 * translated or scaled copies of one curve, as on extrusions and surfaces of revolution. Trims are ignored.
 *
 * @example
 * const { us, vs } = equalLengthGrid(surface, 40, 20);
 * const { positions, normals } = surface.sampleGrid(us, vs);
 * @category Measurement
 */
export function equalLengthGrid(surface: Surface, uCount: number, vCount: number): GridParameters {
  const subject = 'equalLengthGrid';
  const decomposition = measurableDecomposition(subject, checkSurface(subject, 'surface', surface));
  checkCount(subject, 'uCount', uCount);
  checkCount(subject, 'vCount', vCount);
  const divide = (fixed: 'u' | 'v', count: number): Float64Array => {
    const [start, end] = fixed === 'u' ? surface.uDomain : surface.vDomain;
    const curves = Array.from({ length: ISOCURVES }, (_, i) =>
      curvePatches(isocurve(surface, fixed, lerpScalar(start, end, (i + 0.5) / ISOCURVES)), decomposition),
    );
    return new LengthTable(curves, 1e-9).divide(count);
  };
  return { us: divide('v', uCount), vs: divide('u', vCount) };
}
