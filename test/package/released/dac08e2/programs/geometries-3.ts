import { Mesh } from 'qd3d';

const mesh = new Mesh();
const square = (half: number) =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([x, y]) => mesh.addVertex({ x: half * x, y: half * y, z: 0 }));

const outline = square(2);
const wall = mesh.addFace(outline, { diffuseColor: { r: 1, g: 0.9, b: 0.7 } });
mesh.addHole(wall, square(1));

const peak = mesh.addVertex({ x: 0, y: 3, z: 0 });
const gable = mesh.addFace([outline[3], outline[2], peak]);
peak.point = { x: 0, y: 4, z: 0 };
console.log(gable.neighbors[0] === wall, mesh.numEdges); // true 10
