import { settingsKey, type Settings, type SettingsChange } from '../../scene/styles/settings.js';
import type { Material } from '../draw-list.js';

let lastMaterialId = 0;

/** Settings, interned: equal ones are the same object, so a traversal changes and compares them without allocating. */
export class RenderState {
  /** The same for two looks exactly when their subdivisions are. */
  readonly subdivisionKey: string;
  readonly isHighlighted: boolean;
  readonly #table: Map<string, RenderState>;
  readonly #next = new Map<string, RenderState>();
  #material: Material | null = null;

  constructor(
    readonly settings: Readonly<Settings>,
    table: Map<string, RenderState>,
  ) {
    this.#table = table;
    this.subdivisionKey = settingsKey(settings.subdivision);
    this.isHighlighted = settings.highlightState && settings.highlight !== null;
  }

  /** The look after a change. */
  with(change: SettingsChange): RenderState {
    return this.#next.get(change.key) ?? this.#intern(change);
  }

  /** What a renderer needs of the settings. An edit of the texture makes a new one. */
  get material(): Material {
    const shader = this.settings.surfaceShader;
    const texture = shader && shader.binding;
    if (this.#material !== null && this.#material.texture === texture) return this.#material;
    const { fog, ...rest } = this.settings;
    const pointSize = Math.max(rest.lineWidth, 2);
    return (this.#material = { ...rest, id: ++lastMaterialId, texture, fog: fog.isOn ? fog : null, pointSize });
  }

  #intern(change: SettingsChange): RenderState {
    const settings = { ...this.settings, ...change.values };
    const key = settingsKey(settings);
    const look = this.#table.get(key) ?? new RenderState(settings, this.#table);
    this.#table.set(key, look);
    this.#next.set(change.key, look);
    return look;
  }
}

/** The looks of one view. Settings that change with every frame would pile up, so it starts afresh when they do. */
export class RenderStateCache {
  #table = new Map<string, RenderState>();
  #root: RenderState | null = null;
  /** How many looks one frame needs, or −1 until the first has been seen. */
  #needed = -1;

  constructor(readonly defaults: Readonly<Settings>) {}

  /** The look that a pass starts from. */
  start(): RenderState {
    if (this.#root !== null && this.#needed < 0) this.#needed = this.#table.size;
    if (this.#root === null || this.#table.size > 2 * this.#needed + 16) {
      this.#table = new Map();
      this.#root = new RenderState(this.defaults, this.#table);
      this.#table.set(settingsKey(this.defaults), this.#root);
      this.#needed = -1;
    }
    return this.#root;
  }
}
