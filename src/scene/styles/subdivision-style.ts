import { checkChoice, checkObject, show } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { warn } from '../../base/warnings.js';
import type { SubmitTarget } from '../visitor.js';
import type { Subdivision, SubdivisionMethod } from './settings.js';
import { Style, submitStyle, type StyleKind } from './style.js';

/** What defines a {@link SubdivisionStyle}; see {@link Subdivision}. Only `constant` uses `c2`, which defaults to `c1`. */
export interface SubdivisionData {
  method: SubdivisionMethod;
  c1: number;
  c2?: number;
}

const NAME = 'SubdivisionStyle';

/** The reasonable values of c1 and c2, and the one that stands in for nonsense. */
const RANGES: Record<SubdivisionMethod, readonly [min: number, max: number, usual: number]> = {
  constant: [1, 65536, 10],
  world: [1e-300, 1e300, 1],
  screen: [1, 1e300, 20],
  worldTolerance: [1e-300, 1e300, 0.01],
  screenTolerance: [0.01, 1e300, 0.5],
};

function reasonable(method: SubdivisionMethod, field: string, value: number): number {
  if (typeof value !== 'number') fail('invalid-value', NAME, `${field} = ${show(value)}; it must be a number`);
  const [min, max, usual] = RANGES[method];
  let used = Math.min(Math.max(value, min), max);
  if (!Number.isFinite(value) || (value <= 0 && method !== 'constant')) used = usual;
  if (used !== value)
    warn('value-replaced', NAME, `${field} = ${show(value)} is unreasonable for ${method}; using ${used}`);
  return method === 'constant' ? Math.floor(used) : used;
}

const KIND: StyleKind<Subdivision, SubdivisionData> = {
  name: NAME,
  setting: 'subdivision',
  parse(data) {
    const methods = Object.keys(RANGES) as SubdivisionMethod[];
    const method = checkChoice(NAME, 'method', checkObject(NAME, 'data', data).method, methods);
    const c1 = reasonable(method, 'c1', data.c1);
    return { method, c1, c2: data.c2 === undefined ? c1 : reasonable(method, 'c2', data.c2) };
  },
};

/**
 * How finely curved shapes are drawn. The default is `screen` 20. An unreasonable `c1` or `c2` is replaced, with a
 * warning.
 *
 * @example
 * SubdivisionStyle.submit({ method: 'constant', c1: 5, c2: 5 }, view);
 */
export class SubdivisionStyle extends Style<Subdivision, SubdivisionData> {
  constructor(data: SubdivisionData) {
    super(KIND, data);
  }

  /** Sets the style in immediate mode. */
  static submit(data: SubdivisionData, view: SubmitTarget): void {
    submitStyle(KIND, data, view);
  }
}
