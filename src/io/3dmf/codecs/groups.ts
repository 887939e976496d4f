/**
 * Codecs for the content of `BeginGroup`. A group's members are not sub-objects, so the reader and the writer handle
 * them directly.
 */
import type { BoundingBox } from '../../../base/types.js';
import { DisplayGroup, IOProxyDisplayGroup, OrderedDisplayGroup } from '../../../scene/groups/display-group.js';
import { Group } from '../../../scene/groups/group.js';
import { InfoGroup, LightGroup } from '../../../scene/groups/list-groups.js';
import { noFields, outputChunk, type AnyCodec, type Codec, type ObjectCodec } from '../codec.js';
import { emptyCodec } from './factories.js';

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

/** For each switch of a display group's state, the flag that turns it off. */
const DISABLING_FLAGS = {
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

function displayGroupCodec(tag: string, label: string, type: typeof DisplayGroup): ObjectCodec<void, DisplayGroup> {
  const switches = Object.keys(DISABLING_FLAGS) as (keyof typeof DISABLING_FLAGS)[];
  return {
    tag,
    label,
    type,
    fields: noFields,
    decode(_, chunk) {
      const group = new type();
      const flags = chunk.takeData(STATE);
      if (flags) {
        const state = Object.fromEntries(switches.map((key) => [key, !(flags & DISABLING_FLAGS[key])]));
        group.setState({ ...state, isInline: Boolean(flags & FLAGS.Inline) });
        if (flags & FLAGS.DoNotBound) chunk.warn('DoNotBound is not supported, so it counts for bounds', 'replaced');
      }
      chunk.takePart(BOX)?.read((io) => (group.boundingBox = BOX.fields(io)));
      return group;
    },
    encode({ state, boundingBox }) {
      const flags = switches.reduce(
        (sum, key) => sum | (state[key] ? 0 : DISABLING_FLAGS[key]),
        state.isInline ? FLAGS.Inline : 0,
      );
      return {
        data: undefined,
        subObjects: [flags !== 0 && outputChunk(STATE, flags), boundingBox && outputChunk(BOX, boundingBox)],
      };
    },
  };
}

export function groupCodecs(): AnyCodec[] {
  return [
    STATE,
    BOX,
    { ...displayGroupCodec('dspg', 'DisplayGroup', DisplayGroup), otherTags: ['list'] },
    displayGroupCodec('ordg', 'OrderedDisplayGroup', OrderedDisplayGroup),
    displayGroupCodec('iopx', 'IOProxyDisplayGroup', IOProxyDisplayGroup),
    { ...emptyCodec('grup', 'Group', Group), otherTags: ['grop'] },
    emptyCodec('lghg', 'LightGroup', LightGroup),
    emptyCodec('info', 'InfoGroup', InfoGroup),
  ];
}
