/** The calls for point, rectangle and ray picks, and the picking loop. */
import type { PickTolerances } from '../../view/passes/pick/pick-volume.js';
import { WindowPointPick, WindowRectPick, WorldRayPick, type AnyPick } from '../../view/passes/pick/picks.js';
import {
  kQ3ObjectTypePick,
  kQ3PickDetailMaskObject,
  kQ3PickDetailMaskPath,
  kQ3PickDetailMaskShapePart,
} from '../constants/index.js';
import { checkHandle, failWrongClass } from '../runtime/arguments/handles.js';
import { checkNotNull, checkStruct } from '../runtime/arguments/inputs.js';
import { outputStruct, outputValue } from '../runtime/arguments/outputs.js';
import { endLoop, PROJECTION_OBSERVERS, viewOutsideLoop } from '../runtime/calls/loops.js';
import { createCall, statusCall } from '../runtime/calls/wrappers.js';
import { subtypeCall } from '../runtime/classes/hierarchy.js';
import { attach } from '../runtime/objects/reference-counts.js';
import type {
  Out,
  Ref,
  TQ3Area,
  TQ3ObjectType,
  TQ3PickData,
  TQ3PickObject,
  TQ3Point2D,
  TQ3Ray3D,
  TQ3Status,
  TQ3ViewObject,
  TQ3ViewStatus,
  TQ3WindowPointPickData,
  TQ3WindowRectPickData,
  TQ3WorldRayPickData,
} from '../types/index.js';
import { maskOf, pickDataStruct, pickOf, withPickData } from './pick-data.js';

function pickWithTolerances(value: TQ3PickObject): WindowPointPick {
  const pick = pickOf(value);
  if (!('edgeTolerance' in pick.data)) failWrongClass(pick, 'WindowPointPick or WorldRayPick');
  return pick;
}

/** Makes a pick refer to the objects that its detail mask lets the program retrieve, until its hits are emptied. */
function retainHitObjects(pick: AnyPick): void {
  const wants = (details: number): boolean => (maskOf(pick) & details) !== 0;
  const references = (): object[] =>
    pick.hits.flatMap(({ object, path }) => {
      const retained: object[] = [];
      if (object && wants(kQ3PickDetailMaskObject | kQ3PickDetailMaskShapePart)) retained.push(object);
      if (path?.rootGroup && wants(kQ3PickDetailMaskPath)) retained.push(path.rootGroup);
      return retained;
    });
  attach(pick, 'hits', { references });
}

/** An omitted tolerance is 0, as in a zeroed struct. */
function tolerancesOf({ vertexTolerance = 0, edgeTolerance = 0 }: PickTolerances): PickTolerances {
  return { vertexTolerance, edgeTolerance };
}

/** Returns the type of a pick. */
export function Q3Pick_GetType(pick: TQ3PickObject): TQ3ObjectType {
  return subtypeCall(pick, kQ3ObjectTypePick);
}

/** Gets how a pick's hits are sorted, which details they carry, and how many are kept. */
export function Q3Pick_GetData(pick: TQ3PickObject, data: Out<TQ3PickData>): TQ3Status {
  return statusCall(() => outputStruct(data, pickDataStruct(pickOf(pick))));
}

/** Sets how a pick's hits are sorted, which details they carry, and how many are kept. */
export function Q3Pick_SetData(pick: TQ3PickObject, data: TQ3PickData): TQ3Status {
  return statusCall(() => withPickData(data, (common) => pickOf(pick).set(common)));
}

/** Gets the distance within which a point or ray pick hits a point or a vertex. */
export function Q3Pick_GetVertexTolerance(pick: TQ3PickObject, vertexTolerance: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(vertexTolerance, pickWithTolerances(pick).data.vertexTolerance));
}

/** Sets the distance within which a point or ray pick hits a point or a vertex. */
export function Q3Pick_SetVertexTolerance(pick: TQ3PickObject, vertexTolerance: number): TQ3Status {
  return statusCall(() =>
    pickWithTolerances(pick).set({ vertexTolerance: checkNotNull(vertexTolerance, 'vertexTolerance') }),
  );
}

/** Gets the distance within which a point or ray pick hits a line or an edge. */
export function Q3Pick_GetEdgeTolerance(pick: TQ3PickObject, edgeTolerance: Ref<number>): TQ3Status {
  return statusCall(() => outputValue(edgeTolerance, pickWithTolerances(pick).data.edgeTolerance));
}

/** Sets the distance within which a point or ray pick hits a line or an edge. */
export function Q3Pick_SetEdgeTolerance(pick: TQ3PickObject, edgeTolerance: number): TQ3Status {
  return statusCall(() =>
    pickWithTolerances(pick).set({ edgeTolerance: checkNotNull(edgeTolerance, 'edgeTolerance') }),
  );
}

/** Creates a pick that finds what is drawn at a point of the window. */
export function Q3WindowPointPick_New(data: TQ3WindowPointPickData): WindowPointPick | null {
  return createCall(() =>
    withPickData(
      checkStruct(data, 'data').data,
      (common) => new WindowPointPick({ ...common, point: checkNotNull(data.point, 'point'), ...tolerancesOf(data) }),
    ),
  );
}

/** Gets the point of a pick, in window pixels with y down. */
export function Q3WindowPointPick_GetPoint(pick: TQ3PickObject, point: Out<TQ3Point2D>): TQ3Status {
  return statusCall(() => outputStruct(point, checkHandle(pick, WindowPointPick).getData().point));
}

/** Sets the point of a pick, in window pixels with y down. */
export function Q3WindowPointPick_SetPoint(pick: TQ3PickObject, point: TQ3Point2D): TQ3Status {
  return statusCall(() => checkHandle(pick, WindowPointPick).set({ point: checkNotNull(point, 'point') }));
}

/** Gets all the data of a point pick. */
export function Q3WindowPointPick_GetData(pick: TQ3PickObject, data: Out<TQ3WindowPointPickData>): TQ3Status {
  return statusCall(() => {
    const source = checkHandle(pick, WindowPointPick);
    outputStruct(data, { data: pickDataStruct(source), point: source.getData().point, ...tolerancesOf(source.data) });
  });
}

/** Sets all the data of a point pick. */
export function Q3WindowPointPick_SetData(pick: TQ3PickObject, data: TQ3WindowPointPickData): TQ3Status {
  return statusCall(() =>
    withPickData(checkStruct(data, 'data').data, (common) =>
      checkHandle(pick, WindowPointPick).set({
        ...common,
        point: checkNotNull(data.point, 'point'),
        ...tolerancesOf(data),
      }),
    ),
  );
}

/** Creates a pick that finds everything that overlaps a rectangle of the window. */
export function Q3WindowRectPick_New(data: TQ3WindowRectPickData): WindowRectPick | null {
  return createCall(() =>
    withPickData(
      checkStruct(data, 'data').data,
      (common) => new WindowRectPick({ ...common, rect: checkNotNull(data.rect, 'rect') }),
    ),
  );
}

/** Gets the rectangle of a pick, in window pixels with y down. */
export function Q3WindowRectPick_GetRect(pick: TQ3PickObject, rect: Out<TQ3Area>): TQ3Status {
  return statusCall(() => outputStruct(rect, checkHandle(pick, WindowRectPick).getData().rect));
}

/** Sets the rectangle of a pick, in window pixels with y down. */
export function Q3WindowRectPick_SetRect(pick: TQ3PickObject, rect: TQ3Area): TQ3Status {
  return statusCall(() => checkHandle(pick, WindowRectPick).set({ rect: checkNotNull(rect, 'rect') }));
}

/** Gets all the data of a rectangle pick. */
export function Q3WindowRectPick_GetData(pick: TQ3PickObject, data: Out<TQ3WindowRectPickData>): TQ3Status {
  return statusCall(() => {
    const source = checkHandle(pick, WindowRectPick);
    outputStruct(data, { data: pickDataStruct(source), rect: source.getData().rect });
  });
}

/** Sets all the data of a rectangle pick. */
export function Q3WindowRectPick_SetData(pick: TQ3PickObject, data: TQ3WindowRectPickData): TQ3Status {
  return statusCall(() =>
    withPickData(checkStruct(data, 'data').data, (common) =>
      checkHandle(pick, WindowRectPick).set({ ...common, rect: checkNotNull(data.rect, 'rect') }),
    ),
  );
}

/** Creates a pick that finds the shapes that a ray intersects. */
export function Q3WorldRayPick_New(data: TQ3WorldRayPickData): WorldRayPick | null {
  return createCall(() =>
    withPickData(
      checkStruct(data, 'data').data,
      (common) => new WorldRayPick({ ...common, ray: checkNotNull(data.ray, 'ray'), ...tolerancesOf(data) }),
    ),
  );
}

/** Gets the ray of a pick, in world space. */
export function Q3WorldRayPick_GetRay(pick: TQ3PickObject, ray: Out<TQ3Ray3D>): TQ3Status {
  return statusCall(() => outputStruct(ray, checkHandle(pick, WorldRayPick).getData().ray));
}

/** Sets the ray of a pick, in world space. */
export function Q3WorldRayPick_SetRay(pick: TQ3PickObject, ray: TQ3Ray3D): TQ3Status {
  return statusCall(() => checkHandle(pick, WorldRayPick).set({ ray: checkNotNull(ray, 'ray') }));
}

/** Gets all the data of a ray pick. */
export function Q3WorldRayPick_GetData(pick: TQ3PickObject, data: Out<TQ3WorldRayPickData>): TQ3Status {
  return statusCall(() => {
    const source = checkHandle(pick, WorldRayPick);
    outputStruct(data, { data: pickDataStruct(source), ray: source.getData().ray, ...tolerancesOf(source.data) });
  });
}

/** Sets all the data of a ray pick. */
export function Q3WorldRayPick_SetData(pick: TQ3PickObject, data: TQ3WorldRayPickData): TQ3Status {
  return statusCall(() =>
    withPickData(checkStruct(data, 'data').data, (common) =>
      checkHandle(pick, WorldRayPick).set({ ...common, ray: checkNotNull(data.ray, 'ray'), ...tolerancesOf(data) }),
    ),
  );
}

/** Starts a loop that adds what it finds to a pick's hits. */
export function Q3View_StartPicking(view: TQ3ViewObject, pick: TQ3PickObject): TQ3Status {
  return statusCall(() => {
    const [target, pickObject] = [viewOutsideLoop(view), pickOf(pick)];
    target.startPicking(pickObject);
    retainHitObjects(pickObject);
    attach(target, 'pick', pickObject);
    if (target.camera && target.drawContext) for (const notify of PROJECTION_OBSERVERS) notify(target);
  });
}

/** Ends a pass. When the loop is done, the pick has its hits. */
export function Q3View_EndPicking(view: TQ3ViewObject): TQ3ViewStatus {
  return endLoop(view, 'picking', (target) => {
    const outcome = target.endPicking();
    if (outcome !== 'retraverse') attach(target, 'pick', null);
    return outcome;
  });
}
