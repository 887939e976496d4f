/** The calls that create and configure a view, and the rendering loop. */
import { Camera, type AnyCamera } from '../../scene/cameras.js';
import { LightGroup } from '../../scene/groups/list-groups.js';
import { AttributeSet } from '../../scene/shading/attributes.js';
import { DrawContext } from '../../view/draw-context.js';
import { View } from '../../view/view.js';
import { kQ3ErrorRendererNotSet } from '../constants/index.js';
import { checkHandle, checkOptionalHandle } from '../runtime/arguments/handles.js';
import { bindCallback, parseBoolean } from '../runtime/arguments/inputs.js';
import { outputHandle } from '../runtime/arguments/outputs.js';
import { endLoop, PROJECTION_OBSERVERS, setCallbacks, viewOutsideLoop } from '../runtime/calls/loops.js';
import { INTERCEPTORS } from '../runtime/calls/submit.js';
import { createCall, statusCall } from '../runtime/calls/wrappers.js';
import { failCall } from '../runtime/errors/failure.js';
import { addFinalizer, disposeResources } from '../runtime/objects/reference-counts.js';
import { RendererObject, rendererOf, setRenderer } from '../runtime/objects/renderer.js';
import type {
  Ref,
  TQ3AttributeSet,
  TQ3Boolean,
  TQ3CameraObject,
  TQ3DrawContextObject,
  TQ3GroupObject,
  TQ3ObjectType,
  TQ3RendererObject,
  TQ3Status,
  TQ3ViewObject,
  TQ3ViewStatus,
} from '../types/index.js';

/**
 * An idle method, which is called periodically during a loop and at the end of each pass. Returning `kQ3Failure`
 * cancels the loop.
 */
export type TQ3ViewIdleMethod<T = unknown> = (view: TQ3ViewObject, idleData: T) => TQ3Status;
/** An idle method that also receives the progress: 0 of 1 while a loop runs, and 1 of 1 when it is done. */
export type TQ3ViewIdleProgressMethod<T = unknown> = (
  view: TQ3ViewObject,
  idleData: T,
  current: number,
  completed: number,
) => TQ3Status;
/** An end-of-frame method, which is called when a frame has been rendered. */
export type TQ3ViewEndFrameMethod<T = unknown> = (view: TQ3ViewObject, endFrameData: T) => void;

/** Creates a view with no draw context, renderer, camera or lights. */
export function Q3View_New(): View | null {
  return createCall(() => {
    const view = new View({ bare: true });
    setRenderer(view, null);
    addFinalizer(view, disposeResources);
    return view;
  });
}

/** Sets a view's renderer to a new one of the given type. */
export function Q3View_SetRendererByType(view: TQ3ViewObject, type: TQ3ObjectType): TQ3Status {
  return statusCall(() => setRenderer(checkHandle(view, View), new RendererObject(type)));
}

/** Sets a view's renderer, or removes it with `null`. */
export function Q3View_SetRenderer(view: TQ3ViewObject, renderer: TQ3RendererObject): TQ3Status {
  return statusCall(() => setRenderer(checkHandle(view, View), checkOptionalHandle(renderer, RendererObject)));
}

/** Gets a new reference to a view's renderer, or `null`. */
export function Q3View_GetRenderer(view: TQ3ViewObject, renderer: Ref<TQ3RendererObject>): TQ3Status {
  return statusCall(() => outputHandle(renderer, rendererOf(checkHandle(view, View))));
}

/** Sets a view's draw context, or removes it with `null`. This cancels a loop in progress. */
export function Q3View_SetDrawContext(view: TQ3ViewObject, drawContext: TQ3DrawContextObject): TQ3Status {
  return statusCall(() => (checkHandle(view, View).drawContext = checkOptionalHandle(drawContext, DrawContext)));
}

/** Gets a new reference to a view's draw context, or `null`. */
export function Q3View_GetDrawContext(view: TQ3ViewObject, drawContext: Ref<TQ3DrawContextObject>): TQ3Status {
  return statusCall(() => outputHandle(drawContext, checkHandle(view, View).drawContext));
}

/** Sets a view's camera, or removes it with `null`. */
export function Q3View_SetCamera(view: TQ3ViewObject, camera: TQ3CameraObject): TQ3Status {
  return statusCall(
    () => (checkHandle(view, View).camera = checkOptionalHandle<object>(camera, Camera) as AnyCamera | null),
  );
}

/** Gets a new reference to a view's camera, or `null`. */
export function Q3View_GetCamera(view: TQ3ViewObject, camera: Ref<TQ3CameraObject>): TQ3Status {
  return statusCall(() => outputHandle(camera, checkHandle(view, View).camera));
}

/** Sets a view's light group, or removes it with `null`. */
export function Q3View_SetLightGroup(view: TQ3ViewObject, lightGroup: TQ3GroupObject): TQ3Status {
  return statusCall(() => (checkHandle(view, View).lights = checkOptionalHandle(lightGroup, LightGroup)));
}

/** Gets a new reference to a view's group of lights, or `null`. */
export function Q3View_GetLightGroup(view: TQ3ViewObject, lightGroup: Ref<TQ3GroupObject>): TQ3Status {
  return statusCall(() => outputHandle(lightGroup, checkHandle(view, View).lights));
}

/** Sets the attributes that each pass starts with. Those that the set lacks have Apple's defaults. */
export function Q3View_SetDefaultAttributeSet(view: TQ3ViewObject, attributeSet: TQ3AttributeSet): TQ3Status {
  return statusCall(() => (checkHandle(view, View).defaultAttributes = checkHandle(attributeSet, AttributeSet)));
}

/** Gets a new reference to the attributes that each pass starts with. */
export function Q3View_GetDefaultAttributeSet(view: TQ3ViewObject, attributeSet: Ref<TQ3AttributeSet>): TQ3Status {
  return statusCall(() => outputHandle(attributeSet, checkHandle(view, View).defaultAttributes));
}

/** Sets whether whole groups may be culled when they are outside the view frustum. The default is true. */
export function Q3View_AllowAllGroupCulling(view: TQ3ViewObject, allowCulling: TQ3Boolean): TQ3Status {
  return statusCall(() => {
    checkHandle(view, View).cullsGroups = parseBoolean(allowCulling, 'allowCulling');
  });
}

/** Sets the method that can cancel a long loop, or removes it with `null`. */
export function Q3View_SetIdleMethod<T>(
  view: TQ3ViewObject,
  idleMethod: TQ3ViewIdleMethod<T> | null,
  idleData: T,
): TQ3Status {
  return statusCall(() => setCallbacks(checkHandle(view, View), { idle: bindCallback(idleMethod, view, idleData) }));
}

/** Sets the method that is told of a loop's progress and can cancel it, or removes it with `null`. */
export function Q3View_SetIdleProgressMethod<T>(
  view: TQ3ViewObject,
  idleMethod: TQ3ViewIdleProgressMethod<T> | null,
  idleData: T,
): TQ3Status {
  return statusCall(() =>
    setCallbacks(checkHandle(view, View), { progress: bindCallback(idleMethod, view, idleData) }),
  );
}

/** Sets the method that is told when a frame has been drawn, or removes it with `null`. */
export function Q3View_SetEndFrameMethod<T>(
  view: TQ3ViewObject,
  endFrame: TQ3ViewEndFrameMethod<T> | null,
  endFrameData: T,
): TQ3Status {
  return statusCall(() =>
    setCallbacks(checkHandle(view, View), { endFrame: bindCallback(endFrame, view, endFrameData) }),
  );
}

/** Starts a frame. The view needs a draw context, a renderer and a camera. */
export function Q3View_StartRendering(view: TQ3ViewObject): TQ3Status {
  return statusCall(() => {
    const target = viewOutsideLoop(view);
    if (target.drawContext && !rendererOf(target))
      failCall(kQ3ErrorRendererNotSet, 'the view has no renderer; call Q3View_SetRendererByType first');
    target.startRendering();
    for (const notify of PROJECTION_OBSERVERS) notify(target);
  });
}

/** Ends a pass. On `kQ3ViewStatusRetraverse`, submit everything again and call it again. */
export function Q3View_EndRendering(view: TQ3ViewObject): TQ3ViewStatus {
  return endLoop(view, 'rendering', (target) => target.endRendering());
}

/** Makes the submissions of the loop in progress fail. The loop must still be ended. */
export function Q3View_Cancel(view: TQ3ViewObject): TQ3Status {
  return statusCall(() => {
    const target = checkHandle(view, View);
    const interceptor = INTERCEPTORS.get(target);
    if (interceptor) interceptor.isCancelled = true;
    else target.cancel();
  });
}

/** Does nothing but check the view. A pass is rendered all at once when it ends, so there is nothing to flush. */
export function Q3View_Flush(view: TQ3ViewObject): TQ3Status {
  return statusCall(() => checkHandle(view, View));
}

/** Does nothing but check that the view is not in a loop. A frame's pixels can be read as soon as it has ended. */
export function Q3View_Sync(view: TQ3ViewObject): TQ3Status {
  return statusCall(() => viewOutsideLoop(view));
}
