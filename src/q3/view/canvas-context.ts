/** The draw context that renders to a canvas, in place of the Mac and Windows ones. */
import { CanvasDrawContext } from '../../render/webgl/canvas-draw-context.js';
import { need, struct } from '../runtime/arguments/inputs.js';
import { create } from '../runtime/calls/wrappers.js';
import { changeSettings, unpackContextData } from '../runtime/structs/draw-context.js';
import type { TQ3CanvasDrawContextData } from '../types/index.js';

/** Makes a draw context that renders to a canvas with WebGL. Not in Apple's library. */
export function Q3CanvasDrawContext_New(contextData: TQ3CanvasDrawContextData): CanvasDrawContext | null {
  return create(() => {
    const settings = unpackContextData(struct(contextData, 'contextData').drawContextData);
    const context = new CanvasDrawContext(need(contextData.canvas, 'canvas'));
    changeSettings(context, settings);
    return context;
  });
}
