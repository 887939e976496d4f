/** The contract between a view and the renderers that turn its draw lists into pixels. */
import type { Primitive } from '../scene/geometry/primitive.js';
import type { DrawList } from './draw-list.js';

/** The counters from which a view computes its statistics. */
export interface RendererCounts {
  /** The number of draw calls since the renderer was created. */
  readonly drawCalls: number;
  /** The bytes of meshes and textures uploaded since the renderer was created. Instance data is not counted. */
  readonly uploadedBytes: number;
  /** The number of buffers and textures that are allocated on the device now. */
  readonly buffers: number;
  /** The total size of those buffers and textures, in bytes. */
  readonly bufferBytes: number;
}

/** Turns draw lists into pixels. A draw context creates one renderer for each view that uses it. */
export interface Renderer {
  readonly counts: RendererCounts;
  /** Whether it can draw batches of control points. If not, the view evaluates streamed shapes for it. */
  readonly evaluatesNets?: boolean;
  /**
   * Draws one pass. The renderer decides how many passes a frame needs, and requests the next with `retraverse`. A list
   * whose `pass` is 0 begins a new frame, even if the previous one is unfinished. `error` means that the device is
   * lost.
   */
  draw(list: DrawList): 'done' | 'retraverse' | 'error';
  /** Frees any resources that belong to a primitive. */
  release(primitive: Primitive): void;
  /** Announces that `next` replaces `previous` and differs from it only in the given ranges of vertices. */
  replace(previous: Primitive, next: Primitive, changed: readonly (readonly [first: number, end: number])[]): void;
  /** Frees all of the renderer's resources. */
  dispose(): void;
}
