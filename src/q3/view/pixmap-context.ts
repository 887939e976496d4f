/** The draw context that renders into memory. */
import { PixmapDrawContext } from '../../render/software/pixmap-draw-context.js';
import type { PixmapData } from '../../scene/images/pixmap.js';
import { fill, handle, need, struct } from '../runtime/arguments/inputs.js';
import { create, status } from '../runtime/calls/wrappers.js';
import { changeSettings, unpackContextData } from '../runtime/structs/draw-context.js';
import { inAppleFormat, pixmapFormat, unpackPixmap } from '../runtime/structs/images.js';
import type { Out, TQ3DrawContextObject, TQ3Pixmap, TQ3PixmapDrawContextData, TQ3Status } from '../types/index.js';

const unpack = (pixmap: TQ3Pixmap): PixmapData =>
  unpackPixmap(pixmap, need(struct(pixmap, 'pixmap').image, "the pixmap's image"));

/** Makes a draw context that renders straight into the program's own bytes. */
export function Q3PixmapDrawContext_New(contextData: TQ3PixmapDrawContextData): PixmapDrawContext | null {
  return create(() => {
    const settings = unpackContextData(struct(contextData, 'contextData').drawContextData);
    const context = new PixmapDrawContext(unpack(contextData.pixmap));
    changeSettings(context, settings);
    return context;
  });
}

/** Has later frames drawn into another image. */
export function Q3PixmapDrawContext_SetPixmap(drawContext: TQ3DrawContextObject, pixmap: TQ3Pixmap): TQ3Status {
  return status(() => (handle(drawContext, PixmapDrawContext).pixmap = unpack(pixmap)));
}

/** Gives the image that is drawn into; for the object API's `RGBA32`, an `ARGB32` copy. */
export function Q3PixmapDrawContext_GetPixmap(drawContext: TQ3DrawContextObject, pixmap: Out<TQ3Pixmap>): TQ3Status {
  return status(() => {
    const found = inAppleFormat(handle(drawContext, PixmapDrawContext).pixmap);
    fill(pixmap, { image: found.image, ...pixmapFormat(found) });
  });
}
