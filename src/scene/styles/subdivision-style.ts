import { checkChoice, checkObject, show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { warn } from '../../base/warnings.js';
import { clamp } from '../../math/scalar.js';
import type { SubmitTarget } from '../visitor.js';
import type { Subdivision, SubdivisionMethod } from './settings.js';
import { Style, submitStyle, type StyleKind } from './style.js';

/**
 * The data that defines a {@link SubdivisionStyle}. {@link Subdivision} describes the methods.
 *
 * @category Styles
 */
export interface SubdivisionData {
  /** The method, which gives `c1` and `c2` their meaning. */
  method: SubdivisionMethod;
  /** A segment count for `constant`. Otherwise it is an edge length or a tolerance, in world units or in pixels. */
  c1: number;
  /** The segment count along v. Only `constant` uses it, and the default is `c1`. */
  c2?: number;
}

const NAME = 'SubdivisionStyle';

/** For each method, the range that c1 and c2 are clamped to, and the fallback for a value that has no meaning. */
const RANGES: Record<SubdivisionMethod, { min: number; max: number; fallback: number }> = {
  constant: { min: 1, max: 65536, fallback: 10 },
  world: { min: 1e-300, max: 1e300, fallback: 1 },
  screen: { min: 1, max: 1e300, fallback: 20 },
  worldTolerance: { min: 1e-300, max: 1e300, fallback: 0.01 },
  screenTolerance: { min: 0.01, max: 1e300, fallback: 0.5 },
};

/** Returns a usable value for c1 or c2, and warns if the given one had to be replaced. */
function parseValue(method: SubdivisionMethod, field: string, value: number): number {
  if (typeof value !== 'number') fail('invalid-value', NAME, `${field} = ${show(value)}; it must be a number`);
  const { min, max, fallback } = RANGES[method];
  const isMeaningful = Number.isFinite(value) && (value > 0 || method === 'constant');
  const used = isMeaningful ? clamp(value, min, max) : fallback;
  const isUnused = field === 'c2' && method !== 'constant';
  if (used !== value && !isUnused)
    warn('value-replaced', NAME, `${field} = ${show(value)} is unreasonable for ${method}; using ${used}`);
  return method === 'constant' ? Math.floor(used) : used;
}

const KIND: StyleKind<Subdivision, SubdivisionData> = {
  name: NAME,
  setting: 'subdivision',
  parse(data) {
    const methods = Object.keys(RANGES) as SubdivisionMethod[];
    const method = checkChoice(NAME, 'method', checkObject(NAME, 'data', data).method, methods);
    const c1 = parseValue(method, 'c1', data.c1);
    return { method, c1, c2: data.c2 === undefined ? c1 : parseValue(method, 'c2', data.c2) };
  },
};

/**
 * Sets how finely curved shapes are tessellated. A view starts with `screenTolerance` at half a pixel, or if it is
 * bare, with `screen` at 20 pixels. An unreasonable `c1` or `c2` is replaced, with a warning.
 *
 * @example
 * SubdivisionStyle.submit({ method: 'constant', c1: 5, c2: 5 }, view);
 * @category Styles
 */
export class SubdivisionStyle extends Style<Subdivision, SubdivisionData> {
  /** Creates the style from a method and its parameters. */
  constructor(data: SubdivisionData) {
    super(KIND, data);
  }

  /** Sets the style in immediate mode. */
  static submit(data: SubdivisionData, view: SubmitTarget): void {
    submitStyle(KIND, data, view);
  }
}
