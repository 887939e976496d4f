/** The units and the tolerance of a representation context. See ISO 10303-41, the measure schema. */
import { clamp } from '../../math/scalar.js';
import { MAX_TOLERANCE, MIN_TOLERANCE } from '../cad/limits.js';
import type { Entity } from './syntax/entity.js';
import type { ExchangeFile } from './syntax/exchange-file.js';

export interface Units {
  /** The millimetres in a unit of length. */
  readonly length: number;
  /** The radians in a unit of angle. */
  readonly angle: number;
  /** The distance within which two points count as one, in millimetres. */
  readonly tolerance: number;
}

export const DEFAULT_UNITS: Units = { length: 1, angle: 1, tolerance: MIN_TOLERANCE };

const PREFIX_EXPONENTS: Readonly<Record<string, number>> = {
  ...{ EXA: 18, PETA: 15, TERA: 12, GIGA: 9, MEGA: 6, KILO: 3, HECTO: 2, DECA: 1, '': 0 },
  ...{ DECI: -1, CENTI: -2, MILLI: -3, MICRO: -6, NANO: -9, PICO: -12, FEMTO: -15, ATTO: -18 },
};

/** An amount in millimetres, radians or another base unit, with the name of the SI unit that it derives from. */
interface Measure {
  readonly value: number;
  readonly base: string;
}

function readUnit(file: ExchangeFile, unit: Entity): Measure {
  if (unit.is('CONVERSION_BASED_UNIT')) {
    const own = unit.as('CONVERSION_BASED_UNIT');
    return file.follow(unit, () => readMeasure(file, own.entity(own.values.length - 1)));
  }
  if (!unit.is('SI_UNIT')) return { value: 1, base: '' };
  const own = unit.as('SI_UNIT');
  const [prefix, base] = [2, 1].map((fromEnd) => own.enumeration(own.values.length - fromEnd));
  const exponent = PREFIX_EXPONENTS[prefix] ?? unit.reject(`the prefix ${prefix} is unknown`);
  return { value: 10 ** (exponent + (base === 'METRE' ? 3 : 0)), base };
}

function readMeasure(file: ExchangeFile, entity: Entity): Measure {
  const measure = entity.as('MEASURE_WITH_UNIT');
  const { value, base } = readUnit(file, measure.entity(1));
  return { value: measure.number(0) * value, base };
}

/** Reads the units of a context. A unit that is missing or damaged is reported, and taken as millimetres or radians. */
export function readUnits(file: ExchangeFile, context: Entity): Units {
  const { report } = file;
  const assigned = context.as('GLOBAL_UNIT_ASSIGNED_CONTEXT');
  const found = new Map<string, number>();
  const units = context.is('GLOBAL_UNIT_ASSIGNED_CONTEXT') ? assigned.list(assigned.values.length - 1) : [];
  for (const reference of units) {
    report.attempt(
      context,
      () => {
        const unit = context.toEntity(reference);
        const { value, base } = readUnit(file, unit);
        if (!(value > 0 && value < Infinity)) unit.reject(`its size is ${value}`);
        if (unit.is('PLANE_ANGLE_UNIT') && base !== 'RADIAN') unit.reject('it does not derive from the radian');
        if (!found.has(base)) found.set(base, value);
      },
      'the unit is ignored',
    );
  }
  if (!found.has('METRE')) report.warn(context, 'it has no unit of length', 'millimetres are assumed', 'replaced');
  const uncertainties = context.as('GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT');
  const tolerance = report.attempt(
    context,
    () => {
      if (!context.parts || !uncertainties.has(0)) return undefined;
      return uncertainties
        .entities(0)
        .map((measure) => readMeasure(file, measure))
        .find(({ base }) => base === 'METRE')?.value;
    },
    'the tolerance is ignored',
  );
  return {
    length: found.get('METRE') ?? 1,
    angle: found.get('RADIAN') ?? 1,
    tolerance: clamp(tolerance || 0, MIN_TOLERANCE, MAX_TOLERANCE),
  };
}
