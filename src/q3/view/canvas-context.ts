/** The draw context that renders to a canvas, in place of the Mac and Windows ones. */
import { CanvasDrawContext } from '../../render/webgl/canvas-draw-context.js';
import { checkNotNull, checkStruct } from '../runtime/arguments/inputs.js';
import { createCall } from '../runtime/calls/wrappers.js';
import { changeSettings, parseContextData } from '../runtime/structs/draw-context.js';
import type { TQ3CanvasDrawContextData } from '../types/index.js';

/** Creates a draw context that renders to a canvas with WebGL. This is not in Apple's library. */
export function Q3CanvasDrawContext_New(contextData: TQ3CanvasDrawContextData): CanvasDrawContext | null {
  return createCall(() => {
    const settings = parseContextData(checkStruct(contextData, 'contextData').drawContextData);
    const context = new CanvasDrawContext(checkNotNull(contextData.canvas, 'canvas'));
    changeSettings(context, settings);
    return context;
  });
}
