import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { sewSurfaces } from 'qd3d/nurbs';
import { distance, point } from '../../support/shapes';
import { patchCorner, patchedSphere, spherePatches } from './shapes';
import { Sight, sightView, zooms } from './sight';

const TOLERANCE = new qd3d.SubdivisionStyle({ method: 'screenTolerance', c1: 0.5 });
const LENGTH = new qd3d.SubdivisionStyle({ method: 'screen', c1: 20 });
const fromSphere = (position) => Math.abs(distance(position, point(0, 0, 0)) - 1);
const shell = () => new qd3d.NURBShell(sewSurfaces(spherePatches()));
const [BY_MOVING, BY_NARROWING, IN_PARALLEL] = Object.keys(zooms);

/** A camera that has orbited by some degrees about the y axis through the corner of the patches. */
function orbited(way, zoom, degrees, elevation = 0.4) {
  const azimuth = (degrees * Math.PI) / 180;
  const across = Math.cos(elevation);
  const from = point(across * Math.sin(azimuth), Math.sin(elevation), across * Math.cos(azimuth));
  return zooms[way](patchCorner(), from, zoom);
}

const primitivesOf = (view) => view.drawContext.batches.map(({ primitive }) => primitive);
const trianglesOf = (view) => new Sight(view).elements.map((corners) => JSON.stringify(corners)).sort();

describe('an orbit about a large shape', () => {
  // At an azimuth of 0 the camera grazes the sphere, so that some of it is very near the eye.
  it.each([
    ['patches', BY_MOVING, patchedSphere, 40, -10, 0.01],
    ['a shell', BY_MOVING, shell, 40, 50, 0],
    ['a shell', BY_NARROWING, shell, 30, 20, 0.01],
    ['patches', IN_PARALLEL, patchedSphere, 300, 80, 0],
  ])('keeps both promises on %s magnified by %s, with no crack', (_, way, make, zoom, start, rise) => {
    const shape = make();
    for (const style of [TOLERANCE, LENGTH]) {
      const view = sightView({}, 240, 180);
      // These angles reach both sides of an orbit cell, which is twice as wide if the camera does not rise.
      for (const step of rise ? [0, 2.5, 5, 7.5] : [0, 4, 8, 12]) {
        view.camera = orbited(way, zoom, start + step, 0.4 + rise * step);
        view.render([style, shape]);
        if (step === 0) continue;
        const sight = new Sight(view);
        if (style === TOLERANCE) expect(sight.deviation(fromSphere)).toBeLessThanOrEqual(0.5);
        else expect(sight.longestEdge).toSatisfy((pixels) => pixels > 10 && pixels <= 20);
        expect(sight.openEdges).toEqual([]);
      }
    }
  });

  it.each([-10, 70])('from %i° keeps most of its triangles from frame to frame', (start) => {
    const content = [LENGTH, shell()];
    const view = sightView();
    const seen = new Set();
    let [made, drawn] = [0, 0];
    for (let degrees = start; degrees < start + 30; degrees++) {
      // An orbit control fits the depth range to each frame.
      view.camera = orbited(BY_MOVING, 20, degrees).set({ range: { hither: 0.003, yon: 10 + degrees / 100 } });
      view.render(content);
      drawn += view.statistics.triangles;
      for (const primitive of primitivesOf(view))
        if (!seen.has(primitive)) made += seen.add(primitive) && primitive.count;
    }
    expect(made / drawn).toBeLessThan(0.3);
  });

  it.each([null, 0])('ends at the picture of a camera at rest, with a meshing budget of %s', (meshingBudget) => {
    const content = [TOLERANCE, shell()];
    const view = sightView({ meshingBudget });
    for (const degrees of [50, 51, 52]) {
      view.camera = orbited(BY_MOVING, 40, degrees);
      view.render(content);
    }
    do view.render(content);
    while (view.statistics.pendingMeshes > 0);
    const fresh = sightView({ camera: view.camera });
    fresh.render(content);
    expect(trianglesOf(view)).toEqual(trianglesOf(fresh));
  });

  it('asks for another frame under a meshing budget, even if its meshes are ready', () => {
    const content = [TOLERANCE, shell()];
    const view = sightView({ meshingBudget: 1e6 });
    const pending = [50, 50.1, 50.2, 50.2].map((degrees) => {
      view.camera = orbited(BY_MOVING, 40, degrees);
      view.render(content);
      return view.statistics.pendingMeshes;
    });
    expect(pending).toEqual([0, 1, 1, 0]);
  });
});
