/** The styles, shaders and attributes that a traversal carries, as plain values. */
import type { ColorARGB, ColorRGB } from '../../base/types.js';
import { SharedObject } from '../object.js';
import type { AttributeSet } from '../shading/attributes.js';
import type { TextureShader } from '../shading/shaders.js';

/**
 * How curved shapes are divided into segments and triangles.
 *
 * @category Styles
 */
export type SubdivisionMethod = 'constant' | 'world' | 'screen' | 'worldTolerance' | 'screenTolerance';

/**
 * A subdivision method with its parameters.
 *
 * - `constant`: there are exactly `c1` segments along u, and `c2` along v, in each non-empty knot span.
 * - `world`, `screen`: no edge is longer than `c1` world units or pixels.
 * - `worldTolerance`, `screenTolerance`: the mesh stays within `c1` world units or pixels of the true shape.
 *
 * @category Styles
 */
export interface Subdivision {
  /** The method, which gives `c1` and `c2` their meaning. */
  method: SubdivisionMethod;
  /** A segment count, or an edge length or a tolerance in the method's units. */
  c1: number;
  /** The segment count along v. Only `constant` uses it. */
  c2: number;
}

/**
 * Back faces are drawn with their normals as they are, removed, or drawn with their normals reversed. `removeFront`
 * draws only the back faces.
 *
 * @category Styles
 */
export type Backfacing = 'both' | 'remove' | 'flip' | 'removeFront';

/**
 * Lighting is computed once for each triangle, at each vertex, or at each pixel.
 *
 * @category Styles
 */
export type Interpolation = 'flat' | 'vertex' | 'pixel';

/**
 * Surfaces are drawn whole, as their edges, or as their vertices.
 *
 * @category Styles
 */
export type Fill = 'filled' | 'edges' | 'points';

/**
 * The winding of a front face, as the viewer sees it.
 *
 * @category Styles
 */
export type Orientation = 'counterclockwise' | 'clockwise';

/**
 * The lighting model.
 *
 * @category Lights
 */
export type Illumination = 'null' | 'lambert' | 'phong';

/**
 * Which parts of a mesh a pick reports. With none of them it reports the whole object.
 *
 * @category Styles
 */
export interface PickParts {
  /** Whether faces are reported. */
  face: boolean;
  /** Whether edges are reported. */
  edge: boolean;
  /** Whether vertices are reported. */
  vertex: boolean;
}

/**
 * The parameters of fog. The mode gives the fraction of a surface's colour that remains at a distance z from the eye.
 *
 * - `linear`: (end − z) / (end − start)
 * - `exponential`: e^(−density·z)
 * - `exponentialSquared`: e^(−(density·z)²)
 * - `alpha`: the opacity at the vertex
 *
 * @category Styles
 */
export interface Fog {
  /** Whether fog is applied. */
  isOn: boolean;
  /** The formula to use. The default is `linear`. */
  mode: 'linear' | 'exponential' | 'exponentialSquared' | 'alpha';
  /** The distance at which linear fog begins, in world units. The default is 0. */
  start: number;
  /** The distance at which linear fog hides a surface completely, in world units. The default is 1. */
  end: number;
  /** The density of exponential fog, per world unit. The default is 0.5. */
  density: number;
  /** The colour that surfaces fade to. The default is white. */
  color: ColorARGB;
}

/**
 * A request for high-quality anti-aliasing, which takes several passes.
 *
 * @category Styles
 */
export interface AntiAlias {
  /** Whether anti-aliasing is requested. */
  isOn: boolean;
  /** Whether it is requested for lines and points. In an `AntiAliasStyle` the default is true. */
  edges: boolean;
  /** Whether it is requested for filled surfaces. In an `AntiAliasStyle` the default is true. */
  filled: boolean;
  /** The quality, from 0 for the fewest passes to 1, the default, for the most. */
  quality: number;
}

/**
 * Changes how shapes hide each other, without moving them in the picture.
 *
 * @category Styles
 */
export interface Depth {
  /**
   * The shape is compared with others as if it were nearer by this many times the width that a pixel covers there. It
   * runs from 0 to 1000, and the default is 0. A decal needs 1.
   */
  bias: number;
  /**
   * Whether the rest of the scene can hide the shape. The default is `true`. Shapes without the test are drawn over all
   * the others, and hide each other as usual.
   */
  test: boolean;
}

/**
 * The styles of a traversal that are plain values.
 *
 * @category Styles
 */
export interface Styles {
  /** How finely curved shapes are tessellated. */
  subdivision: Subdivision;
  /** How faces that point away from the camera are treated. */
  backfacing: Backfacing;
  /** Where lighting is computed. */
  interpolation: Interpolation;
  /** Whether surfaces are drawn filled, as edges or as vertices. */
  fill: Fill;
  /** The winding of a front face. */
  orientation: Orientation;
  /** The fog in force. */
  fog: Fog;
  /** How shapes hide each other. */
  depth: Depth;
  /** The anti-aliasing that is requested. */
  antiAlias: AntiAlias;
  /** Which parts of a mesh a pick reports. */
  pickParts: PickParts;
  /** The width of lines and the diameter of points, in pixels. */
  lineWidth: number;
  /** Whether surfaces cast shadows, in a view that draws them. */
  castShadows: boolean;
  /** Whether surfaces receive shadows, in a view that draws them. */
  receiveShadows: boolean;
  /** The lighting model. */
  illumination: Illumination;
}

/** The part of a traversal's state that all the instances in one draw share. */
export interface Settings extends Styles {
  ambientCoefficient: number;
  specularColor: ColorRGB;
  specularControl: number;
  highlightState: boolean;
  /** The attributes of the current `HighlightStyle`, which apply while `highlightState` is on. */
  highlight: AttributeSet | null;
  surfaceShader: TextureShader | null;
  /** Whether per-vertex colours are used. They are turned off where a highlight overrides them. */
  vertexColors: boolean;
  /** Whether a surface shows only the shadows that fall on it, as black of its own opacity. */
  isShadowCatcher: boolean;
}

/** The settings that a traversal starts with in QuickDraw 3D. */
export const DEFAULT_SETTINGS: Readonly<Settings> = {
  subdivision: { method: 'screen', c1: 20, c2: 20 },
  backfacing: 'both',
  interpolation: 'vertex',
  fill: 'filled',
  orientation: 'counterclockwise',
  fog: { isOn: false, mode: 'linear', start: 0, end: 1, density: 0.5, color: { a: 1, r: 1, g: 1, b: 1 } },
  depth: { bias: 0, test: true },
  antiAlias: { isOn: false, edges: true, filled: false, quality: 1 },
  pickParts: { face: false, edge: false, vertex: false },
  lineWidth: 1,
  castShadows: true,
  receiveShadows: true,
  illumination: 'null',
  ambientCoefficient: 1,
  specularColor: { r: 0.5, g: 0.5, b: 0.5 },
  specularControl: 4,
  highlightState: false,
  highlight: null,
  surfaceShader: null,
  vertexColors: true,
  isShadowCatcher: false,
};

/**
 * Serialises settings as a cache key. Plain values are written out, and shared objects are represented by their IDs.
 */
export function settingsKey(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof SharedObject) return `#${value.id}`;
  let key = '{';
  for (const name in value) key += `${name}:${settingsKey(value[name as keyof object])},`;
  return `${key}}`;
}

/** New values for some settings, with the key under which a view caches the result of applying them. */
export interface SettingsChange {
  readonly values: Partial<Settings>;
  readonly key: string;
}

export function settingsChange(values: Partial<Settings>): SettingsChange {
  return { values, key: settingsKey(values) };
}

/**
 * The change that an attribute set makes to the traversal state. The two colours are separate from the settings because
 * they are per-instance data, and changing them does not start a new draw.
 */
export interface AttributeChange {
  readonly diffuseColor: ColorRGB | undefined;
  readonly transparencyColor: ColorRGB | undefined;
  readonly settings: SettingsChange | undefined;
}
