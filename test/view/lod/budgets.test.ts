import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { sewSurfaces } from 'qd3d/nurbs';
import { point, sphereData } from '../../support/shapes';
import { patchCorner, patchedSphere, spherePatches } from './shapes';
import { Sight, sightView, zooms } from './sight';

const { DetailController, DisplayGroup, NURBSurface, SubdivisionStyle, TranslateTransform } = qd3d;
const FROM = point(0.8, 0.36, 0.48);
const cameraAt = (zoom) => zooms['moving the camera'](patchCorner(), FROM, zoom);
const coarse = () => new SubdivisionStyle({ method: 'screen', c1: 60 });
const moved = (x, y, z, shape) => new DisplayGroup([new TranslateTransform(point(x, y, z)), shape]);

/** Identifies what a view drew last. */
const drawnBy = (view) =>
  view.drawContext.instances
    .map(({ vertices }) => vertices.reduce((sum, { x, y }) => sum + x + 2 * y, vertices.length))
    .sort();

function complete(content, camera) {
  const view = sightView({ camera });
  view.render(content);
  return view;
}

/** Draws until nothing is pending, and returns the number of frames. */
function settle(view, content, afterFrame = () => {}) {
  let frames = 0;
  do {
    view.render(content);
    afterFrame();
  } while (++frames < 2000 && view.statistics.pendingMeshes > 0);
  return frames;
}

// A budget of 0 takes exactly one step of meshing in each frame, whatever the speed of the machine.
describe('a meshing budget', () => {
  it.each([
    ['patches', patchedSphere],
    ['a shell', () => new qd3d.NURBShell(sewSurfaces(spherePatches()))],
  ])('refines %s over several frames with no crack, and ends at the complete picture', (_, make) => {
    const content = [coarse(), make()];
    const view = sightView({ meshingBudget: 0 });
    const seen = new Set();
    let openEdges = 0;
    const inspect = () => {
      const meshes = view.drawContext.batches.map(({ primitive }) => primitive);
      if (meshes.some((mesh) => !seen.has(mesh))) openEdges += new Sight(view).openEdges.length;
      for (const mesh of meshes) seen.add(mesh);
      expect(view.statistics.triangles).toBeGreaterThan(0);
    };
    for (const zoom of [1, 40]) {
      view.camera = cameraAt(zoom);
      expect(settle(view, content, inspect)).toBeGreaterThan(2);
      expect(drawnBy(view)).toEqual(drawnBy(complete(content, view.camera)));
    }
    // Patches come back into sight as the camera draws away.
    for (let zoom = 40; zoom > 1; zoom /= 1.4) {
      view.camera = cameraAt(zoom);
      view.render(content);
      inspect();
    }
    expect(openEdges).toBe(0);
  });

  it('keeps up with a camera that never stops', () => {
    const content = [coarse(), new NURBSurface(sphereData())];
    const view = sightView({ meshingBudget: 0 });
    const shown = new Set();
    for (let frame = 0; frame < 120; frame++) {
      view.camera = cameraAt(20 * 1.01 ** frame);
      view.render(content);
      shown.add(view.drawContext.batches[0].primitive);
    }
    expect(shown.size).toBeGreaterThan(2);
  });

  it('meshes what is largest on screen first', () => {
    const [small, large] = [0.3, 1].map((radius) => new NURBSurface(sphereData(radius)));
    const content = [moved(-2, 0, 0, small), moved(1, 0, 0, large)];
    const view = sightView();
    view.render(content);
    const before = view.drawContext.batches.map(({ primitive }) => primitive);
    view.meshingBudget = 0;
    view.camera.lookAt(point(0, 0, 5));
    do view.render(content);
    while (view.statistics.pendingMeshes === 2);
    const kept = view.drawContext.batches.map(({ primitive }) => primitive).filter((mesh) => before.includes(mesh));
    expect([view.statistics.pendingMeshes, kept.map((mesh) => before.indexOf(mesh))]).toEqual([1, [0]]);
  });

  it.each([3, 100])('shows each of %i instances in every frame, and ends at the complete picture', (count) => {
    const sphere = new NURBSurface(sphereData());
    const content = new DisplayGroup(Array.from({ length: count }, (_, i) => moved(0, 0, (-60 * i) / count, sphere)));
    const view = sightView({ meshingBudget: 0 });
    settle(view, content, () => expect(view.statistics.instances).toBe(count));
    expect(drawnBy(view)).toEqual(drawnBy(complete(content, view.camera)));
  });

  it('takes one pass when nothing is missing, and is off by default', () => {
    const sphere = new NURBSurface(sphereData());
    const view = sightView({ camera: cameraAt(100) });
    view.render(sphere);
    expect([view.meshingBudget, view.statistics.pendingMeshes, view.statistics.passes]).toEqual([null, 0, 1]);
    view.meshingBudget = 4;
    view.render(sphere);
    expect(view.statistics).toMatchObject({ pendingMeshes: 0, passes: 1, meshesBuilt: 0 });
  });

  it.each([-1, NaN, '4'])('refuses %s', (meshingBudget) => {
    expect(() => sightView({ meshingBudget })).toThrow(/meshingBudget/);
  });
});

describe('a triangle budget', () => {
  it.each([
    ['screen', 4, 1],
    ['screen', 10, 3],
    ['screenTolerance', 0.02, 1],
  ])('is met under %s %d at a zoom of %d, before a mesh is made', (method, c1, zoom) => {
    for (const shape of [new NURBSurface(sphereData()), new qd3d.Ellipsoid()]) {
      const view = sightView({ camera: cameraAt(zoom) });
      view.detailController = new DetailController({ triangleBudget: 4000 });
      view.render([new SubdivisionStyle({ method, c1 }), shape]);
      expect(view.statistics.triangles).toSatisfy((count) => count > 1000 && count <= 4000);
      expect(view.statistics.meshesBuilt).toBe(1);
    }
  });
});
