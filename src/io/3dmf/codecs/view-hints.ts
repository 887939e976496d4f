import type { ColorARGB } from '../../../base/types.js';
import { Camera, type AnyCamera } from '../../../scene/cameras.js';
import { Light } from '../../../scene/shading/lights.js';
import { LightGroup } from '../../../scene/groups/list-groups.js';
import type { Bitmap } from '../../../scene/images/pixmap.js';
import { ViewHints, type ViewHintsData } from '../../../scene/file-objects/view-hints.js';
import { noFields, piece, type AnyCodec, type Codec, type ObjectCodec } from '../codec.js';
import { takeAttributes } from './attributes.js';
import { bitmapFields } from './images.js';

type Renderer = NonNullable<ViewHintsData['renderer']>;

const RENDERERS: Record<Renderer, Codec> = {
  interactive: { tag: 'ctwn', label: 'InteractiveRenderer', fields: noFields },
  wireframe: { tag: 'wrfr', label: 'WireFrame', fields: noFields },
  generic: { tag: 'gnrr', label: 'GenericRenderer', fields: noFields },
};

const DIMENSIONS: Codec<{ width: number; height: number }> = {
  tag: 'imdm',
  label: 'ImageDimensions',
  fields: (io, data) => ({ width: io.uint(data?.width), height: io.uint(data?.height) }),
};

const MASK: Codec<Bitmap> = { tag: 'immk', label: 'ImageMask', fields: bitmapFields };

/** Apple has three numbers; Quesa puts alpha before them, which is written only if it is not 1. */
const CLEAR_COLOR: Codec<ColorARGB> = {
  tag: 'imcc',
  label: 'ImageClearColor',
  fields: (io, color) => ({
    a: io.hasExactly(4) || (color && color.a !== 1) ? io.float(color?.a) : 1,
    ...io.color(color),
  }),
};

/** A group may be shared, so it is copied before loose lights join it. Beside a larger one they are skipped. */
const MAX_COPIED_LIGHTS = 16;

const VIEW_HINTS: ObjectCodec<void, ViewHints> = {
  tag: 'vwhn',
  label: 'ViewHints',
  otherLabels: ['ViewHint'],
  type: ViewHints,
  fields: noFields,
  build(_, chunk) {
    let lights = chunk.object(LightGroup);
    const loose = chunk.children.filter(({ value }) => value instanceof Light);
    if (loose.length > 0 && (lights?.size ?? 0) <= MAX_COPIED_LIGHTS) {
      for (const light of loose) light.isTaken = true;
      lights = new LightGroup([...(lights ?? []), ...loose.flatMap(({ value }) => value ?? [])]);
    }
    const hints = new ViewHints({
      renderer: (Object.keys(RENDERERS) as Renderer[]).find((renderer) => chunk.part(RENDERERS[renderer])),
      camera: chunk.object(Camera) as AnyCamera | null,
      lights,
      attributes: takeAttributes(chunk),
    });
    chunk.part(DIMENSIONS)?.read((io) => hints.set({ dimensions: DIMENSIONS.fields(io) }));
    chunk.part(CLEAR_COLOR)?.read((io) => hints.set({ clearColor: CLEAR_COLOR.fields(io) }));
    chunk.part(MASK)?.read((io) => hints.set({ mask: MASK.fields(io) }));
    return hints;
  },
  split: ({ data }) => ({
    data: undefined,
    parts: [
      data.renderer && piece(RENDERERS[data.renderer], undefined),
      data.camera,
      data.lights,
      data.attributes,
      data.dimensions && piece(DIMENSIONS, data.dimensions),
      data.mask && piece(MASK, data.mask as Bitmap),
      data.clearColor && piece(CLEAR_COLOR, data.clearColor),
    ],
  }),
};

export function viewHintCodecs(): AnyCodec[] {
  return [...Object.values(RENDERERS), DIMENSIONS, MASK, CLEAR_COLOR, VIEW_HINTS];
}
