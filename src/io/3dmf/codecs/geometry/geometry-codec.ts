/** The factory for geometry codecs, which handles the attribute set that every geometry may have. */
import type { AttributeSet } from '../../../../scene/shading/attributes.js';
import type { SharedObject } from '../../../../scene/object.js';
import type { AnyCodec, Chunk, OutputFile, Layout, SubObject } from '../../codec.js';
import { takeAttributes } from '../attributes.js';

/** The details of one geometry's format. `Data` is the subset of the shape that the root chunk's fields store. */
interface GeometryFormat<Data, Input, Shape> {
  readonly fields: Layout<Data>;
  /** Takes the sub-objects and combines them with the fields into the constructor's argument. */
  take(data: Data, chunk: Chunk): Input;
  /** Returns the sub-objects that store the rest of the shape. */
  subObjects?(shape: Shape, file: OutputFile): SubObject[];
}

export function geometryCodec<Data, Input, Shape extends Data>(
  tag: string,
  label: string,
  type: new (data: Input) => SharedObject & { shape: Shape; attributes: AttributeSet | null },
  { fields, take, subObjects }: GeometryFormat<Data, NoInfer<Input>, NoInfer<Shape>>,
): AnyCodec {
  return {
    tag,
    label,
    type,
    fields,
    decode: (data: Data, chunk) => new type({ attributes: takeAttributes(chunk), ...take(data, chunk) }),
    encode: ({ shape, attributes }: InstanceType<typeof type>, _, file) => ({
      data: shape,
      subObjects: [...(subObjects?.(shape, file) ?? []), attributes],
    }),
  };
}
