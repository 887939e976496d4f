/** The path from a submitted group to a geometry, as a pick reports it. */
import type { DisplayGroup } from '../../scene/groups/display-group.js';
import type { GroupPosition } from '../../scene/groups/group.js';

/**
 * The path from a submitted group to a geometry inside it.
 *
 * @category Picking
 */
export interface HitPath {
  /** The group that was submitted. */
  readonly rootGroup: DisplayGroup | null;
  /** One position for each level of nesting. The first is in `rootGroup`, and the last holds the geometry. */
  readonly positions: readonly GroupPosition[];
}

/** One level of a path. Paths share their ancestors, so that many hits in wide or deep groups use little memory. */
export interface PathStep {
  readonly siblings: readonly GroupPosition[];
  readonly index: number;
  readonly parent: PathStep | undefined;
}

function positionsOf(last: PathStep | undefined): GroupPosition[] {
  const positions: GroupPosition[] = [];
  for (let step = last; step; step = step.parent) positions.push(step.siblings[step.index]);
  return positions.reverse();
}

/** Returns the path that ends with a step. Its positions are listed when they are first read. */
export function pathTo(rootGroup: DisplayGroup | null, last: PathStep | undefined): HitPath {
  let positions: GroupPosition[] | undefined;
  return {
    rootGroup,
    get positions() {
      return (positions ??= positionsOf(last));
    },
  };
}
