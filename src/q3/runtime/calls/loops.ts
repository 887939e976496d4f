/** The code that the `Q3View_Start…` and `Q3View_End…` calls share, including the idle and end-of-frame callbacks. */
import type { ViewStatus } from '../../../view/passes/pass.js';
import { View } from '../../../view/view.js';
import {
  kQ3ErrorBoundsNotStarted,
  kQ3ErrorPickingNotStarted,
  kQ3ErrorRenderingLoopFailed,
  kQ3ErrorRenderingNotStarted,
  kQ3ErrorViewIsStarted,
  kQ3ViewStatusError,
} from '../../constants/index.js';
import { checkHandle } from '../arguments/handles.js';
import { failCall } from '../errors/failure.js';
import type { TQ3Status, TQ3ViewObject, TQ3ViewStatus } from '../../types/index.js';
import { INTERCEPTORS } from './submit.js';
import { catchErrors, valueCall } from './wrappers.js';

/** The object API's statuses, in the order of the `kQ3ViewStatus…` values. */
const STATUSES: readonly ViewStatus[] = ['done', 'retraverse', 'error', 'cancelled'];

/** A view's callbacks, with the view and the user data already bound. */
interface Callbacks {
  idle?: () => TQ3Status;
  progress?: (current: number, completed: number) => TQ3Status;
  endFrame?: () => void;
}

const callbacks = /* @__PURE__ */ new WeakMap<View, Callbacks>();

/** Calls the idle methods, and cancels the loop if either of them fails. */
function callIdleMethods(view: View): void {
  const { idle, progress } = callbacks.get(view) ?? {};
  const results = [idle?.(), progress?.(0, 1)];
  if (view.loop && results.some((result) => result !== undefined && !result)) view.cancel();
}

export function setCallbacks(view: View, changes: Callbacks): void {
  callbacks.set(view, { ...callbacks.get(view), ...changes });
  view.onIdle = callIdleMethods;
}

/** Each of these is called when a view has started a rendering or picking loop, and so has a projection. */
export const PROJECTION_OBSERVERS = /* @__PURE__ */ new Set<(view: View) => void>();

/** Checks that a view is not in a loop. As in C, a loop must be ended before another can start. */
export function viewOutsideLoop(value: TQ3ViewObject): View {
  const view = checkHandle(value, View);
  const kind = view.loop ?? (INTERCEPTORS.has(view) ? 'writing' : null);
  if (kind) failCall(kQ3ErrorViewIsStarted, `the view is in a ${kind} loop, which must be ended first`);
  return view;
}

const NOT_STARTED = {
  rendering: kQ3ErrorRenderingNotStarted,
  picking: kQ3ErrorPickingNotStarted,
  bounds: kQ3ErrorBoundsNotStarted,
};

/** Implements a `Q3View_End…` call. `end` finishes the pass with the object API. */
export function endLoop(
  value: TQ3ViewObject,
  kind: 'rendering' | 'picking' | 'bounds',
  end: (view: View) => ViewStatus,
): TQ3ViewStatus {
  return valueCall(kQ3ViewStatusError, () => {
    const view = checkHandle(value, View);
    if (view.loop !== kind) failCall(NOT_STARTED[kind], `the view has no ${kind} loop to end`);
    // If the idle method throws, the loop is cancelled, so that it still ends.
    if (!view.isCancelled && catchErrors(false, () => callIdleMethods(view)) === false) view.cancel();
    const outcome = end(view);
    if (outcome === 'error') failCall(kQ3ErrorRenderingLoopFailed, 'the graphics device has been lost');
    if (outcome === 'done') callbacks.get(view)?.progress?.(1, 1);
    if (outcome === 'done' && kind === 'rendering') callbacks.get(view)?.endFrame?.();
    return STATUSES.indexOf(outcome);
  });
}
