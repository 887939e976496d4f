/** The unit and the tolerance that the global section states. See IGES 5.3, section 2.2.4.3. */
import { clamp } from '../../math/scalar.js';
import { quote } from '../3dmf/strings.js';
import { MAX_COORDINATE, MAX_TOLERANCE, MIN_TOLERANCE } from '../cad/limits.js';
import type { IGESFile } from './syntax/file.js';

export interface Units {
  /** The length in millimetres of one unit of the file's coordinates. */
  readonly length: number;
  /** The distance within which two points count as one, in millimetres. */
  readonly tolerance: number;
}

const [SCALE, UNIT_FLAG, UNIT_NAME, RESOLUTION] = [13, 14, 15, 19];

/** The units in millimetres. The flag 3 stands for a unit that is only named. */
const UNITS: readonly (readonly [flag: number, name: RegExp, length: number])[] = [
  [1, /^IN(CH(ES)?)?$/i, 25.4],
  [2, /^(MM|MILLIMET(ER|RE)S?)$/i, 1],
  [4, /^(FT|FOOT|FEET)$/i, 304.8],
  [5, /^MI(LES?)?$/i, 1_609_344],
  [6, /^M(ET(ER|RE)S?)?$/i, 1000],
  [7, /^KM$/i, 1e6],
  [8, /^MILS?$/i, 0.0254],
  [9, /^(UM|MICRONS?)$/i, 0.001],
  [10, /^CM$/i, 10],
  [11, /^UIN$/i, 0.0000254],
];

export function readUnits({ global, report }: IGESFile): Units {
  const where = { label: 'the global section' };
  const [flag, name] = [global[UNIT_FLAG], String(global[UNIT_NAME] ?? '').trim()];
  const isDefault = flag === undefined && name === '';
  const unit = UNITS.find((row) => row[0] === (isDefault ? 1 : flag)) ?? UNITS.find((row) => row[1].test(name));
  if (!unit)
    report.warn(where, `the unit ${quote(`${flag ?? ''} ${name}`.trim())} is not known`, 'millimetres are assumed');
  // The scale is the ratio of the model's size to the real size. Writers that have none put 0.
  const scale = global[SCALE] === undefined || global[SCALE] === 0 ? 1 : Number(global[SCALE]);
  const isScale = scale > 1 / MAX_COORDINATE && scale < MAX_COORDINATE;
  if (!isScale) report.warn(where, `the scale is ${scale}`, 'it is ignored');
  const length = (unit?.[2] ?? 1) / (isScale ? scale : 1);
  return { length, tolerance: clamp(Number(global[RESOLUTION]) * length || 0, MIN_TOLERANCE, MAX_TOLERANCE) };
}
