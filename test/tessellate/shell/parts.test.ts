import { describe, expect, it } from 'vitest';
import { sewSurfaces, Shell } from 'qd3d/nurbs';
import { boxesOverlap } from '../../../src/math/box.js';
import { hullBox } from '../../../src/nurbs/control-points.js';
import { drawnPart } from '../../../src/tessellate/shell/drawn-shell.js';
import { facesOfPart, partsOf } from '../../../src/tessellate/shell/shell-parts.js';
import { runSteps } from '../../../src/tessellate/steps.js';
import { moved, plateFaces, seamlessCan, slab } from '../../nurbs/shell/fixtures.js';
import { point } from '../../support/shapes.js';
import { circleLoop, cylinder, trimmed } from '../fixtures.js';
import { flippedCount, tripleAt } from '../measure.js';
import { edgeFaults } from './measure.js';

const DETAIL = { method: 'tolerance', limit: 0.1 };

function joined(meshes) {
  const [positions, indices] = [[], []];
  for (const mesh of meshes) {
    indices.push(...mesh.indices.map((index) => index + positions.length / 3));
    positions.push(...mesh.positions);
  }
  return { positions, indices };
}

describe('the parts of a shell', () => {
  it('hold the faces in sight and at most as many others, or else every face once', () => {
    const shell = sewSurfaces(plateFaces(6));
    const { min, max } = shell.boundingBox;
    const corner = { min, max: point(min.x + 0.3 * (max.x - min.x), min.y + 0.3 * (max.y - min.y), max.z) };
    const isInSight = (box) => boxesOverlap(box, corner, 0);
    const inSight = shell.faces.flatMap(({ surface }, face) => (isInSight(hullBox(surface.homogeneous)) ? face : []));
    const [some, all] = ['inSight', 'all'].map((which) =>
      partsOf(shell, isInSight)[which].flatMap((part) => facesOfPart(shell, part)),
    );
    expect(some).toEqual(expect.arrayContaining(inSight));
    expect(some.length).toBeLessThanOrEqual(2 * inSight.length);
    expect(2 * inSight.length).toBeLessThan(shell.faces.length);
    expect(all.toSorted((a, b) => a - b)).toEqual(shell.faces.map((_, face) => face));
  });

  it('fit together although each is meshed without knowing of the others', () => {
    // The ends of this tube are thinner than the tolerance, so they add vertices that its walls do not need.
    const ends = [0, 5].map((z) => trimmed(slab(z), circleLoop(0.5, 0.5, 0.25), circleLoop(0.5005, 0.5003, -0.2485)));
    const { vertices, edges, faces } = sewSurfaces([...ends, cylinder(), moved(cylinder(0.994), 0.002, 0.0012, 0)]);
    // Each copy of the shell meshes one leaf of the tree, which is one face.
    const meshes = [4, 5, 6, 7].map((part) => runSteps(drawnPart(new Shell({ vertices, edges, faces }), DETAIL, part)));
    expect(meshes.map(({ faceIndices }) => faceIndices).sort()).toEqual([[0], [1], [2], [3]]);
    expect([edgeFaults(joined(meshes)).open, ...meshes.map(flippedCount)]).toEqual([0, 0, 0, 0, 0]);
  });

  it('let both faces of an edge refine it to the same point', () => {
    const { curvedEdges, positions } = runSteps(drawnPart(seamlessCan(), DETAIL, 1));
    const middles = new Map();
    for (const edge of curvedEdges) {
      const vertex = new Float64Array(10);
      edge.pointAt(0.5, vertex);
      const key = [edge.from, edge.to]
        .map((i) => tripleAt(positions, i).join())
        .sort()
        .join();
      middles.set(key, [...(middles.get(key) ?? []), vertex.slice(2, 5).join()]);
      expect(Math.hypot(vertex[2], vertex[3])).toBeCloseTo(1, 12);
    }
    for (const found of middles.values()) expect(found).toEqual([found[0], found[0]]);
  });
});
