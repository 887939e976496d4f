import { TriMesh } from 'qd3d';

const points = new Float32Array([0, 0, 1, 1, 0, 0, 0, 1, 1, -1, 0, 0]);
const triangles = new Uint32Array([0, 1, 2, 0, 2, 3]);
const roof = new TriMesh({
  points,
  triangles,
  vertexAttributes: { normal: TriMesh.smoothNormals({ points, triangles }) },
  triangleAttributes: { diffuseColor: [1, 0, 0, 0, 0, 0], use: { diffuseColor: [1, 0] } },
});
console.log(roof.numTriangles);
