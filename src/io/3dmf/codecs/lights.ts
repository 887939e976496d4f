/** Codecs for lights. Apple and Quesa store attenuation differently, and both forms are read. */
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
import { outputChunk, type AnyCodec, type Codec, type Layout, type ObjectCodec } from '../codec.js';
import type { Fields } from '../fields.js';

const LIGHT_DATA: Codec<LightData> = {
  tag: 'lght',
  label: 'LightData',
  quesaTag: 'lida',
  numericIn: 'quesa',
  otherLabels: ['Light'],
  fields: (io, data) => ({
    isOn: io.boolean(data?.isOn),
    brightness: io.float(data?.brightness),
    color: io.color(data?.color),
  }),
};

const FALL_OFF = { keywords: { None: 0, Linear: 1, Exponential: 2, Cosine: 3, SmoothCubic: 4 }, values: FALL_OFFS };

/**
 * Whether attenuation is stored as Apple's three coefficients (of 1, d and d²) rather than Quesa's single number. Only
 * text in Apple's dialect is written in the first form. A reader tells them apart by the number of fields.
 */
function hasCoefficients(io: Fields, appleFieldCount: number, isWriting: boolean): boolean {
  return isWriting ? io.isText && io.dialect === 'apple' : !io.hasExactly(appleFieldCount - 2);
}

/** Attenuation as three coefficients. The library has only pure falloffs, so the largest coefficient decides. */
function attenuationCoefficients(io: Fields, given?: Attenuation): Attenuation {
  const values = ATTENUATIONS.map((attenuation) => io.float(attenuation === given ? 1 : 0));
  const attenuation = ATTENUATIONS[Math.max(0, values.indexOf(Math.max(...values)))];
  const terms = values.filter((value) => value !== 0);
  if (terms.length > 1 || (terms[0] ?? 1) !== 1) {
    const listed = values.map((value) => Number(value.toPrecision(6))).join(' ');
    io.warn(`its attenuation ${listed} is read as ${attenuation}`, 'replaced');
  }
  return attenuation;
}

function attenuationNumber(io: Fields, given?: Attenuation): Attenuation {
  return io.enumeration({ keywords: {}, values: ATTENUATIONS }, given);
}

function pointLightFields(io: Fields, data?: PointLightData): PointLightData {
  const isAppleForm = hasCoefficients(io, 7, data !== undefined);
  const location = io.point(data?.location);
  if (isAppleForm) {
    return {
      location,
      attenuation: attenuationCoefficients(io, data?.attenuation),
      castsShadows: io.boolean(data?.castsShadows),
    };
  }
  const keywords = { False: 0, True: 1 };
  const first = io.keyword(keywords, data?.attenuation && ATTENUATIONS.indexOf(data.attenuation));
  const second = io.keyword(keywords, Number(data?.castsShadows));
  // Quesa writes these two fields in the opposite order to that in which it reads them. Only attenuation can be 2.
  const [attenuation, shadows] = second === 2 ? [second, first] : [first, second];
  if (attenuation >= ATTENUATIONS.length) io.warn(`${attenuation} is not an attenuation, and is read as none`);
  return { location, attenuation: ATTENUATIONS[attenuation], castsShadows: shadows !== 0 };
}

function spotLightFields(io: Fields, data?: SpotLightData): SpotLightData {
  const attenuation = hasCoefficients(io, 13, data !== undefined) ? attenuationCoefficients : attenuationNumber;
  const spot = {
    location: io.point(data?.location),
    direction: io.point(data?.direction),
    castsShadows: io.boolean(data?.castsShadows),
    attenuation: attenuation(io, data?.attenuation),
    hotAngle: io.float(data?.hotAngle),
    outerAngle: io.float(data?.outerAngle),
    fallOff: io.enumeration(FALL_OFF, data?.fallOff),
  };
  const outerAngle = Math.min(spot.outerAngle, Math.fround(Math.PI / 2));
  const hotAngle = Math.min(spot.hotAngle, outerAngle);
  if (outerAngle < spot.outerAngle || hotAngle < spot.hotAngle) {
    io.warn('its angles are narrowed, so that hot ≤ outer ≤ π/2', 'replaced');
  }
  return { ...spot, hotAngle, outerAngle };
}

function lightCodec<Data extends LightData>(
  tag: string,
  label: string,
  type: new (data: Data) => SharedObject & { data: Data },
  fields: Layout<Data>,
): ObjectCodec<Data, SharedObject & { data: Data }> {
  return {
    tag,
    label,
    type,
    numericIn: 'quesa',
    fields,
    decode: (data, chunk) => new type({ ...data, ...chunk.takeData(LIGHT_DATA) }),
    encode({ data }, warn) {
      if ('followsCamera' in data && data.followsCamera)
        warn('the format lacks followsCamera, so its direction is fixed');
      return { data, subObjects: [outputChunk(LIGHT_DATA, data)] };
    },
  };
}

export function lightCodecs(): AnyCodec[] {
  return [
    LIGHT_DATA,
    lightCodec<LightData>('ambn', 'AmbientLight', AmbientLight, () => ({})),
    lightCodec<DirectionalLightData>('drct', 'DirectionalLight', DirectionalLight, (io, data) => ({
      direction: io.point(data?.direction),
      castsShadows: io.hasMore && io.boolean(data?.castsShadows),
    })),
    lightCodec<PointLightData>('pntl', 'PointLight', PointLight, pointLightFields),
    lightCodec<SpotLightData>('spot', 'SpotLight', SpotLight, spotLightFields),
  ];
}
