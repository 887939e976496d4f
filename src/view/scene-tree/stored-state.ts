import type { ColorRGB, Matrix4 } from '../../base/types.js';
import type { RenderState } from '../traversal/render-state.js';
import type { State } from '../traversal/state.js';
import type { NodeStore } from './node-store.js';

const isSameColor = (a: ColorRGB, b: ColorRGB): boolean => a === b || (a.r === b.r && a.g === b.g && a.b === b.b);

/** A copy of a traversal's state that lasts from one pass to the next. Its matrix is in a slot of a store. */
export class StoredState {
  readonly slot: number;
  renderState: RenderState;
  #diffuseColor: ColorRGB;
  #transparencyColor: ColorRGB;
  #pickID = 0;

  /** The new state differs from every other. `like` only provides values of the right types. */
  constructor(
    readonly store: NodeStore,
    like: State,
  ) {
    this.slot = store.allocate();
    this.renderState = like.renderState;
    this.#diffuseColor = like.diffuseColor;
    this.#transparencyColor = like.transparencyColor;
  }

  /** The local-to-world matrix. It is valid until that of another stored state is read. */
  get matrix(): Matrix4 {
    return this.store.getMatrix(this.slot);
  }

  /** Copies a state, and returns whether it differs from the one before. */
  save(state: State): boolean {
    const isMoved = this.store.setMatrix(this.slot, state.matrix);
    return this.saveStyle(state) || isMoved;
  }

  /** Does the same for everything but the matrix. */
  saveStyle({ diffuseColor, transparencyColor, pickID, renderState }: State): boolean {
    const hasSameColors =
      isSameColor(diffuseColor, this.#diffuseColor) && isSameColor(transparencyColor, this.#transparencyColor);
    if (hasSameColors && pickID === this.#pickID && renderState === this.renderState) return false;
    this.#diffuseColor = diffuseColor;
    this.#transparencyColor = transparencyColor;
    this.#pickID = pickID;
    this.renderState = renderState;
    return true;
  }

  /** Overwrites `state` with this one, and returns it. */
  restore(state: State): State {
    this.store.getMatrix(this.slot, state.replaceMatrix());
    state.diffuseColor = this.#diffuseColor;
    state.transparencyColor = this.#transparencyColor;
    state.pickID = this.#pickID;
    state.renderState = this.renderState;
    return state;
  }
}
