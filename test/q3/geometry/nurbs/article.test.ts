/** The algorithms of Schneider's "NURB Curves: A Guide for the Uninitiated", written against the C calls alone. */
import { fromBezierSegments, insertKnot, toBezierSegments } from 'qd3d/nurbs';
import * as q3 from 'qd3d/q3';
import { describe, expect, it } from 'vitest';
import { got, near, ok, own, useSession, xyz } from '../../support.js';

useSession();

function blend(from, to, fraction) {
  const [x, y, z, w] = ['x', 'y', 'z', 'w'].map((key) => (1 - fraction) * from[key] + fraction * to[key]);
  return q3.Q3RationalPoint4D_Set({}, x, y, z, w);
}

/** Boehm's insertion: each of the `order − 1` points before the new knot slides toward the one before it. */
function withKnot(data, t) {
  const { order, numPoints, controlPoints, knots } = data;
  const span = knots.findLastIndex((knot) => knot < t);
  const points = Array.from({ length: numPoints + 1 }, (_, i) => {
    if (i <= span - order + 1) return controlPoints[i];
    if (i > span) return controlPoints[i - 1];
    return blend(controlPoints[i - 1], controlPoints[i], (t - knots[i]) / (knots[i + order - 1] - knots[i]));
  });
  return { ...data, numPoints: numPoints + 1, controlPoints: points, knots: knots.toSpliced(span + 1, 0, t) };
}

function addKnot(curve, t) {
  const data = got(q3.Q3NURBCurve_GetData, curve);
  ok(q3.Q3NURBCurve_SetData(curve, withKnot(data, t)));
  ok(q3.Q3NURBCurve_EmptyData(data));
}

/** With every inner knot repeated `order − 1` times, the control points are those of Bézier segments. */
function bezierPoints(original) {
  const curve = own(q3.Q3Object_Duplicate(original));
  const { order, numPoints, knots } = got(q3.Q3NURBCurve_GetData, curve);
  const inner = [...new Set(knots.slice(order, numPoints))];
  for (const t of inner) for (let n = knots.filter((knot) => knot === t).length; n < order - 1; n++) addKnot(curve, t);
  return Array.from({ length: inner.length + 1 }, (_, segment) =>
    Array.from({ length: order }, (_, i) => got(q3.Q3NURBCurve_GetControlPoint, curve, segment * (order - 1) + i)),
  );
}

function sample(order) {
  const knots = [...Array(order).fill(0), 1, 2.5, ...(order > 2 ? [2.5] : []), 4, ...Array(order).fill(5)];
  const controlPoints = Array.from({ length: knots.length - order }, (_, i) => {
    const w = 1 + (i % 3) / 2;
    return { x: w * i, y: w * Math.sin(2 * i), z: w * (i % 2), w };
  });
  return own(
    q3.Q3NURBCurve_New({ order, numPoints: controlPoints.length, controlPoints, knots, curveAttributeSet: null }),
  );
}

describe.each([2, 3, 4, 7])('at order %i', (order) => {
  it("knot insertion agrees with the kernel's", () => {
    const curve = sample(order);
    const expected = insertKnot(curve.shape, 3.6).toJSON();
    addKnot(curve, 3.6);
    expect(got(q3.Q3NURBCurve_GetData, curve)).toMatchObject(near(expected, 1e-12));
  });

  it("conversion to Bézier segments agrees with the kernel's", () => {
    const curve = sample(order);
    const expected = toBezierSegments(curve.shape).map((segment) => segment.toJSON().controlPoints);
    expect(expected).toHaveLength(4);
    expect(bezierPoints(curve)).toEqual(near(expected, 1e-12));
  });

  it("conversion from a Bézier curve agrees with the kernel's", () => {
    const points = Array.from({ length: order }, (_, i) => xyz(i, i * i, -i));
    const controlPoints = points.map((point) => q3.Q3Point3D_To4D(point, {}));
    const knots = Array.from({ length: 2 * order }, (_, i) => (i < order ? 0 : 1));
    const curve = own(q3.Q3NURBCurve_New({ order, numPoints: order, controlPoints, knots, curveAttributeSet: null }));
    expect(curve.shape.toJSON()).toEqual(fromBezierSegments([points]).toJSON());
  });
});
