import { describe, expect, it } from 'vitest';
import {
  BackfacingStyle,
  DisplayGroup,
  NURBShell,
  NURBSurface,
  PixmapDrawContext,
  ScaleTransform,
  SphereBounds,
  SubdivisionStyle,
  View,
  WindowRectPick,
  WorldRayPick,
} from 'qd3d';
import { read3DMF, write3DMF, writeGLTF } from 'qd3d/io';
import { area, sewSurfaces } from 'qd3d/nurbs';
import { boxFaces, canFaces, plateFaces, seamlessCan } from '../../../nurbs/shell/fixtures.js';
import { errorOf, recordedView } from '../../../support/recorder.js';
import { point } from '../../../support/shapes.js';
import { edgeFaults } from '../../../tessellate/shell/measure.js';

const [RED, GREEN, BLACK] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 0],
].map(([r, g, b]) => ({ r, g, b }));
const can = sewSurfaces(canFaces());
const close = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 9)]));

describe('a NURBShell', () => {
  it.each([
    { method: 'constant', c1: 3, c2: 3 },
    { method: 'world', c1: 0.5 },
    { method: 'screen', c1: 30 },
    { method: 'worldTolerance', c1: 0.01 },
    { method: 'screenTolerance', c1: 0.5 },
  ])('is one closed mesh under $method subdivision', (subdivision) => {
    const { recorder, view } = recordedView();
    view.render([new SubdivisionStyle(subdivision), new NURBShell(sewSurfaces(plateFaces(2)))]);
    expect(recorder.batches).toHaveLength(1);
    expect(edgeFaults(recorder.batches[0].primitive).open).toBe(0);
  });

  it('draws each face in its own colour, or in the inherited one', () => {
    const drawContext = new PixmapDrawContext({ width: 32, height: 32 });
    const view = new View({ drawContext });
    const part = new NURBShell({ shell: can, attributes: { diffuseColor: GREEN } });
    const centre = () => {
      view.render(part);
      const [r, g] = drawContext.toRGBA().subarray(4 * (16 * 32 + 16));
      return r > g ? 'red' : 'green';
    };
    expect(centre()).toBe('green');
    part.setFaceColor(1, RED);
    expect(centre()).toBe('green');
    part.setFaceColor(2, RED);
    expect([centre(), part.getFaceColor(2), part.getFaceColor(0)]).toEqual(['red', RED, null]);
  });

  it('is not tessellated again for a new colour, nor for the same immediate data', () => {
    const { recorder, view } = recordedView();
    const faceColors = [null, null, { ...RED }];
    const frame = () => {
      view.render(() => NURBShell.submit({ shell: can, faceColors }, view));
      return recorder.batches[0].primitive;
    };
    const first = frame();
    expect(frame()).toBe(first);
    faceColors[2].g = 0.5;
    const recoloured = frame();
    expect(recoloured.positions).toBe(first.positions);
    expect([...recoloured.colors.subarray(-4, -1)]).toEqual([1, 0.5, 0]);
  });

  it('draws its edges as lines, without the seams', () => {
    const { recorder, view } = recordedView();
    view.render(new NURBShell({ shell: can, edgeColor: BLACK }));
    const [lines] = recorder.batches.map(({ primitive }) => primitive).filter(({ topology }) => topology === 'lines');
    const height = (i) => lines.positions[3 * lines.indices[i] + 2];
    expect(new Set(lines.faces).size).toBe(2);
    for (let i = 0; i < lines.indices.length; i += 2) expect(height(i)).toBeCloseTo(height(i + 1), 9);
  });

  it('is picked exactly, with the face and its outward normal', () => {
    const part = new NURBShell(seamlessCan());
    const hitOf = (origin, direction, ...styles) =>
      new View().pick([...styles, part], new WorldRayPick({ ray: { origin, direction } }))[0];
    expect(hitOf(point(9, 0.6, 1), point(-1, 0, 0))).toMatchObject({
      faceIndex: 0,
      point: close(point(0.8, 0.6, 1)),
      normal: close(point(0.8, 0.6, 0)),
    });
    expect(hitOf(point(0.5, 0, -3), point(0, 0, 1), new BackfacingStyle('remove'))).toMatchObject({
      faceIndex: 1,
      normal: close(point(0, 0, -1)),
    });
    expect(hitOf(point(0.71, 0.71, -3), point(0, 0, 1))).toBeUndefined();
    const rect = { min: { x: 395, y: 295 }, max: { x: 405, y: 305 } };
    expect(recordedView().view.pick(part, new WindowRectPick({ rect }))[0].faceIndex).toBeGreaterThan(0);
  });

  it('has the exact box and sphere of its faces', () => {
    const scene = [new ScaleTransform(point(2, 2, 2)), new NURBShell(can)];
    expect(new View().bounds(scene)).toMatchObject({ min: close(point(-2, -2, 0)), max: close(point(2, 2, 10)) });
    expect(new View().bounds(scene, new SphereBounds()).radius).toBeCloseTo(Math.hypot(2, 5), 6);
  });

  it('is saved to 3DMF as trimmed patches, once however often it is used', () => {
    const part = new NURBShell({ shell: seamlessCan(), faceColors: [null, RED, null] });
    part.name = 'can';
    const { objects, warnings } = read3DMF(write3DMF(new DisplayGroup([part, part])));
    const [group, again] = objects[0].objects;
    expect([
      warnings,
      group.name,
      again === group,
      group.objects.every((patch) => patch instanceof NURBSurface),
    ]).toEqual([[], 'can', true, true]);
    expect(group.objects.reduce((sum, { shape }) => sum + area(shape), 0)).toBeCloseTo(12 * Math.PI, 4);
    expect(group.objects[1].attributes.getData()).toEqual({ diffuseColor: RED });
    expect(group.objects[1].shape.normalAt(0.5, 0.5).z).toBe(-1);
  });

  it('is exported to glTF as one primitive with colours', async () => {
    const part = new NURBShell({ shell: sewSurfaces(boxFaces()), faceColors: [RED, GREEN, null, null, null, null] });
    const { meshes, accessors } = JSON.parse(new TextDecoder().decode(await writeGLTF(part)));
    const [{ indices, attributes }, ...others] = meshes[0].primitives;
    expect([accessors[indices].count, 'COLOR_0' in attributes, others]).toEqual([36, true, []]);
  });

  it('refuses bad data, and is unchanged by a failed edit', () => {
    const part = new NURBShell(can);
    expect(errorOf(() => new NURBShell({ shell: canFaces() })).message).toMatch(/must be a Shell/);
    expect(errorOf(() => part.set({ faceColors: [RED] })).message).toMatch(/faceColors has 1 items; it must have 3/);
    expect(errorOf(() => part.setFaceColor(0, { r: NaN })).message).toMatch(/faceColors\[0\]\.r/);
    expect(errorOf(() => part.getFaceColor(3)).message).toMatch(/face = 3/);
    expect(errorOf(() => part.set({ faceNames: ['top', 5, null] })).message).toMatch(/faceNames\[1\] = 5/);
    expect(part.duplicate().getData()).toEqual({
      shell: can,
      faceColors: null,
      faceNames: null,
      edgeColor: null,
      attributes: null,
    });
  });
});
