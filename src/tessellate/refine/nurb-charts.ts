/** NURB surfaces and curves as charts. Their texture coordinates are their parameters. */
import { bezierPoint, bezierSpans } from '../../nurbs/bezier/spans.js';
import { findInterval } from '../../math/sorted.js';
import type { Curve } from '../../nurbs/curve.js';
import { breakpoints, type Domain } from '../../nurbs/knots.js';
import type { Surface } from '../../nurbs/surface.js';
import { ParameterMap } from '../domain/parameter-map.js';
import { SurfaceEvaluator } from '../domain/surface-evaluator.js';
import { NORMAL, POSITION, TEXTURE, type Chart } from './exact-shape.js';

const point = /* @__PURE__ */ new Float64Array(3);
const normal = /* @__PURE__ */ new Float64Array(3);
const sample = { coordinates: /* @__PURE__ */ new Float64Array(2), positions: point, normals: normal };

function linearMap(knots: Float64Array, order: number, domain: Domain): ParameterMap {
  return new ParameterMap(knots, order, domain, breakpoints(knots, order).slice(1).fill(0));
}

/** The chart of a surface, without regard to its trims. It must not be made inside `withArena`. */
export class SurfaceChart implements Chart {
  readonly #evaluator: SurfaceEvaluator;

  constructor(surface: Surface) {
    const uMap = linearMap(surface.uKnots, surface.uOrder, surface.uDomain);
    const vMap = linearMap(surface.vKnots, surface.vOrder, surface.vDomain);
    this.#evaluator = new SurfaceEvaluator(surface, surface.normalScale, uMap, vMap);
  }

  position(vertex: Float64Array): void {
    const evaluator = this.#evaluator;
    point[0] = evaluator.uMap.toCoordinate(vertex[0]);
    point[1] = evaluator.vMap.toCoordinate(vertex[1]);
    evaluator.toPosition(point);
    for (let c = 0; c < 3; c++) vertex[POSITION + c] = point[c];
  }

  evaluate(vertex: Float64Array, sides: number): void {
    const evaluator = this.#evaluator;
    sample.coordinates[0] = evaluator.uMap.toCoordinate(vertex[0]);
    sample.coordinates[1] = evaluator.vMap.toCoordinate(vertex[1]);
    evaluator.evaluate(sample, 0, sides);
    for (let c = 0; c < 3; c++) {
      vertex[POSITION + c] = point[c];
      vertex[NORMAL + c] = normal[c];
    }
    vertex[TEXTURE] = vertex[0];
    vertex[TEXTURE + 1] = vertex[1];
  }
}

/** Returns the chart of a curve. */
export function curveChart(curve: Curve): Chart {
  const spans = bezierSpans(curve);
  const breaks = breakpoints(curve.knots, curve.order);
  const evaluate = (vertex: Float64Array): void => {
    const { points, start, end } = spans[findInterval(breaks, vertex[0])];
    bezierPoint(points, (vertex[0] - start) / (end - start), point);
    for (let c = 0; c < 3; c++) vertex[POSITION + c] = point[c];
    vertex[TEXTURE] = vertex[0];
    vertex[TEXTURE + 1] = 0;
  };
  return { position: evaluate, evaluate };
}
