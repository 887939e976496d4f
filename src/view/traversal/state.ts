import { compose, identity } from '../../math/matrix.js';
import type { ColorRGB, Matrix4 } from '../../base/types.js';
import type { AttributeSet } from '../../scene/shading/attributes.js';
import { settingsChange, type AttributeChange } from '../../scene/styles/settings.js';
import type { RenderState } from './render-state.js';

const WHITE: ColorRGB = { r: 1, g: 1, b: 1 };
/** The matrix of every state that has no transform. */
export const IDENTITY = /* @__PURE__ */ identity();
const UNIFORM_COLOR = /* @__PURE__ */ settingsChange({ vertexColors: false, surfaceShader: null });

/**
 * One entry of a traversal's stack: the current transform, colours, pick ID and render state. Entries are reused, so a
 * pass must copy any values that it keeps.
 */
export class State {
  /** The local-to-world matrix. It may be shared with another state, so it must not be modified. */
  matrix: Matrix4 = IDENTITY;
  diffuseColor = WHITE;
  transparencyColor = WHITE;
  pickID = 0;
  /** The storage for `matrix` once this state has a transform of its own. */
  #ownMatrix: Matrix4 | null = null;

  constructor(public renderState: RenderState) {}

  /** Copies `other`. The matrix is shared, so the copy is valid only until `other` changes. */
  assign(other: State): this {
    this.matrix = other.matrix;
    this.diffuseColor = other.diffuseColor;
    this.transparencyColor = other.transparencyColor;
    this.pickID = other.pickID;
    this.renderState = other.renderState;
    return this;
  }

  /** Gives the state a matrix of its own, and returns that for the caller to fill. */
  replaceMatrix(): Matrix4 {
    return (this.matrix = this.#ownMatrix ??= new Float64Array(16));
  }

  /** Concatenates `m` with the matrix, so that `m` acts first. */
  transform(m: Matrix4): void {
    compose(m, this.matrix, this.replaceMatrix());
  }

  translate(x: number, y: number, z: number): void {
    const { matrix } = this;
    const out = this.replaceMatrix();
    for (let row = 0; row < 4; row++) {
      const a = (out[row] = matrix[row]);
      const b = (out[4 + row] = matrix[4 + row]);
      const c = (out[8 + row] = matrix[8 + row]);
      out[12 + row] = a * x + b * y + c * z + matrix[12 + row];
    }
  }

  resetTransform(): void {
    this.matrix = IDENTITY;
  }

  apply({ diffuseColor, transparencyColor, settings }: AttributeChange): this {
    if (diffuseColor !== undefined) this.diffuseColor = diffuseColor;
    if (transparencyColor !== undefined) this.transparencyColor = transparencyColor;
    if (settings !== undefined) this.renderState = this.renderState.with(settings);
    return this;
  }

  /**
   * Applies the highlight attributes if highlighting is on. A highlight colour overrides textures and vertex colours.
   */
  applyHighlight(): this {
    if (!this.renderState.isHighlighted) return this;
    const { change } = this.renderState.settings.highlight as AttributeSet;
    if (change.diffuseColor) this.renderState = this.renderState.with(UNIFORM_COLOR);
    return this.apply(change);
  }
}
