import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { errorOf } from '../../support/recorder';
import { arcData, point } from '../../support/shapes';

const { DisplayGroup, NURBCurve, TranslateTransform } = qd3d;
const red = { r: 1, g: 0, b: 0 };

describe('a group', () => {
  const members = (count) => Array.from({ length: count }, (_, i) => new TranslateTransform(point(i, 0)));

  it('keeps a position valid while other members come and go', () => {
    const [a, b, c, d] = members(4);
    const group = new DisplayGroup([a, b]);
    const position = group.positionOf(b);
    group.insert(c, { before: position });
    group.remove(a);
    group.insert(d, { after: position });
    expect(group.objects.map((object) => object.getData().x)).toEqual([2, 1, 3]);
    expect(position.object).toBe(b);
    group.remove(position);
    expect(errorOf(() => group.remove(position)).code).toBe('invalid-position');
  });

  it('refuses what its kind does not hold, and adds none of the rest', () => {
    const group = new DisplayGroup();
    expect(errorOf(() => group.add(...members(2), new qd3d.AmbientLight())).code).toBe('invalid-object');
    expect(group.size).toBe(0);
    expect(errorOf(() => new qd3d.LightGroup(members(1))).message).toMatch(/lights/);
    expect(errorOf(() => new qd3d.InfoGroup(members(1))).message).toMatch(/strings/);
  });

  it('duplicates deeply, with names, and shares in the copy what was shared', () => {
    const curve = new NURBCurve({ ...arcData(), attributes: { diffuseColor: red } });
    curve.name = 'arc';
    const [first, inner] = new DisplayGroup([curve, new DisplayGroup([curve], { isInline: true })]).duplicate();
    expect(first).not.toBe(curve);
    expect(inner.objects[0]).toBe(first);
    expect([first.name, inner.state.isInline]).toEqual(['arc', true]);
    first.attributes.delete('diffuseColor');
    expect(curve.attributes.get('diffuseColor')).toEqual(red);
  });
});
