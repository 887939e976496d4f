/** Helpers for testing a view without a real renderer, and for capturing warnings and errors. */
import { DrawContext, setWarningHandler, View } from 'qd3d';
import { transformPoint } from '../../src/math/matrix';

/** A draw context whose renderer draws nothing. It keeps the last draw list, and presents it as view-space meshes. */
export class Recorder extends DrawContext {
  passesWanted = 1;
  list = null;
  /** The primitives that a real renderer would have on its device. */
  held = new Set();
  replaced = [];

  constructor(width = 800, height = 600, options = {}) {
    super(options);
    Object.assign(this, { width, height });
  }

  measure() {
    return { width: this.width, height: this.height, pixelRatio: 1 };
  }

  createRenderer() {
    const counts = { drawCalls: 0, uploadedBytes: 0, buffers: 0, bufferBytes: 0 };
    return {
      counts,
      draw: (list) => {
        this.list = list;
        for (const { primitive } of this.batches) {
          if (!this.held.has(primitive)) counts.uploadedBytes += primitive.byteLength;
          this.held.add(primitive);
          counts.drawCalls++;
        }
        return list.pass + 1 < this.passesWanted ? 'retraverse' : 'done';
      },
      release: (primitive) => this.held.delete(primitive),
      replace: (previous, next, changed) => this.replaced.push(changed),
      dispose: () => this.held.clear(),
    };
  }

  get batches() {
    return [...this.list.opaque, ...this.list.translucent];
  }

  /** Each instance of the last pass, with its vertices in view space and its colour. */
  get instances() {
    return this.batches.flatMap((batch) =>
      Array.from({ length: batch.count }, (_, i) => {
        const m = batch.instances.slice(16 * i, 16 * i + 16);
        const { positions, origin } = batch.primitive;
        const vertices = Array.from({ length: positions.length / 3 }, (_, v) => {
          const local = [origin.x, origin.y, origin.z].map((value, axis) => positions[3 * v + axis] - value);
          const [x, y, z] = [0, 4, 8].map((row) => local.reduce((sum, c, axis) => sum + c * m[row + axis], m[row + 3]));
          return transformPoint({ x, y, z }, this.list.worldToView);
        });
        return { batch, vertices, color: [...m.slice(12)].map((value) => Number(value.toFixed(4))) };
      }),
    );
  }

  /** The end points, in view space, of each segment and each side of each triangle. */
  get edges() {
    return this.instances.flatMap(({ batch: { primitive }, vertices }) => {
      const size = primitive.topology === 'lines' ? 2 : 3;
      const { indices } = primitive;
      return Array.from(indices, (a, i) => [vertices[a], vertices[indices[i - (i % size) + ((i + 1) % size)]]]);
    });
  }

  /** Projects a view-space point to pixels, measured from the centre of the window. */
  toPixels({ x, y, z }) {
    const m = this.list.viewToFrustum;
    const w = m[11] * z + m[15];
    return {
      x: ((m[0] * x + m[8] * z + m[12]) / w) * (this.width / 2),
      y: ((m[5] * y + m[9] * z + m[13]) / w) * (this.height / 2),
      z: 0,
    };
  }
}

/** A view that draws to a {@link Recorder}. Its camera is at z = 10, so view space is world space moved by −10. */
export function recordedView(options = {}) {
  const recorder = new Recorder();
  return { recorder, view: new View({ drawContext: recorder, ...options }) };
}

/** The warnings that `work` posts. */
export function warningsOf(work) {
  const warnings = [];
  const previous = setWarningHandler((warning) => warnings.push(warning));
  try {
    work();
  } finally {
    setWarningHandler(previous);
  }
  return warnings;
}

/** The error that `work` throws. */
export function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

/** The data of a segment from the origin to (1, 0, 0): the simplest shape whose position can be read back. */
export const segmentData = () => ({
  order: 2,
  controlPoints: [
    { x: 0, y: 0, z: 0, w: 1 },
    { x: 1, y: 0, z: 0, w: 1 },
  ],
  knots: [0, 0, 1, 1],
});
