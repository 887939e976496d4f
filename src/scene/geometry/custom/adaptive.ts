/** The operations of a class that makes its own mesh for each detail. */
import { checkBox } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import type { BoundingBox } from '../../../base/types.js';
import { boxDiagonal, boxOfPositions } from '../../../math/box.js';
import { length } from '../../../math/vector.js';
import type { Detail } from '../../../tessellate/detail.js';
import type { Primitive } from '../primitive.js';
import type { GeometryDefinition } from './definition.js';
import { tessellateWithinLimit } from './limited-detail.js';
import { callUser, checkedParts, primitivesOf, type Operations } from './parts.js';

/** A vertex may lie outside its box by this fraction of the box's coordinates, which allows for single precision. */
const BOX_EPSILON = 1e-6;

/** Refuses vertices outside the box, because they would be culled and missed by picks for no visible reason. */
function checkInside(name: string, primitives: readonly Primitive[], { min, max }: BoundingBox): void {
  const epsilon = BOX_EPSILON * Math.max(length(min), length(max));
  for (const { positions } of primitives) {
    const box = boxOfPositions(positions);
    for (const axis of ['x', 'y', 'z'] as const) {
      const isBelow = box.min[axis] < min[axis] - epsilon;
      if (!isBelow && box.max[axis] <= max[axis] + epsilon) continue;
      const found = `decompose() gave a vertex at ${axis} = ${(isBelow ? box.min : box.max)[axis]}`;
      fail('out-of-range', name, `${found}, but bounds() runs from ${min[axis]} to ${max[axis]}`);
    }
  }
}

export function adaptiveOperations<Shape>(definition: Required<GeometryDefinition<never, Shape>>): Operations<Shape> {
  const { name, curved } = definition;
  const bounds = (shape: Shape): BoundingBox => {
    const given = callUser(name, 'bounds', () => definition.bounds(shape));
    const box = checkBox(name, 'bounds()', given);
    const axis = (['x', 'y', 'z'] as const).find((axis) => box.min[axis] > box.max[axis]);
    if (axis) fail('out-of-range', name, `bounds().min.${axis} is ${box.min[axis]}; it must not exceed max.${axis}`);
    return box;
  };
  return {
    lacksTiles: () => true,
    bounds,
    tessellate(shape, requested) {
      const box = bounds(shape);
      const primitivesAt = (detail: Detail): Primitive[] => {
        const parts = checkedParts(name, () => definition.decompose(shape, detail));
        return parts.flatMap((part) => primitivesOf(part, part.kind.tessellate(part.shape, detail)));
      };
      const tessellation = tessellateWithinLimit(primitivesAt, requested, curved, boxDiagonal(box));
      checkInside(name, tessellation.primitives, box);
      return tessellation;
    },
  };
}
