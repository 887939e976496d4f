import { checkIndex } from '../../base/check.js';
import { RepeatedFieldCheck } from '../../base/extra-fields.js';
import type { RationalPoint4D } from '../../base/types.js';
import { sharedBorders } from '../../tessellate/curve/border-curves.js';
import { isUntrimmed } from '../../tessellate/stream/control-net.js';
import type { KnotVector } from '../../tessellate/stream/knot-vector.js';
import { hullBox } from '../../nurbs/control-points.js';
import { SURFACE_FIELDS } from '../../nurbs/net-fields.js';
import { exactSurface, meshSurface, meshSurfaceInSteps, type SurfaceMesh } from '../../tessellate/mesh-surface.js';
import { supportOf } from '../../nurbs/measure/support.js';
import { Surface, surfaceWith, type PlainSurface, type SurfaceData } from '../../nurbs/surface.js';
import type { SubmitTarget } from '../visitor.js';
import { submitGeometry, type GeometryData, type GeometryKind, type Tessellation } from './geometry.js';
import { knotAt, withKnot } from './nurb-edits.js';
import { NURBGeometry } from './nurb-geometry.js';
import { Primitive } from './primitive.js';

/**
 * The data that defines a {@link NURBSurface}. A `Surface` is accepted too.
 *
 * @category NURB geometries
 */
export interface NURBSurfaceData extends SurfaceData, GeometryData {}

/** A tessellation that keeps the tessellator's result, so that the next edit can update it incrementally. */
interface SurfaceTessellation extends Tessellation {
  readonly mesh: SurfaceMesh;
}

const NAME = 'NURBSurface';

const FIELDS = /* @__PURE__ */ new RepeatedFieldCheck(NAME, SURFACE_FIELDS);

function tessellationOf(surface: Surface, mesh: SurfaceMesh, previous?: Tessellation): SurfaceTessellation {
  const { positions, normals, uvs, indices, limited, changed } = mesh;
  const origin = changed && previous?.primitives[0].origin;
  const primitive = new Primitive({ topology: 'triangles', positions, normals, uvs, indices, origin });
  return { primitives: [primitive], limited, changed, mesh, exactShape: () => exactSurface(surface, mesh) };
}

const KIND: GeometryKind<NURBSurfaceData, Surface> = {
  name: NAME,
  curved: 'surface',
  parse: (data) => (data instanceof Surface ? data : new Surface(data, NAME)),
  readNet: (data, net) => net.readSurface(FIELDS.check(data)),
  bounds: (surface) => hullBox(surface.homogeneous),
  support: supportOf,
  exactSurface: (surface) => surface,
  boundaries: sharedBorders,
  tessellate(surface, detail, previous): SurfaceTessellation {
    const mesh = meshSurface(surface, detail, (previous as SurfaceTessellation | undefined)?.mesh);
    return tessellationOf(surface, mesh, previous);
  },
  *tessellateInSteps(surface, detail) {
    return tessellationOf(surface, yield* meshSurfaceInSteps(surface, detail));
  },
};

/**
 * A NURB surface in a scene, which Apple called a NURB patch. It stays exact until it is drawn, and `shape` is the
 * current `Surface`. A row of control points runs along u. The texture coordinates are the parameters u and v.
 *
 * @example
 * const surface = new NURBSurface(Surface.fromPoints(rows));
 * surface.setWeight(1, 2, 4);
 * @category NURB geometries
 */
export class NURBSurface extends NURBGeometry<NURBSurfaceData, Surface, PlainSurface> {
  /** Creates a surface from a `Surface`, or from orders, homogeneous control points, knots and any trim loops. */
  constructor(data: NURBSurfaceData) {
    super(KIND, data);
  }

  /** Submits a surface in immediate mode. */
  static submit(data: NURBSurfaceData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }

  /** The current `Surface`. After an edit it is made anew when it is next read. */
  override get shape(): Surface {
    return super.shape;
  }

  /** Returns a control point in homogeneous form: (w·x, w·y, w·z, w). */
  getControlPoint(row: number, column: number): RationalPoint4D {
    return this.pointAt(this.#pointIndex(row, column));
  }

  /** Replaces a homogeneous control point, including its weight. */
  setControlPoint(row: number, column: number, point: RationalPoint4D): this {
    return this.setPointAt(this.#pointIndex(row, column), point);
  }

  /** Returns the weight of a control point. */
  getWeight(row: number, column: number): number {
    return this.getControlPoint(row, column).w;
  }

  /** Changes a control point's weight, and keeps its position. */
  setWeight(row: number, column: number, weight: number): this {
    return this.setWeightAt(this.#pointIndex(row, column), weight);
  }

  /** Returns a knot of the u knot vector. */
  getUKnot(index: number): number {
    return knotAt(NAME, this.layout.uKnots, index);
  }

  /**
   * Replaces a knot of the u knot vector.
   *
   * @throws If the knot vector would no longer be legal.
   */
  setUKnot(index: number, value: number): this {
    return this.#change({ uKnots: withKnot(NAME, 'uKnots', this.shape.uKnots, index, value) });
  }

  /** Returns a knot of the v knot vector. */
  getVKnot(index: number): number {
    return knotAt(NAME, this.layout.vKnots, index);
  }

  /**
   * Replaces a knot of the v knot vector.
   *
   * @throws If the knot vector would no longer be legal.
   */
  setVKnot(index: number, value: number): this {
    return this.#change({ vKnots: withKnot(NAME, 'vKnots', this.shape.vKnots, index, value) });
  }

  /** @internal */
  protected override dataOf(surface: Surface): PlainSurface {
    return surface.toJSON();
  }

  /** @internal */
  protected override hasLayout(data: SurfaceData, u: KnotVector, v: KnotVector): boolean {
    if (data instanceof Surface || !isUntrimmed(FIELDS.check(data))) return false;
    if (data.numColumns !== u.numPoints || data.numRows !== v.numPoints) return false;
    return u.matches(data.uOrder, data.uKnots) && v.matches(data.vOrder, data.vKnots);
  }

  #pointIndex(row: number, column: number): number {
    const { numRows, numColumns } = this.layout;
    return checkIndex(NAME, 'row', row, numRows) * numColumns + checkIndex(NAME, 'column', column, numColumns);
  }

  #change(changes: Partial<SurfaceData>): this {
    return this.setShape(surfaceWith(this.shape, changes, NAME));
  }
}
