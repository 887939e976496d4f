/** Codecs for styles. */
import { DepthStyle } from '../../../scene/styles/depth-style.js';
import type {
  Backfacing,
  Depth,
  Fill,
  Fog,
  Interpolation,
  Orientation,
  Subdivision,
} from '../../../scene/styles/settings.js';
import {
  AntiAliasStyle,
  BackfacingStyle,
  CastShadowsStyle,
  FillStyle,
  FogStyle,
  HighlightStyle,
  InterpolationStyle,
  LineWidthStyle,
  OrientationStyle,
  PickIDStyle,
  PickPartsStyle,
  ReceiveShadowsStyle,
} from '../../../scene/styles/styles.js';
import { SubdivisionStyle, type SubdivisionData } from '../../../scene/styles/subdivision-style.js';
import { noFields, type AnyCodec, type ObjectCodec } from '../codec.js';
import type { Enumeration, Fields } from '../fields.js';
import { takeAttributes } from './attributes.js';
import { dataCodec } from './factories.js';

const BACKFACING: Enumeration<Backfacing> = {
  keywords: { Both: 0, Culled: 1, Flipped: 2, CullFront: 3 },
  values: ['both', 'remove', 'flip', 'removeFront'],
};
const INTERPOLATION: Enumeration<Interpolation> = {
  keywords: { None: 0, Vertex: 1, Pixel: 2 },
  values: ['flat', 'vertex', 'pixel'],
};
const FILL: Enumeration<Fill> = {
  keywords: { Filled: 0, Edges: 1, Points: 2, Empty: 3 },
  values: ['filled', 'edges', 'points'],
};
const ORIENTATION: Enumeration<Orientation> = {
  keywords: { CounterClockwise: 0, Clockwise: 1 },
  values: ['counterclockwise', 'clockwise'],
};
const METHOD: Enumeration<Subdivision['method']> = {
  keywords: { Constant: 0, WorldSpace: 1, ScreenSpace: 2 },
  values: ['constant', 'world', 'screen'],
};
const FOG_MODES: readonly Fog['mode'][] = ['linear', 'exponential', 'exponentialSquared', 'alpha'];

/**
 * A segment count. The format specifies an integer, but the C API has a float, and some binary files store that. The
 * bit pattern of any plausible float is at least 2²⁴, which tells the two apart.
 */
function segmentCount(io: Fields, count?: number): number {
  if (io.isText) return io.float(count);
  const bits = io.uint(count);
  return bits < 2 ** 24 ? bits : new Float32Array(Uint32Array.of(bits).buffer)[0];
}

const SUBDIVISION: ObjectCodec<SubdivisionData, SubdivisionStyle> = {
  tag: 'sbdv',
  label: 'SubdivisionStyle',
  type: SubdivisionStyle,
  fields(io, data) {
    const method = io.enumeration(METHOD, data?.method);
    const c1 = method === 'constant' ? segmentCount(io, data?.c1) : io.float(data?.c1);
    if (method === 'constant') return { method, c1, c2: io.hasMore ? segmentCount(io, data?.c2) : c1 };
    // Some writers also store the C API's second value, which these methods do not use.
    if (io.hasExactly(1)) io.float();
    return { method, c1 };
  },
  decode: (data) => new SubdivisionStyle(data),
  encode({ data }, warn) {
    if (METHOD.values.includes(data.method)) return { data };
    warn(`the format lacks the method ${data.method}, so it is written as screen 20`);
    return { data: { method: 'screen', c1: 20, c2: 20 } };
  },
};

const HIGHLIGHT: ObjectCodec<void, HighlightStyle> = {
  tag: 'high',
  label: 'HighlightStyle',
  type: HighlightStyle,
  fields: noFields,
  decode: (_, chunk) => new HighlightStyle(takeAttributes(chunk)),
  encode: ({ data }) => ({ data: undefined, subObjects: [data] }),
};

function fogFields(io: Fields, data?: Partial<Fog>): Partial<Fog> {
  return {
    isOn: io.boolean(data?.isOn),
    mode: io.enumeration({ keywords: {}, values: FOG_MODES }, data?.mode),
    start: io.float(data?.start),
    end: io.float(data?.end),
    density: io.float(data?.density),
    color: { a: io.float(data?.color?.a), ...io.color(data?.color) },
  };
}

export function styleCodecs(): AnyCodec[] {
  return [
    SUBDIVISION,
    HIGHLIGHT,
    dataCodec('bckf', 'BackfacingStyle', BackfacingStyle, (io, mode) => io.enumeration(BACKFACING, mode)),
    dataCodec('intp', 'InterpolationStyle', InterpolationStyle, (io, mode) => io.enumeration(INTERPOLATION, mode)),
    dataCodec('fist', 'FillStyle', FillStyle, (io, mode) => io.enumeration(FILL, mode)),
    {
      ...dataCodec('ofdr', 'OrientationStyle', OrientationStyle, (io, front) => io.enumeration(ORIENTATION, front)),
      otherTags: ['ornt'],
    },
    {
      ...dataCodec('rcsh', 'ReceiveShadowsStyle', ReceiveShadowsStyle, (io, isOn) => io.boolean(isOn)),
      numericIn: 'quesa',
    },
    {
      ...dataCodec('cash', 'CastShadowsStyle', CastShadowsStyle, (io, isOn) => io.boolean(isOn)),
      numericIn: 'both',
    },
    dataCodec('pkid', 'PickIDStyle', PickIDStyle, (io, id) => io.uint(id)),
    dataCodec('lnwd', 'LineWidthStyle', LineWidthStyle, (io, width) => io.float(width)),
    // This class is this library's own, so other readers skip it.
    dataCodec<Partial<Depth>>('dpst', 'DepthStyle', DepthStyle, (io, data) => ({
      bias: io.float(data?.bias),
      test: io.boolean(data?.test),
    })),
    { ...dataCodec('fogg', 'FogStyle', FogStyle, fogFields), numericIn: 'both' },
    {
      ...dataCodec('pkpt', 'PickPartsStyle', PickPartsStyle, (io, data) => {
        const given = (data?.face ? 1 : 0) | (data?.edge ? 2 : 0) | (data?.vertex ? 4 : 0);
        const subObjects = io.flags({ Object: 0, Face: 1, Edge: 2, Vertex: 4 }, given);
        return { face: Boolean(subObjects & 1), edge: Boolean(subObjects & 2), vertex: Boolean(subObjects & 4) };
      }),
      numericIn: 'quesa',
    },
    {
      ...dataCodec('anti', 'AntiAliasStyle', AntiAliasStyle, (io, data) => {
        const isOn = io.boolean(data?.isOn);
        // The bits select edges (1), filled polygons (2) and the full screen (4), which implies both.
        const mask = io.uint((data?.edges ? 1 : 0) | (data?.filled ? 2 : 0));
        return { isOn, edges: Boolean(mask & 5), filled: Boolean(mask & 6), quality: io.float(data?.quality) };
      }),
      numericIn: 'both',
    },
  ];
}
