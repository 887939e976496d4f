import {
  AmbientLight,
  ATTENUATIONS,
  DirectionalLight,
  FALL_OFFS,
  PointLight,
  SpotLight,
  type Attenuation,
  type DirectionalLightData,
  type LightData,
  type PointLightData,
  type SpotLightData,
} from '../../../scene/shading/lights.js';
import type { SharedObject } from '../../../scene/object.js';
import { piece, type AnyCodec, type Codec, type Layout, type ObjectCodec } from '../codec.js';
import type { Fields } from '../fields.js';

const LIGHT_DATA: Codec<LightData> = {
  tag: 'lght',
  label: 'LightData',
  otherTags: ['lida'],
  otherLabels: ['Light'],
  fields: (io, data) => ({
    isOn: io.boolean(data?.isOn),
    brightness: io.float(data?.brightness),
    color: io.color(data?.color),
  }),
};

const FALL_OFF = { words: { None: 0, Linear: 1, Exponential: 2, Cosine: 3, SmoothCubic: 4 }, values: FALL_OFFS };

/** Apple has three coefficients, of 1, d and d²; Quesa has one number. Text is written as Apple's, binary as Quesa's. */
function hasCoefficients(io: Fields, fieldsWithThem: number, isWriting: boolean): boolean {
  return isWriting ? io.isText : !io.hasExactly(fieldsWithThem - 2);
}

function coefficients(io: Fields, given?: Attenuation): Attenuation {
  const values = ATTENUATIONS.map((attenuation) => io.float(attenuation === given ? 1 : 0));
  const attenuation = ATTENUATIONS[Math.max(0, values.indexOf(Math.max(...values)))];
  const terms = values.filter((value) => value !== 0);
  if (terms.length > 1 || (terms[0] ?? 1) !== 1) {
    io.warn(
      `its attenuation ${values.map((value) => +value.toPrecision(6)).join(' ')} is read as ${attenuation}`,
      'replaced',
    );
  }
  return attenuation;
}

function attenuationNumber(io: Fields, given?: Attenuation): Attenuation {
  return io.choice({ words: {}, values: ATTENUATIONS }, given);
}

function pointFields(io: Fields, data?: PointLightData): PointLightData {
  const isApples = hasCoefficients(io, 7, data !== undefined);
  const location = io.point(data?.location);
  if (isApples) {
    return { location, attenuation: coefficients(io, data?.attenuation), castsShadows: io.boolean(data?.castsShadows) };
  }
  const words = { False: 0, True: 1 };
  const first = io.word(words, data?.attenuation && ATTENUATIONS.indexOf(data.attenuation));
  const second = io.word(words, Number(data?.castsShadows));
  // Quesa writes these two in the opposite order to that in which it reads them.
  const [attenuation, shadows] = second === 2 ? [second, first] : [first, second];
  if (attenuation >= ATTENUATIONS.length) io.warn(`${attenuation} is not an attenuation, and is read as none`);
  return { location, attenuation: ATTENUATIONS[attenuation], castsShadows: shadows !== 0 };
}

function spotFields(io: Fields, data?: SpotLightData): SpotLightData {
  const attenuation = hasCoefficients(io, 13, data !== undefined) ? coefficients : attenuationNumber;
  const spot = {
    location: io.point(data?.location),
    direction: io.point(data?.direction),
    castsShadows: io.boolean(data?.castsShadows),
    attenuation: attenuation(io, data?.attenuation),
    hotAngle: io.float(data?.hotAngle),
    outerAngle: io.float(data?.outerAngle),
    fallOff: io.choice(FALL_OFF, data?.fallOff),
  };
  const outerAngle = Math.min(spot.outerAngle, Math.fround(Math.PI / 2));
  const hotAngle = Math.min(spot.hotAngle, outerAngle);
  if (outerAngle < spot.outerAngle || hotAngle < spot.hotAngle) {
    io.warn('its angles are narrowed, so that hot ≤ outer ≤ π/2', 'replaced');
  }
  return { ...spot, hotAngle, outerAngle };
}

function light<Data extends LightData>(
  tag: string,
  label: string,
  type: new (data: Data) => SharedObject & { data: Data },
  fields: Layout<Data>,
): ObjectCodec<Data, SharedObject & { data: Data }> {
  return {
    tag,
    label,
    type,
    fields,
    build: (data, chunk) => new type({ ...data, ...chunk.data(LIGHT_DATA) }),
    split({ data }, warn) {
      if ('followsCamera' in data && data.followsCamera)
        warn('the format lacks followsCamera, so its direction is fixed');
      return { data, parts: [piece(LIGHT_DATA, data)] };
    },
  };
}

export function lightCodecs(): AnyCodec[] {
  return [
    LIGHT_DATA,
    light<LightData>('ambn', 'AmbientLight', AmbientLight, () => ({})),
    light<DirectionalLightData>('drct', 'DirectionalLight', DirectionalLight, (io, data) => ({
      direction: io.point(data?.direction),
      castsShadows: io.more && io.boolean(data?.castsShadows),
    })),
    light<PointLightData>('pntl', 'PointLight', PointLight, pointFields),
    light<SpotLightData>('spot', 'SpotLight', SpotLight, spotFields),
  ];
}
