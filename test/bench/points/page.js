// The contenders of `points.bench.js`. Each has the same loop move the same points in every frame.
import * as qd3d from 'qd3d';
import * as THREE from 'three';
import { offer } from '../browser/page.js';

/** Returns a cloud of points, and a function that moves them in place for a frame. */
function cloud({ count, isColored }) {
  const points = new Float32Array(3 * count);
  const colors = isColored ? new Float32Array(3 * count).map((_, i) => 0.3 + (i % 7) / 10) : undefined;
  const rest = new Float32Array(3 * count).map((_, i) => 3 * Math.sin(i * i * 0.37));
  const move = (frame) => {
    for (let i = 0; i < points.length; i += 3) {
      points[i] = rest[i];
      points[i + 1] = rest[i + 1] + 0.2 * Math.sin(rest[i] + 0.1 * frame);
      points[i + 2] = rest[i + 2];
    }
  };
  move(0);
  return { points, colors, move };
}

function ours(canvas, job) {
  const { points, colors, move } = cloud(job);
  const view = new qd3d.View({ drawContext: new qd3d.CanvasDrawContext(canvas, { clearColor: { r: 0, g: 0, b: 0 } }) });
  view.camera = new qd3d.ViewAngleAspectCamera().lookAt({ x: 0, y: 0, z: 12 });
  const data = { points, vertexAttributes: { diffuseColor: colors } };
  const retained = job.isRetained ? new qd3d.PointSet(data) : null;
  return (frame) => {
    move(frame);
    view.render(retained ? retained.set({ points }) : () => qd3d.PointSet.submit(data, view));
  };
}

function three(canvas, job) {
  const { points, colors, move } = cloud(job);
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true, preserveDrawingBuffer: true });
  const camera = new THREE.PerspectiveCamera(45, 4 / 3, 0.1, 1000);
  camera.position.z = 12;
  const position = new THREE.BufferAttribute(points, 3).setUsage(THREE.DynamicDrawUsage);
  const geometry = new THREE.BufferGeometry().setAttribute('position', position);
  if (colors) geometry.setAttribute('color', new THREE.BufferAttribute(colors, 3));
  const material = new THREE.PointsMaterial({ size: 2, sizeAttenuation: false, vertexColors: job.isColored });
  const scene = new THREE.Scene().add(new THREE.Points(geometry, material));
  return (frame) => {
    move(frame);
    position.needsUpdate = true;
    if (job.isBounded) geometry.computeBoundingSphere();
    renderer.render(scene, camera);
  };
}

offer({ ours, three });
