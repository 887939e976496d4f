// Separate coloured triangles whose corners all move, as a program in the style of QuickDraw 3D submits them.
import * as qd3d from 'qd3d';
import * as THREE from 'three';
import { camera } from './scene.js';

function trianglesOf({ count }) {
  const side = Math.ceil(Math.sqrt(count));
  const size = 10 / side;
  const list = Array.from({ length: count }, (_, i) => {
    const [x, y] = [size * (i % side) - 5, size * Math.floor(i / side) - 5];
    const vertices = [0, 1, 2].map((corner) => ({ x: x + (corner & 1) * size, y: y + (corner >> 1) * size, z: 0.5 }));
    return { vertices, attributes: { diffuseColor: { r: (i % 7) / 7, g: 0.5, b: 1 } } };
  });
  const move = (frame) => {
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < 3; k++) list[i].vertices[k].z = (size * ((frame + i + 5 * k) % 16)) / 32;
    }
  };
  return { list, move };
}

export function submittedTriangles(canvas, job) {
  const { list, move } = trianglesOf(job);
  const view = new qd3d.View({
    drawContext: new qd3d.CanvasDrawContext(canvas, { clearColor: { r: 0, g: 0, b: 0 } }),
    camera: new qd3d.ViewAngleAspectCamera({ fov: camera.fov }).lookAt({ x: 0, y: 0, z: camera.distance }),
  });
  return (frame) => {
    move(frame);
    view.render(() => list.forEach((triangle) => qd3d.Triangle.submit(triangle, view)));
  };
}

/** One geometry, into which the program copies the corners itself. */
export function mergedTriangles(canvas, job) {
  const { list, move } = trianglesOf(job);
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true });
  const eye = new THREE.PerspectiveCamera((camera.fov * 180) / Math.PI, 4 / 3, camera.near, camera.far);
  eye.position.z = camera.distance;
  const position = new THREE.BufferAttribute(new Float32Array(9 * list.length), 3).setUsage(THREE.DynamicDrawUsage);
  const colors = list.flatMap(({ vertices, attributes }) =>
    vertices.flatMap(() => Object.values(attributes.diffuseColor)),
  );
  const geometry = new THREE.BufferGeometry()
    .setAttribute('position', position)
    .setAttribute('color', new THREE.Float32BufferAttribute(colors, 3));
  const mesh = new THREE.Mesh(geometry, new THREE.MeshPhongMaterial({ vertexColors: true }));
  mesh.frustumCulled = false;
  const scene = new THREE.Scene().add(new THREE.AmbientLight(), new THREE.DirectionalLight(), mesh);
  return (frame) => {
    move(frame);
    list.forEach(({ vertices }, i) => vertices.forEach(({ x, y, z }, k) => position.setXYZ(3 * i + k, x, y, z)));
    position.needsUpdate = true;
    geometry.computeVertexNormals();
    renderer.render(scene, eye);
  };
}
