/** Arc length, its inverse, and samples at equal lengths. */
import { checkFinite, checkInteger } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { lerpScalar } from '../../math/scalar.js';
import { checkSampleCount } from '../evaluate/check-samples.js';
import { checkCurve, checkSurface } from '../check-shape.js';
import type { Curve } from '../curve.js';
import { checkParameter } from '../knots.js';
import { isocurve } from '../edit/isocurve.js';
import type { Surface } from '../surface.js';
import { LengthTable } from './length-table.js';
import { curvePatches, measurableDecomposition } from '../bezier/decomposition.js';

/** The parameters of a grid, as {@link Surface.sampleGrid} takes them. */
export interface GridParameters {
  us: Float64Array;
  vs: Float64Array;
}

/** How many evenly spaced isocurves stand for a surface in each direction. */
const ISOCURVES = 8;

const tables = /* @__PURE__ */ new WeakMap<Curve, LengthTable>();

/** The curve's table, made once, and the model length of its unit. */
function measure(subject: string, curve: Curve): { table: LengthTable; unit: number } {
  const { patches, unit } = measurableDecomposition(subject, checkCurve(subject, 'curve', curve));
  let table = tables.get(curve);
  if (!table) tables.set(curve, (table = new LengthTable([patches], 1e-12)));
  return { table, unit };
}

function checkCount(subject: string, field: string, count: number): number {
  return checkSampleCount(subject, checkInteger(subject, field, count, 2));
}

/**
 * The length of a curve, or of its part between two parameters in either order, to about 1e-11 of the whole.
 *
 * @throws If a parameter is outside the domain, or weights within one span differ by more than a factor of 1e10.
 * @example
 * const whole = arcLength(curve);
 * const firstPart = arcLength(curve, 0, 0.25);
 */
export function arcLength(curve: Curve, from?: number, to?: number): number {
  const subject = 'arcLength';
  const { table, unit } = measure(subject, curve);
  const start = from === undefined ? 0 : table.lengthAt(checkParameter(subject, 'from', from, curve.domain));
  const end = to === undefined ? table.total : table.lengthAt(checkParameter(subject, 'to', to, curve.domain));
  return unit * Math.abs(end - start);
}

/**
 * The parameter at which the curve has run for `length` from its start.
 *
 * @throws If `length` is below 0 or above the curve's length by more than 1e-9 of that.
 * @example
 * const middle = curve.pointAt(parameterAtLength(curve, arcLength(curve) / 2));
 */
export function parameterAtLength(curve: Curve, length: number): number {
  const subject = 'parameterAtLength';
  const { table, unit } = measure(subject, curve);
  const total = table.total * unit;
  if (checkFinite(subject, 'length', length) < -1e-9 * total || length > total * (1 + 1e-9)) {
    fail('out-of-range', subject, `length = ${length}; it must be from 0 to the curve's length, ${total}`);
  }
  return table.parameterAt(length / unit);
}

/**
 * `count` parameters, from one end of the domain to the other, that cut the curve into parts of equal length.
 *
 * @example
 * const beads = curve.pointsAt(equalLengthParameters(curve, 50));
 */
export function equalLengthParameters(curve: Curve, count: number): Float64Array {
  const subject = 'equalLengthParameters';
  return measure(subject, curve).table.divide(checkCount(subject, 'count', count));
}

/**
 * The parameters of a grid whose lines are equally far apart along the surface. One list must serve every row, so
 * what is equal is the mean length over eight evenly spaced isocurves. That makes every row exact where the rows are
 * moved or scaled copies of one curve, as on extrusions and surfaces of revolution. Trims are ignored.
 *
 * @example
 * const { us, vs } = equalLengthGrid(surface, 40, 20);
 * const { positions, normals } = surface.sampleGrid(us, vs);
 */
export function equalLengthGrid(surface: Surface, uCount: number, vCount: number): GridParameters {
  const subject = 'equalLengthGrid';
  const frame = measurableDecomposition(subject, checkSurface(subject, 'surface', surface));
  checkCount(subject, 'uCount', uCount);
  checkCount(subject, 'vCount', vCount);
  const divide = (fixed: 'u' | 'v', count: number): Float64Array => {
    const [start, end] = fixed === 'u' ? surface.uDomain : surface.vDomain;
    const curves = Array.from({ length: ISOCURVES }, (_, i) =>
      curvePatches(isocurve(surface, fixed, lerpScalar(start, end, (i + 0.5) / ISOCURVES)), frame),
    );
    return new LengthTable(curves, 1e-9).divide(count);
  };
  return { us: divide('v', uCount), vs: divide('u', vCount) };
}
