// The scene that every contender draws: a block of objects in perspective, of 10 shapes and 100 colours.
import { coneSurface, Curve, revolve, Surface } from 'qd3d/nurbs';

const point = (x, y, z) => ({ x, y, z });
const four = [-0.5, -0.17, 0.17, 0.5];
const patch = (height) => Surface.fromPoints(four.map((y) => four.map((x) => point(x, y, height(x, y)))));
const profile = Curve.fromPoints([point(0.2, -0.5, 0), point(0.7, -0.2, 0), point(0, 0.2, 0), point(0.3, 0.5, 0)]);

/** Four of the shapes; the others are a box, a sphere, a cylinder, a cone, a torus and an octahedron. */
export const surfaces = [
  patch((x, y) => 2 * x * y),
  patch((x, y) => 0.5 - 2 * (x * x + y * y)),
  revolve(profile, { axis: point(0, 1, 0) }),
  coneSurface({ radius: 0.5, topRadius: 0.2, height: 0.6 }),
];

export const colors = Array.from({ length: 100 }, (_, i) => ({
  r: 0.3 + 0.07 * (i % 10),
  g: 0.3 + 0.07 * Math.floor(i / 10),
  b: 0.6,
}));

export const camera = { fov: Math.PI / 4, distance: 120, near: 1, far: 1000 };

/** Every shape comes in every colour, and every object is in sight. `turn` is its angle about y, if `isRotated`. */
export function layout({ count = 10_000, isRotated = false }) {
  const side = Math.ceil(Math.cbrt(count));
  const along = (step) => 50 * ((step % side) / (side - 1) - 0.5);
  return Array.from({ length: count }, (_, i) => ({
    shape: i % 10,
    color: Math.floor(i / 10) % 100,
    x: along(i),
    y: along(Math.floor(i / side)),
    z: along(Math.floor(i / side / side)),
    turn: isRotated ? 0.1 + 0.37 * i : 0,
  }));
}

/** The indices of the objects that move, from `start` up to `end`. */
export function movingRange(motion, count) {
  if (motion === 'one') return { start: count >> 1, end: (count >> 1) + 1 };
  return { start: 0, end: motion === 'all' ? count : 0 };
}

/** How far an object has moved in a frame. */
export const drift = (frame, index) => ((frame + index) % 16) / 32;

/** The position of the orbiting camera, which goes round in 600 frames. */
export function orbit(frame) {
  const angle = (2 * Math.PI * frame) / 600;
  return point(camera.distance * Math.sin(angle), 0, camera.distance * Math.cos(angle));
}

/** The nodes of a tree five levels deep, parents first. Each is offset from its parent and turns about an axis. */
export function tree(count = 5000) {
  const nodes = [];
  for (let i = 0; i < count; i++) {
    const parent = i < 4 ? null : nodes[Math.floor((i - 4) / 6)];
    const radius = parent ? parent.radius * 0.6 : 18;
    const [x, y, z] = [Math.cos(1.7 * i), Math.sin(1.7 * i), Math.sin(0.9 * i) / 2].map((value) => radius * value);
    nodes.push({ index: i, parent, radius, x, y, z, axis: 'xyz'[i % 3], shape: i % 10, color: i % 97 });
  }
  return nodes;
}

/** The angle of a node of the tree in a frame. */
export const spin = (frame, index) => 0.01 * frame + index;

/** The window positions of a frame's two picks. */
export const picksOf = (frame) => [0, 1].map((i) => ({ x: 250 + ((7 * frame + 150 * i) % 300), y: 220 + 160 * i }));
