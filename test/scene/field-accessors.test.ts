import { inspect } from 'node:util';
import * as qd3d from 'qd3d';
import { describe, expect, it } from 'vitest';
import { arcData, point } from '../support/shapes.js';

describe('assigning to a field of the data', () => {
  it('edits the object', () => {
    const rotation = new qd3d.RotateTransform({ axis: 'z', radians: 0.25 });
    const { editIndex } = rotation;
    rotation.radians += 0.75;
    expect([rotation.getMatrix()[0], rotation.editIndex > editIndex]).toEqual([Math.cos(1), true]);
  });

  it.each([
    [new qd3d.TranslateTransform(point(1, 2, 3)), 'y', 5],
    [new qd3d.AmbientLight(), 'brightness', 0.5],
    [new qd3d.ViewAngleAspectCamera(), 'fov', 1],
    [new qd3d.AttributeSet(), 'specularControl', 9],
    [new qd3d.Ellipsoid(), 'origin', point(1, 0, 0)],
    [new qd3d.NURBCurve(arcData()), 'knots', [0, 0, 0, 2, 2, 2]],
  ])('works for every class: %#', (object, field, value) => {
    object[field] = value;
    expect([object.getData()[field], object[field]]).toEqual([value, value]);
  });

  it('is validated, and cannot change a copy in silence', () => {
    const box = new qd3d.Box();
    expect(() => (box.origin = 'left')).toThrow(qd3d.QD3DError);
    expect(() => (box.origin.x = 1)).toThrow(TypeError);
    expect(box.getData().origin).toEqual(point(0, 0, 0));
  });
});

describe('logging an object', () => {
  it('shows its class, name and data, and those of its members', () => {
    const group = new qd3d.DisplayGroup([new qd3d.TranslateTransform(point(1, 2, 3)), new qd3d.Torus({ ratio: 1.5 })]);
    group.name = 'wheel';
    const text = inspect(group);
    expect(text).toMatch(/^DisplayGroup {\s+name: 'wheel'/);
    expect(text).toContain('TranslateTransform { x: 1, y: 2, z: 3 }');
    expect(text).toContain('ratio: 1.5');
  });

  it('stops at the depth that is asked for', () => {
    let group = new qd3d.DisplayGroup();
    for (let i = 0; i < 50; i++) group = new qd3d.DisplayGroup([group]);
    expect(inspect(group).match(/DisplayGroup/g).length).toBeLessThan(6);
  });
});
