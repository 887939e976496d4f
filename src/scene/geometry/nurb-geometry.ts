import { checkFinite } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { RationalPoint4D } from '../../base/types.js';
import { controlPointAt } from '../../nurbs/control-points.js';
import { checkControlPoint, isValidPoint, packControlPoints, type ControlPoints } from '../../nurbs/validate.js';
import type { ControlNet } from '../../tessellate/stream/control-net.js';
import { SINGLE_ROW, type KnotVector } from '../../tessellate/stream/knot-vector.js';
import { PointBuffer } from '../../tessellate/stream/point-buffer.js';
import { toAttributeSet } from '../shading/attributes.js';
import { Geometry, type GeometryData, type NetSource } from './geometry.js';

/** The data that curves and surfaces have in common. */
interface NURBData extends GeometryData {
  readonly controlPoints: ControlPoints;
}

/** Holds new control points until they are known to be valid. */
const scratch = /* @__PURE__ */ new PointBuffer();

/** A net of more numbers than this is checked in an array of its own, so that `scratch` stays small. */
const MAX_SCRATCH_LENGTH = 2 ** 16;

/**
 * The base class of `NURBCurve` and `NURBSurface`. Edits to control points go into a mutable draft, and the immutable
 * shape is made again only when it is read. A view streams a changing shape straight from the draft.
 */
export abstract class NURBGeometry<
  Input extends NURBData,
  Shape extends Input & { readonly homogeneous: Float64Array },
  Data,
> extends Geometry<Input, Shape, Data> {
  /**
   * The number of control points that have been changed so far. Any other change of shape counts as all of them.
   * @internal
   */
  pointEdits = 0;
  /** The current control points, or `null` if none has been edited since `layout` was set. */
  #draft: Float64Array | null = null;
  /** The shape that was made from the draft, if it is still current. */
  #built: Shape | null = null;

  /** The knot vectors of `layout`, once a net has been read. They save validating the knots in every frame. */
  #u: KnotVector | null = null;
  #v = SINGLE_ROW;
  /** Whether every weight is known to be 1. It is set along with the knot vectors. */
  #hasUnitWeights = false;

  override get shape(): Shape {
    return this.#draft === null
      ? this.layout
      : (this.#built ??= this.kind.parse({ ...this.layout, controlPoints: this.#draft }));
  }

  /** @internal */
  override get netSource(): NetSource {
    return this;
  }

  override setData(data: Input): this {
    if (!this.#hasSameLayout(data)) return super.setData(data);
    const points = this.#checkPoints(data.controlPoints);
    if (data.attributes !== undefined) {
      const attributes = toAttributeSet(this.kind.name, data.attributes);
      if (attributes !== this.attributes) this.attributes = attributes;
    }
    return this.#replacePoints(points);
  }

  override set(changes: Partial<Input>): this {
    const keys = Object.keys(changes ?? {});
    // A curve or a surface, or a copy of the fields of one, is complete data.
    if (keys.includes('homogeneous')) return this.setData(changes as Input);
    if (keys.length !== 1 || keys[0] !== 'controlPoints' || !this.#fits(changes.controlPoints))
      return super.set(changes);
    return this.#replacePoints(this.#checkPoints(changes.controlPoints));
  }

  /**
   * Reads the current control net, and returns whether it can be streamed.
   * @internal
   */
  readNet(net: ControlNet, needsHash: boolean): boolean {
    if (this.#u === null) {
      if (!this.kind.readNet?.(this.layout, net)) return false;
      this.#hasUnitWeights = this.#points.every((value, i) => i % 4 < 3 || value === 1);
      this.#u = net.u;
      this.#v = net.v;
    }
    if (needsHash) return net.read(this.#u, this.#v, this.#points);
    return net.setPoints(this.#u, this.#v, this.#points, this.#hasUnitWeights);
  }

  /**
   * A version of the shape whose orders, knots and trim loops are current. Its control points may not be.
   * @internal
   */
  protected get layout(): Shape {
    return super.shape as Shape;
  }

  /**
   * Whether unvalidated data is plain, and has these knot vectors and no trim loops.
   * @internal
   */
  protected abstract hasLayout(data: Input, u: KnotVector, v: KnotVector): boolean;

  /** @internal */
  protected pointAt(index: number): RationalPoint4D {
    return controlPointAt(this.#points, index);
  }

  /** @internal */
  protected setPointAt(index: number, point: RationalPoint4D): this {
    const { x, y, z, w } = point ?? {};
    const isNumeric = typeof x === 'number' && typeof y === 'number' && typeof z === 'number' && typeof w === 'number';
    if (!isNumeric || !isValidPoint(x, y, z, w)) checkControlPoint(this.kind.name, `controlPoints[${index}]`, point);
    const points = this.#editablePoints();
    const at = 4 * index;
    if (points[at] !== x || points[at + 1] !== y || points[at + 2] !== z || points[at + 3] !== w) this.#noteEdits(1);
    points[at] = x;
    points[at + 1] = y;
    points[at + 2] = z;
    points[at + 3] = w;
    if (w !== 1) this.#hasUnitWeights = false;
    this.edited();
    return this;
  }

  /** @internal */
  protected setWeightAt(index: number, weight: number): this {
    if (checkFinite(this.kind.name, 'weight', weight) <= 0) {
      fail('invalid-weight', this.kind.name, `weight = ${weight}; a weight must be above 0`);
    }
    const { x, y, z, w } = this.pointAt(index);
    return this.setPointAt(index, { x: (x / w) * weight, y: (y / w) * weight, z: (z / w) * weight, w: weight });
  }

  /** @internal */
  protected override setShape(shape: Shape): this {
    this.#draft = this.#u = null;
    this.#noteEdits(shape.homogeneous.length >> 2);
    return super.setShape(shape);
  }

  get #points(): Float64Array {
    return this.#draft ?? this.layout.homogeneous;
  }

  #hasSameLayout(data: Input): boolean {
    if (this.#u === null || typeof data !== 'object' || data === null) return false;
    return this.hasLayout(data, this.#u, this.#v) && this.#fits(data.controlPoints);
  }

  /** Whether unvalidated control points are as many as the shape has. */
  #fits(points: ControlPoints | undefined): points is ControlPoints {
    const { length } = this.#points;
    return Array.isArray(points)
      ? 4 * points.length === length
      : ArrayBuffer.isView(points) && points.length === length;
  }

  /** Validates as many control points as the shape has, and returns them packed. The array may be that of `scratch`. */
  #checkPoints(given: ControlPoints): Float64Array {
    const { length } = this.#points;
    let isValid = length <= MAX_SCRATCH_LENGTH && scratch.read(given, length);
    const { array, hasUnitWeights } = scratch;
    for (let at = 0; isValid && !hasUnitWeights && at < length; at += 4) {
      isValid = isValidPoint(array[at], array[at + 1], array[at + 2], array[at + 3]);
    }
    return isValid ? array : packControlPoints(this.kind.name, given);
  }

  #replacePoints(points: Float64Array): this {
    const old = this.#points;
    let same = 0;
    while (same < old.length && old[same] === points[same]) same++;
    if (same < old.length) {
      const draft = this.#editablePoints();
      let hasUnitWeights = true;
      for (let at = 0; at < draft.length; at += 4) {
        draft[at] = points[at];
        draft[at + 1] = points[at + 1];
        draft[at + 2] = points[at + 2];
        if ((draft[at + 3] = points[at + 3]) !== 1) hasUnitWeights = false;
      }
      this.#hasUnitWeights = hasUnitWeights;
      this.#noteEdits(draft.length >> 2);
    }
    this.edited();
    return this;
  }

  #editablePoints(): Float64Array {
    return (this.#draft ??= this.layout.homogeneous.slice());
  }

  #noteEdits(count: number): void {
    this.#built = null;
    this.pointEdits += count;
  }
}
