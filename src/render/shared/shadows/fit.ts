/**
 * Fits a light's shadow maps to the surfaces in sight. The view frustum is cut into cascades by depth, as in Zhang and
 * others, "Parallel-Split Shadow Maps for Large-scale Virtual Environments" (2006). A light sees the scene through one
 * frustum, or six if it shines all round. There is a map for each cascade and frustum that have a surface in common.
 */
import type { Point3D, Vector3D } from '../../../base/types.js';
import { boxCenter, boxOfPoints } from '../../../math/box.js';
import { combinePlanes, cornersOf, planeAt, planeThrough, type Plane } from '../../../math/plane.js';
import { clamp } from '../../../math/scalar.js';
import { cross, length, normalize, scale, subtract, vector } from '../../../math/vector.js';
import type { DrawLight, DrawList } from '../../../view/draw-list.js';
import { frustumPlanes, variationOver } from '../../../view/frustum.js';
import { isPerspective } from '../frame-plan.js';
import type { SurfaceBounds } from './receivers.js';

/** A texel is this many window pixels wide where it is nearest. More gives softer edges and smaller maps. */
const PIXELS_PER_TEXEL = 1.2;

/**
 * The depths in a cascade differ by at most this factor, if there are enough cascades. A lower one takes more maps, but
 * smaller ones.
 */
const CASCADE_RATIO = 2.5;

/**
 * The fine cascades end at this multiple of the farthest small shape's depth, and one more covers the rest. A larger
 * multiple keeps long shadows sharp, but makes those cascades coarser.
 */
const FINE_DEPTH_FACTOR = 1.4;

/** A spot light with a wider cone, in radians, takes a cube of maps. More saves maps, but coarsens the middle of one. */
const MAX_SINGLE_MAP_ANGLE = 1.1;

/**
 * A light's near plane is at least these fractions of the distances to the nearest and the farthest receiver. Less finds
 * casters nearer to the light, but makes the depth buffer coarser.
 */
const MIN_NEAR = { perNearest: 1e-3, perFarthest: 1e-5 };

/** A frustum of a light. Its functions are distances from the light, along unit axes. */
export interface LightFrustum {
  readonly right: Plane;
  readonly up: Plane;
  readonly forward: Plane;
  /** The divisor of `right` and `up`: `forward` under perspective, and otherwise the constant 1. */
  readonly w: Plane;
  /** The tangent of half the angle of view. It is infinite for a directional light. */
  readonly tangent: number;
}

/** The part of a light's frustum that a shadow map must cover. */
export interface ShadowRegion {
  readonly frustum: LightFrustum;
  /** The ranges of `right / w`, `up / w` and `forward`. */
  readonly min: Point3D;
  readonly max: Point3D;
  /** The side that a texel should have, in the units of the first two. */
  readonly texelSize: number;
}

/** The part of the view frustum between two depths, and the least depth at which its shadows should be sharp. */
export interface Cascade {
  readonly planes: readonly Plane[];
  readonly sharpFrom: number;
}

/** Returns at most `count` cascades, from near to far, that contain all the surfaces in sight. */
export function cascadesOf(list: DrawList, { boxes, all, smallDepths }: SurfaceBounds, count: number): Cascade[] {
  const { viewToFrustum, range } = list;
  const between = (from: number, to: number): Plane[] => frustumPlanes(viewToFrustum, from, to);
  const margin = 1e-3 * Math.sqrt(all.squaredRadius);
  const whole = between(range.hither, Math.min(range.yon, all.halfZ - all.z + margin));
  if (!isPerspective(list)) return [{ planes: whole, sharpFrom: 1 }];
  const { min, max } = boxOfPoints(boxes.flatMap((box) => cornersOf([...box, ...whole])));
  const [near, far] = [-max.z, -min.z];
  if (!(near < far)) return [];
  const hasSmallShapes = smallDepths.near < far && smallDepths.far > near;
  const from = hasSmallShapes ? Math.max(near, smallDepths.near) : near;
  const to = hasSmallShapes && count > 1 ? Math.min(far, FINE_DEPTH_FACTOR * smallDepths.far) : far;
  const wanted = Math.ceil(Math.log(to / from) / Math.log(CASCADE_RATIO));
  const steps = clamp(wanted, 1, to < far ? count - 1 : count);
  const depths = Array.from({ length: steps }, (_, i) => from * (to / from) ** (i / steps));
  if (to < far) depths.push(to);
  return depths.map((depth, i) => ({ planes: between(i > 0 ? depth : near, depths[i + 1] ?? far), sharpFrom: depth }));
}

function frustumAlong(axis: Vector3D, right: Vector3D, location: Point3D | null, tangent: number): LightFrustum {
  const through = (normal: Vector3D): Plane => planeThrough(location ?? vector(0, 0, 0), normal);
  const forward = through(axis);
  const w = location ? forward : { x: 0, y: 0, z: 0, w: 1 };
  return { right: through(right), up: through(cross(right, axis)), forward, w, tangent };
}

/** Returns the frusta that hold all of a light's rays. The first face of a cube looks at `target`. */
function frustaOf({ location, direction, cone }: DrawLight, target: Point3D): LightFrustum[] {
  const isCube = location !== null && !(cone && cone.outerAngle <= MAX_SINGLE_MAP_ANGLE);
  const toTarget = subtract(target, location ?? target);
  const axis = isCube && length(toTarget) > 0 ? normalize(toTarget) : direction;
  // A map whose edge is across the camera's axis wastes the least area on a long cascade.
  const right = normalize(cross(axis, Math.abs(axis.z) < 0.99 ? vector(0, 0, 1) : vector(0, 1, 0)));
  if (!isCube) return [frustumAlong(axis, right, location, cone ? Math.tan(cone.outerAngle) : Infinity)];
  const axes = [axis, right, cross(axis, right)];
  return [1, -1].flatMap((sign) =>
    axes.map((each, k) => frustumAlong(scale(each, sign), axes[(k + 1) % 3], location, 1)),
  );
}

function regionOf(list: DrawList, bounds: SurfaceBounds, cascade: Cascade, frustum: LightFrustum): ShadowRegion[] {
  const { right, up, forward, w, tangent } = frustum;
  const isParallel = tangent === Infinity;
  const sides = isParallel ? [] : [right, up].flatMap((axis) => [1, -1].map((s) => combinePlanes(tangent, w, s, axis)));
  const corners = bounds.boxes.flatMap((box) => cornersOf([...sides, ...box, ...cascade.planes]));
  const pixelSize = 2 / Math.abs(list.viewToFrustum[0] * (list.pane.max.x - list.pane.min.x));
  let texelSize = Infinity;
  const projected = corners.flatMap((corner) => {
    const divisor = planeAt(w, corner);
    if (!(divisor > 0)) return [];
    const depth = isPerspective(list) ? Math.max(-corner.z, cascade.sharpFrom) : 1;
    texelSize = Math.min(texelSize, (PIXELS_PER_TEXEL * pixelSize * depth) / divisor);
    const [x, y] = [right, up].map((axis) => clamp(planeAt(axis, corner) / divisor, -tangent, tangent));
    return [vector(x, y, planeAt(forward, corner))];
  });
  if (projected.length === 0) return [];
  const { min, max } = boxOfPoints(projected);
  // The near plane moves back to take in every caster.
  const nearestCaster = planeAt(forward, bounds.all) - variationOver(bounds.all, forward);
  const minNear = isParallel ? -Infinity : Math.max(MIN_NEAR.perNearest * min.z, MIN_NEAR.perFarthest * max.z);
  const margin = (max.z - nearestCaster) / 64 + 16 * texelSize * (isParallel ? 1 : max.z);
  max.z += margin;
  min.z = Math.max(nearestCaster - margin, minNear);
  return [{ frustum, min, max, texelSize }];
}

/** Returns the regions of a light's maps in some cascades. The finest come first. */
export function fitRegions(
  list: DrawList,
  bounds: SurfaceBounds,
  light: DrawLight,
  cascades: readonly Cascade[],
): ShadowRegion[] {
  if (cascades.length === 0) return [];
  const nearest = bounds.boxes.flatMap((box) => cornersOf([...box, ...cascades[0].planes]));
  const frusta = frustaOf(light, nearest.length > 0 ? boxCenter(boxOfPoints(nearest)) : bounds.all);
  return cascades.flatMap((cascade) => frusta.flatMap((frustum) => regionOf(list, bounds, cascade, frustum)));
}
