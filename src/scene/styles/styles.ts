/** All the style classes except `SubdivisionStyle`, which has a file of its own. */
import {
  checkBoolean,
  checkChoice,
  checkColorARGB,
  checkFinite,
  checkInteger,
  checkObject,
  checkRange,
} from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { toAttributeSet, type AttributeSet, type AttributesInput } from '../shading/attributes.js';
import { visitorOf, type SubmitTarget } from '../visitor.js';
import {
  DEFAULT_SETTINGS,
  type AntiAlias,
  type Backfacing,
  type Fill,
  type Fog,
  type Interpolation,
  type Orientation,
  type PickParts,
  type Settings,
} from './settings.js';
import { Style, submitStyle, type StyleKind } from './style.js';
import type { StyleType } from '../leaf-type.js';

function styleKind<Data, Input = Data>(
  name: StyleType,
  setting: keyof Settings | 'pickID',
  parse: (name: string, input: Input) => Data,
): StyleKind<Data, Input> {
  return { name, setting, parse: (input) => parse(name, input) };
}

function choiceKind<Choice>(name: StyleType, setting: keyof Settings, choices: readonly Choice[]): StyleKind<Choice> {
  return styleKind(name, setting, (_, choice) => checkChoice(name, setting, choice, choices));
}

const FOG_MODES: readonly Fog['mode'][] = ['linear', 'exponential', 'exponentialSquared', 'alpha'];

function parseFog(name: string, data: Partial<Fog>): Fog {
  const defaults = DEFAULT_SETTINGS.fog;
  const fog: Fog = {
    isOn: checkBoolean(name, 'isOn', checkObject(name, 'data', data).isOn ?? true),
    mode: checkChoice(name, 'mode', data.mode ?? defaults.mode, FOG_MODES),
    start: checkFinite(name, 'start', data.start ?? defaults.start),
    end: checkFinite(name, 'end', data.end ?? defaults.end),
    density: checkRange(name, 'density', data.density ?? defaults.density, 0),
    color: checkColorARGB(name, 'color', data.color ?? defaults.color),
  };
  if (fog.isOn && fog.mode === 'linear' && fog.end <= fog.start) {
    fail('out-of-range', name, `end = ${fog.end} is not above start = ${fog.start}; linear fog needs some depth`);
  }
  return fog;
}

function parseAntiAlias(name: string, data: Partial<AntiAlias>): AntiAlias {
  return {
    isOn: checkBoolean(name, 'isOn', checkObject(name, 'data', data).isOn ?? true),
    edges: checkBoolean(name, 'edges', data.edges ?? true),
    filled: checkBoolean(name, 'filled', data.filled ?? true),
    quality: checkRange(name, 'quality', data.quality ?? 1, 0, 1),
  };
}

function parsePickParts(name: string, data: Partial<PickParts>): PickParts {
  return {
    face: checkBoolean(name, 'face', checkObject(name, 'data', data).face ?? false),
    edge: checkBoolean(name, 'edge', data.edge ?? false),
    vertex: checkBoolean(name, 'vertex', data.vertex ?? false),
  };
}

const BACKFACING = /* @__PURE__ */ choiceKind<Backfacing>('BackfacingStyle', 'backfacing', [
  'both',
  'remove',
  'flip',
  'removeFront',
]);
const INTERPOLATION = /* @__PURE__ */ choiceKind<Interpolation>('InterpolationStyle', 'interpolation', [
  'flat',
  'vertex',
  'pixel',
]);
const FILL = /* @__PURE__ */ choiceKind<Fill>('FillStyle', 'fill', ['filled', 'edges', 'points']);
const ORIENTATION = /* @__PURE__ */ choiceKind<Orientation>('OrientationStyle', 'orientation', [
  'counterclockwise',
  'clockwise',
]);
const HIGHLIGHT = /* @__PURE__ */ styleKind('HighlightStyle', 'highlight', toAttributeSet);
const FOG = /* @__PURE__ */ styleKind('FogStyle', 'fog', parseFog);
const ANTI_ALIAS = /* @__PURE__ */ styleKind('AntiAliasStyle', 'antiAlias', parseAntiAlias);
const PICK_PARTS = /* @__PURE__ */ styleKind('PickPartsStyle', 'pickParts', parsePickParts);
const LINE_WIDTH = /* @__PURE__ */ styleKind<number>('LineWidthStyle', 'lineWidth', (name, width) =>
  checkRange(name, 'width', width, 0, 256),
);
const CAST_SHADOWS = /* @__PURE__ */ styleKind<boolean>('CastShadowsStyle', 'castShadows', (name, casts) =>
  checkBoolean(name, 'casts', casts),
);
const RECEIVE_SHADOWS = /* @__PURE__ */ styleKind<boolean>('ReceiveShadowsStyle', 'receiveShadows', (name, receives) =>
  checkBoolean(name, 'receives', receives),
);
const PICK_ID = /* @__PURE__ */ styleKind<number>('PickIDStyle', 'pickID', (name, id) =>
  checkInteger(name, 'id', id, 0, 0xffffffff),
);

/**
 * Sets how faces that point away from the camera are treated.
 *
 * @example
 * const solid = new DisplayGroup([new BackfacingStyle('remove'), model]);
 * @category Styles
 */
export class BackfacingStyle extends Style<Backfacing> {
  /** Creates the style. Without one, a view uses `flip`, or `both` if it is bare. */
  constructor(backfacing: Backfacing) {
    super(BACKFACING, backfacing);
  }

  /** Sets the style in immediate mode. */
  static submit(backfacing: Backfacing, view: SubmitTarget): void {
    submitStyle(BACKFACING, backfacing, view);
  }
}

/**
 * Sets whether lighting is computed for each triangle, vertex or pixel.
 *
 * @example
 * const faceted = new DisplayGroup([new InterpolationStyle('flat'), model]);
 * @category Styles
 */
export class InterpolationStyle extends Style<Interpolation> {
  /** Creates the style. Without one, a view uses `pixel`, or `vertex` if it is bare. */
  constructor(interpolation: Interpolation) {
    super(INTERPOLATION, interpolation);
  }

  /** Sets the style in immediate mode. */
  static submit(interpolation: Interpolation, view: SubmitTarget): void {
    submitStyle(INTERPOLATION, interpolation, view);
  }
}

/**
 * Sets whether surfaces are drawn filled, or as unlit edges or vertices.
 *
 * @example
 * const wireframe = new DisplayGroup([new FillStyle('edges'), model]);
 * @category Styles
 */
export class FillStyle extends Style<Fill> {
  /** Creates the style. Without one, a view uses `filled`. */
  constructor(fill: Fill) {
    super(FILL, fill);
  }

  /** Sets the style in immediate mode. */
  static submit(fill: Fill, view: SubmitTarget): void {
    submitStyle(FILL, fill, view);
  }
}

/**
 * Sets the winding of a front face. Normals that are computed from the winding are reversed with it.
 *
 * @example
 * const insideOut = new DisplayGroup([new OrientationStyle('clockwise'), model]);
 * @category Styles
 */
export class OrientationStyle extends Style<Orientation> {
  /** Creates the style. Without one, a view uses `counterclockwise`. */
  constructor(orientation: Orientation) {
    super(ORIENTATION, orientation);
  }

  /** Sets the style in immediate mode. */
  static submit(orientation: Orientation, view: SubmitTarget): void {
    submitStyle(ORIENTATION, orientation, view);
  }
}

/**
 * Sets the attributes that override all others wherever the `highlightState` attribute is on.
 *
 * @example
 * const selected = new Box({ attributes: { highlightState: true } });
 * view.render([new HighlightStyle({ diffuseColor: { r: 1, g: 1, b: 0 } }), selected]);
 * @category Styles
 */
export class HighlightStyle extends Style<AttributeSet | null, AttributesInput> {
  /** Creates the style from a set to share or from plain values. With `null`, highlighted shapes look as usual. */
  constructor(attributes: AttributesInput) {
    super(HIGHLIGHT, attributes);
  }

  /** Sets the style in immediate mode. */
  static submit(attributes: AttributesInput, view: SubmitTarget): void {
    submitStyle(HIGHLIGHT, attributes, view);
  }
}

/**
 * Fades what is drawn toward a colour with distance. The background is not fogged. It is on unless `isOn` is false.
 *
 * @example
 * view.render([new FogStyle({ start: 10, end: 50 }), model]);
 * @category Styles
 */
export class FogStyle extends Style<Fog, Partial<Fog>> {
  /** Creates the style. Fields that are left out take the defaults that {@link Fog} lists. */
  constructor(data: Partial<Fog>) {
    super(FOG, data);
  }

  /** Sets the style in immediate mode. */
  static submit(data: Partial<Fog>, view: SubmitTarget): void {
    submitStyle(FOG, data, view);
  }
}

/**
 * Requests anti-aliasing by averaging several passes. It applies to the whole frame if anything is drawn under this
 * style. It is on unless `isOn` is false.
 *
 * @example
 * view.render([new AntiAliasStyle({ quality: 0.5 }), model]);
 * @category Styles
 */
export class AntiAliasStyle extends Style<AntiAlias, Partial<AntiAlias>> {
  /** Creates the style. By default it covers lines, points and surfaces, at the highest quality. */
  constructor(data: Partial<AntiAlias>) {
    super(ANTI_ALIAS, data);
  }

  /** Sets the style in immediate mode. */
  static submit(data: Partial<AntiAlias>, view: SubmitTarget): void {
    submitStyle(ANTI_ALIAS, data, view);
  }
}

/**
 * Sets which parts of a `Mesh` a pick reports.
 *
 * @example
 * const [hit] = view.pick([new PickPartsStyle({ vertex: true }), model], new WindowPointPick({ point }));
 * @category Styles
 */
export class PickPartsStyle extends Style<PickParts, Partial<PickParts>> {
  /** Creates the style. Parts that are left out are not reported. */
  constructor(parts: Partial<PickParts>) {
    super(PICK_PARTS, parts);
  }

  /** Sets the style in immediate mode. */
  static submit(parts: Partial<PickParts>, view: SubmitTarget): void {
    submitStyle(PICK_PARTS, parts, view);
  }
}

/**
 * Sets the width of lines and the diameter of points, from 0 to 256 pixels. The default is 1.
 *
 * @example
 * view.render([new LineWidthStyle(3), new NURBCurve(curve)]);
 * @category Styles
 */
export class LineWidthStyle extends Style<number> {
  /** Creates the style from a width in pixels, which may be fractional. */
  constructor(width: number) {
    super(LINE_WIDTH, width);
  }

  /** Sets the style in immediate mode. */
  static submit(width: number, view: SubmitTarget): void {
    submitStyle(LINE_WIDTH, width, view);
  }
}

/**
 * Sets whether the surfaces after it cast shadows, in a view that draws them. By default they do.
 *
 * @example
 * const lamp = new DisplayGroup([new CastShadowsStyle(false), new NullIllumination(), bulb]);
 * @category Styles
 */
export class CastShadowsStyle extends Style<boolean> {
  /** Creates the style. Without one, geometry is set to cast shadows. */
  constructor(casts: boolean) {
    super(CAST_SHADOWS, casts);
  }

  /** Sets the style in immediate mode. */
  static submit(casts: boolean, view: SubmitTarget): void {
    submitStyle(CAST_SHADOWS, casts, view);
  }
}

/**
 * Sets whether the surfaces after it receive shadows, in a view that draws them. By default they do.
 *
 * @category Styles
 */
export class ReceiveShadowsStyle extends Style<boolean> {
  /** Creates the style. Without one, geometry is set to receive shadows. */
  constructor(receives: boolean) {
    super(RECEIVE_SHADOWS, receives);
  }

  /** Sets the style in immediate mode. */
  static submit(receives: boolean, view: SubmitTarget): void {
    submitStyle(RECEIVE_SHADOWS, receives, view);
  }
}

/**
 * Sets a 32-bit number that is reported with each pick hit on the geometry after it.
 *
 * @example
 * const [hit] = view.pick([new PickIDStyle(7), model], new WindowPointPick({ point }));
 * console.log(hit?.pickID); // 7, if the model is under the point.
 * @category Styles
 */
export class PickIDStyle extends Style<number> {
  /** Creates the style from an integer between 0 and 2³² − 1. Without one, hits report 0. */
  constructor(id: number) {
    super(PICK_ID, id);
  }

  /** Sets the style in immediate mode. */
  static submit(id: number, view: SubmitTarget): void {
    visitorOf(PICK_ID.name, view).setPickID(PICK_ID.parse(id));
  }
}
