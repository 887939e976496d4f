/** Closed shapes for tests of zooming. */
import { DisplayGroup, NURBSurface } from 'qd3d';
import { splitSurface, Surface } from 'qd3d/nurbs';
import { sphereData } from '../../support/shapes';

/** The unit sphere as six patches of very different sizes, so that some are large on screen while others are not. */
export function spherePatches() {
  const [low, rest] = splitSurface(new Surface(sphereData()), 'v', 0.55);
  const bands = [low, ...splitSurface(rest, 'v', 0.58)];
  return bands.flatMap((band) => splitSurface(band, 'u', 0.03));
}

export const patchedSphere = () => new DisplayGroup(spherePatches().map((patch) => new NURBSurface(patch)));

/** The corner at which four of those patches meet. */
export const patchCorner = () => new Surface(sphereData()).pointAt(0.03, 0.55);
