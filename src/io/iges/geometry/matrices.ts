/** Transformation matrices (124), which take an entity's own coordinates to those of whatever contains it. */
import type { Matrix4 } from '../../../base/types.js';
import { compose, linearDeterminant } from '../../../math/matrix.js';
import type { Entity } from '../syntax/entity.js';

/** A transform, or `null` for the identity. */
export type Placement = Matrix4 | null;

/** Returns the placement that applies `first` and then `second`. */
export function chain(first: Placement, second: Placement): Placement {
  return first && second ? compose(first, second) : (first ?? second);
}

/** Returns the matrix that scales about the origin, turns about z, and then translates. */
export function similarity(scale: number, x = 0, y = 0, z = 0, angle = 0): Matrix4 {
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  return Float64Array.of(cos, sin, 0, 0, -sin, cos, 0, 0, 0, 0, scale, 0, x, y, z, 1);
}

/** Reads a matrix entity, together with any that its own directory entry names. */
export function readMatrix(entity: Entity): Placement {
  const [a, b, c, x, d, e, f, y, g, h, i, z] = entity.numbers(1, 12);
  const matrix = Float64Array.of(a, d, g, 0, b, e, h, 0, c, f, i, 0, x, y, z, 1);
  if (linearDeterminant(matrix) === 0) entity.reject('it is singular');
  return chain(
    matrix,
    entity.file.follow(entity, () => placementOf(entity, null)),
  );
}

/** Returns the entity's own matrix followed by `outer`, the placement of what contains it. */
export function placementOf(entity: Entity, outer: Placement): Placement {
  const pointer = entity.field('matrix');
  return pointer === 0 ? outer : chain(readMatrix(entity.resolve(Math.abs(pointer), 124)), outer);
}
