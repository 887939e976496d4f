// Unless a contender says otherwise, three gets a better evaluator than its own: tabulated basis functions that fill
// dynamic attributes in place. Normals come from `computeVertexNormals`, as its manual suggests.
import * as THREE from 'three';
import { NURBSCurve } from 'three/addons/curves/NURBSCurve.js';
import { basisFunctions } from 'qd3d/nurbs';
import { camera, movePacked, packedOf, shapesOf } from './scene.js';

/** The number of segments in a curve. */
const SEGMENTS = 16;

function setUp(canvas, job) {
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
  const eye = new THREE.PerspectiveCamera((camera.fov * 180) / Math.PI, 4 / 3, camera.near, camera.far);
  eye.position.z = camera.distance;
  const scene = new THREE.Scene().add(new THREE.AmbientLight(), new THREE.DirectionalLight());
  const shapes = shapesOf(job);
  return { scene, shapes, nets: shapes.map(packedOf), render: () => renderer.render(scene, eye) };
}

const tables = new Map();

/** For each of `segments + 1` parameters, the first control point that counts and the `order` basis functions. */
function tableOf(order, knots, segments) {
  const key = [order, knots, segments].join();
  if (tables.has(key)) return tables.get(key);
  const rows = Array.from({ length: segments + 1 }, (_, i) => basisFunctions({ order, knots }, i / segments));
  const firsts = Int32Array.from(rows, (row) => Math.min(row.findIndex(Boolean), row.length - order));
  const basis = Float64Array.from(rows.flatMap((row, i) => [...row.subarray(firsts[i], firsts[i] + order)]));
  return tables.set(key, { order, firsts, basis }).get(key);
}

/** Writes the points of a curve as xyz triples from `offset` on. */
function evaluateCurve({ order, firsts, basis }, net, out, offset) {
  for (let i = 0; i < firsts.length; i++, offset += 3) {
    let [x, y, z, w] = [0, 0, 0, 0];
    for (let k = 0, at = 4 * firsts[i]; k < order; k++, at += 4) {
      const factor = basis[order * i + k];
      x += factor * net[at];
      y += factor * net[at + 1];
      z += factor * net[at + 2];
      w += factor * net[at + 3];
    }
    out[offset] = x / w;
    out[offset + 1] = y / w;
    out[offset + 2] = z / w;
  }
}

const row = new Float32Array(4 * 16);

function evaluateSurface(uTable, { order, firsts, basis }, columns, net, out) {
  for (let j = 0; j < firsts.length; j++) {
    for (let i = 0; i < 4 * columns; i++) {
      let sum = 0;
      for (let k = 0; k < order; k++) sum += basis[order * j + k] * net[4 * columns * (firsts[j] + k) + i];
      row[i] = sum;
    }
    evaluateCurve(uTable, row, out, 3 * j * uTable.firsts.length);
  }
}

const dynamic = (count) => new THREE.BufferAttribute(new Float32Array(3 * count), 3).setUsage(THREE.DynamicDrawUsage);

/** Shapes without a colour share one material. */
function materialsOf(shapes, Material, options) {
  const shared = new Material(options);
  return shapes.map(({ color }) =>
    color ? new Material({ ...options, color: new THREE.Color(color.r, color.g, color.b) }) : shared,
  );
}

function addStill(scene, object) {
  scene.add(Object.assign(object, { frustumCulled: false, matrixAutoUpdate: false }));
}

/** A Line for each curve. */
export function lines(canvas, job) {
  const { scene, shapes, nets, render } = setUp(canvas, job);
  const materials = materialsOf(shapes, THREE.LineBasicMaterial, {});
  const all = shapes.map(({ uOrder, uKnots }, i) => {
    const position = dynamic(SEGMENTS + 1);
    addStill(scene, new THREE.Line(new THREE.BufferGeometry().setAttribute('position', position), materials[i]));
    return { position, table: tableOf(uOrder, uKnots, SEGMENTS) };
  });
  return (frame) => {
    all.forEach(({ position, table }, i) => {
      movePacked(shapes[i], frame, nets[i]);
      evaluateCurve(table, nets[i], position.array, 0);
      position.needsUpdate = true;
    });
    render();
  };
}

/** All the curves in one indexed LineSegments. `evaluatorOf` returns what fills in the points of one shape. */
function mergedLines(canvas, job, evaluatorOf) {
  const { scene, shapes, nets, render } = setUp(canvas, job);
  const position = dynamic(shapes.length * (SEGMENTS + 1));
  const pairs = Array.from({ length: 2 * SEGMENTS }, (_, i) => (i + 1) >> 1);
  const geometry = new THREE.BufferGeometry().setAttribute('position', position);
  geometry.setIndex(shapes.flatMap((_, i) => pairs.map((index) => i * (SEGMENTS + 1) + index)));
  addStill(scene, new THREE.LineSegments(geometry, new THREE.LineBasicMaterial()));
  const evaluators = shapes.map(evaluatorOf);
  return (frame) => {
    for (let i = 0; i < shapes.length; i++) {
      movePacked(shapes[i], frame, nets[i]);
      evaluators[i](nets[i], position.array, 3 * i * (SEGMENTS + 1));
    }
    position.needsUpdate = true;
    render();
  };
}

/** Merged curves, which three's own NURBSCurve evaluates. Their weights must be 1. */
export const merged = (canvas, job) =>
  mergedLines(canvas, job, ({ uOrder, uKnots, columns }) => {
    const curve = new NURBSCurve(
      uOrder - 1,
      uKnots,
      Array.from({ length: columns }, () => new THREE.Vector4()),
    );
    const point = new THREE.Vector3();
    return (net, out, offset) => {
      for (let i = 0; i < columns; i++) curve.controlPoints[i].fromArray(net, 4 * i);
      for (let i = 0; i <= SEGMENTS; i++) curve.getPoint(i / SEGMENTS, point).toArray(out, offset + 3 * i);
    };
  });

/** Merged curves from tables. With no validation, culling or choice of detail, it is about the least work there is. */
export const tabulated = (canvas, job) =>
  mergedLines(canvas, job, ({ uOrder, uKnots }) => {
    const table = tableOf(uOrder, uKnots, SEGMENTS);
    return (net, out, offset) => evaluateCurve(table, net, out, offset);
  });

/** A Mesh for each surface, with a grid of `job.grid` cells each way. */
export function meshes(canvas, job) {
  const { scene, shapes, nets, render } = setUp(canvas, job);
  const materials = materialsOf(shapes, THREE.MeshPhongMaterial, { side: THREE.DoubleSide });
  const all = shapes.map(({ uOrder, vOrder, uKnots, vKnots }, i) => {
    const geometry = new THREE.PlaneGeometry(1, 1, job.grid, job.grid);
    for (const name of ['position', 'normal']) geometry.attributes[name].setUsage(THREE.DynamicDrawUsage);
    addStill(scene, new THREE.Mesh(geometry, materials[i]));
    return { geometry, u: tableOf(uOrder, uKnots, job.grid), v: tableOf(vOrder, vKnots, job.grid) };
  });
  return (frame) => {
    all.forEach(({ geometry, u, v }, i) => {
      movePacked(shapes[i], frame, nets[i]);
      evaluateSurface(u, v, shapes[i].columns, nets[i], geometry.attributes.position.array);
      geometry.attributes.position.needsUpdate = true;
      geometry.computeVertexNormals();
    });
    render();
  };
}
