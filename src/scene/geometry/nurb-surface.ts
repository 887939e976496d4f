import { checkIndex } from '../../base/check.js';
import type { RationalPoint4D } from '../../base/types.js';
import { sharedBorders } from '../../tessellate/curve/border-curves.js';
import { meshSurface, type SurfaceMesh } from '../../tessellate/mesh-surface.js';
import { controlPointAt, hullBox } from '../../nurbs/control-points.js';
import { supportOf } from '../../nurbs/measure/support.js';
import { Surface, surfaceWith, type PlainSurface, type SurfaceData } from '../../nurbs/surface.js';
import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry, type GeometryData, type GeometryKind, type Tessellation } from './geometry.js';
import { checkNoWeights, knotAt, reweighted, withControlPoint, withKnot } from './nurb-edits.js';
import { Primitive } from './primitive.js';

/** What defines a {@link NURBSurface}. A `Surface` will do. */
export interface NURBSurfaceData extends SurfaceData, GeometryData {}

interface SurfaceTessellation extends Tessellation {
  readonly mesh: SurfaceMesh;
}

const NAME = 'NURBSurface';

const KIND: GeometryKind<NURBSurfaceData, Surface> = {
  name: NAME,
  curved: 'surface',
  parse: (data) => (data instanceof Surface ? data : new Surface(checkNoWeights(NAME, data), NAME)),
  bounds: (surface) => hullBox(surface.homogeneous),
  support: supportOf,
  boundaries: sharedBorders,
  tessellate(surface, detail, previous): SurfaceTessellation {
    const mesh = meshSurface(surface, detail, (previous as SurfaceTessellation | undefined)?.mesh);
    const { positions, normals, uvs, indices, limited, changed } = mesh;
    const origin = changed && previous?.primitives[0].origin;
    const primitive = new Primitive({ topology: 'triangles', positions, normals, uvs, indices, origin });
    return { primitives: [primitive], limited, changed, mesh };
  },
};

/**
 * A NURB surface in a scene, which Apple called a NURB patch. It stays exact until it is drawn, and `shape` is the
 * present `Surface`. A row runs along u. Its texture coordinates are its knot parameters.
 *
 * @example
 * const surface = new NURBSurface(Surface.fromPoints(rows));
 * surface.setWeight(1, 2, 4);
 */
export class NURBSurface extends Geometry<NURBSurfaceData, Surface, PlainSurface> {
  constructor(data: NURBSurfaceData) {
    super(KIND, data);
  }

  /** Submits a surface in immediate mode. */
  static submit(data: NURBSurfaceData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }

  override get shape(): Surface {
    return super.shape as Surface;
  }

  /** A homogeneous control point. */
  getControlPoint(row: number, column: number): RationalPoint4D {
    return controlPointAt(this.shape.homogeneous, this.#pointIndex(row, column));
  }

  /** Replaces a homogeneous control point, weight and all. Only the spans that it affects are meshed again. */
  setControlPoint(row: number, column: number, point: RationalPoint4D): this {
    const index = this.#pointIndex(row, column);
    return this.#change({ controlPoints: withControlPoint(NAME, this.shape.homogeneous, index, point) });
  }

  getWeight(row: number, column: number): number {
    return this.getControlPoint(row, column).w;
  }

  /** Changes a control point's weight, and keeps its position. */
  setWeight(row: number, column: number, weight: number): this {
    const index = this.#pointIndex(row, column);
    return this.setControlPoint(row, column, reweighted(NAME, this.shape.homogeneous, index, weight));
  }

  getUKnot(index: number): number {
    return knotAt(NAME, this.shape.uKnots, index);
  }

  /** @throws If the knot vector would no longer be legal. */
  setUKnot(index: number, value: number): this {
    return this.#change({ uKnots: withKnot(NAME, 'uKnots', this.shape.uKnots, index, value) });
  }

  getVKnot(index: number): number {
    return knotAt(NAME, this.shape.vKnots, index);
  }

  /** @throws If the knot vector would no longer be legal. */
  setVKnot(index: number, value: number): this {
    return this.#change({ vKnots: withKnot(NAME, 'vKnots', this.shape.vKnots, index, value) });
  }

  /** @internal */
  protected override dataOf(surface: Surface): PlainSurface {
    return surface.toJSON();
  }

  #pointIndex(row: number, column: number): number {
    const { numRows, numColumns } = this.shape;
    return checkIndex(NAME, 'row', row, numRows) * numColumns + checkIndex(NAME, 'column', column, numColumns);
  }

  #change(changes: Partial<SurfaceData>): this {
    return this.setShape(surfaceWith(this.shape, changes, NAME));
  }
}
