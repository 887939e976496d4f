/** Quesa's calls that map a point through a view's current matrices. The view must be in a loop. */
import type { Point3D } from '../../base/types.js';
import { project, transformHomogeneous } from '../../math/coordinates.js';
import { View } from '../../view/view.js';
import { kQ3ErrorParameterOutOfRange } from '../constants/index.js';
import { checkHandle } from '../runtime/arguments/handles.js';
import { checkXYZ } from '../runtime/arguments/numbers.js';
import { outputStruct } from '../runtime/arguments/outputs.js';
import { checkFiniteResult } from '../runtime/calls/math.js';
import { statusCall } from '../runtime/calls/wrappers.js';
import { failCall } from '../runtime/errors/failure.js';
import type { Out, TQ3Point2D, TQ3Point3D, TQ3Status, TQ3ViewObject } from '../types/index.js';

function toWorld(view: TQ3ViewObject, point: TQ3Point3D): Point3D {
  const { localToWorld } = checkHandle(view, View).getState();
  return checkFiniteResult(project(transformHomogeneous({ ...checkXYZ(point, 'the point'), w: 1 }, localToWorld)));
}

function toWindow(view: TQ3ViewObject, point: TQ3Point3D): TQ3Point2D {
  return (
    checkHandle(view, View).worldToWindow(checkXYZ(point, 'the point')) ??
    failCall(kQ3ErrorParameterOutOfRange, 'the point is behind the camera, and so has no position in the window')
  );
}

/** Applies the current transform to a point. */
export function Q3View_TransformLocalToWorld(
  view: TQ3ViewObject,
  localPoint: TQ3Point3D,
  worldPoint: Out<TQ3Point3D>,
): TQ3Status {
  return statusCall(() => outputStruct(worldPoint, toWorld(view, localPoint)));
}

/** Finds the pixel at which a point appears, under the current transform. */
export function Q3View_TransformLocalToWindow(
  view: TQ3ViewObject,
  localPoint: TQ3Point3D,
  windowPoint: Out<TQ3Point2D>,
): TQ3Status {
  return statusCall(() => outputStruct(windowPoint, toWindow(view, toWorld(view, localPoint))));
}

/** Finds the pixel at which a point in world coordinates appears. */
export function Q3View_TransformWorldToWindow(
  view: TQ3ViewObject,
  worldPoint: TQ3Point3D,
  windowPoint: Out<TQ3Point2D>,
): TQ3Status {
  return statusCall(() => outputStruct(windowPoint, toWindow(view, worldPoint)));
}
