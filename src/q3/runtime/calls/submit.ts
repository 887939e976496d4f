/** Wrappers for the `…_Submit` calls, which serve the rendering, picking, bounds and writing loops alike. */
import { SharedObject } from '../../../scene/object.js';
import type { SubmitTarget } from '../../../scene/visitor.js';
import type { View } from '../../../view/view.js';
import { failWrongClass } from '../arguments/handles.js';
import { checkAlive } from '../objects/reference-counts.js';
import type { TQ3Status, TQ3ViewObject } from '../../types/index.js';
import { statusCall } from './wrappers.js';

/**
 * Receives a view's submissions, as objects, instead of the view. The object API has no writing loop, so this layer
 * implements that loop, and the traverse methods of custom elements, as interceptors.
 */
export interface SubmitInterceptor {
  /** `Q3View_Cancel` sets this. */
  isCancelled: boolean;
  submit(object: SharedObject): void;
}

/** Maps a view to its current interceptor. No other loop can start on a view that has one. */
export const INTERCEPTORS = /* @__PURE__ */ new WeakMap<View, SubmitInterceptor>();

/** `View` is imported only as a type, so that a module which only submits shapes does not bundle the class. */
function isView(value: unknown): value is View {
  return value instanceof SharedObject && value.leafType === 'View';
}

/**
 * Implements a submit call. It runs `submitToView`, or passes the result of `createObject` to the view's interceptor
 * if it has one. The call fails without an error if the loop has been cancelled.
 */
export function submitCall(
  view: TQ3ViewObject,
  submitToView: (view: View) => void,
  createObject: () => SharedObject,
): TQ3Status {
  return statusCall(() => {
    if (!isView(view)) failWrongClass(view, 'View');
    checkAlive(view);
    const interceptor = INTERCEPTORS.get(view);
    if (!interceptor) submitToView(view);
    else if (!interceptor.isCancelled) interceptor.submit(createObject());
    return !(interceptor ?? view).isCancelled;
  });
}

/** Implements a retained-mode submit call. `getObject` checks the handle and returns its object. */
export function submitObject(view: TQ3ViewObject, getObject: () => SharedObject): TQ3Status {
  return submitCall(view, (target) => target.submit(getObject()), getObject);
}

/** Implements an immediate-mode submit call. `parseData` converts the caller's struct to the data of `type`. */
export function submitData<Data>(
  view: TQ3ViewObject,
  type: { new (data: Data): SharedObject; submit(data: Data, view: SubmitTarget): void },
  parseData: () => NoInfer<Data>,
): TQ3Status {
  return submitCall(
    view,
    (target) => type.submit(parseData(), target),
    () => new type(parseData()),
  );
}
