/** Codecs for view hints and their parts: the renderer, and the image's size, mask and clear colour. */
import type { ColorARGB } from '../../../base/types.js';
import { Camera, type AnyCamera } from '../../../scene/cameras.js';
import { Light } from '../../../scene/shading/lights.js';
import { LightGroup } from '../../../scene/groups/list-groups.js';
import type { Bitmap } from '../../../scene/images/pixmap.js';
import { ViewHints, type ViewHintsData } from '../../../scene/file-objects/view-hints.js';
import { noFields, outputChunk, type AnyCodec, type Codec, type ObjectCodec } from '../codec.js';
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

/** Apple stores red, green and blue, and Quesa puts alpha before them. Apple's dialect has alpha only if it is not 1. */
const CLEAR_COLOR: Codec<ColorARGB> = {
  tag: 'imcc',
  label: 'ImageClearColor',
  fields: (io, color) => ({
    a: io.hasExactly(4) || (color && (color.a !== 1 || io.dialect === 'quesa')) ? io.float(color?.a) : 1,
    ...io.color(color),
  }),
};

/**
 * A light group may be shared, so it is copied before ungrouped lights are added to it. Lights beside a group larger
 * than this are skipped, so that a file cannot force many large copies.
 */
const MAX_COPIED_LIGHTS = 16;

const VIEW_HINTS: ObjectCodec<void, ViewHints> = {
  tag: 'vwhn',
  label: 'ViewHints',
  quesaLabel: 'ViewHint',
  type: ViewHints,
  fields: noFields,
  decode(_, chunk) {
    let lights = chunk.takeObject(LightGroup);
    const loose = chunk.children.filter(({ value }) => value instanceof Light);
    if (loose.length > 0 && (lights?.size ?? 0) <= MAX_COPIED_LIGHTS) {
      for (const light of loose) light.isTaken = true;
      lights = new LightGroup([...(lights ?? []), ...loose.flatMap(({ value }) => value ?? [])]);
    }
    const hints = new ViewHints({
      renderer: (Object.keys(RENDERERS) as Renderer[]).find((renderer) => chunk.takePart(RENDERERS[renderer])),
      camera: chunk.takeObject(Camera) as AnyCamera | null,
      lights,
      attributes: takeAttributes(chunk),
    });
    chunk.takePart(DIMENSIONS)?.read((io) => hints.set({ dimensions: DIMENSIONS.fields(io) }));
    chunk.takePart(CLEAR_COLOR)?.read((io) => hints.set({ clearColor: CLEAR_COLOR.fields(io) }));
    chunk.takePart(MASK)?.read((io) => hints.set({ mask: MASK.fields(io) }));
    return hints;
  },
  encode({ data }, _, file) {
    const renderer = data.renderer && outputChunk(RENDERERS[data.renderer], undefined);
    const mask = data.mask && outputChunk(MASK, data.mask as Bitmap);
    const clearColor = data.clearColor && outputChunk(CLEAR_COLOR, data.clearColor);
    const common = [
      data.camera,
      data.lights,
      data.attributes,
      data.dimensions && outputChunk(DIMENSIONS, data.dimensions),
    ];
    // In a binary file, Quesa skips all the hints after a renderer or a mask.
    const isForQuesa = file.output.dialect === 'quesa';
    return {
      data: undefined,
      subObjects: isForQuesa ? [...common, clearColor, renderer, mask] : [renderer, ...common, mask, clearColor],
    };
  },
};

export function viewHintCodecs(): AnyCodec[] {
  return [...Object.values(RENDERERS), DIMENSIONS, MASK, CLEAR_COLOR, VIEW_HINTS];
}
