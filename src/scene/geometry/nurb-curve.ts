import { checkIndex } from '../../base/check.js';
import { RepeatedFieldCheck } from '../../base/extra-fields.js';
import type { RationalPoint4D } from '../../base/types.js';
import { meshCurve } from '../../tessellate/curve/mesh-curve.js';
import type { KnotVector } from '../../tessellate/stream/knot-vector.js';
import { hullBox } from '../../nurbs/control-points.js';
import { curveChart } from '../../tessellate/refine/nurb-charts.js';
import { Curve, type CurveData, type PlainCurve } from '../../nurbs/curve.js';
import { CURVE_FIELDS } from '../../nurbs/net-fields.js';
import { supportOf } from '../../nurbs/measure/support.js';
import type { SubmitTarget } from '../visitor.js';
import { submitGeometry, type GeometryData, type GeometryKind } from './geometry.js';
import { knotAt, withKnot } from './nurb-edits.js';
import { NURBGeometry } from './nurb-geometry.js';
import { Primitive, stripIndices } from './primitive.js';

/**
 * The data that defines a {@link NURBCurve}. A `Curve` is accepted too.
 *
 * @category NURB geometries
 */
export interface NURBCurveData extends CurveData, GeometryData {}

const NAME = 'NURBCurve';

const FIELDS = /* @__PURE__ */ new RepeatedFieldCheck(NAME, CURVE_FIELDS);

const KIND: GeometryKind<NURBCurveData, Curve> = {
  name: NAME,
  curved: 'curve',
  parse: (data) => (data instanceof Curve ? data : new Curve(data, NAME)),
  readNet: (data, net) => net.readCurve(FIELDS.check(data)),
  bounds: (curve) => hullBox(curve.homogeneous),
  support: supportOf,
  exactCurve: (curve) => curve,
  tessellate(curve, detail) {
    const { positions, parameters, limited } = meshCurve(curve, detail);
    const uvs = new Float64Array(2 * parameters.length);
    parameters.forEach((t, i) => (uvs[2 * i] = t));
    const indices = stripIndices(parameters.length);
    return {
      primitives: [new Primitive({ topology: 'lines', positions, uvs, indices })],
      limited,
      exactShape: () => ({ parameters: uvs, chart: () => curveChart(curve), curvedEdges: [] }),
    };
  },
};

/**
 * A NURB curve in a scene. It stays exact until it is drawn, and `shape` is the current `Curve`.
 *
 * @example
 * const curve = new NURBCurve({ order: 4, controlPoints, knots });
 * curve.setControlPoint(1, { x: 1, y: 2, z: 0, w: 1 });
 * view.render(curve);
 * @category NURB geometries
 */
export class NURBCurve extends NURBGeometry<NURBCurveData, Curve, PlainCurve> {
  /** Creates a curve from a `Curve`, or from an order, homogeneous control points and knots. */
  constructor(data: NURBCurveData) {
    super(KIND, data);
  }

  /** Submits a curve in immediate mode. */
  static submit(data: NURBCurveData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }

  /** The current `Curve`. After an edit it is made anew when it is next read. */
  override get shape(): Curve {
    return super.shape;
  }

  /** Returns a control point in homogeneous form: (w·x, w·y, w·z, w). */
  getControlPoint(index: number): RationalPoint4D {
    return this.pointAt(this.#pointIndex(index));
  }

  /** Replaces a homogeneous control point, including its weight. */
  setControlPoint(index: number, point: RationalPoint4D): this {
    return this.setPointAt(this.#pointIndex(index), point);
  }

  /** Returns the weight of a control point. */
  getWeight(index: number): number {
    return this.getControlPoint(index).w;
  }

  /** Changes a control point's weight, and keeps its position. */
  setWeight(index: number, weight: number): this {
    return this.setWeightAt(this.#pointIndex(index), weight);
  }

  /** Returns a knot of the knot vector. */
  getKnot(index: number): number {
    return knotAt(NAME, this.layout.knots, index);
  }

  /**
   * Replaces a knot of the knot vector.
   *
   * @throws If the knot vector would no longer be legal.
   */
  setKnot(index: number, value: number): this {
    const { order, homogeneous: controlPoints, knots } = this.shape;
    return this.setShape(
      new Curve({ order, controlPoints, knots: withKnot(NAME, 'knots', knots, index, value) }, NAME),
    );
  }

  /** @internal */
  protected override dataOf(curve: Curve): PlainCurve {
    return curve.toJSON();
  }

  /** @internal */
  protected override hasLayout(data: CurveData, u: KnotVector): boolean {
    return !(data instanceof Curve) && u.matches(FIELDS.check(data).order, data.knots);
  }

  #pointIndex(index: number): number {
    return checkIndex(NAME, 'index', index, this.layout.numPoints);
  }
}
