/** Length along a curve as a function of its parameter, and the other way round. */
import { boxDiagonal } from '../../math/box.js';
import { findInterval } from '../../math/sorted.js';
import { lerpScalar } from '../../math/scalar.js';
import { norm } from '../../math/vector.js';
import { bracketedRoot } from '../../math/root.js';
import { boxMagnitude, hullBox } from '../control-points.js';
import { evaluatePatch, type Patch } from '../bezier/patch.js';
import { integralTo, stretches } from './quadrature.js';

const jet = /* @__PURE__ */ new Float64Array(9);

/** The running length of a curve, or the sum of those of several curves that have the same knots. */
export class LengthTable {
  /** The parameter at the start of each stretch, and at the end of the last. */
  readonly #parameters: number[] = [];
  /** The length up to each of those. */
  readonly #lengths = [0];
  readonly #series: (readonly number[])[] = [];

  /**
   * @param curves - The spans of each curve.
   * @param tolerance - The error allowed in a stretch, as a share of its span's size.
   */
  constructor(curves: readonly (readonly Patch[])[], tolerance: number) {
    this.#parameters.push(curves[0][0].u0);
    curves[0].forEach(({ u0, u1 }, i) => {
      const spans = curves.map((patches) => patches[i]);
      const speed = (s: number): number => {
        let sum = 0;
        for (const span of spans) {
          evaluatePatch(span, s, 0, jet);
          sum += norm(jet[3], jet[4], jet[5]);
        }
        return sum;
      };
      const boxes = spans.map(({ points }) => hullBox(points));
      const allowed = boxes.reduce((sum, box) => sum + tolerance * boxDiagonal(box) + 1e-15 * boxMagnitude(box), 0);
      const still = boxes.every((box) => boxDiagonal(box) === 0);
      for (const { end, series, total } of stretches(still ? () => 0 : speed, 0, 1, allowed)) {
        this.#parameters.push(lerpScalar(u0, u1, end));
        this.#lengths.push(this.total + total);
        this.#series.push(series);
      }
    });
  }

  get total(): number {
    return this.#lengths[this.#lengths.length - 1];
  }

  /** The length up to `t`, which must lie in the domain. */
  lengthAt(t: number): number {
    const parameters = this.#parameters;
    const i = findInterval(parameters, t);
    if (t === parameters[i + 1]) return this.#lengths[i + 1];
    if (t === parameters[i]) return this.#lengths[i];
    const x = (2 * (t - parameters[i])) / (parameters[i + 1] - parameters[i]) - 1;
    return this.#lengths[i] + integralTo(this.#series[i], x);
  }

  /** A parameter at which the length is reached. No length at all gives the start, and the total gives the end. */
  parameterAt(length: number): number {
    const parameters = this.#parameters;
    if (length <= 0) return parameters[0];
    if (length >= this.total) return parameters[parameters.length - 1];
    const i = findInterval(this.#lengths, length);
    const series = this.#series[i];
    const rest = length - this.#lengths[i];
    const share = bracketedRoot(
      (s) => integralTo(series, 2 * s - 1) - rest,
      0,
      1,
      -rest,
      this.#lengths[i + 1] - length,
    );
    return lerpScalar(parameters[i], parameters[i + 1], share);
  }

  /** `count` parameters, both ends among them, with equal lengths between. With no length they are spread evenly. */
  divide(count: number): Float64Array {
    const [start, end] = [this.#parameters[0], this.#parameters[this.#parameters.length - 1]];
    return new Float64Array(count).map((_, i) =>
      this.total > 0 ? this.parameterAt(this.total * (i / (count - 1))) : lerpScalar(start, end, i / (count - 1)),
    );
  }
}
