/** Factories for the codecs of objects that have no sub-objects. */
import type { SharedObject } from '../../../scene/object.js';
import { noFields, type AnyCodec, type Layout } from '../codec.js';

/** Returns the codec of a class whose constructor argument and `data` property match its fields. */
export function dataCodec<Data>(
  tag: string,
  label: string,
  type: new (data: Data) => SharedObject & { data: Data },
  fields: Layout<Data>,
): AnyCodec {
  const encode = (object: SharedObject): { data: Data } => ({ data: (object as InstanceType<typeof type>).data });
  return { tag, label, type, fields, decode: (data: Data) => new type(data), encode };
}

/** Returns the codec of a class that has no data. */
export function emptyCodec(tag: string, label: string, type: new () => SharedObject): AnyCodec {
  return { tag, label, type, fields: noFields, decode: () => new type(), encode: () => ({ data: undefined }) };
}
