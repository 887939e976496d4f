/** The pass that records every group and shape of a traversal, with its transform and its state. */
import { fail } from '../../base/errors.js';
import { isFromCAD } from '../cad/conventions.js';
import type { SharedObject } from '../../scene/object.js';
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
import type { Omissions } from './omissions.js';
import { camerasAndLightsOf } from './viewing.js';
import { isSameMatrix } from './trs.js';
import { getOrCreate } from '../export/cache.js';

/**
 * The maximum number of groups and shapes in an export. Each use of a shared one counts, as glTF's nodes form a tree.
 */
const MAX_NODES = 2 ** 20;

/** One visit to a group or a shape. */
export interface Entry {
  readonly name: string | null;
  /** The index of the parent group's entry, or −1 at the top level. */
  readonly parent: number;
  /**
   * The local-to-world matrix. A group takes the matrix of its first shape or subgroup, so that its node carries the
   * transforms at its start.
   */
  matrix: Matrix4;
}

export interface ShapeEntry extends Entry {
  readonly shape: CachedShape;
  /** The state, without its matrix. Shapes that are drawn alike share one `State` object. */
  readonly state: State;
}

export class CollectPass implements Pass {
  readonly kind = 'bounds';
  /** The entries in traversal order. */
  readonly entries: (Entry | ShapeEntry)[] = [];
  /** The cameras and lights that were found, in order. */
  readonly viewing = new Set<SharedObject>();
  /** Whether any object came from a CAD file. */
  hasCAD = false;
  readonly #view: View;
  readonly #omissions: Omissions;
  /** The entry index of the open group at each depth. */
  readonly #openGroups: number[] = [];
  readonly #checkedGroups = new Set<DisplayGroup>();
  readonly #states = new Map<RenderState, Map<string, State>>();
  /** The latest matrix, which consecutive entries share while it does not change. */
  #matrix = identity();

  constructor(view: View, omissions: Omissions) {
    this.#view = view;
    this.#omissions = omissions;
  }

  /** Collects an object's cameras and lights, or else reports whatever the export omits of it. */
  inspect(object: SharedObject): void {
    this.hasCAD ||= isFromCAD(object);
    this.#omissions.checkViewHints(object);
    const viewing = camerasAndLightsOf(object);
    if (viewing) for (const member of viewing) this.viewing.add(member);
    else this.#omissions.checkObject(object);
  }

  enters(group: DisplayGroup, state: State): boolean {
    if (!group.state.isWritten) return false;
    if (!group.state.isDrawn) {
      this.#omissions.report('the format cannot hide a group; hidden ones are left out');
      return false;
    }
    if (!this.#checkedGroups.has(group)) for (const object of [group, ...group.traversedMembers]) this.inspect(object);
    this.#checkedGroups.add(group);
    this.#openGroups[this.#depth] = this.entries.push(this.#createEntry(group.name, state)) - 1;
    return true;
  }

  shape(shape: CachedShape, state: State, geometry: AnyGeometry | null): void {
    if (!state.matrix.every(Number.isFinite)) failUnbounded(shape);
    if (geometry) this.inspect(geometry);
    const { name, parent, matrix } = this.#createEntry(geometry?.name ?? null, state);
    this.entries.push({ name, parent, matrix, shape, state: this.#intern(state) });
  }

  end(): ViewStatus {
    return 'done';
  }

  get #depth(): number {
    return this.#view.traversal?.depth ?? 0;
  }

  #createEntry(name: string | null, { matrix }: State): Entry {
    const { entries } = this;
    if (entries.length === MAX_NODES) {
      fail('limit-exceeded', 'glTF', `there are over ${MAX_NODES} groups and shapes, counting shared ones each time`);
    }
    if (!isSameMatrix(matrix, this.#matrix)) this.#matrix = matrix.slice();
    const parent = this.#openGroups[this.#depth - 1] ?? -1;
    if (parent >= 0 && parent === entries.length - 1) entries[parent].matrix = this.#matrix;
    return { name, parent, matrix: this.#matrix };
  }

  /** Returns a persistent copy of the state, which is shared by all states with the same settings and colours. */
  #intern(state: State): State {
    const { renderState, diffuseColor, transparencyColor } = state;
    const key = [diffuseColor, transparencyColor].map(({ r, g, b }) => `${r},${g},${b}`).join();
    return getOrCreate(
      getOrCreate(this.#states, renderState, () => new Map()),
      key,
      () => Object.assign(new State(renderState), { diffuseColor, transparencyColor }),
    );
  }
}
