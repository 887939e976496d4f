import type { Primitive } from '../scene/geometry/primitive.js';
import type { DrawList } from './draw-list.js';

/** What a renderer has done and holds. */
export interface RendererCounts {
  /** Running totals since the renderer was made. */
  readonly drawCalls: number;
  /** Bytes of meshes and textures sent to the device; the matrices and colours of instances do not count. */
  readonly uploadedBytes: number;
  /** The buffers and textures that it holds on the device now, and their size. */
  readonly buffers: number;
  readonly bufferBytes: number;
}

/** Turns draw lists into pixels. A draw context makes one for each view that uses it. */
export interface Renderer {
  readonly counts: RendererCounts;
  /**
   * Draws a pass. The renderer decides how many a frame takes, and asks for the next with `retraverse`. A list whose
   * `pass` is 0 begins a new frame, whether or not the last was finished. `error` means that the device is lost.
   */
  draw(list: DrawList): 'done' | 'retraverse' | 'error';
  /** Frees what it holds for a primitive, if anything. */
  release(primitive: Primitive): void;
  /** Says that `next` takes the place of `previous`, and differs from it only in these ranges of vertices. */
  replace(previous: Primitive, next: Primitive, changed: readonly (readonly [first: number, end: number])[]): void;
  /** Frees everything. */
  dispose(): void;
}
