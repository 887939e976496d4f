/** The three picks, and the picking loop. */
import { WindowPointPick, WindowRectPick, WorldRayPick, type AnyPick } from '../../view/passes/pick/picks.js';
import type { PickTolerances } from '../../view/passes/pick/pick-volume.js';
import {
  kQ3ObjectTypePick,
  kQ3PickDetailMaskObject,
  kQ3PickDetailMaskPath,
  kQ3PickDetailMaskShapePart,
} from '../constants/index.js';
import { fill, handle, need, put, refuseClass, struct } from '../runtime/arguments/inputs.js';
import { create, status } from '../runtime/calls/wrappers.js';
import { typeBelow } from '../runtime/classes/hierarchy.js';
import { endLoop, restingView } from '../runtime/calls/loops.js';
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

function tolerant(value: TQ3PickObject): WindowPointPick {
  const pick = pickOf(value);
  if (!('edgeTolerance' in pick.data)) refuseClass(pick, 'WindowPointPick or WorldRayPick');
  return pick;
}

/** A pick holds the objects that its hits can still be asked for, until they are emptied. */
function holdHits(pick: AnyPick): void {
  const wants = (details: number): boolean => (maskOf(pick) & details) !== 0;
  const references = (): object[] =>
    pick.hits.flatMap(({ object, path }) =>
      [
        wants(kQ3PickDetailMaskObject | kQ3PickDetailMaskShapePart) && object,
        wants(kQ3PickDetailMaskPath) && path?.rootGroup,
      ].flatMap((held) => held || []),
    );
  attach(pick, 'hits', { references });
}

/** A tolerance that is left out is 0, as in a zeroed struct. */
function tolerancesOf({ vertexTolerance = 0, edgeTolerance = 0 }: PickTolerances): PickTolerances {
  return { vertexTolerance, edgeTolerance };
}

/** Gives the kind of a pick. */
export function Q3Pick_GetType(pick: TQ3PickObject): TQ3ObjectType {
  return typeBelow(pick, kQ3ObjectTypePick);
}

/** Gives how a pick's hits are sorted, which details they carry, and how many are kept. */
export function Q3Pick_GetData(pick: TQ3PickObject, data: Out<TQ3PickData>): TQ3Status {
  return status(() => fill(data, pickDataStruct(pickOf(pick))));
}

/** Sets how a pick's hits are sorted, which details they carry, and how many are kept. */
export function Q3Pick_SetData(pick: TQ3PickObject, data: TQ3PickData): TQ3Status {
  return status(() => withPickData(data, (common) => pickOf(pick).set(common)));
}

/** Gives how near to a point or a vertex a point or ray pick must come. */
export function Q3Pick_GetVertexTolerance(pick: TQ3PickObject, vertexTolerance: Ref<number>): TQ3Status {
  return status(() => put(vertexTolerance, tolerant(pick).data.vertexTolerance));
}

/** Sets how near to a point or a vertex a point or ray pick must come. */
export function Q3Pick_SetVertexTolerance(pick: TQ3PickObject, vertexTolerance: number): TQ3Status {
  return status(() => tolerant(pick).set({ vertexTolerance: need(vertexTolerance, 'vertexTolerance') }));
}

/** Gives how near to a line or an edge a point or ray pick must come. */
export function Q3Pick_GetEdgeTolerance(pick: TQ3PickObject, edgeTolerance: Ref<number>): TQ3Status {
  return status(() => put(edgeTolerance, tolerant(pick).data.edgeTolerance));
}

/** Sets how near to a line or an edge a point or ray pick must come. */
export function Q3Pick_SetEdgeTolerance(pick: TQ3PickObject, edgeTolerance: number): TQ3Status {
  return status(() => tolerant(pick).set({ edgeTolerance: need(edgeTolerance, 'edgeTolerance') }));
}

/** Makes a pick that finds what is drawn at a point of the window. */
export function Q3WindowPointPick_New(data: TQ3WindowPointPickData): WindowPointPick | null {
  return create(() =>
    withPickData(
      struct(data, 'data').data,
      (common) => new WindowPointPick({ ...common, point: need(data.point, 'point'), ...tolerancesOf(data) }),
    ),
  );
}

/** Gives the point of a pick, in window pixels with y down. */
export function Q3WindowPointPick_GetPoint(pick: TQ3PickObject, point: Out<TQ3Point2D>): TQ3Status {
  return status(() => fill(point, handle(pick, WindowPointPick).getData().point));
}

/** Sets the point of a pick, in window pixels with y down. */
export function Q3WindowPointPick_SetPoint(pick: TQ3PickObject, point: TQ3Point2D): TQ3Status {
  return status(() => handle(pick, WindowPointPick).set({ point: need(point, 'point') }));
}

/** Gives all the data of a point pick. */
export function Q3WindowPointPick_GetData(pick: TQ3PickObject, data: Out<TQ3WindowPointPickData>): TQ3Status {
  return status(() => {
    const source = handle(pick, WindowPointPick);
    fill(data, { data: pickDataStruct(source), point: source.getData().point, ...tolerancesOf(source.data) });
  });
}

/** Sets all the data of a point pick. */
export function Q3WindowPointPick_SetData(pick: TQ3PickObject, data: TQ3WindowPointPickData): TQ3Status {
  return status(() =>
    withPickData(struct(data, 'data').data, (common) =>
      handle(pick, WindowPointPick).set({ ...common, point: need(data.point, 'point'), ...tolerancesOf(data) }),
    ),
  );
}

/** Makes a pick that finds all that reaches into a rectangle of the window. */
export function Q3WindowRectPick_New(data: TQ3WindowRectPickData): WindowRectPick | null {
  return create(() =>
    withPickData(
      struct(data, 'data').data,
      (common) => new WindowRectPick({ ...common, rect: need(data.rect, 'rect') }),
    ),
  );
}

/** Gives the rectangle of a pick, in window pixels with y down. */
export function Q3WindowRectPick_GetRect(pick: TQ3PickObject, rect: Out<TQ3Area>): TQ3Status {
  return status(() => fill(rect, handle(pick, WindowRectPick).getData().rect));
}

/** Sets the rectangle of a pick, in window pixels with y down. */
export function Q3WindowRectPick_SetRect(pick: TQ3PickObject, rect: TQ3Area): TQ3Status {
  return status(() => handle(pick, WindowRectPick).set({ rect: need(rect, 'rect') }));
}

/** Gives all the data of a rectangle pick. */
export function Q3WindowRectPick_GetData(pick: TQ3PickObject, data: Out<TQ3WindowRectPickData>): TQ3Status {
  return status(() => {
    const source = handle(pick, WindowRectPick);
    fill(data, { data: pickDataStruct(source), rect: source.getData().rect });
  });
}

/** Sets all the data of a rectangle pick. */
export function Q3WindowRectPick_SetData(pick: TQ3PickObject, data: TQ3WindowRectPickData): TQ3Status {
  return status(() =>
    withPickData(struct(data, 'data').data, (common) =>
      handle(pick, WindowRectPick).set({ ...common, rect: need(data.rect, 'rect') }),
    ),
  );
}

/** Makes a pick that finds what a ray meets. */
export function Q3WorldRayPick_New(data: TQ3WorldRayPickData): WorldRayPick | null {
  return create(() =>
    withPickData(
      struct(data, 'data').data,
      (common) => new WorldRayPick({ ...common, ray: need(data.ray, 'ray'), ...tolerancesOf(data) }),
    ),
  );
}

/** Gives the ray of a pick, in world space. */
export function Q3WorldRayPick_GetRay(pick: TQ3PickObject, ray: Out<TQ3Ray3D>): TQ3Status {
  return status(() => fill(ray, handle(pick, WorldRayPick).getData().ray));
}

/** Sets the ray of a pick, in world space. */
export function Q3WorldRayPick_SetRay(pick: TQ3PickObject, ray: TQ3Ray3D): TQ3Status {
  return status(() => handle(pick, WorldRayPick).set({ ray: need(ray, 'ray') }));
}

/** Gives all the data of a ray pick. */
export function Q3WorldRayPick_GetData(pick: TQ3PickObject, data: Out<TQ3WorldRayPickData>): TQ3Status {
  return status(() => {
    const source = handle(pick, WorldRayPick);
    fill(data, { data: pickDataStruct(source), ray: source.getData().ray, ...tolerancesOf(source.data) });
  });
}

/** Sets all the data of a ray pick. */
export function Q3WorldRayPick_SetData(pick: TQ3PickObject, data: TQ3WorldRayPickData): TQ3Status {
  return status(() =>
    withPickData(struct(data, 'data').data, (common) =>
      handle(pick, WorldRayPick).set({ ...common, ray: need(data.ray, 'ray'), ...tolerancesOf(data) }),
    ),
  );
}

/** Starts a loop that adds what it finds to a pick's hits. */
export function Q3View_StartPicking(view: TQ3ViewObject, pick: TQ3PickObject): TQ3Status {
  return status(() => {
    const [target, finder] = [restingView(view), pickOf(pick)];
    target.startPicking(finder);
    holdHits(finder);
    attach(target, 'pick', finder);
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
