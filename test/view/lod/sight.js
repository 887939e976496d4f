/** Cameras that zoom, and measurements of what a recorded frame has in sight. They assume no model transform. */
import { OrthographicCamera, View, ViewAngleAspectCamera } from 'qd3d';
import { transformPoint } from '../../../src/math/matrix.js';
import { vectorAt } from '../../../src/math/vector.js';
import { Recorder } from '../../support/recorder';
import { point } from '../../support/shapes';

const DISTANCE = 4;
const HALF_HEIGHT = 1.6;
const along = (at, from, distance) =>
  point(at.x + distance * from.x, at.y + distance * from.y, at.z + distance * from.z);

/** Three ways to magnify a shape of about unit radius `zoom` times. `from` is a unit vector. */
export const zooms = {
  'moving the camera': (at, from, zoom) =>
    new ViewAngleAspectCamera({
      fov: 2 * Math.atan(HALF_HEIGHT / DISTANCE),
      range: { hither: 0.05 / zoom, yon: 10 },
    }).lookAt(along(at, from, DISTANCE / zoom), at),
  'narrowing the view': (at, from, zoom) =>
    new ViewAngleAspectCamera({
      fov: 2 * Math.atan(HALF_HEIGHT / DISTANCE / zoom),
      range: { hither: 1, yon: 10 },
    }).lookAt(along(at, from, DISTANCE), at),
  'an orthographic camera': (at, from, zoom) => {
    const [top, right] = [HALF_HEIGHT / zoom, (4 / 3) * (HALF_HEIGHT / zoom)];
    const range = { hither: 1, yon: 10 };
    return new OrthographicCamera({ left: -right, right, top, bottom: -top, range }).lookAt(
      along(at, from, DISTANCE),
      at,
    );
  },
};

/** A view that records what it draws. */
export function sightView(options = {}, width = 320, height = 240) {
  return new View({ drawContext: new Recorder(width, height), ...options });
}

export const mix = (corners, weights) =>
  point(...['x', 'y', 'z'].map((axis) => corners.reduce((sum, corner, k) => sum + weights[k] * corner[axis], 0)));

/** The last frame of a view, in double precision. */
export class Sight {
  constructor(view) {
    this.recorder = view.drawContext;
    this.worldToView = view.camera.getWorldToView();
    this.statistics = view.statistics;
    this.range = view.camera.data.range;
    /** The corners, in world space, of each triangle or segment that is not wholly beyond one side of the pane. */
    this.elements = [];
    for (const { primitive } of this.recorder.batches) {
      const { positions, indices, arity } = primitive;
      const vertices = Array.from({ length: positions.length / 3 }, (_, i) => vectorAt(positions, 3 * i));
      const outcodes = vertices.map((vertex) => this.#outcode(vertex));
      for (let i = 0; i < indices.length; i += arity) {
        if (outcodes[indices[i]] & outcodes[indices[i + 1]] & outcodes[indices[i + arity - 1]]) continue;
        this.elements.push(Array.from(indices.subarray(i, i + arity), (index) => vertices[index]));
      }
    }
  }

  /** Returns a bit for each side plane of the frustum that a position lies beyond. */
  #outcode(position) {
    const { x, y, z } = transformPoint(position, this.worldToView);
    const m = this.recorder.list.viewToFrustum;
    const [right, up, w] = [m[0] * x + m[12], m[5] * y + m[13], m[11] * z + m[15]];
    return (right > w ? 1 : 0) | (right < -w ? 2 : 0) | (up > w ? 4 : 0) | (up < -w ? 8 : 0);
  }

  toPixels(position) {
    return this.recorder.toPixels(transformPoint(position, this.worldToView));
  }

  /** The pixels for a unit of length at a position, or 0 if it is out of sight. */
  magnification(position) {
    const inView = transformPoint(position, this.worldToView);
    const { x, y } = this.recorder.toPixels(inView);
    const { width, height, list } = this.recorder;
    if (-inView.z < this.range.hither || Math.abs(x) > width / 2 || Math.abs(y) > height / 2) return 0;
    const m = list.viewToFrustum;
    return (m[5] * height) / 2 / (m[11] * inView.z + m[15]);
  }

  /** The greatest distance in pixels, by `distanceOf`, over samples of all that is in sight. It is NaN if nothing is. */
  deviation(distanceOf, elements = this.elements) {
    const onTriangle = [[0.5, 0.5, 0], [0, 0.5, 0.5], [0.5, 0, 0.5], [1 / 3, 1 / 3, 1 / 3]]; // prettier-ignore
    const onSegment = [[0.3, 0.7], [0.5, 0.5], [0.7, 0.3]]; // prettier-ignore
    let worst = NaN;
    for (const corners of elements) {
      for (const weights of corners.length === 3 ? onTriangle : onSegment) {
        const sample = mix(corners, weights);
        const magnification = this.magnification(sample);
        if (magnification > 0 && !(magnification * distanceOf(sample) <= worst))
          worst = magnification * distanceOf(sample);
      }
    }
    return worst;
  }

  /** The longest edge, in pixels, of the elements that have a corner in sight. It is 0 if none has. */
  get longestEdge() {
    let longest = 0;
    for (const corners of this.elements) {
      if (!corners.some((corner) => this.magnification(corner) > 0)) continue;
      const pixels = corners.map((corner) => this.toPixels(corner));
      pixels.forEach(
        (a, k) => (longest = Math.max(longest, Math.hypot(a.x - pixels.at(k - 1).x, a.y - pixels.at(k - 1).y))),
      );
    }
    return longest;
  }

  /** The edges in sight that no triangle uses in the opposite direction. Cracks and T-junctions both leave some. */
  get openEdges() {
    const keyOf = ({ x, y, z }) => [x, y, z].map((value) => Math.round(1e8 * value + 0.123)).join();
    const uses = new Map();
    for (const corners of this.elements) {
      const keys = corners.map(keyOf);
      corners.forEach((to, k) => {
        const [start, end] = [keys.at(k - 1), keys[k]];
        const key = start < end ? `${start} ${end}` : `${end} ${start}`;
        const balance = (uses.get(key)?.balance ?? 0) + (start < end) - (start > end);
        uses.set(key, { edge: [corners.at(k - 1), to], balance });
      });
    }
    const unmatched = [...uses.values()].flatMap(({ edge, balance }) => (balance === 0 ? [] : [edge]));
    return unmatched.filter((edge) => [0, 0.5, 1].some((t) => this.magnification(mix(edge, [t, 1 - t])) > 0));
  }
}
