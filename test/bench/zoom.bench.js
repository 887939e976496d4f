// Zooms into each corpus model at 1280 × 720, under both screen methods. Arguments name models, or `shapes`.
import { existsSync, readFileSync } from 'node:fs';
import * as qd3d from 'qd3d';
import { readModel } from 'qd3d/io';
import { sewSurfaces, sphereSurface, Surface, tessellateSurface } from 'qd3d/nurbs';
import { middleOf, report, target } from './harness.js';

const CAD_FILES = {
  jaw: 'SO-ARM100/Moving_Jaw_08d-v1.step',
  mount: 'Rostock-MAX-v3/84408-Injection-Molded-TSLOT-Mount.IGS',
};
const MODELS = ['teapot', 'screw', 'hammer', 'linkrods', 'bearing', 'shell', ...Object.keys(CAD_FILES)];
const STYLES = [
  { method: 'screenTolerance', c1: 0.5 },
  { method: 'screen', c1: 20 },
];
const ZOOMS = [4, 30, 1000];
const FOV = Math.PI / 4;
const BUDGET = 4;
const CACHE_BUDGET = 2 ** 26;

const point = (x, y, z) => ({ x, y, z });
const mix = (a, b, t) => point(a.x + t * (b.x - a.x), a.y + t * (b.y - a.y), a.z + t * (b.z - a.z));
const drawContext = new qd3d.PixmapDrawContext({ width: 1280, height: 720 });
const createView = (options) => new qd3d.View({ drawContext, rendererType: 'generic', ...options });

/** Returns the objects of a model, and the surfaces to zoom toward. `shell` is the bearing, sewn into one shape. */
function read(name, path) {
  if (name in CAD_FILES) {
    const shellsIn = (object) => (object instanceof qd3d.Group ? [...object].flatMap(shellsIn) : (object.shell ?? []));
    const [shell] = readModel(readFileSync(path)).objects.flatMap(shellsIn);
    return { shapes: [new qd3d.NURBShell(shell)], surfaces: shell.faces.map((_, face) => shell.faceSurface(face)) };
  }
  const surfaces = JSON.parse(readFileSync(path, 'utf8')).surfaces.map((data) => new Surface(data));
  if (name === 'shell') return { shapes: [new qd3d.NURBShell(sewSurfaces(surfaces))], surfaces };
  return { shapes: surfaces.map((surface) => new qd3d.NURBSurface(surface)), surfaces };
}

function load(name) {
  const file =
    name in CAD_FILES ? `cad/${CAD_FILES[name]}` : `nurbs/models/${name === 'shell' ? 'bearing' : name}.json`;
  const path = `${process.env.QD3D_CORPUS}/${file}`;
  if (!existsSync(path)) return null;
  const { shapes, surfaces } = read(name, path);
  const scene = new qd3d.DisplayGroup(shapes);
  const { origin, radius } = createView().bounds(scene, new qd3d.SphereBounds());
  // Each path zooms toward a vertex of another face, from another side, and in another way.
  const paths = ['distance', 'angle', 'distance', 'parallel'].map((kind, i) => {
    const face = surfaces[Math.floor(surfaces.length * ((0.13 + 0.382 * i) % 1))];
    const { positions } = tessellateSurface(face, { tolerance: radius / 1000 });
    const at = 3 * Math.floor(positions.length / 6);
    return { kind, focus: point(...positions.subarray(at, at + 3)), azimuth: 0.6 + 1.7 * i, elevation: 0.5 - 0.3 * i };
  });
  return { scene, origin, radius, paths };
}

function cameraOn({ origin, radius }, { kind, focus, azimuth, elevation }, zoom, turn = 0) {
  const framed = radius / Math.sin(FOV / 2);
  const distance = kind === 'distance' ? framed / zoom : framed;
  const at = mix(focus, origin, 1 / zoom);
  const across = distance * Math.cos(elevation);
  const eye = point(
    at.x + across * Math.sin(azimuth + turn),
    at.y + distance * Math.sin(elevation),
    at.z + across * Math.cos(azimuth + turn),
  );
  const range = { hither: distance / 100, yon: 2 * framed };
  const top = (framed * Math.tan(FOV / 2)) / zoom;
  const camera =
    kind === 'parallel'
      ? new qd3d.OrthographicCamera({ left: (-16 / 9) * top, right: (16 / 9) * top, top, bottom: -top, range })
      : new qd3d.ViewAngleAspectCamera({ fov: kind === 'angle' ? 2 * Math.atan(top / framed) : FOV, range });
  return camera.lookAt(eye, at);
}

function draw(view, camera, content) {
  view.camera = camera;
  view.render(content);
  return view.statistics;
}

let unsharedCount = 0;

/** Views share the meshes of a shell, so each first frame asks for a detail that differs from all others by a hair. */
function unshared([style, scene]) {
  const { method, c1 } = style.getData();
  return [new qd3d.SubdivisionStyle({ method, c1: c1 * (1 + 1e-12 * ++unsharedCount) }), scene];
}

/** The first frame of a new view, with the better time of two. */
function firstFrame(camera, content, controller = () => null) {
  const frames = [0, 1].map(() =>
    draw(Object.assign(createView(), { detailController: controller() }), camera, unshared(content)),
  );
  return frames.reduce((a, b) => (b.frameTime < a.frameTime ? b : a));
}

function measureJumps(model, content) {
  const cost = ({ frameTime, triangles }) => (1000 * frameTime) / triangles;
  // These frames warm up the compiler.
  for (const zoom of [1, 1, 40, 1]) firstFrame(cameraOn(model, model.paths[0], zoom), content);
  const framed = middleOf(model.paths.map((path) => cost(firstFrame(cameraOn(model, path, 1), content))));
  const jumps = model.paths.flatMap((path) => ZOOMS.map((zoom) => firstFrame(cameraOn(model, path, zoom), content)));
  report('framed, first frame', framed, 'µs a triangle');
  target('most triangles after a jump', Math.max(...jumps.map(({ triangles }) => triangles)), {
    atMost: 200_000,
    unit: '',
  });
  report('median jump', middleOf(jumps.map(({ frameTime }) => frameTime)));
  target('worst jump against framed, for each triangle', Math.max(...jumps.map(cost)) / framed, { atMost: 2 });

  const camera = cameraOn(model, model.paths[0], 8);
  const full = firstFrame(camera, content);
  for (const [label, share] of [
    ['half', 0.5],
    ['twice', 2],
  ]) {
    const held = firstFrame(
      camera,
      content,
      () => new qd3d.DetailController({ triangleBudget: share * full.triangles }),
    );
    report(`a jump to 8× with a budget of ${label} its triangles, against none`, held.frameTime / full.frameTime, '×');
  }
}

function measureSteadyZoom(model, content) {
  const frames = model.paths.slice(0, 2).flatMap((path) => {
    const view = createView({ meshingBudget: BUDGET, cacheBudget: CACHE_BUDGET });
    content = unshared(content);
    while (draw(view, cameraOn(model, path, 1), content).pendingMeshes > 0);
    return Array.from({ length: 200 }, (_, i) => draw(view, cameraOn(model, path, 1000 ** ((i + 1) / 200)), content));
  });
  const times = frames.map(({ frameTime }) => frameTime).sort((a, b) => a - b);
  target(`steady zoom with a budget of ${BUDGET} ms, 99th percentile`, times[Math.ceil(0.99 * times.length) - 1], {
    atMost: 3 * BUDGET,
    unit: 'ms',
  });
  target('most in the cache', Math.max(...frames.map(({ cacheBytes }) => cacheBytes)) / 2 ** 20, {
    atMost: CACHE_BUDGET / 2 ** 20,
    unit: 'MiB',
  });
}

function measureOrbit(model, content, zoom) {
  const cameraAt = (degrees) => cameraOn(model, model.paths[0], zoom, (degrees * Math.PI) / 180);
  const first = firstFrame(cameraAt(0), content);
  // Like the first frame, each frame of the orbit gets the better time of two.
  const [once, again] = [0, 1].map(() => {
    const [view, orbiting] = [createView(), unshared(content)];
    return Array.from({ length: 61 }, (_, degrees) => draw(view, cameraAt(degrees), orbiting).frameTime).slice(1);
  });
  const mean = once.reduce((sum, time, i) => sum + Math.min(time, again[i]), 0) / once.length;
  report(`orbit at ${zoom}× by 1° for 60°, mean time against the first frame`, (100 * mean) / first.frameTime, '%');
}

function measureSpheres() {
  const count = (camera, style) =>
    Math.max(
      ...[new qd3d.Ellipsoid(), new qd3d.NURBSurface(sphereSurface())].map(
        (sphere) => draw(createView(), camera, [new qd3d.SubdivisionStyle(style), sphere]).triangles,
      ),
    );
  const range = { hither: 0.01, yon: 1e4 };
  // The first sphere passes the camera's plane, and only a sliver of it is in sight.
  const beside = new qd3d.ViewAngleAspectCamera({ range }).lookAt(point(1.23, 0, 0), point(1.23, 0, -1));
  const far = new qd3d.ViewAngleAspectCamera({ range }).lookAt(point(0, 0, 900));
  for (const style of STYLES) {
    target(`${style.method}: a sphere beside the camera`, count(beside, style), { atMost: 20_000, unit: 'triangles' });
    target(`${style.method}: a sphere under 2 pixels`, count(far, style), { atMost: 32, unit: 'triangles' });
  }
}

// The corpus gives each face an area, which a surface ignores with a warning.
qd3d.setWarningHandler(() => {});
const wanted = process.argv.slice(2);
const isWanted = (name) => wanted.length === 0 || wanted.includes(name);
if (isWanted('shapes')) measureSpheres();
for (const name of MODELS.filter(isWanted)) {
  const model = load(name);
  if (!model) console.log(`  ${name}: skipped, since QD3D_CORPUS does not name the corpus`);
  for (const style of model ? STYLES : []) {
    console.log(` ${name}, ${style.method} ${style.c1}`);
    const content = [new qd3d.SubdivisionStyle(style), model.scene];
    measureJumps(model, content);
    measureSteadyZoom(model, content);
    for (const zoom of [1, 8]) measureOrbit(model, content, zoom);
  }
}
