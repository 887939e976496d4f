import type { Backfacing, Fill, Fog, Interpolation, Orientation, Subdivision } from '../../../scene/styles/settings.js';
import {
  AntiAliasStyle,
  BackfacingStyle,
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
import type { Choice, Fields } from '../fields.js';
import { takeAttributes } from './attributes.js';
import { dataCodec } from './simple.js';

const BACKFACING: Choice<Backfacing> = {
  words: { Both: 0, Culled: 1, Flipped: 2, CullFront: 3 },
  values: ['both', 'remove', 'flip'],
};
const INTERPOLATION: Choice<Interpolation> = {
  words: { None: 0, Vertex: 1, Pixel: 2 },
  values: ['flat', 'vertex', 'pixel'],
};
const FILL: Choice<Fill> = {
  words: { Filled: 0, Edges: 1, Points: 2, Empty: 3 },
  values: ['filled', 'edges', 'points'],
};
const ORIENTATION: Choice<Orientation> = {
  words: { CounterClockwise: 0, Clockwise: 1 },
  values: ['counterclockwise', 'clockwise'],
};
const METHOD: Choice<Subdivision['method']> = {
  words: { Constant: 0, WorldSpace: 1, ScreenSpace: 2 },
  values: ['constant', 'world', 'screen'],
};
const FOG_MODES: readonly Fog['mode'][] = ['linear', 'exponential', 'exponentialSquared', 'alpha'];

/** A number of segments. The format has an integer, but the API has a float, and so do some files. */
function segments(io: Fields, count?: number): number {
  if (io.isText) return io.float(count);
  const bits = io.uint(count);
  return bits < 2 ** 24 ? bits : new Float32Array(Uint32Array.of(bits).buffer)[0];
}

const SUBDIVISION: ObjectCodec<SubdivisionData, SubdivisionStyle> = {
  tag: 'sbdv',
  label: 'SubdivisionStyle',
  type: SubdivisionStyle,
  fields(io, data) {
    const method = io.choice(METHOD, data?.method);
    const c1 = method === 'constant' ? segments(io, data?.c1) : io.float(data?.c1);
    if (method === 'constant') return { method, c1, c2: io.more ? segments(io, data?.c2) : c1 };
    // Some writers keep the API's second value, which has no meaning here.
    if (io.hasExactly(1)) io.float();
    return { method, c1 };
  },
  build: (data) => new SubdivisionStyle(data),
  split({ data }, warn) {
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
  build: (_, chunk) => new HighlightStyle(takeAttributes(chunk)),
  split: ({ data }) => ({ data: undefined, parts: [data] }),
};

function fog(io: Fields, data?: Partial<Fog>): Partial<Fog> {
  return {
    isOn: io.boolean(data?.isOn),
    mode: io.choice({ words: {}, values: FOG_MODES }, data?.mode),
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
    dataCodec('bckf', 'BackfacingStyle', BackfacingStyle, (io, mode) => io.choice(BACKFACING, mode)),
    dataCodec('intp', 'InterpolationStyle', InterpolationStyle, (io, mode) => io.choice(INTERPOLATION, mode)),
    dataCodec('fist', 'FillStyle', FillStyle, (io, mode) => io.choice(FILL, mode)),
    {
      ...dataCodec('ofdr', 'OrientationStyle', OrientationStyle, (io, front) => io.choice(ORIENTATION, front)),
      otherTags: ['ornt'],
    },
    dataCodec('rcsh', 'ReceiveShadowsStyle', ReceiveShadowsStyle, (io, isOn) => io.boolean(isOn)),
    dataCodec('pkid', 'PickIDStyle', PickIDStyle, (io, id) => io.uint(id)),
    dataCodec('lnwd', 'LineWidthStyle', LineWidthStyle, (io, width) => io.float(width)),
    dataCodec('fogg', 'FogStyle', FogStyle, fog),
    dataCodec('pkpt', 'PickPartsStyle', PickPartsStyle, (io, data) => {
      const given = (data?.face ? 1 : 0) | (data?.edge ? 2 : 0) | (data?.vertex ? 4 : 0);
      const parts = io.flags({ Object: 0, Face: 1, Edge: 2, Vertex: 4 }, given);
      return { face: Boolean(parts & 1), edge: Boolean(parts & 2), vertex: Boolean(parts & 4) };
    }),
    dataCodec('anti', 'AntiAliasStyle', AntiAliasStyle, (io, data) => {
      const isOn = io.boolean(data?.isOn);
      // The third bit asks for the whole screen.
      const mask = io.uint((data?.edges ? 1 : 0) | (data?.filled ? 2 : 0));
      return { isOn, edges: Boolean(mask & 5), filled: Boolean(mask & 6), quality: io.float(data?.quality) };
    }),
  ];
}
