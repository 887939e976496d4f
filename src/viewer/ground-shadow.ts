/** The shadow that the viewer and the command can put under a model. */
import type { BoundingBox, Vector3D } from '../base/types.js';
import { boxCorners, boxDiagonal, boxOfPoints } from '../math/box.js';
import { addScaled, cross, dot, normalize, scale, vector } from '../math/vector.js';
import { Polygon } from '../scene/geometry/polygon.js';
import { DirectionalLight } from '../scene/shading/lights.js';
import { settingsChange } from '../scene/styles/settings.js';
import { Pop, Push } from '../scene/transforms/operators.js';
import { visitorOf } from '../scene/visitor.js';
import type { View } from '../view/view.js';

const OPACITY = 0.3;
/** The brightness of the light that casts the shadow. More shows the model's shadows on itself, but brightens its top. */
const BRIGHTNESS = 0.12;
/** The light moves this far to the right for a unit of height. More shows more shadow, but leaves the model less room. */
const SLANT = 0.3;
/** The ground reaches this fraction of the model's diagonal beyond the shadow, and lies a tenth of that under the model. */
const MARGIN = 0.02;

/** The ground shows only its shadows, and only from above. */
const SHADOW_CATCHER = /* @__PURE__ */ settingsChange({
  isShadowCatcher: true,
  castShadows: false,
  illumination: 'lambert',
  backfacing: 'remove',
});

const AXES = [vector(1, 0, 0), vector(0, 1, 0), vector(0, 0, 1)];

/** An invisible ground under a model, and a light above it. A view needs that light, and `shadows`. */
export class GroundShadow {
  readonly light: DirectionalLight;
  readonly #ground: Polygon;

  /** The ground is perpendicular to the axis that is nearest to `upVector`. */
  constructor(box: BoundingBox, upVector: Vector3D, toCamera: Vector3D) {
    const alignment = AXES.map((axis) => Math.abs(dot(axis, upVector)));
    const index = alignment.indexOf(Math.max(...alignment));
    const up = scale(AXES[index], Math.sign(dot(AXES[index], upVector)));
    const across = AXES[(index + 1) % 3];
    const along = cross(up, across);
    const direction = addScaled(scale(up, -1), normalize(cross(up, toCamera)), SLANT);
    this.light = new DirectionalLight({ direction, brightness: BRIGHTNESS, castsShadows: true });

    const margin = MARGIN * boxDiagonal(box);
    const corners = boxCorners(box);
    const level = Math.min(...corners.map((corner) => dot(corner, up))) - margin / 10;
    const shadows = corners.map((corner) => addScaled(corner, direction, dot(corner, up) - level));
    const { min, max } = boxOfPoints(shadows.map((point) => vector(dot(point, across), dot(point, along), 0)));
    const vertex = (x: number, y: number): Vector3D => addScaled(addScaled(scale(up, level), across, x), along, y);
    const [left, right, front, back] = [min.x - margin, max.x + margin, min.y - margin, max.y + margin];
    const points = [vertex(left, front), vertex(right, front), vertex(right, back), vertex(left, back)];
    this.#ground = new Polygon({
      vertices: points.map((point) => ({ point })),
      attributes: { transparencyColor: { r: OPACITY, g: OPACITY, b: OPACITY } },
    });
  }

  /** Submits the ground, and leaves the view's state as it was. */
  submit(view: View): void {
    Push.submit(view);
    visitorOf('GroundShadow', view).changeSettings(SHADOW_CATCHER);
    view.submit(this.#ground);
    Pop.submit(view);
  }
}
