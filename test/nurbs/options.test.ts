import * as nurbs from 'qd3d/nurbs';
import { describe, expect, it } from 'vitest';
import { point } from '../support/shapes.js';

const corners = [point(0, 0), point(1, 0), point(1, 1), point(0, 1)];
const [ring, wider] = [1, 2].map((radius) => nurbs.fullCircle({ radius }));
const ball = nurbs.sphereSurface();

describe('a misspelt option', () => {
  it.each([
    ['approximateCurve', corners],
    ['circularArc'],
    ['coneSurface'],
    ['coonsPatch', nurbs.boundaryCurves(ball)],
    ['cylinderSurface'],
    ['ellipticalArc'],
    ['fitCurve', corners],
    ['fullCircle'],
    ['interpolateCurve', corners],
    ['interpolateSurface', [corners.slice(0, 2), corners.slice(2)]],
    ['joinCurves', [ring]],
    ['joinSurfaces', [ball], 'u'],
    ['loft', [ring, wider]],
    ['removeKnot', ring, 0.5],
    ['revolve', ring],
    ['simplifyKnots', ring],
    ['sphereSurface'],
    ['sweep', ring, wider],
    ['toSVGPath', ring],
    ['torusSurface'],
  ])('is refused by %s', (name, ...args) => {
    expect(() => nurbs[name](...args, { tolerence: 1 })).toThrow(`${name}: options has "tolerence"; its fields are`);
  });

  it('is refused by fromPoints', () => {
    expect(() => nurbs.Curve.fromPoints(corners, { order: 3 })).toThrow('options has "order"');
    expect(() => nurbs.Surface.fromPoints([corners, corners], { degree: 1 })).toThrow('options has "degree"');
  });
});
