/** What the calls of every geometry are made of. */
import { SharedObject } from '../../scene/object.js';
import { cloneData, referencesIn } from '../../scene/plain-data.js';
import type { SubmitTarget } from '../../scene/visitor.js';
import { deliver, fill, handle, need, struct, type Class } from '../runtime/arguments/inputs.js';
import { attributesOf } from '../runtime/elements/attributes.js';
import { create, status } from '../runtime/calls/wrappers.js';
import { dropped, release, retain } from '../runtime/objects/reference-counts.js';
import { submitData } from '../runtime/calls/submit.js';
import type { Out, TQ3AttributeSet, TQ3GeometryObject, TQ3Status, TQ3ViewObject } from '../types/index.js';

/** How one kind of geometry passes between its C struct and the object API. */
export interface Form<Shape extends Geometric, Input, Struct> {
  readonly type: { new (data: Input): Shape; submit(data: Input, view: SubmitTarget): void };
  unpack(data: Struct): Input;
  /** A copy of the data. It takes no references. */
  pack(geometry: Shape): Struct;
  /** Runs when a geometry has taken `data`. */
  link?(geometry: Shape, data: Struct): void;
}

/** As much of a `Geometry` as these helpers need. */
interface Geometric extends SharedObject {
  readonly shape: object;
  setData(data: never): unknown;
  set(changes: never): unknown;
}

/** A `…_New` call. */
export function newGeometry<G extends Geometric, I, S>(form: Form<G, I, S>, data: S): G | null {
  return create(() => {
    const geometry = new form.type(form.unpack(struct(data, 'data')));
    form.link?.(geometry, data);
    return geometry;
  });
}

/** A `…_Submit` call. */
export function submitForm<G extends Geometric, I, S>(form: Form<G, I, S>, data: S, view: TQ3ViewObject): TQ3Status {
  return submitData(view, form.type, () => form.unpack(struct(data, 'data')));
}

/** A `…_SetData` call. */
export function setData<G extends Geometric, I, S>(form: Form<G, I, S>, value: TQ3GeometryObject, data: S): TQ3Status {
  return status(() => {
    const geometry = handle<G>(value, form.type);
    const old = geometry.references();
    geometry.setData(form.unpack(struct(data, 'data')) as never);
    form.link?.(geometry, data);
    dropped(old);
  });
}

/** Fills in a struct, with a new reference for the caller to each object in it. */
export function giveStruct<S extends object>(out: Out<S>, data: S): void {
  fill(out, data);
  for (const object of referencesIn(data)) retain(object);
}

/** A `…_GetData` call. */
export function getData<G extends Geometric, I, S extends object>(
  form: Form<G, I, S>,
  value: TQ3GeometryObject,
  out: Out<S>,
): TQ3Status {
  return status(() => giveStruct(out, form.pack(handle<G>(value, form.type))));
}

function releaseWithin(data: Record<string, unknown>): void {
  for (const [key, value] of Object.entries(data)) {
    if (value instanceof SharedObject) {
      release(value);
      data[key] = null;
    } else if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)) {
      releaseWithin(value as Record<string, unknown>);
    }
  }
}

/** An `…_EmptyData` call. Handles become `null`, and so do the arrays that C would free, which are all but `fixed`. */
export function emptyData<S extends object>(data: S, fixed?: keyof S): TQ3Status {
  return status(() => {
    const fields = struct(data, 'data') as Record<string, unknown>;
    releaseWithin(fields);
    for (const key in fields) if (key !== fixed && Array.isArray(fields[key])) fields[key] = null;
  });
}

/** The getter of one field of a geometry's shape: a number, a struct or an attribute set. */
export function getField<G extends Geometric>(
  type: Class<G>,
  value: TQ3GeometryObject,
  key: keyof G['shape'],
  out: object,
): TQ3Status {
  return status(() => deliver(out, cloneData((handle(value, type).shape as G['shape'])[key])));
}

/** The setter of a field that is a number or a struct. */
export function setField<G extends Geometric, K extends keyof G['shape'] & string>(
  type: Class<G>,
  value: TQ3GeometryObject,
  key: K,
  data: G['shape'][K],
): TQ3Status {
  return status(() => handle(value, type).set({ [key]: need(data, key) } as never));
}

/** The setter of a field that is an attribute set. */
export function setPartSet<G extends Geometric>(
  type: Class<G>,
  value: TQ3GeometryObject,
  key: keyof G['shape'],
  set: TQ3AttributeSet,
): TQ3Status {
  return status(() => {
    const geometry = handle(value, type);
    const old = geometry.references();
    geometry.set({ [key]: attributesOf(set) } as never);
    dropped(old);
  });
}
