import { Cone, Cylinder, Disk, Ellipse, Ellipsoid, Torus, View } from 'qd3d';
import { describe, expect, it } from 'vitest';

function sizeOf(geometry) {
  const { min, max } = new View().bounds(geometry);
  return ['x', 'y', 'z'].map((axis) => Number((max[axis] - min[axis]).toFixed(6)));
}

describe('the short form of a round shape', () => {
  it.each([
    [new Ellipsoid({ radius: 2 }), [4, 4, 4]],
    [new Cylinder({ radius: 2, height: 5 }), [4, 5, 4]],
    [new Cone({ radius: 2, orientation: { x: 3, y: 0, z: 0 } }), [3, 4, 4]],
    [new Torus({ radius: 2, tubeRadius: 0.25 }), [4.5, 0.5, 4.5]],
    [new Torus({ radius: 4 }), [10, 2, 10]],
    [new Disk({ radius: 3 }), [6, 6, 0]],
    [new Ellipse({ radius: 3 }), [6, 6, 0]],
    [new Cylinder({ radius: 2 }).set({ height: 3 }), [4, 3, 4]],
  ])('gives it that size: %#', (geometry, size) => {
    expect(sizeOf(geometry)).toEqual(size);
  });

  it('is suggested for a number in place of a vector', () => {
    expect(() => new Torus({ majorRadius: 2 })).toThrow('a vector, { x, y, z }, or else give radius and tubeRadius');
  });

  it('refuses a negative length', () => {
    expect(() => new Cone({ height: -1 })).toThrow('height = -1');
  });
});
