/** The cylinder, cone, sphere and torus about the z axis, with the parameters of ISO 10303-42. Angles are in radians. */
import { addScaled, scale } from '../../../math/vector.js';
import { reject } from '../report.js';
import { fromLocal, type Axes } from './axes.js';
import { ellipse, line, restrictCurve, type ParametricCurve } from './curves.js';
import { revolvedInPlane } from './revolved.js';
import type { ParametricSurface } from './surface.js';

/** Returns a circle in the xz plane, centred on the x axis, that turns from x toward z. */
function meridianCircle(axes: Axes, center: number, radius: number): ParametricCurve {
  return ellipse({ origin: fromLocal(axes, center, 0, 0), x: axes.x, y: axes.z, z: scale(axes.y, -1) }, radius);
}

/** Returns a cylinder. v is the height. */
export function cylinder(axes: Axes, radius: number): ParametricSurface {
  if (!(radius > 0)) reject(`a radius is ${radius}, but it must be above 0`);
  return cone(axes, radius, 0);
}

/** Returns a cone that has `radius` at the origin and widens along z. v is the height. */
export function cone(axes: Axes, radius: number, halfAngle: number): ParametricSurface {
  if (!(Math.abs(halfAngle) < Math.PI / 2)) reject(`a cone's half angle is ${halfAngle} radians`);
  const profile = line(fromLocal(axes, radius, 0, 0), addScaled(axes.z, axes.x, Math.tan(halfAngle)));
  return {
    ...revolvedInPlane(axes, profile, profile.pointAt(Math.sign(halfAngle))),
    offset(distance) {
      const origin = fromLocal(axes, 0, 0, -distance * Math.sin(halfAngle));
      return cone({ ...axes, origin }, radius + distance * Math.cos(halfAngle), halfAngle);
    },
  };
}

/** Returns a sphere. v is the latitude. */
export function sphere(axes: Axes, radius: number): ParametricSurface {
  const profile = restrictCurve(meridianCircle(axes, 0, radius), -Math.PI / 2, Math.PI / 2);
  return {
    ...revolvedInPlane(axes, profile, profile.pointAt(0)),
    offset: (distance) => sphere(axes, radius + distance),
  };
}

/**
 * Returns a torus. v is the angle round the tube. If the tube crosses the axis, a positive `majorRadius` favours the
 * outer, apple-shaped part, and a negative one the inner, lemon-shaped part.
 */
export function torus(axes: Axes, majorRadius: number, minorRadius: number): ParametricSurface {
  const profile = meridianCircle(axes, majorRadius, minorRadius);
  return {
    ...revolvedInPlane(axes, profile, profile.pointAt(0)),
    offset: (distance) => torus(axes, majorRadius, minorRadius + distance),
  };
}
