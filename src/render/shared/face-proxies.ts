import { vector } from '../../math/vector.js';
import { Primitive } from '../../scene/geometry/primitive.js';
import { INSTANCE_SIZE, type Batch, type FaceMesh, type Material, type MergedFaces } from '../../view/draw-list.js';
import { INSTANCE_COLOR, INSTANCE_OPACITY } from './instance.js';

/**
 * Presents merged faces as a batch that is never drawn. Every triangle is an affine image of one unit triangle, so each
 * becomes an instance of that, and can be searched and given a layer like any other instance.
 */
export class FaceProxies implements Batch {
  readonly primitive = new Primitive({
    topology: 'triangles',
    origin: vector(0, 0, 0),
    positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0),
    normals: Float32Array.of(0, 0, 1, 0, 0, 1, 0, 0, 1),
    indices: Uint32Array.of(0, 1, 2),
  });
  readonly normalSign = 1;
  material!: Material;
  isClockwise = false;
  count = 0;
  revision = NaN;
  /** Whether the number of triangles differs from that of the pass before. */
  hasNewCount = true;
  #instances = new Float32Array(0);
  /** The mesh that the instances were made from, or `null` if they are out of date. */
  #mesh: FaceMesh | null = null;

  constructor(readonly faces: MergedFaces) {}

  get instances(): Float32Array {
    this.#currentMesh();
    return this.#instances;
  }

  get orders(): Uint32Array {
    return this.#currentMesh().orders;
  }

  /** Takes over the faces of a new pass. */
  update(): this {
    const { faces } = this;
    this.hasNewCount = faces.count !== this.count;
    if (faces.revision !== this.revision) this.#mesh = null;
    this.material = faces.material;
    this.isClockwise = faces.isClockwise;
    this.count = faces.count;
    this.revision = faces.revision;
    return this;
  }

  /** Most frames neither search the faces nor have layers for them, so the instances are made when they are needed. */
  #currentMesh(): FaceMesh {
    if (this.#mesh) return this.#mesh;
    const mesh = (this.#mesh = this.faces.mesh());
    const length = INSTANCE_SIZE * this.count;
    if (this.#instances.length !== length) this.#instances = new Float32Array(length);
    for (let triangle = 0; triangle < this.count; triangle++) this.#write(mesh, triangle);
    return mesh;
  }

  #write({ positions, colors, indices }: FaceMesh, triangle: number): void {
    const instances = this.#instances;
    const start = INSTANCE_SIZE * triangle;
    const a = indices[3 * triangle];
    const b = indices[3 * triangle + 1];
    const c = indices[3 * triangle + 2];
    let isUniform = true;
    for (let k = 0; k < 3; k++) {
      instances[start + 4 * k] = positions[3 * b + k] - positions[3 * a + k];
      instances[start + 4 * k + 1] = positions[3 * c + k] - positions[3 * a + k];
      instances[start + 4 * k + 3] = positions[3 * a + k];
      const channel = (instances[start + INSTANCE_COLOR + k] = colors[4 * a + k]);
      isUniform &&= channel === colors[4 * b + k] && channel === colors[4 * c + k];
    }
    // A triangle of several colours looks like no other, so it gets a red that no other has.
    if (!isUniform) instances[start + INSTANCE_COLOR] = -1 - triangle;
    // The remainder drops any layer. A soup's vertices have `INHERIT`, which is −1, and are opaque.
    instances[start + INSTANCE_OPACITY] = Math.abs(colors[4 * a + 3]) % 2;
  }
}
