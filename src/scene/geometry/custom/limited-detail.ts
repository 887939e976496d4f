/** Keeps a tessellator that knows nothing of the element limit within it, by approaching a fine detail from above. */
import { MAX_DRAWN_ELEMENTS, type Detail } from '../../../tessellate/detail.js';
import type { Tessellation } from '../geometry.js';
import type { Primitive } from '../primitive.js';

/**
 * The finest limit that is tried without a prediction, as a fraction of the shape's diagonal. Less spares more shapes a
 * trial mesh, but lets an intricate one overshoot the element limit further.
 */
const FIRST_LIMIT = { length: 1 / 128, tolerance: 1 / 4096 };

/** The number of elements grows as the reciprocal of the limit, raised to this power. */
const GROWTH_EXPONENT = { surface: { length: 2, tolerance: 1 }, curve: { length: 1, tolerance: 0.5 } };

/** A mesh with at least this fraction of the allowed elements is not made again. More gains detail, but takes longer. */
const FULL_FRACTION = 0.5;

/** Returns the primitives at `detail`, or at a coarser one if they would have more than about the allowed elements. */
export function tessellateWithinLimit(
  primitivesAt: (detail: Detail) => Primitive[],
  detail: Detail,
  curved: 'curve' | 'surface',
  diagonal: number,
): Tessellation {
  if (detail.method === 'constant') return { primitives: primitivesAt(detail) };
  const { method } = detail;
  let limit = Math.max(detail.limit, FIRST_LIMIT[method] * diagonal);
  for (;;) {
    const primitives = primitivesAt({ method, limit });
    if (limit === detail.limit) return { primitives };
    const fraction = primitives.reduce((sum, { count }) => sum + count, 1) / MAX_DRAWN_ELEMENTS;
    const finestAllowed = limit * fraction ** (1 / GROWTH_EXPONENT[curved][method]);
    if (finestAllowed > detail.limit && fraction >= FULL_FRACTION) return { primitives, limited: true };
    limit = Math.max(detail.limit, finestAllowed);
  }
}
