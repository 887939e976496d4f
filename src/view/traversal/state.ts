import { compose, identity } from '../../math/matrix.js';
import type { ColorRGB, Matrix4 } from '../../base/types.js';
import type { AttributeSet } from '../../scene/shading/attributes.js';
import { settingsChange, type AttributeChange } from '../../scene/styles/settings.js';
import type { RenderState } from './render-state.js';

const WHITE: ColorRGB = { r: 1, g: 1, b: 1 };
const IDENTITY = /* @__PURE__ */ identity();
const UNIFORM_COLOR = /* @__PURE__ */ settingsChange({ vertexColors: false, surfaceShader: null });

/** Ids wrap around at this value, so that V8 stores them as small integers. */
const MAX_BASE_ID = 2 ** 30 - 1;
let lastBaseId = 0;

/**
 * One entry of a traversal's stack: the current transform, colours, pick ID and render state. Entries are reused, so a
 * pass must copy any values that it keeps.
 */
export class State {
  /**
   * The local-to-world transform is a translation by (x, y, z) followed by `base`. The matrix may be shared with the
   * entry below, so it must not be modified.
   */
  base: Matrix4 = IDENTITY;
  /** Two states of a pass that have the same id have the same `base`. */
  baseId = 0;
  x = 0;
  y = 0;
  z = 0;
  diffuseColor = WHITE;
  transparencyColor = WHITE;
  pickID = 0;
  /** The storage for `base` once this entry has a transform that differs from the entry below. */
  readonly #ownBase = new Float64Array(16);
  /** The storage for `matrix`. */
  readonly #product = new Float64Array(16);

  constructor(public renderState: RenderState) {}

  /** Copies `other`. The base matrix is shared, so the copy is valid only until `other` changes. */
  assign(other: State): this {
    this.base = other.base;
    this.baseId = other.baseId;
    this.x = other.x;
    this.y = other.y;
    this.z = other.z;
    this.diffuseColor = other.diffuseColor;
    this.transparencyColor = other.transparencyColor;
    this.pickID = other.pickID;
    this.renderState = other.renderState;
    return this;
  }

  /** The local-to-world matrix. It must not be modified. */
  get matrix(): Matrix4 {
    const { base, x, y, z } = this;
    if (x === 0 && y === 0 && z === 0) return base;
    const product = this.#product;
    for (let i = 0; i < 4; i++) {
      const a = (product[i] = base[i]);
      const b = (product[4 + i] = base[4 + i]);
      const c = (product[8 + i] = base[8 + i]);
      product[12 + i] = a * x + b * y + c * z + base[12 + i];
    }
    return product;
  }

  transform(matrix: Matrix4): void {
    this.#setBase(compose(matrix, this.matrix, this.#ownBase));
  }

  translate(x: number, y: number, z: number): void {
    this.x += x;
    this.y += y;
    this.z += z;
  }

  resetTransform(): void {
    this.#setBase(IDENTITY);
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

  #setBase(base: Matrix4): void {
    this.base = base;
    this.baseId = lastBaseId = (lastBaseId % MAX_BASE_ID) + 1;
    this.x = this.y = this.z = 0;
  }
}
