/** The interface through which a view merges thousands of small immediate-mode shapes into one mesh. */
import type { ColorRGB, Matrix4, Point3D } from '../../base/types.js';
import type { Primitive } from './primitive.js';

/** The state in which a shape is added to a soup. */
export interface SoupState {
  /** The local-to-world matrix, which is affine. */
  readonly matrix: Matrix4;
  /** The world point that the soup's positions are relative to. */
  readonly origin: Point3D;
  readonly diffuseColor: ColorRGB;
  /** Whether the orientation style is clockwise, which reverses the normals that come from the winding. */
  readonly isClockwise: boolean;
  readonly isTextured: boolean;
}

/** Unconnected, opaque shapes of one kind and one material, in world space and with their colours at their vertices. */
export interface Soup<Input = never> {
  readonly topology: Primitive['topology'];
  readonly shapeCount: number;
  /** A number that changes if any position or colour does. */
  readonly checksum: number;
  readonly byteLength: number;
  /** Removes all shapes, and keeps the storage. */
  clear(): void;
  /**
   * Appends a shape from unvalidated data. It returns `false` if the data is invalid, degenerate or unusual, and leaves
   * all errors and warnings to the kind's `parse` and `tessellate`.
   */
  add(data: Input, state: SoupState): boolean;
  /** Returns the shapes as one primitive, which is valid until the soup is cleared. */
  toPrimitive(isTextured: boolean): Primitive;
}
