/** The interface that a user implements to add a class of geometry. */
import type { BoundingBox } from '../../../base/types.js';
import type { Detail } from '../../../tessellate/detail.js';
import type { AnyGeometry } from '../geometry.js';

/**
 * Defines a class of geometry that has the same parts at any detail. Its box is that of the parts.
 *
 * @category Extending
 */
export interface FacetedDefinition<Input, Shape> {
  /** The name of the class, which messages use. */
  readonly name: string;
  /**
   * Returns the data with its defaults filled in, as a plain object, and throws if the data is invalid. The result is
   * copied. It must have every field that the data may have, except `attributes`.
   */
  parse(data: Input): Shape;
  /** A faceted shape leaves this out. */
  readonly curved?: undefined;
  /**
   * Returns new geometries that together make up the shape, such as a `TriMesh`, a `LineSet` or a `PointSet`. None may
   * be curved or a marker. The result must depend on the shape alone, because it is cached.
   */
  decompose(shape: Shape): AnyGeometry | readonly AnyGeometry[];
}

/**
 * Defines a class of geometry whose parts follow the subdivision style.
 *
 * @category Extending
 */
export interface CurvedDefinition<Input, Shape> extends Pick<FacetedDefinition<Input, Shape>, 'name' | 'parse'> {
  /** It is `curve` if the shape is drawn as lines, and `surface` if it is drawn as triangles. */
  readonly curved: 'curve' | 'surface';
  /** Returns a box that holds the parts at any detail. It should be cheap to compute, and need not be tight. */
  bounds(shape: Shape): BoundingBox;
  /**
   * Returns new geometries that together make up the shape at a detail. A curved one, such as a `NURBSurface`, is
   * tessellated at that detail too. None may be a marker. The result must depend on the arguments alone.
   */
  decompose(shape: Shape, detail: Detail): AnyGeometry | readonly AnyGeometry[];
}

/**
 * What {@link defineGeometry} needs to know about a class of geometry.
 *
 * @typeParam Input - The data that the class accepts.
 * @typeParam Shape - The same data, validated and with its defaults filled in.
 * @category Extending
 */
export type GeometryDefinition<Input, Shape> = FacetedDefinition<Input, Shape> | CurvedDefinition<Input, Shape>;
