import { compose, identity } from '../../math/matrix.js';
import type { ColorRGB, Matrix4 } from '../../base/types.js';
import type { AttributeSet } from '../../scene/shading/attributes.js';
import { settingsChange, type AttributeChange } from '../../scene/styles/settings.js';
import type { RenderState } from './render-state.js';

const WHITE: ColorRGB = { r: 1, g: 1, b: 1 };
const IDENTITY = /* @__PURE__ */ identity();
const ONE_COLOR = /* @__PURE__ */ settingsChange({ vertexColors: false, surfaceShader: null });

/** Ids go round, so that they stay small integers. */
const MAX_BASE_ID = 2 ** 30 - 1;
let lastBaseId = 0;

/** One level of a traversal's stack. It is reused, so a pass must copy whatever it wants to keep. */
export class State {
  /**
   * Local to world is a translation by x, y and z, and then `base`. That is shared with the level below until this one
   * changes it, and must not be written to. Two states of a pass that have the same `baseId` have the same base.
   */
  base: Matrix4 = IDENTITY;
  baseId = 0;
  x = 0;
  y = 0;
  z = 0;
  diffuseColor = WHITE;
  transparencyColor = WHITE;
  pickID = 0;
  readonly #ownBase = new Float64Array(16);
  readonly #whole = new Float64Array(16);

  constructor(public renderState: RenderState) {}

  /** Becomes the same as `other`, and stays right for as long as `other` does not change. */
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

  /** Local to world. It must not be written to. */
  get matrix(): Matrix4 {
    const { base, x, y, z } = this;
    if (x === 0 && y === 0 && z === 0) return base;
    const whole = this.#whole;
    for (let i = 0; i < 4; i++) {
      const a = (whole[i] = base[i]);
      const b = (whole[4 + i] = base[4 + i]);
      const c = (whole[8 + i] = base[8 + i]);
      whole[12 + i] = a * x + b * y + c * z + base[12 + i];
    }
    return whole;
  }

  transform(matrix: Matrix4): void {
    this.#rebase(compose(matrix, this.matrix, this.#ownBase));
  }

  translate(x: number, y: number, z: number): void {
    this.x += x;
    this.y += y;
    this.z += z;
  }

  resetTransform(): void {
    this.#rebase(IDENTITY);
  }

  apply({ diffuseColor, transparencyColor, settings }: AttributeChange): this {
    if (diffuseColor !== undefined) this.diffuseColor = diffuseColor;
    if (transparencyColor !== undefined) this.transparencyColor = transparencyColor;
    if (settings !== undefined) this.renderState = this.renderState.with(settings);
    return this;
  }

  /** Lays the highlight, if one is on, over everything else. Its colour hides textures and the colours of vertices. */
  applyHighlight(): this {
    if (!this.renderState.isHighlighted) return this;
    const { change } = this.renderState.settings.highlight as AttributeSet;
    if (change.diffuseColor) this.renderState = this.renderState.with(ONE_COLOR);
    return this.apply(change);
  }

  #rebase(base: Matrix4): void {
    this.base = base;
    this.baseId = lastBaseId = (lastBaseId % MAX_BASE_ID) + 1;
    this.x = this.y = this.z = 0;
  }
}
