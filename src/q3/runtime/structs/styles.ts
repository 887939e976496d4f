/** The data of styles, between C's form and the object API's. The style calls and the view's state calls share it. */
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
import type { TQ3AntiAliasStyleData, TQ3FogStyleData, TQ3SubdivisionStyleData } from '../../types/index.js';
import { choice, packBits, struct, truth, unpackBits } from '../arguments/inputs.js';

export const FILLS: readonly Fill[] = ['filled', 'edges', 'points'];
export const BACKFACINGS: readonly Backfacing[] = ['both', 'remove', 'flip'];
export const INTERPOLATIONS: readonly Interpolation[] = ['flat', 'vertex', 'pixel'];
export const ORIENTATIONS: readonly Orientation[] = ['counterclockwise', 'clockwise'];
export const PICK_PART_BITS = ['face', 'edge', 'vertex'] as const;
const METHODS: readonly SubdivisionMethod[] = ['constant', 'world', 'screen', 'worldTolerance', 'screenTolerance'];
const FOG_MODES: readonly Fog['mode'][] = ['linear', 'exponential', 'exponentialSquared', 'alpha'];
const ANTI_ALIAS_BITS = ['edges', 'filled'] as const;

export function unpackSubdivision(data: TQ3SubdivisionStyleData): SubdivisionData {
  const { method, c1, c2 } = struct(data, 'data');
  return { method: choice(METHODS, method, 'method'), c1, c2 };
}

export function subdivisionStruct({ method, c1, c2 }: Subdivision): TQ3SubdivisionStyleData {
  return { method: METHODS.indexOf(method), c1, c2 };
}

export function unpackAntiAlias(data: TQ3AntiAliasStyleData): AntiAlias {
  const { state, mode, quality } = struct(data, 'data');
  return { isOn: truth(state, 'state'), ...unpackBits(ANTI_ALIAS_BITS, mode, 'mode'), quality };
}

export function antiAliasStruct(data: AntiAlias): TQ3AntiAliasStyleData {
  return { state: Number(data.isOn), mode: packBits(ANTI_ALIAS_BITS, data), quality: data.quality };
}

export function unpackFog(data: TQ3FogStyleData): Fog {
  const { state, mode, fogStart, fogEnd, density, color } = struct(data, 'data');
  return {
    isOn: truth(state, 'state'),
    mode: choice(FOG_MODES, mode, 'mode'),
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
