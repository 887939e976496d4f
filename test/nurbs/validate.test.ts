import { Curve, Surface } from 'qd3d/nurbs';
import { describe, it } from 'vitest';
import { arcData, homogeneous, point, sheetData } from '../support/shapes.js';
import { expectFailure, expectNear } from './fixtures.js';

const middle = (control) => ({ controlPoints: arcData().controlPoints.with(1, control) });
const line = (count) => Array.from({ length: count }, (_, i) => homogeneous(i, 0));

// prettier-ignore
describe('the rules of a legal shape', () => {
  it.each([
    [{ order: 1 }, 'invalid-order', 'order = 1'],
    [{ order: 17 }, 'invalid-order', 'order = 17'],
    [{ order: 2.5 }, 'invalid-order', 'order = 2.5'],
    [{ order: '3' }, 'invalid-order', 'order = "3"'],
    [{ order: 4 }, 'invalid-count', 'order 4 needs at least 4 control points'],
    [{ controlPoints: undefined }, 'invalid-value', 'controlPoints is undefined'],
    [{ controlPoints: new Float64Array(13) }, 'invalid-count', 'packed points take 4 each'],
    [{ controlPoints: new Float64Array(12) }, 'invalid-weight', 'controlPoints[0].w = 0'],
    [middle(null), 'invalid-value', 'controlPoints[1] is null'],
    [middle(point(1, 1)), 'not-finite', 'controlPoints[1].w = undefined'],
    [middle(homogeneous(NaN, 1)), 'not-finite', 'controlPoints[1].x = NaN'],
    [middle(homogeneous(1, '1')), 'not-finite', 'controlPoints[1].y = "1"'],
    [middle(homogeneous(1, 1, 0, 0)), 'invalid-weight', 'controlPoints[1].w = 0'],
    [middle(homogeneous(1, 1, 0, -1)), 'invalid-weight', 'controlPoints[1].w = -1'],
    [middle(homogeneous(1e300, 1, 0, 1e-300)), 'not-finite', 'controlPoints[1] lies at infinity'],
    [{ knots: null }, 'invalid-value', 'knots is null'],
    [{ knots: [0, 0, 1, 1] }, 'invalid-count', 'knots has 4 values; 3 control points of order 3 need 6'],
    [{ knots: [0, 0, 0, 1, 1, Infinity] }, 'not-finite', 'knots[5] = Infinity'],
    [{ knots: [0, 0, 0, 1, 0.5, 1] }, 'knot-order', 'knots[4] = 0.5 is less than knots[3] = 1'],
    [{ knots: [0, 0, 1, 1, 2, 2] }, 'empty-domain', 'knots[2] = 1 and knots[3] = 1'],
    [{ controlPoints: line(6), knots: [0, 0, 0, 1, 1, 1, 2, 2, 2] }, 'knot-multiplicity', 'allows 2 inside the domain'],
    [{ controlPoints: line(4), knots: [0, 0, 0, 0, 1, 1, 1] }, 'knot-multiplicity', 'allows 3 at an end'],
  ])('refuse curve %#', (change, code, message) => {
    expectFailure(() => new Curve({ ...arcData(), ...change }), code, message);
  });

  it.each([
    [{ uOrder: 1 }, 'invalid-order', 'uOrder = 1'],
    [{ vOrder: 17 }, 'invalid-order', 'vOrder = 17'],
    [{ numColumns: 1 }, 'invalid-count', 'numColumns = 1'],
    [{ numRows: undefined }, 'invalid-count', 'numRows = undefined'],
    [{ numRows: 3 }, 'invalid-count', 'controlPoints has 4 points; 3 rows of 2 need 6'],
    [{ uKnots: [0, 1, 0, 1] }, 'knot-order', 'uKnots[2] = 0'],
    [{ vKnots: [0, 1] }, 'invalid-count', 'vKnots has 2 values'],
    [{ trimLoops: {} }, 'invalid-value', 'trimLoops is an object'],
  ])('refuse surface %#', (change, code, message) => {
    expectFailure(() => new Surface({ ...sheetData(), ...change }), code, message);
  });

  it('refuse missing data', () => {
    expectFailure(() => new Curve(), 'invalid-value', 'Curve: data is undefined');
    expectFailure(() => new Surface(null), 'invalid-value', 'Surface: data is null');
  });

  it('allow an empty span at an end of the domain', () => {
    const curve = new Curve({ order: 3, controlPoints: line(5), knots: [-1, 0, 0, 0, 1, 1, 1, 2] });
    expectNear(curve.pointAt(0), point(1, 0));
    expectNear(curve.pointAt(1), point(3, 0));
  });
});
