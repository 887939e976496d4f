/**
 * Tessellates the shapes of an export. All instances of a shape share one tessellation, fine enough for the largest.
 */
import { boxCorners } from '../../math/box.js';
import { fail } from '../../base/errors.js';
import { identity, isAffine } from '../../math/matrix.js';
import type { Matrix4 } from '../../base/types.js';
import { dot, length, normalize, vector, vectorAt } from '../../math/vector.js';
import { warn } from '../../base/warnings.js';
import { MAX_DRAWN_ELEMENTS } from '../../tessellate/detail.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import { settingsChange, type Subdivision } from '../../scene/styles/settings.js';
import type { CachedShape } from '../../view/cache/cached-shape.js';
import { DetailLevel } from '../../view/lod/detail-level.js';
import type { RenderState } from '../../view/traversal/render-state.js';
import { affineApproximation } from '../../view/passes/projective.js';
import { getOrCreate } from './cache.js';

/** One use of a shape in an export. */
export interface ShapeInstance {
  readonly shape: CachedShape;
  /** The local-to-world matrix. */
  readonly matrix: Matrix4;
  readonly state: { readonly renderState: RenderState };
}

/**
 * The default tolerance, as a fraction of the largest curved shape's diagonal. It trades accuracy against file size.
 */
const SCENE_TOLERANCE_FRACTION = 1 / 1000;

/**
 * The default tolerance is also at most this fraction of a shape's own diagonal, so that small shapes look round. NURB
 * surfaces are exempt, because neighbouring ones must use the same tolerance for their borders to match.
 */
const SHAPE_TOLERANCE_FRACTION = 1 / 200;

/** One tessellation, with the requirements of all the instances that share it. */
interface TessellationRequest {
  readonly shape: CachedShape;
  readonly renderState: RenderState;
  /** The subdivision style to follow, or `null` to use a tolerance. */
  readonly style: Subdivision | null;
  /** Scale factors along the axes that lengthen every vector at least as much as any instance's matrix does. */
  readonly scales: number[];
  primitives?: readonly Primitive[];
}

/**
 * Raises `scales` so that they lengthen every vector at least as much as the matrix M does.
 *
 * That holds if diag(scales)² − MᵀM is positive semi-definite. Scaling each axis by the root of its summed cosines with
 * all three axes ensures this, by Gershgorin's circle theorem.
 */
function growScales(scales: number[], matrix: Matrix4): void {
  const axes = [0, 4, 8].map((at) => vectorAt(matrix, at));
  const units = axes.map(normalize);
  units.forEach((unit, i) => {
    const cosines = units.reduce((sum, other) => sum + Math.abs(dot(unit, other)), 0);
    scales[i] = Math.max(scales[i], length(axes[i]) * Math.sqrt(cosines));
  });
}

function diagonalOf({ shape: { extent }, scales: [x, y, z] }: TessellationRequest): number {
  return 2 * length(vector(x * extent.halfX, y * extent.halfY, z * extent.halfZ));
}

export class Tessellations {
  readonly #requests = new Map<CachedShape, Map<string, TessellationRequest>>();
  readonly #tolerance: number | undefined;
  #largestDiagonal = 0;

  /** @param subject - The name of the format or the function, for an error message. */
  constructor(
    readonly subject: string,
    entries: readonly ShapeInstance[],
    tolerance: number | undefined,
  ) {
    this.#tolerance = tolerance;
    for (const entry of entries) {
      const { shape, matrix } = entry;
      if (!shape.kind.curved || shape.isEmpty) continue;
      const request = this.#requestOf(entry);
      if (isAffine(matrix)) growScales(request.scales, matrix);
      else {
        for (const corner of boxCorners(shape.bounds)) {
          growScales(request.scales, affineApproximation(matrix, { min: corner, max: corner }));
        }
      }
      this.#largestDiagonal = Math.max(this.#largestDiagonal, diagonalOf(request));
    }
  }

  /** Returns the shape's primitives. Instances that share a tessellation get the same array. */
  primitivesOf(entry: ShapeInstance): readonly Primitive[] {
    const request = this.#requestOf(entry);
    return (request.primitives ??= this.#tessellate(request));
  }

  #requestOf({ shape, state: { renderState } }: ShapeInstance): TessellationRequest {
    const { subdivision } = renderState.settings;
    // Screen-space styles cannot be followed, because an export has no camera.
    const followsStyle = shape.kind.curved && this.#tolerance === undefined && !subdivision.method.startsWith('screen');
    return getOrCreate(
      getOrCreate(this.#requests, shape, () => new Map()),
      followsStyle ? renderState.subdivisionKey : '',
      () => ({ shape, renderState, style: followsStyle ? subdivision : null, scales: [0, 0, 0] }),
    );
  }

  #tessellate(request: TessellationRequest): readonly Primitive[] {
    const { shape, renderState, style, scales } = request;
    const { kind } = shape;
    const shapeTolerance = kind.boundaries ? Infinity : SHAPE_TOLERANCE_FRACTION * diagonalOf(request);
    // A shape of zero size gets an arbitrary positive tolerance.
    const c1 = this.#tolerance ?? (Math.min(SCENE_TOLERANCE_FRACTION * this.#largestDiagonal, shapeTolerance) || 1);
    const subdivision = style ?? { method: 'worldTolerance', c1, c2: c1 };
    const scaleMatrix = identity();
    scales.forEach((scale, i) => (scaleMatrix[5 * i] = scale));
    const level = new DetailLevel(null).choose(
      shape,
      kind.curved ? renderState.with(settingsChange({ subdivision })) : renderState,
      scaleMatrix,
    );
    const { primitives, limited } = kind.tessellate(shape.shape, level.detail());
    if (limited) {
      const excess = `more than ${MAX_DRAWN_ELEMENTS} triangles or segments`;
      if (this.#tolerance !== undefined) {
        fail(
          'limit-exceeded',
          this.subject,
          `tolerance = ${c1} needs ${excess} for one ${kind.name}; use a larger one`,
        );
      }
      warn('detail-limited', kind.name, `the subdivision asks for ${excess}; using fewer`);
    }
    return primitives;
  }
}
