/** Tables of basis functions, for evaluating a spline at many parameters. */
import { spanBasisDerivatives } from '../basis.js';
import { findSpan } from '../knots.js';

/** The basis functions and their first derivatives at a list of parameters. */
export interface BasisTable {
  readonly parameters: Float64Array;
  /** The index of the knot span of each parameter. */
  readonly spans: Int32Array;
  /** For each parameter, `order` values and then `order` derivatives. */
  readonly basis: Float64Array;
}

/**
 * Tabulates the basis functions. With `splitRepeats`, the first of two equal consecutive parameters is evaluated in the
 * span below it, which gives each side of a crease its own normal.
 */
export function basisTable(
  knots: Float64Array,
  order: number,
  parameters: Float64Array,
  splitRepeats = false,
): BasisTable {
  const spans = new Int32Array(parameters.length);
  const basis = new Float64Array(2 * order * parameters.length);
  for (let i = 0; i < parameters.length; i++) {
    spans[i] = findSpan(knots, order, parameters[i], splitRepeats && parameters[i] === parameters[i + 1]);
    spanBasisDerivatives(knots, order, spans[i], parameters[i], 1, basis, 2 * order * i);
  }
  return { parameters, spans, basis };
}
