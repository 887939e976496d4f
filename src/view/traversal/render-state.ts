/** Interns the styles and shading settings of a traversal, so that equal settings are one object. */
import { settingsKey, type Settings, type SettingsChange } from '../../scene/styles/settings.js';
import type { Material } from '../draw-list.js';

/** Points are drawn at the line width, but at least this many window pixels across so that they stay visible. */
const MIN_POINT_SIZE = 2;

/**
 * The cache is cleared when it has this many states more than twice what one pass needs. A larger allowance keeps
 * more unused states; a smaller one rebuilds materials and their batches more often.
 */
const SPARE_STATES = 16;

let lastMaterialId = 0;

/** An immutable, interned combination of settings. A traversal changes and compares these without allocating. */
export class RenderState {
  /** A key that is equal for two states exactly when their subdivision styles are equal. */
  readonly subdivisionKey: string;
  readonly isHighlighted: boolean;
  /** All states of the same view, by the key of their settings. */
  readonly #interned: Map<string, RenderState>;
  /** The results of `with`, by the key of the change. */
  readonly #transitions = new Map<string, RenderState>();
  #material: Material | null = null;

  constructor(
    readonly settings: Readonly<Settings>,
    interned: Map<string, RenderState>,
  ) {
    this.#interned = interned;
    this.subdivisionKey = settingsKey(settings.subdivision);
    this.isHighlighted = settings.highlightState && settings.highlight !== null;
  }

  /** Returns the state that results from applying a change to this one. */
  with(change: SettingsChange): RenderState {
    return this.#transitions.get(change.key) ?? this.#intern(change);
  }

  /** The settings that a renderer needs. Editing the texture produces a new material. */
  get material(): Material {
    const shader = this.settings.surfaceShader;
    const texture = shader && shader.binding;
    if (this.#material !== null && this.#material.texture === texture) return this.#material;
    const { fog, ...rest } = this.settings;
    const pointSize = Math.max(rest.lineWidth, MIN_POINT_SIZE);
    return (this.#material = { ...rest, id: ++lastMaterialId, texture, fog: fog.isOn ? fog : null, pointSize });
  }

  #intern(change: SettingsChange): RenderState {
    const settings = { ...this.settings, ...change.values };
    const key = settingsKey(settings);
    const state = this.#interned.get(key) ?? new RenderState(settings, this.#interned);
    this.#interned.set(key, state);
    this.#transitions.set(change.key, state);
    return state;
  }
}

/** Owns the render states of one view. Animated settings would accumulate, so it is cleared when it grows too large. */
export class RenderStateCache {
  #interned = new Map<string, RenderState>();
  #root: RenderState | null = null;
  /** The number of states that the first pass after clearing created, or −1 until that is known. */
  #workingSetSize = -1;

  constructor(readonly defaults: Readonly<Settings>) {}

  /** Returns the initial state of a new pass. */
  start(): RenderState {
    if (this.#root !== null && this.#workingSetSize < 0) this.#workingSetSize = this.#interned.size;
    if (this.#root === null || this.#interned.size > 2 * this.#workingSetSize + SPARE_STATES) {
      this.#interned = new Map();
      this.#root = new RenderState(this.defaults, this.#interned);
      this.#interned.set(settingsKey(this.defaults), this.#root);
      this.#workingSetSize = -1;
    }
    return this.#root;
  }
}
