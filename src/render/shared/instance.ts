/** What the vertex shaders do, on the CPU: one instance of a mesh, taken to view space. */
import type { FloatArray, Point3D } from '../../base/types.js';
import { INSTANCE_SIZE, type Batch } from '../../view/draw-list.js';
import type { DrawMesh, Vertices } from './draw-mesh.js';

/** The instance that is being placed, and the cofactors of its matrix. */
const m = /* @__PURE__ */ new Float64Array(INSTANCE_SIZE);
const cofactors = /* @__PURE__ */ new Float64Array(9);

export function allocateVertices(count: number): Vertices {
  const [positions, centers, normals, colors] = [3, 3, 3, 4].map((size) => new Float32Array(size * count));
  return { positions, centers, normals, colors };
}

/** Writes the vertices of an instance to `out`, from its vertex `first` on. */
export function placeInstance(batch: Batch, mesh: DrawMesh, instance: number, out: Vertices, first: number): void {
  for (let k = 0; k < INSTANCE_SIZE; k++) m[k] = batch.instances[INSTANCE_SIZE * instance + k];
  const { positions, centers = positions, normals, colors, origin } = mesh;
  placePoints(positions, origin, out.positions, 3 * first);
  if (normals) {
    placePoints(centers, origin, out.centers, 3 * first);
    placeNormals(normals, batch.normalSign, out.normals, 3 * first);
  }
  const { vertexColors } = batch.material;
  for (let i = 0, to = 4 * first; 3 * i < 4 * positions.length; i += 4, to += 4) {
    const isOwn = vertexColors && colors !== undefined && colors[i] >= 0;
    for (let k = 0; k < 3; k++) out.colors[to + k] = isOwn ? colors[i + k] : m[12 + k];
    out.colors[to + 3] = colors && colors[i + 3] >= 0 ? colors[i + 3] : m[15];
  }
}

function placePoints(points: FloatArray, origin: Point3D, out: Float32Array, to: number): void {
  for (let i = 0; i < points.length; i += 3) {
    const x = points[i] - origin.x;
    const y = points[i + 1] - origin.y;
    const z = points[i + 2] - origin.z;
    for (let row = 0; row < 12; row += 4) out[to++] = m[row] * x + m[row + 1] * y + m[row + 2] * z + m[row + 3];
  }
}

function placeNormals(normals: Float32Array, sign: number, out: Float32Array, to: number): void {
  for (let i = 0; i < 9; i++) {
    const above = 4 * (Math.floor(i / 3 + 1) % 3);
    const below = (above + 4) % 12;
    const left = (i + 1) % 3;
    const right = (i + 2) % 3;
    cofactors[i] = m[above + left] * m[below + right] - m[above + right] * m[below + left];
  }
  for (let i = 0; i < normals.length; i += 3) {
    const x = cofactors[0] * normals[i] + cofactors[1] * normals[i + 1] + cofactors[2] * normals[i + 2];
    const y = cofactors[3] * normals[i] + cofactors[4] * normals[i + 1] + cofactors[5] * normals[i + 2];
    const z = cofactors[6] * normals[i] + cofactors[7] * normals[i + 1] + cofactors[8] * normals[i + 2];
    const unit = sign / (Math.sqrt(x * x + y * y + z * z) || 1);
    out[to++] = x * unit;
    out[to++] = y * unit;
    out[to++] = z * unit;
  }
}
