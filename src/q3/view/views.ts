/** A view, what it is set up with, and the rendering loop. */
import { AttributeSet } from '../../scene/shading/attributes.js';
import { Camera, type AnyCamera } from '../../scene/cameras.js';
import { LightGroup } from '../../scene/groups/list-groups.js';
import { DrawContext } from '../../view/draw-context.js';
import { View } from '../../view/view.js';
import { kQ3ErrorRendererNotSet } from '../constants/index.js';
import { bind, give, handle, optionalHandle, truth } from '../runtime/arguments/inputs.js';
import { create, status } from '../runtime/calls/wrappers.js';
import { refuse } from '../runtime/errors/failure.js';
import { endLoop, restingView, setCallbacks } from '../runtime/calls/loops.js';
import { disposeOf, whenFreed } from '../runtime/objects/reference-counts.js';
import { RendererObject, rendererOf, setRenderer } from '../runtime/objects/renderer.js';
import { DIVERSIONS } from '../runtime/calls/submit.js';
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

/** Called now and then during a loop, and at the end of each pass. `kQ3Failure` cancels the loop. */
export type TQ3ViewIdleMethod<T = unknown> = (view: TQ3ViewObject, idleData: T) => TQ3Status;
/** The same with a measure of progress: 0 of 1 while a loop runs, and 1 of 1 when it is done. */
export type TQ3ViewIdleProgressMethod<T = unknown> = (
  view: TQ3ViewObject,
  idleData: T,
  current: number,
  completed: number,
) => TQ3Status;
/** Called when a frame has been drawn. */
export type TQ3ViewEndFrameMethod<T = unknown> = (view: TQ3ViewObject, endFrameData: T) => void;

/** Makes a view with no draw context, renderer, camera or lights. */
export function Q3View_New(): View | null {
  return create(() => {
    const view = new View({ bare: true });
    setRenderer(view, null);
    whenFreed(view, disposeOf);
    return view;
  });
}

/** Gives a view a new renderer of some kind. */
export function Q3View_SetRendererByType(view: TQ3ViewObject, type: TQ3ObjectType): TQ3Status {
  return status(() => setRenderer(handle(view, View), new RendererObject(type)));
}

/** Gives a view a renderer, or none. */
export function Q3View_SetRenderer(view: TQ3ViewObject, renderer: TQ3RendererObject): TQ3Status {
  return status(() => setRenderer(handle(view, View), optionalHandle(renderer, RendererObject)));
}

/** Gives a new reference to a view's renderer, or `null`. */
export function Q3View_GetRenderer(view: TQ3ViewObject, renderer: Ref<TQ3RendererObject>): TQ3Status {
  return status(() => give(renderer, rendererOf(handle(view, View))));
}

/** Gives a view somewhere to draw, or nowhere. It cancels a loop in progress. */
export function Q3View_SetDrawContext(view: TQ3ViewObject, drawContext: TQ3DrawContextObject): TQ3Status {
  return status(() => (handle(view, View).drawContext = optionalHandle(drawContext, DrawContext)));
}

/** Gives a new reference to a view's draw context, or `null`. */
export function Q3View_GetDrawContext(view: TQ3ViewObject, drawContext: Ref<TQ3DrawContextObject>): TQ3Status {
  return status(() => give(drawContext, handle(view, View).drawContext));
}

/** Gives a view a camera, or none. */
export function Q3View_SetCamera(view: TQ3ViewObject, camera: TQ3CameraObject): TQ3Status {
  return status(() => (handle(view, View).camera = optionalHandle<object>(camera, Camera) as AnyCamera | null));
}

/** Gives a new reference to a view's camera, or `null`. */
export function Q3View_GetCamera(view: TQ3ViewObject, camera: Ref<TQ3CameraObject>): TQ3Status {
  return status(() => give(camera, handle(view, View).camera));
}

/** Gives a view a group of lights, or none. */
export function Q3View_SetLightGroup(view: TQ3ViewObject, lightGroup: TQ3GroupObject): TQ3Status {
  return status(() => (handle(view, View).lights = optionalHandle(lightGroup, LightGroup)));
}

/** Gives a new reference to a view's group of lights, or `null`. */
export function Q3View_GetLightGroup(view: TQ3ViewObject, lightGroup: Ref<TQ3GroupObject>): TQ3Status {
  return status(() => give(lightGroup, handle(view, View).lights));
}

/** Sets the attributes that each pass starts with. Those that the set lacks have Apple's defaults. */
export function Q3View_SetDefaultAttributeSet(view: TQ3ViewObject, attributeSet: TQ3AttributeSet): TQ3Status {
  return status(() => (handle(view, View).defaultAttributes = handle(attributeSet, AttributeSet)));
}

/** Gives a new reference to the attributes that each pass starts with. */
export function Q3View_GetDefaultAttributeSet(view: TQ3ViewObject, attributeSet: Ref<TQ3AttributeSet>): TQ3Status {
  return status(() => give(attributeSet, handle(view, View).defaultAttributes));
}

/** Sets whether groups that are out of sight may be skipped as a whole. At first they may. */
export function Q3View_AllowAllGroupCulling(view: TQ3ViewObject, allowCulling: TQ3Boolean): TQ3Status {
  return status(() => {
    handle(view, View).cullsGroups = truth(allowCulling, 'allowCulling');
  });
}

/** Sets the method that can cancel a long loop, or removes it with `null`. */
export function Q3View_SetIdleMethod<T>(
  view: TQ3ViewObject,
  idleMethod: TQ3ViewIdleMethod<T> | null,
  idleData: T,
): TQ3Status {
  return status(() => setCallbacks(handle(view, View), { idle: bind(idleMethod, view, idleData) }));
}

/** Sets the method that hears of a loop's progress and can cancel it, or removes it with `null`. */
export function Q3View_SetIdleProgressMethod<T>(
  view: TQ3ViewObject,
  idleMethod: TQ3ViewIdleProgressMethod<T> | null,
  idleData: T,
): TQ3Status {
  return status(() => setCallbacks(handle(view, View), { progress: bind(idleMethod, view, idleData) }));
}

/** Sets the method that hears when a frame has been drawn, or removes it with `null`. */
export function Q3View_SetEndFrameMethod<T>(
  view: TQ3ViewObject,
  endFrame: TQ3ViewEndFrameMethod<T> | null,
  endFrameData: T,
): TQ3Status {
  return status(() => setCallbacks(handle(view, View), { endFrame: bind(endFrame, view, endFrameData) }));
}

/** Starts a frame. The view needs a draw context, a renderer and a camera. */
export function Q3View_StartRendering(view: TQ3ViewObject): TQ3Status {
  return status(() => {
    const target = restingView(view);
    if (target.drawContext && !rendererOf(target))
      refuse(kQ3ErrorRendererNotSet, 'the view has no renderer; call Q3View_SetRendererByType first');
    target.startRendering();
  });
}

/** Ends a pass. On `kQ3ViewStatusRetraverse`, submit everything again and call it again. */
export function Q3View_EndRendering(view: TQ3ViewObject): TQ3ViewStatus {
  return endLoop(view, 'rendering', (target) => target.endRendering());
}

/** Makes the submissions of the loop in progress fail. The loop must still be ended. */
export function Q3View_Cancel(view: TQ3ViewObject): TQ3Status {
  return status(() => {
    const target = handle(view, View);
    const diversion = DIVERSIONS.get(target);
    if (diversion) diversion.isCancelled = true;
    else target.cancel();
  });
}

/** Succeeds for any view. A pass is drawn as a whole when it ends, so there is nothing to send early. */
export function Q3View_Flush(view: TQ3ViewObject): TQ3Status {
  return status(() => handle(view, View));
}

/** Succeeds outside a loop. The pixels of a frame can be read as soon as it has ended. */
export function Q3View_Sync(view: TQ3ViewObject): TQ3Status {
  return status(() => restingView(view));
}
