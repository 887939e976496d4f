import * as THREE from 'three';
import { tessellateSurface } from 'qd3d/nurbs';
import { camera, colors, drift, layout, movingRange, orbit, picksOf, spin, surfaces, tree } from './scene.js';

function geometryOf(surface) {
  const { positions, normals, indices } = tessellateSurface(surface, { tolerance: 0.01 });
  return new THREE.BufferGeometry()
    .setAttribute('position', new THREE.BufferAttribute(Float32Array.from(positions), 3))
    .setAttribute('normal', new THREE.BufferAttribute(normals, 3))
    .setIndex(new THREE.BufferAttribute(indices, 1));
}

function setUp(canvas) {
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
  const eye = new THREE.PerspectiveCamera(
    (camera.fov * 180) / Math.PI,
    canvas.width / canvas.height,
    camera.near,
    camera.far,
  );
  eye.position.z = camera.distance;
  const scene = new THREE.Scene().add(
    new THREE.AmbientLight(),
    new THREE.DirectionalLight(),
    new THREE.DirectionalLight(),
  );
  const geometries = [
    new THREE.BoxGeometry(),
    new THREE.SphereGeometry(0.5, 16, 8),
    new THREE.CylinderGeometry(0.5, 0.5, 1, 16),
    new THREE.ConeGeometry(0.5, 1, 16),
    new THREE.TorusGeometry(0.5, 0.15, 8, 16).rotateX(Math.PI / 2),
    new THREE.OctahedronGeometry(0.5),
    ...surfaces.map(geometryOf),
  ];
  return { scene, eye, geometries, render: () => renderer.render(scene, eye) };
}

const paints = () => colors.map(({ r, g, b }) => new THREE.Color(r, g, b));
const createMaterials = () => paints().map((color) => new THREE.MeshPhongMaterial({ color, side: THREE.DoubleSide }));

/** A Mesh for each object, sharing geometries and materials, and with matrices frozen for objects that are still. */
export function meshes(canvas, job) {
  const objects = layout(job);
  const { start, end } = movingRange(job.motion, objects.length);
  const { scene, eye, geometries, render } = setUp(canvas);
  const materials = createMaterials();
  const all = objects.map(({ x, y, z, shape, color, turn }, i) => {
    const mesh = new THREE.Mesh(geometries[shape], materials[color]);
    mesh.position.set(x, y, z);
    mesh.rotation.y = turn;
    mesh.updateMatrix();
    mesh.matrixAutoUpdate = i >= start && i < end;
    scene.add(mesh);
    return mesh;
  });
  scene.matrixAutoUpdate = false;
  return (frame) => {
    if (job.motion === 'camera') {
      eye.position.copy(orbit(frame));
      eye.lookAt(0, 0, 0);
    }
    for (let i = start; i < end; i++) all[i].position.y = objects[i].y + drift(frame, i);
    render();
  };
}

export function meshTree(canvas, { hasPicks }) {
  const { scene, eye, geometries, render } = setUp(canvas);
  const materials = createMaterials();
  const nodes = tree();
  const all = [];
  for (const node of nodes) {
    const mesh = new THREE.Mesh(geometries[node.shape], materials[node.color]);
    mesh.position.copy(node);
    (node.parent ? all[node.parent.index] : scene).add(mesh);
    all.push(mesh);
  }
  const raycaster = new THREE.Raycaster();
  return (frame) => {
    for (let i = 0; i < all.length; i++) all[i].rotation[nodes[i].axis] = spin(frame, i);
    render();
    for (const { x, y } of hasPicks ? picksOf(frame) : []) {
      raycaster.setFromCamera(new THREE.Vector2((2 * x) / canvas.width - 1, 1 - (2 * y) / canvas.height), eye);
      raycaster.intersectObject(scene);
    }
  };
}

/** An InstancedMesh for each shape, kept up by hand. */
export function instanced(canvas, { motion }) {
  const objects = layout({});
  const { scene, geometries, render } = setUp(canvas);
  const material = new THREE.MeshPhongMaterial({ side: THREE.DoubleSide });
  const sets = geometries.map((geometry) => new THREE.InstancedMesh(geometry, material, objects.length / 10));
  const palette = paints();
  objects.forEach(({ shape, color }, i) => sets[shape].setColorAt(Math.floor(i / 10), palette[color]));
  scene.add(...sets);
  const matrix = new THREE.Matrix4();
  const place = (frame) => {
    for (let i = 0; i < objects.length; i++) {
      const { x, y, z, shape } = objects[i];
      sets[shape].setMatrixAt(Math.floor(i / 10), matrix.makeTranslation(x, y + (motion ? drift(frame, i) : 0), z));
    }
    for (const set of sets) set.instanceMatrix.needsUpdate = true;
  };
  place(0);
  return (frame) => {
    if (motion) place(frame);
    render();
  };
}
