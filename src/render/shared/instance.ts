/** Transforms one instance of a mesh on the CPU, as `webgl/shaders/instancing.ts` does on the GPU. */
import type { FloatArray, Matrix4, Point3D } from '../../base/types.js';
import { INSTANCE_SIZE, type Batch } from '../../view/draw-list.js';
import type { DrawMesh } from './draw-mesh.js';

/** The offsets of the colour and the opacity within an instance. */
export const INSTANCE_COLOR = 12;
export const INSTANCE_OPACITY = 15;

/** Transformed vertices. Inherited colours and opacities have been replaced with those of the instance. */
export interface ViewVertices {
  readonly positions: Float32Array;
  readonly centroids: Float32Array;
  readonly normals: Float32Array;
  readonly colors: Float32Array;
}

/** Scratch storage for the instance that is being transformed, and for the 3 × 3 cofactor matrix of its transform. */
const current = /* @__PURE__ */ new Float64Array(INSTANCE_SIZE);
const currentRow = /* @__PURE__ */ new Float64Array(4);
const cofactors = /* @__PURE__ */ new Float64Array(9);

export function allocateVertices(count: number): ViewVertices {
  return {
    positions: new Float32Array(3 * count),
    centroids: new Float32Array(3 * count),
    normals: new Float32Array(3 * count),
    colors: new Float32Array(4 * count),
  };
}

/**
 * Returns one row (x, y, z, translation) of the matrix of an instance followed by `worldToView`. The result is valid
 * until the next call in this module.
 */
export function viewRow({ instances }: Batch, instance: number, worldToView: Matrix4, row: number): Float64Array {
  const x = worldToView[row];
  const y = worldToView[4 + row];
  const z = worldToView[8 + row];
  for (let k = 0, at = INSTANCE_SIZE * instance; k < 4; k++, at++) {
    currentRow[k] = x * instances[at] + y * instances[at + 4] + z * instances[at + 8];
  }
  currentRow[3] += worldToView[12 + row];
  return currentRow;
}

/**
 * Writes the vertices of one instance of a batch to `out`, starting at the vertex index `first`. They are in view space
 * if `worldToView` is given, and otherwise in world space relative to the draw list's origin.
 */
export function transformInstance(
  batch: Batch,
  mesh: DrawMesh,
  instance: number,
  out: ViewVertices,
  first: number,
  worldToView?: Matrix4,
): void {
  for (let k = 0; k < INSTANCE_SIZE; k++) current[k] = batch.instances[INSTANCE_SIZE * instance + k];
  for (let row = 0; worldToView && row < 3; row++) current.set(viewRow(batch, instance, worldToView, row), 4 * row);
  const { positions, centroids = positions, normals, colors, origin } = mesh;
  transformPoints(positions, origin, out.positions, 3 * first);
  if (normals) {
    transformPoints(centroids, origin, out.centroids, 3 * first);
    transformNormals(normals, batch.normalSign, out.normals, 3 * first);
  }
  const { vertexColors } = batch.material;
  const twiceLayer = 2 * Math.floor(current[INSTANCE_OPACITY] / 2);
  const colorsLength = 4 * (positions.length / 3);
  for (let i = 0, offset = 4 * first; i < colorsLength; i += 4, offset += 4) {
    const hasColor = vertexColors && colors !== undefined && colors[i] >= 0;
    for (let k = 0; k < 3; k++) out.colors[offset + k] = hasColor ? colors[i + k] : current[INSTANCE_COLOR + k];
    out.colors[offset + 3] = colors && colors[i + 3] >= 0 ? colors[i + 3] + twiceLayer : current[INSTANCE_OPACITY];
  }
}

function transformPoints(points: FloatArray, origin: Point3D, out: Float32Array, offset: number): void {
  const m = current;
  for (let i = 0; i < points.length; i += 3) {
    const x = points[i] - origin.x;
    const y = points[i + 1] - origin.y;
    const z = points[i + 2] - origin.z;
    for (let row = 0; row < 12; row += 4) out[offset++] = m[row] * x + m[row + 1] * y + m[row + 2] * z + m[row + 3];
  }
}

/** The cofactor matrix is the inverse transpose up to a factor, and it exists even if the transform is singular. */
function transformNormals(normals: Float32Array, sign: number, out: Float32Array, offset: number): void {
  const m = current;
  for (let row = 0; row < 3; row++) {
    const row1 = 4 * ((row + 1) % 3);
    const row2 = 4 * ((row + 2) % 3);
    for (let column = 0; column < 3; column++) {
      const column1 = (column + 1) % 3;
      const column2 = (column + 2) % 3;
      cofactors[3 * row + column] = m[row1 + column1] * m[row2 + column2] - m[row1 + column2] * m[row2 + column1];
    }
  }
  for (let i = 0; i < normals.length; i += 3) {
    const x = cofactors[0] * normals[i] + cofactors[1] * normals[i + 1] + cofactors[2] * normals[i + 2];
    const y = cofactors[3] * normals[i] + cofactors[4] * normals[i + 1] + cofactors[5] * normals[i + 2];
    const z = cofactors[6] * normals[i] + cofactors[7] * normals[i + 1] + cofactors[8] * normals[i + 2];
    const scale = sign / (Math.sqrt(x * x + y * y + z * z) || 1);
    out[offset++] = x * scale;
    out[offset++] = y * scale;
    out[offset++] = z * scale;
  }
}
