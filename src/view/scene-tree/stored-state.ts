import type { ColorRGB } from '../../base/types.js';
import type { RenderState } from '../traversal/render-state.js';
import type { State } from '../traversal/state.js';
import type { NodeStore } from './node-store.js';

const isSameColor = (a: ColorRGB, b: ColorRGB): boolean => a === b || (a.r === b.r && a.g === b.g && a.b === b.b);

/** A copy of a traversal's state that lasts from one pass to the next. Its matrix is in the store's hierarchy. */
export class StoredState {
  /** The slot of the transform that is in force, or −1 until the state is first saved. */
  transform = -1;
  renderState: RenderState;
  #diffuseColor: ColorRGB;
  #transparencyColor: ColorRGB;
  #pickID = 0;

  /** The new state differs from every other. `like` only provides values of the right types. */
  constructor(
    readonly store: NodeStore,
    like: State,
  ) {
    this.renderState = like.renderState;
    this.#diffuseColor = like.diffuseColor;
    this.#transparencyColor = like.transparencyColor;
  }

  /** Copies a state, with a transform in place of its matrix, and returns whether it differs from the one before. */
  save({ diffuseColor, transparencyColor, pickID, renderState }: State, transform: number): boolean {
    const hasSameColors =
      isSameColor(diffuseColor, this.#diffuseColor) && isSameColor(transparencyColor, this.#transparencyColor);
    const hasSameStyle = hasSameColors && pickID === this.#pickID && renderState === this.renderState;
    if (hasSameStyle && transform === this.transform) return false;
    this.transform = transform;
    this.#diffuseColor = diffuseColor;
    this.#transparencyColor = transparencyColor;
    this.#pickID = pickID;
    this.renderState = renderState;
    return true;
  }

  /** Overwrites `state` with this one, and returns it. */
  restore(state: State): State {
    this.store.transforms.getWorld(this.transform, state.replaceMatrix());
    return this.restoreStyle(state);
  }

  /** Does the same for everything but the matrix. */
  restoreStyle(state: State): State {
    state.diffuseColor = this.#diffuseColor;
    state.transparencyColor = this.#transparencyColor;
    state.pickID = this.#pickID;
    state.renderState = this.renderState;
    return state;
  }
}
