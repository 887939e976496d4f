/** What the start and end calls of every submit loop have in common. */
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
import type { TQ3Status, TQ3ViewObject, TQ3ViewStatus } from '../../types/index.js';
import { handle } from '../arguments/inputs.js';
import { attempt, query } from './wrappers.js';
import { refuse } from '../errors/failure.js';
import { DIVERSIONS } from './submit.js';

const STATUSES: readonly ViewStatus[] = ['done', 'retraverse', 'error', 'cancelled'];

/** The program's callbacks, with their data bound. */
interface Callbacks {
  idle?: () => TQ3Status;
  progress?: (current: number, completed: number) => TQ3Status;
  endFrame?: () => void;
}

const callbacks = /* @__PURE__ */ new WeakMap<View, Callbacks>();

function idle(view: View): void {
  const { idle, progress } = callbacks.get(view) ?? {};
  const results = [idle?.(), progress?.(0, 1)];
  if (view.loop && results.some((result) => result !== undefined && !result)) view.cancel();
}

export function setCallbacks(view: View, changes: Callbacks): void {
  callbacks.set(view, { ...callbacks.get(view), ...changes });
  view.onIdle = idle;
}

/** Checks that a view is in no loop. As in C, a loop that was never ended does not give way to the next. */
export function restingView(value: TQ3ViewObject): View {
  const view = handle(value, View);
  const kind = view.loop ?? (DIVERSIONS.has(view) ? 'writing' : null);
  if (kind) refuse(kQ3ErrorViewIsStarted, `the view is in a ${kind} loop, which must be ended first`);
  return view;
}

const NOT_STARTED = {
  rendering: kQ3ErrorRenderingNotStarted,
  picking: kQ3ErrorPickingNotStarted,
  bounds: kQ3ErrorBoundsNotStarted,
};

/** A `Q3View_End…` call. */
export function endLoop(
  value: TQ3ViewObject,
  kind: 'rendering' | 'picking' | 'bounds',
  end: (view: View) => ViewStatus,
): TQ3ViewStatus {
  return query(kQ3ViewStatusError, () => {
    const view = handle(value, View);
    if (view.loop !== kind) refuse(NOT_STARTED[kind], `the view has no ${kind} loop to end`);
    // An idle method that throws must not keep the loop open.
    if (!view.isCancelled && attempt(false, () => idle(view)) === false) view.cancel();
    const outcome = end(view);
    if (outcome === 'error') refuse(kQ3ErrorRenderingLoopFailed, 'the graphics device has been lost');
    if (outcome === 'done') callbacks.get(view)?.progress?.(1, 1);
    if (outcome === 'done' && kind === 'rendering') callbacks.get(view)?.endFrame?.();
    return STATUSES.indexOf(outcome);
  });
}
