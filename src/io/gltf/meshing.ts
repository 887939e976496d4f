/** How finely an export meshes its shapes. Each has one mesh for all its instances, as fine as the largest needs. */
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
import { remember } from './remember.js';
import type { ShapeEntry } from './collect-pass.js';

/** The default tolerance, as a share of the diagonal of the largest curved shape. */
const SHARE_OF_LARGEST = 1 / 1000;

/** By default a small shape still looks round, unless it is a patch, which must divide as its neighbours do. */
const SHARE_OF_OWN = 1 / 200;

/** A mesh that is to be made. */
interface Order {
  readonly shape: CachedShape;
  readonly look: RenderState;
  /** The look's subdivision if that is to be followed. */
  readonly style: Subdivision | null;
  /** A scale along each axis that enlarges every vector at least as much as any instance does. */
  readonly scales: number[];
  primitives?: readonly Primitive[];
}

/** Raises `scales` to cover a matrix. A diagonal matrix that dominates its Gram matrix does so. */
function cover(scales: number[], m: Matrix4): void {
  const axes = [0, 4, 8].map((at) => vectorAt(m, at));
  const units = axes.map(normalize);
  units.forEach((unit, i) => {
    const cosines = units.reduce((sum, other) => sum + Math.abs(dot(unit, other)), 0);
    scales[i] = Math.max(scales[i], length(axes[i]) * Math.sqrt(cosines));
  });
}

function diagonalOf({ shape: { extent }, scales: [x, y, z] }: Order): number {
  return 2 * length(vector(x * extent.halfX, y * extent.halfY, z * extent.halfZ));
}

export class Meshing {
  readonly #orders = new Map<CachedShape, Map<string, Order>>();
  readonly #tolerance: number | undefined;
  #largest = 0;

  constructor(entries: readonly ShapeEntry[], tolerance: number | undefined) {
    this.#tolerance = tolerance;
    for (const entry of entries) {
      const { shape, matrix } = entry;
      if (!shape.kind.curved || shape.isEmpty) continue;
      const order = this.#orderOf(entry);
      if (isAffine(matrix)) cover(order.scales, matrix);
      else
        for (const at of boxCorners(shape.bounds))
          cover(order.scales, affineApproximation(matrix, { min: at, max: at }));
      this.#largest = Math.max(this.#largest, diagonalOf(order));
    }
  }

  /** The same list for every instance that can share it. */
  primitivesOf(entry: ShapeEntry): readonly Primitive[] {
    const order = this.#orderOf(entry);
    return (order.primitives ??= this.#tessellate(order));
  }

  #orderOf({ shape, state: { renderState: look } }: ShapeEntry): Order {
    const { subdivision } = look.settings;
    // With no camera, a style that counts pixels says nothing.
    const follows = shape.kind.curved && this.#tolerance === undefined && !subdivision.method.startsWith('screen');
    return remember(
      remember(this.#orders, shape, () => new Map()),
      follows ? look.subdivisionKey : '',
      () => ({ shape, look, style: follows ? subdivision : null, scales: [0, 0, 0] }),
    );
  }

  #tessellate(order: Order): readonly Primitive[] {
    const { shape, look, style, scales } = order;
    const { kind } = shape;
    const own = kind.boundaries ? Infinity : SHARE_OF_OWN * diagonalOf(order);
    const c1 = this.#tolerance ?? (Math.min(SHARE_OF_LARGEST * this.#largest, own) || 1);
    const subdivision = style ?? { method: 'worldTolerance', c1, c2: c1 };
    const largest = identity();
    scales.forEach((scale, i) => (largest[5 * i] = scale));
    const level = new DetailLevel(null).choose(
      shape,
      kind.curved ? look.with(settingsChange({ subdivision })) : look,
      largest,
    );
    const { primitives, limited } = kind.tessellate(shape.shape, level.detail());
    if (limited) {
      const excess = `more than ${MAX_DRAWN_ELEMENTS} triangles or segments`;
      if (this.#tolerance !== undefined) {
        fail('limit-exceeded', 'glTF', `tolerance = ${c1} needs ${excess} for one ${kind.name}; use a larger one`);
      }
      warn('detail-limited', kind.name, `the subdivision asks for ${excess}; using fewer`);
    }
    return primitives;
  }
}
