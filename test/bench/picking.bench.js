// Picks on a million triangles against a scan of them, then picks and bounds on NURBs and on many objects.
import * as qd3d from 'qd3d';
import * as THREE from 'three';
import { point, seeded, sphereData } from '../support/shapes.js';
import { agree, median, report, target } from './harness.js';
import { once } from './nurbs-peers.js';

const { DisplayGroup, TriMesh, View, WindowPointPick, WindowRectPick, WorldRayPick } = qd3d;

/** Hills over the unit square. */
function terrain(columns, rows) {
  const points = new Float32Array(3 * (columns + 1) * (rows + 1));
  const triangles = new Uint32Array(6 * columns * rows);
  for (let row = 0, a = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++, a++) {
      const [x, y, c] = [column / columns, row / rows, a + columns + 1];
      points.set([x, y, (Math.sin(20 * x) * Math.cos(17 * y)) / 20], 3 * a);
      if (row < rows && column < columns) triangles.set([a, a + 1, c, a + 1, c + 1, c], 6 * (row * columns + column));
    }
  }
  return { points, triangles };
}

/** The distance to the nearest triangle along a unit ray, by trying them all (Möller and Trumbore, 1997). */
// prettier-ignore
function scan({ points: p, triangles }, { origin: o, direction: d }) {
  let nearest = Infinity;
  for (let i = 0; i < triangles.length; i += 3) {
    const a = 3 * triangles[i], b = 3 * triangles[i + 1], c = 3 * triangles[i + 2];
    const ex = p[b] - p[a], ey = p[b + 1] - p[a + 1], ez = p[b + 2] - p[a + 2];
    const fx = p[c] - p[a], fy = p[c + 1] - p[a + 1], fz = p[c + 2] - p[a + 2];
    const hx = d.y * fz - d.z * fy, hy = d.z * fx - d.x * fz, hz = d.x * fy - d.y * fx;
    const sx = o.x - p[a], sy = o.y - p[a + 1], sz = o.z - p[a + 2];
    const inverse = 1 / (ex * hx + ey * hy + ez * hz), u = (sx * hx + sy * hy + sz * hz) * inverse;
    if (!(u >= 0 && u <= 1)) continue;
    const qx = sy * ez - sz * ey, qy = sz * ex - sx * ez, qz = sx * ey - sy * ex;
    const v = (d.x * qx + d.y * qy + d.z * qz) * inverse, t = (fx * qx + fy * qy + fz * qz) * inverse;
    if (v >= 0 && u + v <= 1 && t >= 0 && t < nearest) nearest = t;
  }
  return nearest;
}

const random = seeded(5);
const view = new View({ drawContext: new qd3d.PixmapDrawContext({ width: 800, height: 600 }) });
const many = (make) => Array.from({ length: 200 }, make);
const pixel = () => ({ x: 300 + 200 * random(), y: 200 + 200 * random() });
const clicks = many(() => new WindowPointPick({ point: pixel() }));
const drags = many(() => new WindowRectPick({ rect: { min: pixel(), max: pixel() } }));
const direction = point(0.3, 0.5, -1);

/** Frames the content, and gives the rays under the clicks. */
function raysAt(content) {
  qd3d.frameScene(view, content, { direction });
  return clicks.map((click) => new WorldRayPick({ ray: click.getRay(view) }));
}

const perPick = (content, picks) =>
  (1000 * median(() => picks.map((pick) => view.pick(content, pick)), 3000)) / picks.length;

console.log('  A TriMesh of 1,000,000 triangles');
const data = terrain(1000, 500);
const hills = new TriMesh({ ...data, vertexAttributes: { normal: TriMesh.smoothNormals(data) } });
const rays = raysAt(hills);
report(
  'first pick, which builds the hierarchy',
  once(() => view.pick(hills, rays[0])),
);

const geometry = new THREE.BufferGeometry().setIndex(new THREE.BufferAttribute(data.triangles, 1));
geometry.setAttribute('position', new THREE.BufferAttribute(data.points, 3));
const inThree = new THREE.Mesh(geometry, new THREE.MeshBasicMaterial({ side: THREE.DoubleSide }));
const castInThree = ({ origin, direction }) =>
  new THREE.Raycaster(new THREE.Vector3().copy(origin), new THREE.Vector3().copy(direction)).intersectObject(inThree)[0]
    .distance;
const checked = rays.slice(0, 10);
const distances = checked.map((pick) => view.pick(hills, pick)[0].distance);
agree(
  'the scan',
  distances,
  checked.map((pick) => scan(data, pick.data.ray)),
  1e-9,
);
agree(
  'three',
  distances,
  checked.map((pick) => castInThree(pick.data.ray)),
  1e-9,
);

const scanned = 1000 * median(() => scan(data, rays[0].data.ray));
report('a plain scan of the typed arrays', scanned, 'µs');
report('three’s Raycaster, which scans too', 1000 * median(() => castInThree(rays[0].data.ray)), 'µs');
for (const [name, picks] of Object.entries({ ray: rays, point: clicks, rectangle: drags })) {
  const time = perPick(hills, picks);
  report(`repeated ${name} pick`, time, 'µs');
  target(`repeated ${name} pick: times faster than the plain scan`, scanned / time, { atLeast: 100 });
}

console.log('  Exact picks and bounds');
const sphere = new qd3d.NURBSurface(sphereData());
report('a ray at a NURB sphere', perPick(sphere, raysAt(sphere)), 'µs');
const crowd = new DisplayGroup(
  Array.from({ length: 10_000 }, (_, i) => {
    const place = new qd3d.TranslateTransform(point(2 * (i % 100), 2 * Math.floor(i / 100), 0));
    return new DisplayGroup([place, new qd3d.RotateTransform({ axis: 'x', radians: i }), sphere]);
  }),
);
report('a ray at 10,000 of them', perPick(crowd, raysAt(crowd).slice(0, 10)) / 1000);
for (const [name, content] of Object.entries({ '10,000 of them': crowd, 'the million triangles': hills })) {
  for (const method of ['exact', 'approximate']) {
    report(
      `${method} box round ${name}`,
      median(() => view.bounds(content, new qd3d.BoxBounds({ method }))),
    );
    report(
      `${method} sphere round ${name}`,
      median(() => view.bounds(content, new qd3d.SphereBounds({ method }))),
    );
  }
}
