import { describe, expect, it } from 'vitest';
import {
  boxCenter,
  boxDiagonal,
  boxOfPoints,
  emptyBox,
  isEmptyBox,
  mergeBox,
  transformBox,
} from '../../src/math/box.js';
import {
  compose,
  identity,
  invert,
  isAffine,
  linearDeterminant,
  transformNormal,
  transformPoint,
  transformVector,
} from '../../src/math/matrix.js';
import { cross, dot, length, normalize, perpendicular } from '../../src/math/vector.js';
import { expectNear } from '../nurbs/fixtures.js';
import { point } from '../support/shapes.js';

const scaling = (x, y, z) => Float64Array.of(x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1);
const moving = (x, y, z) => Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1);

describe('vectors', () => {
  it('cross by the right hand', () => {
    expect(cross(point(1, 2, 3), point(4, 5, 6))).toEqual(point(-3, 6, -3));
  });

  it('normalize at any size, and leave zero alone', () => {
    for (const size of [1e-300, 1, 1e300]) expectNear(normalize(point(3 * size, 4 * size)), point(0.6, 0.8));
    expect(normalize(point(0, 0))).toEqual(point(0, 0));
  });

  it('always have a unit perpendicular', () => {
    for (const vector of [point(0, 0), point(0, 0, -2), point(1, 2, 3), point(1e-9, 0, 1)]) {
      expectNear(dot(perpendicular(vector), vector), 0);
      expectNear(length(perpendicular(vector)), 1);
    }
  });
});

describe('matrices', () => {
  const matrix = compose(scaling(2, 3, -4), moving(1e9, 0, 1));

  it('compose in the order given, in double precision', () => {
    expect(transformPoint(point(0.5, 1, 1), matrix)).toEqual(point(1e9 + 1, 3, -3));
    expect(transformVector(point(1, 1, 1), matrix)).toEqual(point(2, 3, -4));
    expect(linearDeterminant(matrix)).toBe(-24);
  });

  it('invert unless they flatten', () => {
    expectNear(transformPoint(point(1e9 + 1, 3, -3), invert(matrix)), point(0.5, 1, 1), 1e-6);
    expect(invert(scaling(1, 0, 1))).toBeNull();
  });

  it('divide by w under perspective', () => {
    const perspective = identity().with(11, 1);
    expect([isAffine(matrix), isAffine(perspective)]).toEqual([true, false]);
    expect(transformPoint(point(4, 8, 3), perspective)).toEqual(point(1, 2, 0.75));
  });

  it('keep a normal at right angles and on its side, through a mirror or a flattening', () => {
    expectNear(transformNormal(point(1, 1), scaling(-4, 3, 1)), point(-0.6, 0.8));
    expectNear(transformNormal(point(1, 1, 1), scaling(1, 1, 0)), point(0, 0, 1));
  });
});

describe('boxes', () => {
  it('hold their points, also after a transform', () => {
    const box = boxOfPoints([point(1, 0, 2), point(-1, 3, 8)]);
    expect([boxCenter(box), boxDiagonal(box)]).toEqual([point(0, 1.5, 5), 7]);
    expect(transformBox(box, scaling(1, 2, -1))).toEqual({ min: point(-1, 0, -8), max: point(1, 6, -2) });
    expect(mergeBox(emptyBox(), box)).toEqual(box);
  });

  it('stay empty when they hold nothing', () => {
    expect(isEmptyBox(mergeBox(emptyBox(), transformBox(emptyBox(), moving(1, 2, 3))))).toBe(true);
    expect(boxDiagonal(emptyBox())).toBe(0);
  });
});
