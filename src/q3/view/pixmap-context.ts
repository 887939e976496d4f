/** The draw context that renders into memory. */
import type { PixmapData } from '../../scene/images/pixmap.js';
import { PixmapDrawContext } from '../../render/software/pixmap-draw-context.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkNotNull, checkStruct } from '../runtime/arguments/inputs.js';
import { outputStruct } from '../runtime/arguments/outputs.js';
import { createCall, statusCall } from '../runtime/calls/wrappers.js';
import { changeSettings, parseContextData } from '../runtime/structs/draw-context.js';
import { parsePixmap, pixmapFormat, toAppleFormat } from '../runtime/structs/images.js';
import type { Out, TQ3DrawContextObject, TQ3Pixmap, TQ3PixmapDrawContextData, TQ3Status } from '../types/index.js';

const parse = (pixmap: TQ3Pixmap): PixmapData =>
  parsePixmap(pixmap, checkNotNull(checkStruct(pixmap, 'pixmap').image, "the pixmap's image"));

/** Creates a draw context that renders straight into the program's own bytes. */
export function Q3PixmapDrawContext_New(contextData: TQ3PixmapDrawContextData): PixmapDrawContext | null {
  return createCall(() => {
    const settings = parseContextData(checkStruct(contextData, 'contextData').drawContextData);
    const context = new PixmapDrawContext(parse(contextData.pixmap));
    changeSettings(context, settings);
    return context;
  });
}

/** Sets the image that later frames are rendered into. */
export function Q3PixmapDrawContext_SetPixmap(drawContext: TQ3DrawContextObject, pixmap: TQ3Pixmap): TQ3Status {
  return statusCall(() => (checkHandle(drawContext, PixmapDrawContext).pixmap = parse(pixmap)));
}

/** Gets the image that is rendered into. For the object API's `RGBA32` pixel type, this is an `ARGB32` copy. */
export function Q3PixmapDrawContext_GetPixmap(drawContext: TQ3DrawContextObject, pixmap: Out<TQ3Pixmap>): TQ3Status {
  return statusCall(() => {
    const found = toAppleFormat(checkHandle(drawContext, PixmapDrawContext).pixmap);
    outputStruct(pixmap, { image: found.image, ...pixmapFormat(found) });
  });
}
