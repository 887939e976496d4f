// The shapes that every contender draws. Each is a net of control points whose positions depend on the frame.
import { clampedKnots } from 'qd3d/nurbs';

export const camera = { fov: Math.PI / 4, distance: 14, near: 1, far: 100 };

/** A table stands in for `Math.sin`, so that the time is the library's and not that of the animation. */
const WAVE = Float64Array.from({ length: 1021 }, (_, i) => Math.sin((2 * Math.PI * i) / 1021));

/** Returns knots that are clamped, and spaced unevenly if `seed` is not 0. */
function knotsOf(count, order, seed) {
  return Array.from(clampedKnots(count, order), (knot) => knot ** (1 + ((seed * 0.618) % 1) / 2));
}

/** `rest` has x, y, the amplitude and the weight of each point. Varied shapes differ in order, knots, weights and colour. */
function shapeOf(index, columns, rows, isVaried, positionAt) {
  const uOrder = isVaried ? Math.min(3 + (index % 3), columns) : 4;
  const vOrder = rows > 1 ? 4 : 1;
  const seed = isVaried ? index + 1 : 0;
  const rest = new Float64Array(4 * columns * rows);
  for (let i = 0; i < columns * rows; i++) {
    const { x, y, swing } = positionAt((i % columns) / (columns - 1), Math.floor(i / columns) / (rows - 1 || 1));
    rest.set([x, y, swing, isVaried && index % 2 ? 1 + ((i * 7) % 5) / 16 : 1], 4 * i);
  }
  const color = isVaried ? { r: (index * 0.618) % 1, g: (index * 0.377) % 1, b: 0.9 } : null;
  const uKnots = knotsOf(columns, uOrder, seed);
  const vKnots = rows > 1 ? knotsOf(rows, vOrder, seed) : null;
  return { columns, rows, uOrder, vOrder, uKnots, vKnots, rest, color, phase: 37 * index };
}

function strands(count, isVaried) {
  const side = Math.ceil(Math.sqrt(2.5 * count));
  return Array.from({ length: count }, (_, i) => {
    const [x, y] = [(12 * (i % side)) / side - 6, (22 * Math.floor(i / side)) / side - 5];
    return shapeOf(i, 6, 1, isVaried, (u) => ({ x, y: y + 1.5 * u, swing: 0.2 * u }));
  });
}

function patches(count, isVaried) {
  const side = Math.ceil(Math.sqrt(count));
  const size = 10 / side;
  return Array.from({ length: count }, (_, i) => {
    const [x, y] = [size * (i % side) - 5, size * Math.floor(i / side) - 5];
    return shapeOf(i, 4, 4, isVaried, (u, v) => ({ x: x + 0.9 * size * u, y: y + 0.9 * size * v, swing: size / 4 }));
  });
}

const cloth = (_, isVaried) => [
  shapeOf(1, 16, 16, isVaried, (u, v) => ({ x: 9 * u - 4.5, y: 9 * v - 4.5, swing: 0.5 * u })),
];

export const shapesOf = ({ scene, count, isVaried = false }) => ({ strands, patches, cloth })[scene](count, isVaried);

/** Moves a shape's homogeneous point objects. A curve swings along x, and a surface along z. */
export function movePoints({ rest, phase, rows }, frame, points) {
  for (let i = 0; i < points.length; i++) {
    const offset = rest[4 * i + 2] * WAVE[(phase + 7 * frame + 131 * i) % 1021];
    if (rows === 1) points[i].x = rest[4 * i + 3] * (rest[4 * i] + offset);
    else points[i].z = rest[4 * i + 3] * offset;
  }
}

/** Does the same for points that are packed as x, y, z, w. */
export function movePacked({ rest, phase, rows }, frame, points) {
  for (let i = 0; 4 * i < points.length; i++) {
    const offset = rest[4 * i + 2] * WAVE[(phase + 7 * frame + 131 * i) % 1021];
    if (rows === 1) points[4 * i] = rest[4 * i + 3] * (rest[4 * i] + offset);
    else points[4 * i + 2] = rest[4 * i + 3] * offset;
  }
}

export const pointsOf = ({ rest }) =>
  Array.from({ length: rest.length / 4 }, (_, i) => {
    const w = rest[4 * i + 3];
    return { x: w * rest[4 * i], y: w * rest[4 * i + 1], z: 0, w };
  });
export const packedOf = (shape) => Float32Array.from(pointsOf(shape).flatMap(({ x, y, z, w }) => [x, y, z, w]));
