/** Codecs for transforms, and for the operators that push, pop and reset the state. */
import { Pop, Push, ResetTransform } from '../../../scene/transforms/operators.js';
import type { Axis, RotateData } from '../../../scene/transforms/kinds.js';
import {
  MatrixTransform,
  QuaternionTransform,
  RotateAboutAxisTransform,
  RotateAboutPointTransform,
  RotateTransform,
  ScaleTransform,
  TranslateTransform,
} from '../../../scene/transforms/transforms.js';
import type { AnyCodec } from '../codec.js';
import type { Enumeration, Fields } from '../fields.js';
import { dataCodec, emptyCodec } from './factories.js';

const AXIS: Enumeration<Axis> = { keywords: { X: 0, Y: 1, Z: 2 }, values: ['x', 'y', 'z'] };

function rotationFields(io: Fields, data?: RotateData): RotateData {
  return { axis: io.enumeration(AXIS, data?.axis), radians: io.float(data?.radians) };
}

export function transformCodecs(): AnyCodec[] {
  return [
    dataCodec('trns', 'Translate', TranslateTransform, (io, offset) => io.point(offset)),
    dataCodec('scal', 'Scale', ScaleTransform, (io, factors) => io.point(factors)),
    dataCodec<ArrayLike<number>>('mtrx', 'Matrix', MatrixTransform, (io, matrix) => io.floats(4, 4, matrix)),
    dataCodec('rott', 'Rotate', RotateTransform, rotationFields),
    {
      ...dataCodec('rtap', 'RotateAboutPoint', RotateAboutPointTransform, (io, data) => ({
        ...rotationFields(io, data),
        about: io.point(data?.about),
      })),
      numericIn: 'quesa',
    },
    dataCodec('rtaa', 'RotateAboutAxis', RotateAboutAxisTransform, (io, data) => ({
      origin: io.point(data?.origin),
      orientation: io.point(data?.orientation),
      radians: io.float(data?.radians),
    })),
    dataCodec('qtrn', 'Quaternion', QuaternionTransform, (io, data) => ({ w: io.float(data?.w), ...io.point(data) })),
    emptyCodec('rset', 'Reset', ResetTransform),
    emptyCodec('push', 'Push', Push),
    emptyCodec('pop ', 'Pop', Pop),
  ];
}
