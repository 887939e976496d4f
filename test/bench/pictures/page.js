// The contenders of `pictures.bench.js`.
import * as qd3d from 'qd3d';
import * as THREE from 'three';
import { offer } from '../browser/page.js';

const BLACK = { r: 0, g: 0, b: 0 };
const eyeAt = (frame) => ({ x: 14 * Math.sin(0.02 * frame), y: 3, z: 14 * Math.cos(0.02 * frame) });
const positionOf = (i) => ({ x: 4 * Math.sin(i * i), y: 3 * Math.sin(i * i * 1.3), z: 4 * Math.sin(i * i * 1.7) });
const colorOf = (i) => ({ r: (i % 3) / 2, g: (i % 5) / 4, b: 1 });
const openView = (canvas, options) =>
  new qd3d.View({ drawContext: new qd3d.CanvasDrawContext(canvas, { clearColor: BLACK }), ...options });
const openThree = (canvas) => ({
  renderer: new THREE.WebGLRenderer({ canvas, antialias: true, preserveDrawingBuffer: true }),
  camera: new THREE.PerspectiveCamera(45, 4 / 3, 0.1, 1000),
});

/** Translucent boxes that cross each other, under an orbiting camera. */
function ours(canvas, { count }) {
  const view = openView(canvas);
  const box = new qd3d.Box({ origin: { x: -0.5, y: -0.5, z: -0.5 } });
  const transparencyColor = { r: 0.5, g: 0.5, b: 0.5 };
  const member = (_, i) =>
    new qd3d.DisplayGroup([
      new qd3d.TranslateTransform(positionOf(i)),
      new qd3d.AttributeSet({ diffuseColor: colorOf(i), transparencyColor }),
      box,
    ]);
  const scene = new qd3d.DisplayGroup(Array.from({ length: count }, member));
  view.camera = new qd3d.ViewAngleAspectCamera();
  return (frame) => {
    view.camera.lookAt(eyeAt(frame));
    view.render(scene);
  };
}

function three(canvas, { count }) {
  const { renderer, camera } = openThree(canvas);
  const scene = new THREE.Scene().add(new THREE.AmbientLight(), new THREE.DirectionalLight());
  const geometry = new THREE.BoxGeometry();
  const materials = Array.from({ length: 15 }, (_, i) => {
    const color = new THREE.Color(...Object.values(colorOf(i)));
    return new THREE.MeshPhongMaterial({
      color,
      opacity: 0.5,
      transparent: true,
      depthWrite: false,
      side: THREE.DoubleSide,
      forceSinglePass: true,
    });
  });
  for (let i = 0; i < count; i++) {
    const mesh = new THREE.Mesh(geometry, materials[i % 15]);
    mesh.position.copy(positionOf(i));
    scene.add(mesh);
  }
  return (frame) => {
    camera.position.copy(eyeAt(frame));
    camera.lookAt(0, 0, 0);
    renderer.render(scene, camera);
  };
}

const LAMP = { x: 2, y: 9, z: 1 };
const SUN = { x: 3, y: 8, z: 4 };

/** Balls over a floor, under a directional and a point light. The first ball moves, so the shadows are always redrawn. */
function ourShadows(canvas, { shadows }) {
  const lights = [
    new qd3d.DirectionalLight({ direction: { x: -SUN.x, y: -SUN.y, z: -SUN.z }, castsShadows: true }),
    new qd3d.PointLight({ location: LAMP, castsShadows: true }),
    new qd3d.AmbientLight({ brightness: 0.2 }),
  ];
  const view = openView(canvas, { lights, shadows });
  const ball = new qd3d.DisplayGroup([new qd3d.ScaleTransform({ x: 0.3, y: 0.3, z: 0.3 }), new qd3d.Ellipsoid({})]);
  const moves = Array.from({ length: 200 }, (_, i) => new qd3d.TranslateTransform(positionOf(i)));
  const floor = new qd3d.Polygon({
    vertices: [
      [-9, 9],
      [9, 9],
      [9, -9],
      [-9, -9],
    ].map(([x, z]) => ({ x, y: -4, z })),
  });
  const scene = new qd3d.DisplayGroup([floor, ...moves.map((move) => new qd3d.DisplayGroup([move, ball]))]);
  view.camera = new qd3d.ViewAngleAspectCamera().lookAt(eyeAt(0));
  return (frame) => {
    moves[0].set({ x: Math.sin(0.1 * frame) });
    view.render(scene);
  };
}

function threeShadows(canvas, { shadows }) {
  const { renderer, camera } = openThree(canvas);
  renderer.shadowMap.enabled = shadows;
  const [sun, lamp] = [new THREE.DirectionalLight(), new THREE.PointLight()];
  sun.position.copy(SUN);
  lamp.position.copy(LAMP);
  const material = new THREE.MeshPhongMaterial();
  const geometry = new THREE.SphereGeometry(0.3, 16, 8);
  const balls = Array.from({ length: 200 }, () => new THREE.Mesh(geometry, material));
  balls.forEach((ball, i) => ball.position.copy(positionOf(i)));
  const floor = new THREE.Mesh(new THREE.PlaneGeometry(18, 18).rotateX(-Math.PI / 2).translate(0, -4, 0), material);
  for (const object of [sun, lamp, floor, ...balls]) object.castShadow = object.receiveShadow = true;
  const scene = new THREE.Scene().add(new THREE.AmbientLight(), sun, lamp, floor, ...balls);
  camera.position.copy(eyeAt(0));
  camera.lookAt(0, 0, 0);
  return (frame) => {
    balls[0].position.x = Math.sin(0.1 * frame);
    renderer.render(scene, camera);
  };
}

/** A new texture in every frame. If the frame `waits`, its time includes the driver's upload and mipmaps. */
function texture(canvas, { side, waits }) {
  const view = openView(canvas);
  const image = new Uint8Array(4 * side * side).fill(255);
  const box = new qd3d.Box({});
  const pixmap = () => new qd3d.PixmapTexture({ width: side, height: side, image });
  const gl = canvas.getContext('webgl');
  return () => {
    view.render([new qd3d.TextureShader({ texture: pixmap() }), box]);
    if (waits) gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  };
}

offer({ ours, three, ourShadows, threeShadows, texture });
