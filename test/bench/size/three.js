import { DirectionalLight, Mesh, MeshPhongMaterial, PerspectiveCamera, Scene, Vector4, WebGLRenderer } from 'three';
import { NURBSSurface } from 'three/addons/curves/NURBSSurface.js';
import { ParametricGeometry } from 'three/addons/geometries/ParametricGeometry.js';

const rows = [-2, 0, 2].map((y) => [-2, 0, 2].map((x) => new Vector4(x, y, (x * y) / 2, 1)));
const knots = [0, 0, 0, 1, 1, 1];
const surface = new NURBSSurface(2, 2, knots, knots, rows);
const geometry = new ParametricGeometry((u, v, out) => surface.getPoint(u, v, out), 20, 20);
const camera = new PerspectiveCamera().translateZ(10);
const scene = new Scene().add(new Mesh(geometry, new MeshPhongMaterial()), new DirectionalLight());
new WebGLRenderer({ canvas: document.querySelector('canvas') }).render(scene, camera);
