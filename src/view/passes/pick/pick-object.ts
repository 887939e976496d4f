/** The base class of picks. It imports no picking code, so a view can refer to it without bundling any. */
import { DataObject } from '../../../scene/data-object.js';
import type { View } from '../../view.js';
import type { Pass } from '../pass.js';
import type { PickHit, PickSort, RankedHit } from './hit-list.js';

/**
 * The options that are common to all picks.
 *
 * @category Picking
 */
export interface PickData {
  /** The order of the hits. The default is `nearToFar`. At equal distances, vertices precede edges, then faces. */
  sort?: PickSort;
  /** The number of hits to keep after sorting. The default, 0, keeps all. */
  maxHits?: number;
  /** Whether a loop adds to the hits of earlier loops, as in QuickDraw 3D. By default it replaces them. */
  accumulates?: boolean;
}

/**
 * A query for `view.pick` or a picking loop, which also stores its result. It can be changed with `set` and reused.
 *
 * @category Picking
 */
export abstract class PickObject<Data extends Input & Required<PickData>, Input extends PickData> extends DataObject<
  Data,
  Input
> {
  #rankedHits: readonly RankedHit[] = [];
  #hits: readonly PickHit[] = [];

  /** The result of the last loop: the nearest hit on each shape. */
  get hits(): readonly PickHit[] {
    return this.#hits;
  }

  /** Discards the hits of earlier loops. */
  clearHits(): this {
    this.rankedHits = [];
    return this;
  }

  /**
   * The hits with their sort keys, which an accumulating pick needs in its next loop.
   * @internal
   */
  get rankedHits(): readonly RankedHit[] {
    return this.#rankedHits;
  }

  /** @internal */
  set rankedHits(ranked: readonly RankedHit[]) {
    this.#rankedHits = ranked;
    this.#hits = ranked.map(({ hit }) => hit);
  }

  /** @internal */
  abstract createPass(view: View): Pass;
}
