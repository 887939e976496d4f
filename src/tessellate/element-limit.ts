/** Abandons a mesh that needs more triangles or segments than it may have, and tries again more coarsely. */
import type { AdaptiveDetail } from './detail.js';

/** The most attempts to fit a mesh. More rescue shapes whose counts are misjudged, but delay the fallback. */
const MAX_ATTEMPTS = 6;
/** A retry aims this many times below the limit. More makes a third attempt rarer, but the mesh coarser. */
const RETRY_HEADROOM = 1.2;

/** Thrown to abandon a mesh. The entry points of this layer catch it, so it never reaches the user. */
export class ElementLimitExceeded {
  /**
   * @param ratio - The number of elements needed, divided by the number allowed.
   * @param reason - The end of the error message, if the cause is not the number of elements.
   */
  constructor(
    readonly ratio: number,
    readonly reason?: string,
  ) {}
}

/** @throws {@link ElementLimitExceeded} if `count` is above `maxCount`, or is NaN. */
export function checkElementLimit(count: number, maxCount: number): void {
  if (!(count <= maxCount)) throw new ElementLimitExceeded(count / maxCount);
}

/** Returns the result of `work`, or the {@link ElementLimitExceeded} that it threw. */
export function catchElementLimit<T>(work: () => T): T | ElementLimitExceeded {
  try {
    return work();
  } catch (error) {
    if (error instanceof ElementLimitExceeded) return error;
    throw error;
  }
}

/** Returns a detail whose limits are raised by the power of two that should give `ratio` times fewer elements. */
export function coarserDetail(detail: AdaptiveDetail, dimensions: 1 | 2, ratio: number): AdaptiveDetail {
  // Deviation grows with the square of the edge length.
  const exponent = (detail.method === 'length' ? 1 : 2) / dimensions;
  const limit = detail.limit * 2 ** Math.max(1, Math.ceil(exponent * Math.log2(RETRY_HEADROOM * ratio)));
  return {
    ...detail,
    limit,
    boundaryLimits: detail.boundaryLimits?.map((borderLimit) => Math.max(borderLimit, limit)),
  };
}

/**
 * Calls `makeMesh` with the detail's limits raised by powers of two until the mesh fits. Returns `undefined` if it
 * never does, as when the shape has more kinks than it may have segments.
 *
 * @param dimensions - 1 for a curve and 2 for a surface, which predicts how the count falls as the limit rises.
 */
export function coarsenToFit<T>(
  detail: AdaptiveDetail,
  dimensions: 1 | 2,
  makeMesh: (detail: AdaptiveDetail) => T,
): (T & { limited: boolean }) | undefined {
  let current = detail;
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const result = catchElementLimit(() => makeMesh(current));
    if (!(result instanceof ElementLimitExceeded)) return { ...result, limited: attempt > 0 };
    current = coarserDetail(current, dimensions, result.ratio);
    if (!(current.limit > 0 && current.limit < Infinity)) break;
  }
  return undefined;
}
