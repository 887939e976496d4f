import { compose, identity } from '../math/matrix.js';
import type { ColorRGB, Matrix4 } from '../math/types.js';
import type { AttributeSet } from '../scene/attributes.js';
import { settingsChange, type AttributeChange } from '../scene/settings.js';
import type { Look } from './look.js';

const WHITE: ColorRGB = { r: 1, g: 1, b: 1 };
const IDENTITY = /* @__PURE__ */ identity();
const ONE_COLOR = /* @__PURE__ */ settingsChange({ vertexColors: false, surfaceShader: null });

/** One level of a traversal's stack. It is reused, so a pass must copy whatever it wants to keep. */
export class State {
  /** Local to world. It is shared with the level below until this one changes it, and must not be written to. */
  matrix: Matrix4 = IDENTITY;
  diffuseColor = WHITE;
  transparencyColor = WHITE;
  pickID = 0;
  readonly #own = new Float64Array(16);

  constructor(public look: Look) {}

  /** Becomes the same as `other`, and stays right for as long as `other` does not change. */
  assign(other: State): this {
    this.matrix = other.matrix;
    this.diffuseColor = other.diffuseColor;
    this.transparencyColor = other.transparencyColor;
    this.pickID = other.pickID;
    this.look = other.look;
    return this;
  }

  transform(matrix: Matrix4): void {
    this.matrix = compose(matrix, this.matrix, this.#own);
  }

  translate(x: number, y: number, z: number): void {
    const from = this.matrix;
    const to = this.#own;
    for (let i = 0; i < 4; i++) {
      const a = from[i];
      const b = from[4 + i];
      const c = from[8 + i];
      to[i] = a;
      to[4 + i] = b;
      to[8 + i] = c;
      to[12 + i] = a * x + b * y + c * z + from[12 + i];
    }
    this.matrix = to;
  }

  resetTransform(): void {
    this.matrix = IDENTITY;
  }

  apply({ diffuseColor, transparencyColor, settings }: AttributeChange): this {
    if (diffuseColor !== undefined) this.diffuseColor = diffuseColor;
    if (transparencyColor !== undefined) this.transparencyColor = transparencyColor;
    if (settings !== undefined) this.look = this.look.with(settings);
    return this;
  }

  /** Lays the highlight, if one is on, over everything else. Its colour hides textures and the colours of vertices. */
  applyHighlight(): this {
    if (!this.look.isHighlighted) return this;
    const { change } = this.look.settings.highlight as AttributeSet;
    if (change.diffuseColor) this.look = this.look.with(ONE_COLOR);
    return this.apply(change);
  }
}
