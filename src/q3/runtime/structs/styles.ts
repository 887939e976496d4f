/** Converts style data to and from its C structs, for the style calls and the view's state calls. */
import type {
  AntiAlias,
  Backfacing,
  Fill,
  Fog,
  Interpolation,
  Orientation,
  Subdivision,
  SubdivisionMethod,
} from '../../../scene/styles/settings.js';
import type { SubdivisionData } from '../../../scene/styles/subdivision-style.js';
import { checkStruct, parseBits, parseBoolean, parseEnum } from '../arguments/inputs.js';
import { bitMask } from '../arguments/outputs.js';
import type { TQ3AntiAliasStyleData, TQ3FogStyleData, TQ3SubdivisionStyleData } from '../../types/index.js';

export const FILLS: readonly Fill[] = ['filled', 'edges', 'points'];
export const BACKFACINGS: readonly Backfacing[] = ['both', 'remove', 'flip', 'removeFront'];
export const INTERPOLATIONS: readonly Interpolation[] = ['flat', 'vertex', 'pixel'];
export const ORIENTATIONS: readonly Orientation[] = ['counterclockwise', 'clockwise'];
export const PICK_PART_BITS = ['face', 'edge', 'vertex'] as const;
const METHODS: readonly SubdivisionMethod[] = ['constant', 'world', 'screen', 'worldTolerance', 'screenTolerance'];
const FOG_MODES: readonly Fog['mode'][] = ['linear', 'exponential', 'exponentialSquared', 'alpha'];
const ANTI_ALIAS_BITS = ['edges', 'filled'] as const;

export function parseSubdivision(data: TQ3SubdivisionStyleData): SubdivisionData {
  const { method, c1, c2 } = checkStruct(data, 'data');
  return { method: parseEnum(METHODS, method, 'method'), c1, c2 };
}

export function subdivisionStruct({ method, c1, c2 }: Subdivision): TQ3SubdivisionStyleData {
  return { method: METHODS.indexOf(method), c1, c2 };
}

export function parseAntiAlias(data: TQ3AntiAliasStyleData): AntiAlias {
  const { state, mode, quality } = checkStruct(data, 'data');
  return { isOn: parseBoolean(state, 'state'), ...parseBits(ANTI_ALIAS_BITS, mode, 'mode'), quality };
}

export function antiAliasStruct(data: AntiAlias): TQ3AntiAliasStyleData {
  return { state: Number(data.isOn), mode: bitMask(ANTI_ALIAS_BITS, data), quality: data.quality };
}

export function parseFog(data: TQ3FogStyleData): Fog {
  const { state, mode, fogStart, fogEnd, density, color } = checkStruct(data, 'data');
  return {
    isOn: parseBoolean(state, 'state'),
    mode: parseEnum(FOG_MODES, mode, 'mode'),
    start: fogStart,
    end: fogEnd,
    density,
    color,
  };
}

export function fogStruct({ isOn, mode, start, end, density, color }: Fog): TQ3FogStyleData {
  return {
    state: Number(isOn),
    mode: FOG_MODES.indexOf(mode),
    fogStart: start,
    fogEnd: end,
    density,
    color: { ...color },
  };
}
