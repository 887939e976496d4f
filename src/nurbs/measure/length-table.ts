/** A table that converts between a curve's parameter and its arc length. */
import { boxDiagonal } from '../../math/box.js';
import { bracketedRoot } from '../../math/root.js';
import { lerpScalar } from '../../math/scalar.js';
import { findInterval } from '../../math/sorted.js';
import { norm } from '../../math/vector.js';
import { evaluatePatch, type Patch } from '../bezier/patch.js';
import { boxMagnitude, hullBox } from '../control-points.js';
import { adaptivePanels, integralTo } from './quadrature.js';

const derivatives = /* @__PURE__ */ new Float64Array(9);

/** The arc length function of a curve, or the sum of those of several curves that have the same knots. */
export class LengthTable {
  /** The parameter at the start of each quadrature panel, and at the end of the last. */
  readonly #parameters: number[] = [];
  /** The arc length at each of those parameters. */
  readonly #lengths = [0];
  readonly #series: (readonly number[])[] = [];

  /**
   * @param curves - The spans of each curve.
   * @param tolerance - The error allowed in one panel, as a fraction of its span's size.
   */
  constructor(curves: readonly (readonly Patch[])[], tolerance: number) {
    this.#parameters.push(curves[0][0].u0);
    curves[0].forEach(({ u0, u1 }, i) => {
      const spans = curves.map((patches) => patches[i]);
      const speed = (s: number): number => {
        let sum = 0;
        for (const span of spans) {
          evaluatePatch(span, s, 0, derivatives);
          sum += norm(derivatives[3], derivatives[4], derivatives[5]);
        }
        return sum;
      };
      const boxes = spans.map(({ points }) => hullBox(points));
      const allowed = boxes.reduce((sum, box) => sum + tolerance * boxDiagonal(box) + 1e-15 * boxMagnitude(box), 0);
      const isPoint = boxes.every((box) => boxDiagonal(box) === 0);
      for (const { end, series, total } of adaptivePanels(isPoint ? () => 0 : speed, 0, 1, allowed)) {
        this.#parameters.push(lerpScalar(u0, u1, end));
        this.#lengths.push(this.total + total);
        this.#series.push(series);
      }
    });
  }

  get total(): number {
    return this.#lengths[this.#lengths.length - 1];
  }

  /** Returns the arc length up to `t`, which must lie in the domain. */
  lengthAt(t: number): number {
    const parameters = this.#parameters;
    const i = findInterval(parameters, t);
    if (t === parameters[i + 1]) return this.#lengths[i + 1];
    if (t === parameters[i]) return this.#lengths[i];
    const x = (2 * (t - parameters[i])) / (parameters[i + 1] - parameters[i]) - 1;
    return this.#lengths[i] + integralTo(this.#series[i], x);
  }

  /** Returns a parameter at which the arc length equals `length`. A length out of range gives an end of the domain. */
  parameterAt(length: number): number {
    const parameters = this.#parameters;
    if (length <= 0) return parameters[0];
    if (length >= this.total) return parameters[parameters.length - 1];
    const i = findInterval(this.#lengths, length);
    const series = this.#series[i];
    const remaining = length - this.#lengths[i];
    const fraction = bracketedRoot(
      (s) => integralTo(series, 2 * s - 1) - remaining,
      0,
      1,
      -remaining,
      this.#lengths[i + 1] - length,
    );
    return lerpScalar(parameters[i], parameters[i + 1], fraction);
  }

  /** Returns `count` parameters at equal steps of length, including both ends. For a point, they are evenly spaced. */
  divide(count: number): Float64Array {
    const [start, end] = [this.#parameters[0], this.#parameters[this.#parameters.length - 1]];
    return new Float64Array(count).map((_, i) =>
      this.total > 0 ? this.parameterAt(this.total * (i / (count - 1))) : lerpScalar(start, end, i / (count - 1)),
    );
  }
}
