import { TriMesh } from 'qd3d';
import { expect, it } from 'vitest';
import { triMeshStruct } from '../../../../src/q3/geometry/faceted/tri-mesh-adapter.js';

it('packs each edge as C lays it out: its two points, and then its two triangles', () => {
  const points = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0];
  const mesh = new TriMesh({
    points,
    triangles: [0, 1, 2, 0, 2, 3],
    edges: [0, 2, 2, 3],
    edgeTriangles: [0, 1, 1, -1],
  });
  expect([...triMeshStruct(mesh, true).edges]).toEqual([0, 2, 0, 1, 2, 3, 1, 0xffffffff]);
});
