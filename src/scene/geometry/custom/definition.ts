/** The interface that a user implements to add a class of geometry. */
import type { BoundingBox } from '../../../base/types.js';
import type { Detail } from '../../../tessellate/detail.js';
import type { AnyGeometry } from '../geometry.js';

/**
 * What {@link defineGeometry} needs to know about a class of geometry. There are two ways to write one:
 *
 * - A *composite* is made of the same parts at any detail, and has no `bounds`. It is as exact as its parts are.
 * - An *adaptive* class makes its own mesh for each detail. It has `bounds`, and its `decompose` takes the detail.
 *
 * @typeParam Input - The data that the class accepts.
 * @typeParam Shape - The same data, validated and with its defaults filled in.
 * @category Extending
 */
export interface GeometryDefinition<Input, Shape> {
  /** The name of the class, which messages use. */
  readonly name: string;
  /**
   * It is `curve` for a curved shape that is drawn as lines, and `surface` for one that is drawn as triangles. A shape
   * that ignores the subdivision style leaves it out.
   */
  readonly curved?: 'curve' | 'surface';
  /**
   * Returns the data with its defaults filled in, as a plain object, and throws if the data is invalid. The result is
   * copied. It must have every field that the data may have, except `attributes`.
   */
  parse(data: Input): Shape;
  /**
   * Returns new geometries that together make up the shape, such as a `NURBSurface`, a `TriMesh` or a `LineSet`. None
   * may be a marker. The result is cached, so it must depend on the arguments alone. Only an adaptive class may take
   * `detail`.
   */
  decompose(shape: Shape, detail: Detail): AnyGeometry | readonly AnyGeometry[];
  /** For an adaptive class, returns a box that holds the parts at any detail. It should be cheap, and need not be tight. */
  bounds?(shape: Shape): BoundingBox;
}
