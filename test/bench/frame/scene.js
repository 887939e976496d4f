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

/** Every shape comes in every colour, and every object is in sight. */
export function layout(count) {
  const side = Math.ceil(Math.cbrt(count));
  const along = (step) => 50 * ((step % side) / (side - 1) - 0.5);
  return Array.from({ length: count }, (_, i) => ({
    shape: i % 10,
    color: Math.floor(i / 10) % 100,
    x: along(i),
    y: along(Math.floor(i / side)),
    z: along(Math.floor(i / side / side)),
  }));
}

/** How far an object has moved in a frame, when all are moving. */
export const drift = (frame, index) => ((frame + index) % 16) / 32;
