// The port API's math calls against plain loops on the same structs, which check nothing.
import * as q3 from 'qd3d/q3';
import { agree, medians, target } from './harness.js';

const COUNT = 1000;
const wave = (i, k) => Math.sin(1.7 * i + 2.3 * k) + 0.1;
const listOf = (make) => Array.from({ length: COUNT + 1 }, (_, i) => make(i));
const matrix = (i) => ({
  value: [0, 1, 2, 3].map((r) => [0, 1, 2, 3].map((c) => wave(i, r * r + 5 * c * r + c) + 4 * (r === c))),
});

const points = listOf((i) => ({ x: wave(i, 0), y: wave(i, 1), z: wave(i, 2) }));
const quaternions = listOf((i) => ({ w: wave(i, 3), x: wave(i, 0), y: wave(i, 1), z: wave(i, 2) }));
const matrices = listOf(matrix);
const outPoints = listOf(() => ({ x: 0.5, y: 0.5, z: 0.5 }));
const outQuaternions = listOf(() => ({ w: 0.5, x: 0.5, y: 0.5, z: 0.5 }));
const outMatrices = listOf(matrix);
const outNumbers = new Float64Array(COUNT + 1);

const plain = {
  add(a, b, out) {
    out.x = a.x + b.x;
    out.y = a.y + b.y;
    out.z = a.z + b.z;
  },
  dot: (a, b) => a.x * b.x + a.y * b.y + a.z * b.z,
  cross({ x, y, z }, b, out) {
    const { x: bx, y: by, z: bz } = b;
    out.x = y * bz - z * by;
    out.y = z * bx - x * bz;
    out.z = x * by - y * bx;
  },
  normalize({ x, y, z }, out) {
    const length = Math.sqrt(x * x + y * y + z * z);
    out.x = x / length;
    out.y = y / length;
    out.z = z / length;
  },
  transform({ x, y, z }, { value: m }, out) {
    const w = x * m[0][3] + y * m[1][3] + z * m[2][3] + m[3][3];
    out.x = (x * m[0][0] + y * m[1][0] + z * m[2][0] + m[3][0]) / w;
    out.y = (x * m[0][1] + y * m[1][1] + z * m[2][1] + m[3][1]) / w;
    out.z = (x * m[0][2] + y * m[1][2] + z * m[2][2] + m[3][2]) / w;
  },
  multiply({ value: a }, { value: b }, { value: out }) {
    for (let i = 0; i < 4; i++) {
      for (let j = 0; j < 4; j++) {
        let sum = 0;
        for (let k = 0; k < 4; k++) sum += a[i][k] * b[k][j];
        out[i][j] = sum;
      }
    }
  },
  rotateX({ value: out }, angle) {
    for (let i = 0; i < 4; i++) for (let j = 0; j < 4; j++) out[i][j] = i === j ? 1 : 0;
    out[1][1] = out[2][2] = Math.cos(angle);
    out[1][2] = Math.sin(angle);
    out[2][1] = -out[1][2];
  },
  compose(a, { w, x, y, z }, out) {
    const { w: aw, x: ax, y: ay, z: az } = a;
    out.w = w * aw - x * ax - y * ay - z * az;
    out.x = x * aw + w * ax + y * az - z * ay;
    out.y = y * aw + w * ay + z * ax - x * az;
    out.z = z * aw + w * az + x * ay - y * ax;
  },
};

/** Each row has a call, its plain twin, and the statement of the loop, in which `f` is one or the other. */
const ROWS = [
  ['Q3Vector3D_Add', plain.add, 'f(points[i], points[i + 1], outPoints[i])'],
  ['Q3Vector3D_Dot', plain.dot, 'outNumbers[i] = f(points[i], points[i + 1])'],
  ['Q3Vector3D_Cross', plain.cross, 'f(points[i], points[i + 1], outPoints[i])'],
  ['Q3Vector3D_Normalize', plain.normalize, 'f(points[i], outPoints[i])'],
  ['Q3Point3D_Transform', plain.transform, 'f(points[i], matrices[i], outPoints[i])'],
  ['Q3Matrix4x4_Multiply', plain.multiply, 'f(matrices[i], matrices[i + 1], outMatrices[i])'],
  ['Q3Matrix4x4_SetRotate_X', plain.rotateX, 'f(outMatrices[i], points[i].x)'],
  ['Q3Quaternion_Multiply', plain.compose, 'f(quaternions[i], quaternions[i + 1], outQuaternions[i])'],
];

const data = { points, quaternions, matrices, outPoints, outQuaternions, outMatrices, outNumbers };
const outputs = () =>
  [outPoints[5], outQuaternions[5], outMatrices[5].value.flat(), [outNumbers[5]]].flatMap(Object.values);

/** Compiles a loop for each function, so that no call site sees two functions, as none would in a program. */
const loopOf = (f, statement) =>
  new Function(
    'f',
    `{ ${Object.keys(data)} }`,
    `return function ${f.name}Loop() { for (let i = 0; i < ${COUNT}; i++) ${statement}; }`,
  )(f, data);

console.log('Math calls from TypeScript, in multiples of the time of a plain loop');
for (const [name, twin, statement] of ROWS.filter(([name]) => name.includes(process.argv[2] ?? ''))) {
  const loops = [q3[name], twin].map((f) => loopOf(f, statement));
  agree(name, ...loops.map((loop) => (loop(), outputs())), 1e-9);
  const [ours, theirs] = medians(loops, 250);
  target(`${name}, ${((1e6 * ours) / COUNT).toFixed(1)} ns`, ours / theirs, { atMost: 3 });
}
