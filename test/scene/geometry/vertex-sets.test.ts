import { NodeIO } from '@gltf-transform/core';
import { LineSet, PointSet, WindowPointPick } from 'qd3d';
import { read3DMF, write3DMF, writeGLB } from 'qd3d/io';
import { describe, expect, it } from 'vitest';
import { openPixmap } from '../../render/pictures.js';

const corners = () => Float32Array.of(-20, -10, 0, 20, -10, 0, 0, 15, 5);
const colored = () => ({ diffuseColor: Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1) });

describe.each([
  [PointSet, {}],
  [LineSet, { segments: [0, 1, 1, 2] }],
])('%o', (Type, extra) => {
  const data = () => ({ points: corners(), vertexAttributes: colored(), ...extra });

  it('names a bad coordinate, and keeps its data', () => {
    const set = new Type(data());
    for (const bad of [NaN, Infinity]) {
      expect(() => set.set({ points: corners().fill(bad, 4, 5) })).toThrow('points[4]');
    }
    expect(() => set.set({ points: [1, 2] })).toThrow('multiple of 3');
    expect(() => set.set({ points: [1, 2, 3] })).toThrow('vertexAttributes.diffuseColor has 9');
    expect(() => set.set({ point: [] })).toThrow('point');
    expect(set.getData().points).toEqual(corners());
  });

  it('is bounded by its points after an edit', () => {
    const set = new Type(data()).set({ points: corners().fill(-30, 0, 1) });
    expect(openPixmap(8, 8).view.bounds(set)).toMatchObject({
      min: { x: -30, y: -10, z: 0 },
      max: { x: 20, y: 15, z: 5 },
    });
  });

  it('notices each array that is changed in place, and builds nothing if none is', () => {
    const { view, draw } = openPixmap(64, 64);
    const given = data();
    const submit = () => Type.submit(given, view);
    draw(submit);
    for (const array of [given.points, given.vertexAttributes.diffuseColor]) {
      const before = draw(submit);
      expect(view.statistics.meshesBuilt).toBe(0);
      array[1] = 1;
      const after = draw(submit);
      expect(after.differing(before)).toBeGreaterThan(0);
      expect(after.differing(draw(new Type(given)))).toBe(0);
      draw(submit);
    }
  });

  it.each([0, 1])('notices a change to any one number of an array that starts %i floats into its buffer', (start) => {
    const { view } = openPixmap(8, 8);
    const points = new Float32Array(start + 21).map((_, i) => i).subarray(start);
    const given = Type === PointSet ? { points } : { points, segments: [0, 1] };
    view.render(() => Type.submit(given, view));
    for (let i = 0; i < points.length; i++) {
      points[i] += 0.5;
      view.render(() => Type.submit(given, view));
      expect(view.statistics.meshesBuilt).toBe(1);
    }
  });

  it('draws each version of an array that is reused within a frame', () => {
    const { view, draw } = openPixmap(64, 64);
    const given = data();
    const shifted = (x) => ({ ...given, points: Object.assign(given.points, [x]) });
    const expected = draw([-25, 5].map((x) => new Type(shifted(x))));
    const submit = () => [-25, 5].forEach((x) => Type.submit(shifted(x), view));
    expect(draw(submit).differing(expected)).toBe(0);
    expect(draw(submit).differing(expected)).toBe(0);
    expect(view.statistics.meshesBuilt).toBe(0);
  });

  it('draws each version of a set that is edited within a frame', () => {
    const { view, draw } = openPixmap(64, 64);
    const versions = [-25, 5].map((x) => ({ ...data(), points: corners().fill(x, 0, 1) }));
    const set = new Type(data());
    const picture = draw(() => versions.forEach(({ points }) => view.submit(set.set({ points }))));
    expect(picture.differing(draw(versions.map((version) => new Type(version))))).toBe(0);
  });

  it('shows a change in every view, and in no equal set', () => {
    const [given, stages] = [data(), [openPixmap(64, 64), openPixmap(64, 64)]];
    const [edited, twin] = [new Type(given), new Type(given)];
    const before = stages[0].draw([edited, twin]);
    for (const x of [-25, 5, 9]) {
      given.points[0] = x;
      edited.set({ points: given.points });
      const expected = openPixmap(64, 64).draw(new Type(given));
      for (const { view, draw } of stages) {
        expect(draw(() => Type.submit(given, view)).differing(expected)).toBe(0);
        expect(draw(edited).differing(expected)).toBe(0);
      }
    }
    expect(stages[0].draw([twin, twin]).differing(before)).toBe(0);
  });

  it('is picked by index', () => {
    const { view } = openPixmap(64, 64);
    const point = Type === PointSet ? { x: 52, y: 42 } : { x: 42, y: 29.5 };
    const [hit] = view.pick(new Type(data()), new WindowPointPick({ point }));
    expect(hit.faceIndex).toBe(1);
  });

  it.each(['binary', 'text'])('comes back whole from %s 3DMF', (format) => {
    const given = { ...data(), attributes: { ambientCoefficient: 0.5 } };
    given.vertexAttributes.use = { diffuseColor: [1, 0, 1] };
    const set = new Type(given);
    const { objects, warnings } = read3DMF(write3DMF([set], { format }));
    expect(warnings).toEqual([]);
    expect(objects[0]).toBeInstanceOf(Type);
    expect(objects[0].shape).toEqual(set.shape);
    expect(objects[0].attributes.getData()).toEqual({ ambientCoefficient: 0.5 });
  });

  it('is exported to glTF with its colours', async () => {
    const document = await new NodeIO().readBinary(await writeGLB(new Type(data())));
    const [primitive] = document.getRoot().listMeshes()[0].listPrimitives();
    expect(primitive.getMode()).toBe(Type === PointSet ? 0 : 1);
    expect(primitive.getAttribute('COLOR_0').getElement(2, [])).toEqual([0, 0, 1, 1]);
  });

  it('may be empty', () => {
    const empty = new Type({ points: [], ...(Type === LineSet && { segments: [] }) });
    const { draw } = openPixmap(8, 8);
    expect(draw(empty).where((r) => r > 0)).toEqual([]);
    expect(read3DMF(write3DMF([empty])).objects[0].numPoints).toBe(0);
  });
});

it('refuses segments that name points which an edit removes', () => {
  const lines = new LineSet({ points: corners(), segments: [0, 2] });
  expect(() => lines.set({ points: [0, 0, 0, 1, 1, 1] })).toThrow('segments[1]');
});
