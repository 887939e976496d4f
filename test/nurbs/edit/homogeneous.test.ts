import { describe, expect, it } from 'vitest';
import { toEuclidean, toHomogeneous } from 'qd3d/nurbs';
import { point } from '../../support/shapes.js';

describe('control point conventions', () => {
  it('convert both ways', () => {
    const weighted = toHomogeneous(point(1, 2, 3), 2);
    expect(weighted).toEqual({ x: 2, y: 4, z: 6, w: 2 });
    expect(toEuclidean(weighted)).toEqual({ x: 1, y: 2, z: 3, weight: 2 });
    expect(toHomogeneous(toEuclidean(weighted))).toEqual(weighted);
  });

  it('refuse a weight of 0', () => {
    expect(() => toHomogeneous(point(1, 2, 3), 0)).toThrow(/above 0/);
    expect(() => toEuclidean({ x: 1, y: 2, z: 3, w: 0 })).toThrow(/above 0/);
  });
});
