/** What `BeginGroup` holds. The members are not sub-objects; the reader and the writer deal with them. */
import type { BoundingBox } from '../../../base/types.js';
import { DisplayGroup, IOProxyDisplayGroup, OrderedDisplayGroup } from '../../../scene/groups/display-group.js';
import { Group } from '../../../scene/groups/group.js';
import { InfoGroup, LightGroup } from '../../../scene/groups/list-groups.js';
import { noFields, piece, type AnyCodec, type Codec, type ObjectCodec } from '../codec.js';
import { emptyCodec } from './simple.js';

const FLAGS = {
  None: 0,
  Inline: 1,
  IsInline: 1,
  DoNotDraw: 2,
  NoBoundingBox: 4,
  NoBoundingSphere: 8,
  DoNotPick: 16,
  DoNotBound: 32,
};

/** The switches that a flag turns off. */
const OFF = {
  isDrawn: FLAGS.DoNotDraw,
  useBoundingBox: FLAGS.NoBoundingBox,
  useBoundingSphere: FLAGS.NoBoundingSphere,
  isPicked: FLAGS.DoNotPick,
};

const STATE: Codec<number> = { tag: 'dgst', label: 'DisplayGroupState', fields: (io, flags) => io.flags(FLAGS, flags) };

const BOX: Codec<BoundingBox> = {
  tag: 'dgbb',
  label: 'DisplayGroupBBox',
  fields: (io, box) => ({ min: io.point(box?.min), max: io.point(box?.max) }),
};

function displayGroup(tag: string, label: string, type: typeof DisplayGroup): ObjectCodec<void, DisplayGroup> {
  const switches = Object.keys(OFF) as (keyof typeof OFF)[];
  return {
    tag,
    label,
    type,
    fields: noFields,
    build(_, chunk) {
      const group = new type();
      const flags = chunk.data(STATE);
      if (flags) {
        const state = Object.fromEntries(switches.map((key) => [key, !(flags & OFF[key])]));
        group.setState({ ...state, isInline: Boolean(flags & FLAGS.Inline) });
        if (flags & FLAGS.DoNotBound) chunk.warn('DoNotBound is not supported, so it counts for bounds', 'replaced');
      }
      chunk.part(BOX)?.read((io) => (group.boundingBox = BOX.fields(io)));
      return group;
    },
    split({ state, boundingBox }) {
      const flags = switches.reduce((sum, key) => sum | (state[key] ? 0 : OFF[key]), state.isInline ? FLAGS.Inline : 0);
      return { data: undefined, parts: [flags !== 0 && piece(STATE, flags), boundingBox && piece(BOX, boundingBox)] };
    },
  };
}

export function groupCodecs(): AnyCodec[] {
  return [
    STATE,
    BOX,
    { ...displayGroup('dspg', 'DisplayGroup', DisplayGroup), otherTags: ['list'] },
    displayGroup('ordg', 'OrderedDisplayGroup', OrderedDisplayGroup),
    displayGroup('iopx', 'IOProxyDisplayGroup', IOProxyDisplayGroup),
    { ...emptyCodec('grup', 'Group', Group), otherTags: ['grop'] },
    emptyCodec('lghg', 'LightGroup', LightGroup),
    emptyCodec('info', 'InfoGroup', InfoGroup),
  ];
}
