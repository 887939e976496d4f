import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { errorOf } from '../../support/recorder';
import { arcData, homogeneous, point, sheetData } from '../../support/shapes';

const { NURBCurve, NURBSurface } = qd3d;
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
  it('takes the row and then the column, and has knots in both directions', () => {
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
