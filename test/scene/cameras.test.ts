import { describe, expect, it } from 'vitest';
import * as qd3d from 'qd3d';
import { corpusJSON, hasCorpus } from '../support/corpus';
import { errorOf, Recorder } from '../support/recorder';
import { point } from '../support/shapes';
import { apply, expectNear, SINGLE_PRECISION } from './matrices';

describe('cameras', () => {
  const range = { hither: 2, yon: 20 };
  it.each([
    ['ViewAngleAspect', { fov: Math.PI / 2, aspectRatioXToY: 2 }, point(4, 2, 8), point(-40, -20, -10)],
    ['Orthographic', { left: -1, right: 3, top: 5, bottom: 1 }, point(3, 5, 8), point(-1, 1, -10)],
    [
      'ViewPlane',
      { viewPlane: 4, halfWidthAtViewPlane: 2, halfHeightAtViewPlane: 1, centerXOnViewPlane: 2 },
      point(2, 0.5, 8),
      point(0, -5, -10),
    ],
  ])('takes the corners of what %s sees to those of the frustum', (type, data, nearTopRight, farBottomLeft) => {
    const matrix = new qd3d[`${type}Camera`]({ ...data, range }).getWorldToFrustum();
    expectNear(apply(nearTopRight, matrix), [1, 1, 0]);
    expectNear(apply(farBottomLeft, matrix), [-1, -1, -1]);
  });

  it('refuses a placement or a range that shows nothing', () => {
    const camera = new qd3d.ViewAngleAspectCamera();
    expect(errorOf(() => camera.lookAt(point(0, 0, 0))).code).toBe('degenerate');
    expect(errorOf(() => camera.lookAt(point(0, 5, 0), undefined, point(0, 1, 0))).message).toMatch(/upVector/);
    expect(errorOf(() => camera.set({ range: { hither: 2, yon: 1 } })).message).toMatch(/yon/);
  });
});

describe.skipIf(!hasCorpus)('the corpus of matrices', () => {
  it('matches every camera', () => {
    for (const entry of corpusJSON('math/cameras.json')) {
      const { cameraData, ...own } = entry.data;
      const camera = new qd3d[`${entry.type}Camera`]({ ...own, ...cameraData });
      const { width, height, pane } = entry.drawContext;
      const view = new qd3d.View({ camera, drawContext: new Recorder(width, height, { pane }) });
      expectNear(camera.getWorldToView(), entry.worldToView.value.flat(), SINGLE_PRECISION);
      expectNear(camera.getViewToFrustum(), entry.viewToFrustum.value.flat(), SINGLE_PRECISION);
      expectNear(view.getWorldToFrustum(), entry.worldToFrustum.value.flat(), SINGLE_PRECISION);
      expectNear(view.getFrustumToWindow(), entry.frustumToWindow.value.flat(), SINGLE_PRECISION);
    }
  });
});

describe('looking along the up vector', () => {
  const axesOf = (camera) => [0, 1].map((row) => [0, 4, 8].map((at) => camera.getWorldToView()[at + row] + 0));

  it('gives the view that tilting there would', () => {
    expect(axesOf(new qd3d.ViewAngleAspectCamera().lookAt([0, 10, 0]))).toEqual([
      [1, 0, 0],
      [0, 0, -1],
    ]);
    expect(axesOf(new qd3d.ViewAngleAspectCamera().lookAt([0, -10, 0]))).toEqual([
      [1, 0, 0],
      [0, 0, 1],
    ]);
    expect(axesOf(new qd3d.ViewAngleAspectCamera().lookAt([9, 0, 0]).lookAt([0, 9, 0]))).toEqual([
      [0, 0, -1],
      [-1, 0, 0],
    ]);
  });

  it('leaves the next view upright', () => {
    const camera = new qd3d.ViewAngleAspectCamera().lookAt([0, 10, 0]).lookAt([0, 5, 0]).lookAt([5, 5, 5]);
    expect(camera.getData().placement.upVector).toEqual({ x: 0, y: 1, z: 0 });
  });

  it('is refused if that up vector is given', () => {
    expect(() => new qd3d.ViewAngleAspectCamera().lookAt([0, 10, 0], [0, 0, 0], [0, 1, 0])).toThrow(
      'along the line of sight',
    );
  });
});
