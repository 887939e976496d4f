import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';

const { AttributeSet } = qd3d;
const red = { r: 1, g: 0, b: 0 };

describe('an attribute set', () => {
  it('inherits what a child lacks', () => {
    const parent = new AttributeSet({ diffuseColor: red, specularControl: 1 });
    const child = new AttributeSet({ specularControl: 2 });
    expect(child.inherit(parent).getData()).toEqual({ diffuseColor: red, specularControl: 2 });
  });
});
