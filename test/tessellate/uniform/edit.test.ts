import { describe, expect, it } from 'vitest';
import { NURBSurface, SubdivisionStyle, Surface } from 'qd3d';
import { meshSurface } from '../../../src/tessellate/mesh-surface.js';
import { recordedView } from '../../support/recorder.js';
import { homogeneous, seeded, sphereData } from '../../support/shapes.js';
import { circleLoop, randomTerrain, trimmed, waves } from '../fixtures.js';

const detail = { method: 'constant', u: 3, v: 2 };
const arrays = ({ positions, normals, uvs, indices }) => ({ positions, normals, uvs, indices });
const size = (ranges) => ranges.reduce((sum, [first, end]) => sum + end - first, 0);

function lifted(surface, index, height) {
  const node = new NURBSurface(surface);
  const [row, column] = [Math.floor(index / surface.numColumns), index % surface.numColumns];
  const { x, y, z, w } = node.getControlPoint(row, column);
  return node.setControlPoint(row, column, { x, y, z: z + height * w, w }).shape;
}

describe('moving one control point', () => {
  it.each([
    ['a whole surface', randomTerrain],
    ['a trimmed surface', (random) => trimmed(randomTerrain(random), circleLoop(0.4, 0.5, -0.3))],
  ])('rewrites the mesh of %s to what a full remesh gives, and says where', (_, make) => {
    const random = seeded(12);
    for (let i = 0; i < 15; i++) {
      const before = make(random);
      const after = lifted(before, Math.floor(random() * before.controlPoints.length), 0.3);
      const mesh = meshSurface(before, detail);
      const old = mesh.positions.slice();
      const edited = meshSurface(after, detail, mesh);
      expect(arrays(edited)).toEqual(arrays(meshSurface(after, detail)));
      for (const [first, end] of edited.changed) old.set(edited.positions.subarray(3 * first, 3 * end), 3 * first);
      expect(old).toEqual(edited.positions);
    }
  });

  it('starts again when a pole opens', () => {
    const sphere = new Surface(sphereData());
    const opened = lifted(sphere, 3, -0.2);
    const edited = meshSurface(opened, detail, meshSurface(sphere, detail));
    expect(edited.changed).toBeUndefined();
    expect(arrays(edited)).toEqual(arrays(meshSurface(opened, detail)));
  });

  it('hands the renderer only the four by four spans that it affects', () => {
    const { view, recorder } = recordedView();
    const surface = new NURBSurface(waves(50));
    const content = [new SubdivisionStyle({ method: 'constant', c1: 4, c2: 4 }), surface];
    view.render(content);
    for (const height of [0.3, 0.6]) {
      surface.setControlPoint(20, 30, homogeneous(0.6, 0.4, height));
      view.render(content);
    }
    expect(recorder.replaced.map(size)).toEqual([17 * 17, 17 * 17]);
  });
});
