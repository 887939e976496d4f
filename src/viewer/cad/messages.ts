/** The messages in which a worker hands a CAD model to the page, one object at a time, so that no task is long. */
import type { ErrorCode } from '../../base/errors.js';
import type { CADModel } from '../../io/cad/model.js';
import { markAsCAD } from '../../io/cad/conventions.js';
import { Shell } from '../../nurbs/shell/shell.js';
import { Geometry } from '../../scene/geometry/geometry.js';
import { LineSet } from '../../scene/geometry/line-set.js';
import { NURBCurve } from '../../scene/geometry/nurb-curve.js';
import { Point } from '../../scene/geometry/point.js';
import { PointSet } from '../../scene/geometry/point-set.js';
import { NURBShell } from '../../scene/geometry/shell/nurb-shell.js';
import type { NURBShellShape } from '../../scene/geometry/shell/shape.js';
import { TriMesh } from '../../scene/geometry/tri-mesh.js';
import { DisplayGroup } from '../../scene/groups/display-group.js';
import { postOrder } from '../../scene/groups/graph.js';
import { DataObject } from '../../scene/data-object.js';
import type { SharedObject } from '../../scene/object.js';
import { AttributeSet } from '../../scene/shading/attributes.js';
import { MatrixTransform } from '../../scene/transforms/transforms.js';

/** The classes that a CAD model holds besides groups. */
const CLASSES = { AttributeSet, LineSet, MatrixTransform, NURBCurve, NURBShell, Point, PointSet, TriMesh };

/** What the page sends to the worker. */
export interface ReadRequest {
  readonly bytes: Uint8Array;
  /** The model's address, beside which the files that it refers to are looked for. */
  readonly url: string | null;
}

/** One object. A group's data is the indices of its members, among the objects that were sent before it. */
export interface ObjectMessage {
  readonly type: 'object';
  readonly className: keyof typeof CLASSES | 'DisplayGroup';
  readonly name: string | null;
  readonly data: unknown;
}

/** The end of a model, with its objects and parts as indices. */
export interface ModelMessage extends Pick<CADModel, 'format' | 'warnings'> {
  readonly type: 'model';
  readonly objects: number[];
  readonly parts: number[];
}

/** What the worker sends to the page. */
export type ReadMessage =
  | { readonly type: 'progress'; readonly fraction: number }
  | { readonly type: 'error'; readonly code: ErrorCode; readonly message: string }
  | ObjectMessage
  | ModelMessage;

function dataOf(object: SharedObject): unknown {
  if (object instanceof Geometry) return { ...object.getData(), attributes: object.attributes?.getData() };
  return object instanceof DataObject ? object.getData() : undefined;
}

/** Sends a model's objects, each member before its group, and then the model itself. */
export function sendModel({ objects, parts, format, warnings }: CADModel, send: (message: ReadMessage) => void): void {
  const indices = new Map<SharedObject, number>();
  const indexOf = (object: SharedObject): number => indices.get(object) as number;
  const membersOf = (object: SharedObject): readonly SharedObject[] =>
    object instanceof DisplayGroup ? object.objects : [];
  const sendObject = (object: SharedObject): void => {
    const data = object instanceof DisplayGroup ? object.objects.map(indexOf) : dataOf(object);
    send({ type: 'object', className: object.leafType as ObjectMessage['className'], name: object.name, data });
    indices.set(object, indices.size);
  };
  for (const root of objects) postOrder(root, membersOf, (object) => indices.has(object), sendObject);
  send({ type: 'model', objects: objects.map(indexOf), parts: parts.map(indexOf), format, warnings });
}

/** Makes the object that a message describes. `received` holds those that came before it. */
export function receiveObject(
  { className, name, data }: ObjectMessage,
  received: readonly SharedObject[],
): SharedObject {
  let object: SharedObject;
  if (className === 'DisplayGroup') object = new DisplayGroup((data as number[]).map((index) => received[index]));
  else if (className !== 'NURBShell') object = new CLASSES[className](data as never);
  else object = new NURBShell({ ...(data as NURBShellShape), shell: new Shell((data as NURBShellShape).shell) });
  if (name !== null) object.name = name;
  return markAsCAD(object);
}
