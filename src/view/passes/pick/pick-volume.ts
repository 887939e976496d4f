import { compose, identity } from '../../../math/matrix.js';
import type { BoundingBox, Matrix4, Point2D, Point3D, Ray3D, Vector3D } from '../../../base/types.js';
import { cross, dot, norm, normalize, perpendicular, subtract, vector } from '../../../math/vector.js';
import type { Projection } from '../../projection.js';

/** How near a pick must come to a vertex, and to an edge, to hit it. */
export interface PickTolerances {
  vertexTolerance: number;
  edgeTolerance: number;
}

/**
 * Every kind of pick as one thing: a line through the world, with some room round it. In probe space a point is
 * (x / w, y / w) to the side of that line, in pixels or in world units, and at the depth z along it.
 */
export interface PickVolume extends PickTolerances {
  readonly worldToProbe: Matrix4;
  /** The line is at `origin + depth · step`. */
  readonly origin: Point3D;
  readonly step: Vector3D;
  readonly near: number;
  readonly far: number;
  /** Where distances are measured from. */
  readonly eye: Point3D;
  /** For a pick in the window: the pixel on the line. */
  readonly center: Point2D | null;
  /** For a rectangle: half its sides. */
  readonly half: Point2D | null;
}

export function rayProbe({ origin, direction }: Ray3D, { vertexTolerance, edgeTolerance }: PickTolerances): PickVolume {
  const step = normalize(direction);
  const across = perpendicular(step);
  const worldToProbe = identity();
  [across, cross(step, across), step].forEach((axis, row) => {
    [axis.x, axis.y, axis.z, -dot(axis, origin)].forEach((value, i) => (worldToProbe[4 * i + row] = value));
  });
  const range = { near: 0, far: Infinity };
  return {
    worldToProbe,
    origin,
    step,
    ...range,
    eye: origin,
    center: null,
    half: null,
    vertexTolerance,
    edgeTolerance,
  };
}

export function windowProbe(projection: Projection, center: Point2D, tolerances: PickTolerances): PickVolume {
  const { worldToView: view, viewToFrustum: lens, isPerspective } = projection;
  const toWindow = projection.frustumToWindow;
  toWindow[12] -= center.x;
  toWindow[13] -= center.y;
  const viewToProbe = compose(lens, toWindow);
  viewToProbe[10] = -1;
  viewToProbe[14] = 0;

  const inWorld = (x: number, y: number, z: number): Vector3D =>
    vector(
      view[0] * x + view[1] * y + view[2] * z,
      view[4] * x + view[5] * y + view[6] * z,
      view[8] * x + view[9] * y + view[10] * z,
    );
  const eye = inWorld(-view[12], -view[13], -view[14]);
  const m = viewToProbe;
  return {
    worldToProbe: compose(view, viewToProbe),
    origin: isPerspective ? eye : subtract(eye, inWorld(m[12] / m[0], m[13] / m[5], 0)),
    step: inWorld(m[8] / m[0], m[9] / m[5], -1),
    near: projection.hither,
    far: projection.yon,
    eye,
    center,
    half: null,
    vertexTolerance: tolerances.vertexTolerance,
    edgeTolerance: tolerances.edgeTolerance,
  };
}

/** The share of the size of the coordinates that is put down to rounding, so that a tolerance of 0 can be met. */
const ROUNDING = 1e-13;

/** A probe as one shape or group sees it. One object serves a whole pass: `aim` overwrites it. */
export class LocalPickVolume {
  /** From the shape's coordinates to probe space. */
  readonly matrix = identity();
  /** Six planes (a, b, c, d) in the shape's coordinates. Whatever can be hit has ax + by + cz + d ≥ 0 for each. */
  readonly planes = new Float64Array(24);
  /** The rounding error in probe space, to the side of the line. */
  slack = 0;
  /** Whether the box that it is aimed at can be tested without overflow. */
  isMeasurable = true;
  readonly #box = new Float64Array(6);
  /** What a unit of depth counts for in the slack. It is in world units, which may be far smaller than a pixel. */
  readonly #depthWeight: number;

  constructor(readonly probe: PickVolume) {
    const m = probe.worldToProbe;
    this.#depthWeight = Math.min(1, norm(m[0], m[4], m[8]));
  }

  /** Returns whether anything in the box could be hit. The transform must be affine. */
  aim(localToWorld: Matrix4, { min, max }: BoundingBox): boolean {
    const { worldToProbe, half, vertexTolerance, edgeTolerance } = this.probe;
    const m = compose(localToWorld, worldToProbe, this.matrix);
    const box = this.#box;
    box[0] = min.x;
    box[1] = min.y;
    box[2] = min.z;
    box[3] = max.x;
    box[4] = max.y;
    box[5] = max.z;
    let aside = 0;
    let along = 0;
    for (let row = 0; row < 3; row++) {
      let size = Math.abs(worldToProbe[12 + row]) + Math.abs(m[12 + row]);
      for (let axis = 0; axis < 3; axis++) size += Math.abs(m[4 * axis + row]) * Math.max(-box[axis], box[3 + axis]);
      if (row < 2) aside += size;
      else along = size;
    }
    this.slack = ROUNDING * (aside + this.#depthWeight * along);
    // Clipping to a rectangle subtracts two heights over one of its planes.
    this.isMeasurable = Number.isFinite(half ? 2 * (aside + (1 + half.x + half.y) * along) : aside + along);
    return this.widen(Math.max(vertexTolerance, edgeTolerance)).meetsBox(box, 0);
  }

  /** Sets the planes `tolerance` away from the line, or at the sides of a rectangle. */
  widen(tolerance: number): this {
    const { matrix: m, planes } = this;
    const { half, near, far } = this.probe;
    const halfX = half?.x ?? tolerance;
    const halfY = half?.y ?? tolerance;
    for (let i = 0; i < 4; i++) {
      const slack = i === 3 ? this.slack : 0;
      planes[i] = halfX * m[4 * i + 3] - m[4 * i] + slack;
      planes[4 + i] = halfX * m[4 * i + 3] + m[4 * i] + slack;
      planes[8 + i] = halfY * m[4 * i + 3] - m[4 * i + 1] + slack;
      planes[12 + i] = halfY * m[4 * i + 3] + m[4 * i + 1] + slack;
      planes[16 + i] = m[4 * i + 2];
      planes[20 + i] = -m[4 * i + 2];
    }
    planes[19] -= near;
    planes[23] += far;
    return this;
  }

  /** Whether no one plane keeps out the box whose least and greatest xyz start at `at`. */
  meetsBox(boxes: Float64Array, at: number): boolean {
    const { planes } = this;
    for (let i = 0; i < 24; i += 4) {
      let height = planes[i + 3];
      for (let axis = 0; axis < 3; axis++)
        height += planes[i + axis] * boxes[at + axis + (planes[i + axis] > 0 ? 3 : 0)];
      if (!(height >= 0)) return false;
    }
    return true;
  }

  /** Whether one plane keeps out all the points, and so all that lies between them. */
  shutsOut(points: readonly Point3D[]): boolean {
    const { planes } = this;
    for (let at = 0; at < 24; at += 4) {
      let isKept = false;
      for (const { x, y, z } of points)
        isKept ||= planes[at] * x + planes[at + 1] * y + planes[at + 2] * z + planes[at + 3] >= 0;
      if (!isKept) return true;
    }
    return false;
  }

  /** One coordinate, from 0 for x to 3 for w, of a local point in probe space. */
  coordinate(row: number, { x, y, z }: Point3D): number {
    const m = this.matrix;
    return m[row] * x + m[4 + row] * y + m[8 + row] * z + m[12 + row];
  }

  /** Where a local point lies beside the line. */
  offsetOf(point: Point3D): Point2D {
    const w = this.coordinate(3, point);
    return { x: this.coordinate(0, point) / w, y: this.coordinate(1, point) / w };
  }

  depthOf(point: Point3D): number {
    return this.coordinate(2, point);
  }

  isInRange(depth: number): boolean {
    return depth >= this.probe.near && depth <= this.probe.far;
  }

  /** How far a local point is from the line, less what may be rounding. */
  gapTo(point: Point3D): number {
    const { x, y } = this.offsetOf(point);
    return Math.max(0, Math.hypot(x, y) - (2 * this.slack) / this.coordinate(3, point));
  }
}
