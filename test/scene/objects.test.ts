import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { errorOf, recordedView, warningsOf } from '../support/recorder';
import { arcData, homogeneous, point, sheetData } from '../support/shapes';

const { AttributeSet, DisplayGroup, NURBCurve, NURBSurface, TranslateTransform } = qd3d;
const red = { r: 1, g: 0, b: 0 };

describe('a NURBCurve', () => {
  it('changes its shape and its edit index with each setter', () => {
    const curve = new NURBCurve(arcData());
    const indices = [curve.editIndex];
    indices.push(curve.setControlPoint(0, homogeneous(2, 0)).editIndex);
    indices.push(curve.setWeight(2, 4).editIndex);
    indices.push(curve.setKnot(5, 3).editIndex);
    expect(new Set(indices).size).toBe(4);
    expect(curve.shape.pointAt(0)).toEqual(point(2, 0));
    expect([curve.getControlPoint(2), curve.getWeight(2), curve.getKnot(5)]).toEqual([homogeneous(0, 4, 0, 4), 4, 3]);
    expect(curve.setData(arcData()).getData()).toMatchObject(arcData());
  });

  it('copies data going in and coming out', () => {
    const data = arcData();
    const curve = new NURBCurve(data);
    data.controlPoints[0].x = curve.getData().controlPoints[0].x = curve.getControlPoint(0).x = 9;
    expect(curve.getControlPoint(0).x).toBe(1);
  });

  it.each([
    ['invalid-order', /order/, (curve) => curve.set({ order: 17 })],
    ['invalid-count', /knots/, (curve) => curve.set({ knots: [0, 0, 1, 1] })],
    ['knot-order', /knots\[4\]/, (curve) => curve.setKnot(4, 0.5)],
    ['knot-multiplicity', /0/, (curve) => curve.set({ order: 2, knots: [0, 0, 0, 1, 1] })],
    ['invalid-weight', /weight = 0/, (curve) => curve.setWeight(1, 0)],
    ['not-finite', /NaN/, (curve) => curve.setControlPoint(1, homogeneous(NaN, 0))],
    ['out-of-range', /3/, (curve) => curve.setControlPoint(3, homogeneous(0, 0))],
    ['invalid-value', /colour/, (curve) => curve.setData({ ...arcData(), attributes: { colour: red } })],
  ])('refuses an edit with %s, and stays as it was', (code, words, edit) => {
    const curve = new NURBCurve(arcData());
    const { shape, editIndex } = curve;
    expect(errorOf(() => edit(curve))).toMatchObject({ code, message: expect.stringMatching(words) });
    expect(curve.shape).toBe(shape);
    expect(curve.editIndex).toBe(editIndex);
  });
});

describe('a NURBSurface', () => {
  it('takes the row and then the column, and has knots each way', () => {
    const surface = new NURBSurface(sheetData()).setControlPoint(0, 1, homogeneous(1, 0, 5)).setWeight(0, 1, 2);
    expect(surface.shape.pointAt(1, 0)).toEqual(point(1, 0, 5));
    surface.setUKnot(0, -1).setVKnot(3, 7);
    expect([surface.getUKnot(0), surface.getVKnot(0), surface.getUKnot(3), surface.getVKnot(3)]).toEqual([-1, 0, 1, 7]);
  });

  it('refuses a bad edit, and stays as it was', () => {
    const surface = new NURBSurface(sheetData());
    expect(errorOf(() => surface.setVKnot(0, 2)).message).toMatch(/vKnots\[1\]/);
    expect(errorOf(() => surface.getControlPoint(2, 0)).message).toMatch(/row/);
    expect(errorOf(() => surface.setWeight(0, 0, -1)).code).toBe('invalid-weight');
    expect(surface.getData()).toMatchObject(sheetData());
  });
});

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

describe('attributes and styles', () => {
  it('inherits what a child lacks', () => {
    const parent = new AttributeSet({ diffuseColor: red, specularControl: 1 });
    const child = new AttributeSet({ specularControl: 2 });
    expect(child.inherit(parent).getData()).toEqual({ diffuseColor: red, specularControl: 2 });
  });

  it.each([
    ['constant', 0, 1],
    ['world', -1, 1],
    ['screen', NaN, 20],
  ])('replaces a c1 that is unreasonable for %s, with a warning', (method, c1, used) => {
    let style;
    expect(warningsOf(() => (style = new qd3d.SubdivisionStyle({ method, c1 })))).toMatchObject([
      { code: 'value-replaced' },
    ]);
    expect(style.getData().c1).toBe(used);
  });

  it.each([
    ['Backfacing', 'remove', 'backfacing'],
    ['Interpolation', 'flat', 'interpolation'],
    ['Fill', 'points', 'fill'],
    ['Orientation', 'clockwise', 'orientation'],
    ['Fog', { isOn: true, end: 9 }, 'fog'],
    ['AntiAlias', { isOn: true }, 'antiAlias'],
    ['PickParts', { edge: true }, 'pickParts'],
    ['LineWidth', 3, 'lineWidth'],
    ['ReceiveShadows', false, 'receiveShadows'],
    ['PickID', 12, 'pickID'],
  ])('puts a %s style in force, retained or immediate, and refuses nonsense', (name, value, field) => {
    const Style = qd3d[`${name}Style`];
    const { view } = recordedView();
    for (const submit of [() => view.submit(new Style(value)), () => Style.submit(value, view)]) {
      view.render(() => (submit(), expect(view.getState()).toMatchObject({ [field]: value })));
    }
    expect(errorOf(() => new Style('nonsense')).message).toMatch(`${name}Style`);
  });
});

describe('a texture', () => {
  it.each([
    ['RGB32', [9, 255, 0, 255]],
    ['ARGB32', [255, 255, 0, 255]],
    ['RGBA32', [255, 0, 255, 255]],
    ['RGB24', [255, 0, 255]],
    ['RGB16', [0b0_11111_00, 0b000_11111]],
    ['ARGB16', [0b1_11111_00, 0b000_11111]],
    ['RGB16_565', [0b11111_000, 0b000_11111]],
  ])('reads magenta over nothing from %s, in both byte orders and with padded rows', (pixelType, big) => {
    for (const [byteOrder, bytes] of Object.entries({ big, little: big.toReversed() })) {
      const image = Uint8Array.of(...bytes, 77, ...bytes.map(() => 0));
      const texture = new qd3d.PixmapTexture({
        width: 1,
        height: 2,
        rowBytes: big.length + 1,
        image,
        pixelType,
        byteOrder,
      });
      expect([...texture.images.levels[0].rgba]).toEqual([
        255,
        0,
        255,
        255,
        0,
        0,
        0,
        pixelType.includes('A') ? 0 : 255,
      ]);
    }
  });

  it('refuses an image that is too short for its size', () => {
    expect(errorOf(() => new qd3d.PixmapTexture({ width: 2, height: 2, image: new Uint8Array(15) })).code).toBe(
      'invalid-count',
    );
  });
});
