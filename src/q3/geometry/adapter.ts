/** The shared implementation of the calls that every geometry class has. Each class supplies a `GeometryAdapter`. */
import { SharedObject } from '../../scene/object.js';
import { cloneData, referencesIn } from '../../scene/plain-data.js';
import type { SubmitTarget } from '../../scene/visitor.js';
import { checkHandle, type Class } from '../runtime/arguments/handles.js';
import { checkNotNull, checkStruct } from '../runtime/arguments/inputs.js';
import { outputAny, outputStruct } from '../runtime/arguments/outputs.js';
import { submitData } from '../runtime/calls/submit.js';
import { createCall, statusCall } from '../runtime/calls/wrappers.js';
import { parseAttributeSet } from '../runtime/elements/attributes.js';
import { finalizeUnreachable, release, retain } from '../runtime/objects/reference-counts.js';
import type { Out, TQ3AttributeSet, TQ3GeometryObject, TQ3Status, TQ3ViewObject } from '../types/index.js';

/** Converts the data of one geometry class between its C struct and the object API. */
export interface GeometryAdapter<Shape extends EditableGeometry, Input, Struct> {
  readonly type: { new (data: Input): Shape; submit(data: Input, view: SubmitTarget): void };
  parse(data: Struct): Input;
  /** Returns a copy of the geometry's data. It adds no references to the handles in it. */
  toStruct(geometry: Shape): Struct;
  /** Is called after a geometry has been created from `data`, or set to it. */
  link?(geometry: Shape, data: Struct): void;
}

/** The members of `Geometry` that these functions use. */
interface EditableGeometry extends SharedObject {
  readonly shape: object;
  setData(data: never): unknown;
  set(changes: never): unknown;
}

/** Implements a `…_New` call. */
export function newGeometry<G extends EditableGeometry, I, S>(adapter: GeometryAdapter<G, I, S>, data: S): G | null {
  return createCall(() => {
    const geometry = new adapter.type(adapter.parse(checkStruct(data, 'data')));
    adapter.link?.(geometry, data);
    return geometry;
  });
}

/** Implements a `…_Submit` call. */
export function submitGeometry<G extends EditableGeometry, I, S>(
  adapter: GeometryAdapter<G, I, S>,
  data: S,
  view: TQ3ViewObject,
): TQ3Status {
  return submitData(view, adapter.type, () => adapter.parse(checkStruct(data, 'data')));
}

/** Implements a `…_SetData` call. */
export function setData<G extends EditableGeometry, I, S>(
  adapter: GeometryAdapter<G, I, S>,
  value: TQ3GeometryObject,
  data: S,
): TQ3Status {
  return statusCall(() => {
    const geometry = checkHandle<G>(value, adapter.type);
    const old = geometry.references();
    geometry.setData(adapter.parse(checkStruct(data, 'data')) as never);
    adapter.link?.(geometry, data);
    finalizeUnreachable(old);
  });
}

/** Fills in a struct, with a new reference for the caller to each object in it. */
export function outputRetainedStruct<S extends object>(out: Out<S>, data: S): void {
  outputStruct(out, data);
  for (const object of referencesIn(data)) retain(object);
}

/** Implements a `…_GetData` call. */
export function getData<G extends EditableGeometry, I, S extends object>(
  adapter: GeometryAdapter<G, I, S>,
  value: TQ3GeometryObject,
  out: Out<S>,
): TQ3Status {
  return statusCall(() => outputRetainedStruct(out, adapter.toStruct(checkHandle<G>(value, adapter.type))));
}

function releaseHandlesIn(data: Record<string, unknown>): void {
  for (const [key, value] of Object.entries(data)) {
    if (value instanceof SharedObject) {
      release(value);
      outputStruct(data, { [key]: null });
    } else if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)) {
      releaseHandlesIn(value as Record<string, unknown>);
    }
  }
}

/**
 * Implements an `…_EmptyData` call. It releases the handles, and sets them and the arrays to `null`. `fixed` names an
 * array that is part of the struct in C, and so is kept.
 */
export function emptyData<S extends object>(data: S, fixed?: keyof S): TQ3Status {
  return statusCall(() => {
    const fields = checkStruct(data, 'data') as Record<string, unknown>;
    releaseHandlesIn(fields);
    for (const key in fields) if (key !== fixed && Array.isArray(fields[key])) outputStruct(fields, { [key]: null });
  });
}

/** Implements the getter of one field of a geometry: a number, a struct or an attribute set. */
export function getField<G extends EditableGeometry>(
  type: Class<G>,
  value: TQ3GeometryObject,
  key: keyof G['shape'],
  out: object,
): TQ3Status {
  return statusCall(() => outputAny(out, cloneData((checkHandle(value, type).shape as G['shape'])[key])));
}

/** Implements the setter of a field that is a number or a struct. */
export function setField<G extends EditableGeometry, K extends keyof G['shape'] & string>(
  type: Class<G>,
  value: TQ3GeometryObject,
  key: K,
  data: G['shape'][K],
): TQ3Status {
  return statusCall(() => checkHandle(value, type).set({ [key]: checkNotNull(data, key) } as never));
}

/** Implements the setter of a field that is an attribute set. */
export function setAttributeSetField<G extends EditableGeometry>(
  type: Class<G>,
  value: TQ3GeometryObject,
  key: keyof G['shape'],
  set: TQ3AttributeSet,
): TQ3Status {
  return statusCall(() => {
    const geometry = checkHandle(value, type);
    const old = geometry.references();
    geometry.set({ [key]: parseAttributeSet(set) } as never);
    finalizeUnreachable(old);
  });
}
