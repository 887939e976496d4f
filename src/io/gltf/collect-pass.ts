/** The pass that notes where a traversal finds each group and shape, and how it would draw them. */
import { fail } from '../../base/errors.js';
import { identity } from '../../math/matrix.js';
import type { Matrix4 } from '../../base/types.js';
import type { DisplayGroup } from '../../scene/groups/display-group.js';
import type { AnyGeometry } from '../../scene/geometry/geometry.js';
import { failUnbounded } from '../../view/passes/bounds/hull-points.js';
import type { CachedShape } from '../../view/cache/cached-shape.js';
import type { RenderState } from '../../view/traversal/render-state.js';
import type { Pass, ViewStatus } from '../../view/passes/pass.js';
import { State } from '../../view/traversal/state.js';
import type { View } from '../../view/view.js';
import type { Losses } from './losses.js';
import { isSameMatrix } from './placement.js';
import { remember } from './remember.js';

/** The most groups and shapes in an export. A shared one counts each time, since glTF's nodes form a tree. */
const MAX_NODES = 2 ** 20;

/** One visit to a group or a shape. */
export interface Entry {
  readonly name: string | null;
  /** The index of its group's entry, or −1. */
  readonly parent: number;
  /** Local to world. A group has the matrix of its first shape or subgroup, and so owns the transforms that lead it. */
  matrix: Matrix4;
}

export interface ShapeEntry extends Entry {
  readonly shape: CachedShape;
  /** Without its matrix. Shapes that are drawn alike have the same object. */
  readonly state: State;
}

export class Survey implements Pass {
  readonly kind = 'bounds';
  /** In the order of the traversal. */
  readonly entries: (Entry | ShapeEntry)[] = [];
  readonly #view: View;
  readonly #losses: Losses;
  /** The entry of the open group at each depth. */
  readonly #open: number[] = [];
  readonly #inspected = new Set<DisplayGroup>();
  readonly #states = new Map<RenderState, Map<string, State>>();
  #matrix = identity();

  constructor(view: View, losses: Losses) {
    this.#view = view;
    this.#losses = losses;
  }

  enters(group: DisplayGroup, state: State): boolean {
    if (!group.state.isWritten) return false;
    if (!group.state.isDrawn) {
      this.#losses.note('the format cannot hide a group; hidden ones are left out');
      return false;
    }
    if (!this.#inspected.has(group))
      for (const object of [group, ...group.traversedMembers]) this.#losses.ofObject(object);
    this.#inspected.add(group);
    this.#open[this.#depth] = this.entries.push(this.#entry(group.name, state)) - 1;
    return true;
  }

  shape(shape: CachedShape, state: State, geometry: AnyGeometry | null): void {
    if (!state.matrix.every(Number.isFinite)) failUnbounded(shape);
    if (geometry) this.#losses.ofObject(geometry);
    const { name, parent, matrix } = this.#entry(geometry?.name ?? null, state);
    this.entries.push({ name, parent, matrix, shape, state: this.#keep(state) });
  }

  end(): ViewStatus {
    return 'done';
  }

  get #depth(): number {
    return this.#view.traversal?.depth ?? 0;
  }

  #entry(name: string | null, { matrix }: State): Entry {
    const { entries } = this;
    if (entries.length === MAX_NODES) {
      fail('limit-exceeded', 'glTF', `there are over ${MAX_NODES} groups and shapes, counting shared ones each time`);
    }
    if (!isSameMatrix(matrix, this.#matrix)) this.#matrix = matrix.slice();
    const parent = this.#open[this.#depth - 1] ?? -1;
    if (parent >= 0 && parent === entries.length - 1) entries[parent].matrix = this.#matrix;
    return { name, parent, matrix: this.#matrix };
  }

  #keep(state: State): State {
    const { renderState: look, diffuseColor, transparencyColor } = state;
    const key = [diffuseColor, transparencyColor].map(({ r, g, b }) => `${r},${g},${b}`).join();
    return remember(
      remember(this.#states, look, () => new Map()),
      key,
      () => Object.assign(new State(look), { diffuseColor, transparencyColor }),
    );
  }
}
