/** The styles, shaders and attributes that a traversal carries, as plain values. */
import type { ColorARGB, ColorRGB } from '../../base/types.js';
import { SharedObject } from '../object.js';
import type { AttributeSet } from '../shading/attributes.js';
import type { TextureShader } from '../shading/shaders.js';

/** How curved shapes are divided into segments and triangles. */
export type SubdivisionMethod = 'constant' | 'world' | 'screen' | 'worldTolerance' | 'screenTolerance';

/**
 * - `constant`: exactly `c1` segments along u, and `c2` along v, in each non-empty knot span.
 * - `world`, `screen`: no edge is longer than `c1` world units, or pixels.
 * - `worldTolerance`, `screenTolerance`: the mesh stays within `c1` world units, or pixels, of the true shape.
 */
export interface Subdivision {
  method: SubdivisionMethod;
  c1: number;
  c2: number;
}

/** Back faces are drawn with their normals as they are, removed, or drawn with their normals reversed. */
export type Backfacing = 'both' | 'remove' | 'flip';

/** Lighting is worked out once for each triangle, at each vertex, or at each pixel. */
export type Interpolation = 'flat' | 'vertex' | 'pixel';

/** Surfaces are drawn whole, as their edges, or as their vertices. */
export type Fill = 'filled' | 'edges' | 'points';

/** The winding of a front face, as the viewer sees it. */
export type Orientation = 'counterclockwise' | 'clockwise';

/** The lighting model. */
export type Illumination = 'null' | 'lambert' | 'phong';

/** Which parts of a mesh a pick reports. With none of them it reports the whole object. */
export interface PickParts {
  face: boolean;
  edge: boolean;
  vertex: boolean;
}

/**
 * Fog keeps this share of a surface's colour at the distance z from the eye: `linear`, (end − z) / (end − start);
 * `exponential`, e^(−density·z); `exponentialSquared`, e^(−(density·z)²); `alpha`, the opacity at the vertex.
 */
export interface Fog {
  isOn: boolean;
  mode: 'linear' | 'exponential' | 'exponentialSquared' | 'alpha';
  start: number;
  end: number;
  density: number;
  color: ColorARGB;
}

/** A request for high-quality anti-aliasing, which takes several passes. */
export interface AntiAlias {
  isOn: boolean;
  /** Whether it is wanted for lines and points. */
  edges: boolean;
  /** Whether it is wanted for filled surfaces. */
  filled: boolean;
  /** From 0, the fewest passes, to 1, the most. */
  quality: number;
}

/** The styles of a traversal that are plain values. */
export interface Styles {
  subdivision: Subdivision;
  backfacing: Backfacing;
  interpolation: Interpolation;
  fill: Fill;
  orientation: Orientation;
  fog: Fog;
  antiAlias: AntiAlias;
  pickParts: PickParts;
  lineWidth: number;
  receiveShadows: boolean;
  illumination: Illumination;
}

/** The part of a traversal's state that all the instances in one draw share. */
export interface Settings extends Styles {
  ambientCoefficient: number;
  specularColor: ColorRGB;
  specularControl: number;
  highlightState: boolean;
  highlight: AttributeSet | null;
  surfaceShader: TextureShader | null;
  /** Off where a highlight overrides them. */
  vertexColors: boolean;
}

/** Apple's defaults. */
export const DEFAULT_SETTINGS: Readonly<Settings> = {
  subdivision: { method: 'screen', c1: 20, c2: 20 },
  backfacing: 'both',
  interpolation: 'vertex',
  fill: 'filled',
  orientation: 'counterclockwise',
  fog: { isOn: false, mode: 'linear', start: 0, end: 1, density: 0.5, color: { a: 1, r: 1, g: 1, b: 1 } },
  antiAlias: { isOn: false, edges: true, filled: false, quality: 1 },
  pickParts: { face: false, edge: false, vertex: false },
  lineWidth: 1,
  receiveShadows: true,
  illumination: 'null',
  ambientCoefficient: 1,
  specularColor: { r: 0.5, g: 0.5, b: 0.5 },
  specularControl: 4,
  highlightState: false,
  highlight: null,
  surfaceShader: null,
  vertexColors: true,
};

/** Text that is the same for two values exactly when they mean the same. */
export function settingsKey(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof SharedObject) return `#${value.id}`;
  let key = '{';
  for (const name in value) key += `${name}:${settingsKey(value[name as keyof object])},`;
  return `${key}}`;
}

/** New values for some settings, with a key by which a view remembers their effect. */
export interface SettingsChange {
  readonly values: Partial<Settings>;
  readonly key: string;
}

export function settingsChange(values: Partial<Settings>): SettingsChange {
  return { values, key: settingsKey(values) };
}

/** The effect of an attribute set. The two colours stand apart because each instance in a draw has its own. */
export interface AttributeChange {
  readonly diffuseColor: ColorRGB | undefined;
  readonly transparencyColor: ColorRGB | undefined;
  readonly settings: SettingsChange | undefined;
}
