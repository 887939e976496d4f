/** Codecs for classes that have no effect in this library but are kept as `StoredObject`s. Most are Quesa's. */
import { noFields, type AnyCodec, type Codec } from '../codec.js';

const URL_ELEMENT: Codec<[url: string, options: number]> = {
  tag: null,
  label: 'Apple Computer, Inc.:URLElement',
  hasStrings: true,
  fields: (io, data) => [io.string(data?.[0]), io.uint(data?.[1])],
};

const TRIANGLE_STRIP: Codec<Uint32Array> = {
  tag: null,
  label: 'Quesa:TriangleStripElement',
  fields: (io, indices) => io.indices(io.count(indices?.length), 1, indices),
};

function floatsCodec(tag: string, label: string, rows: number, columns: number): Codec<Float32Array> {
  return { tag, label, fields: (io, values) => io.floats(rows, columns, values) };
}

export function storedCodecs(): AnyCodec[] {
  const codecs: AnyCodec[] = [
    URL_ELEMENT,
    TRIANGLE_STRIP,
    floatsCodec('sdxf', 'ShaderTransform', 4, 4),
    floatsCodec('kemi', 'Quesa:EmissiveColor', 1, 3),
    floatsCodec('kmet', 'Quesa:Metallic', 1, 1),
    floatsCodec('dpra', 'DepthRangeStyle', 1, 2),
    { tag: 'wrsw', label: 'WriteSwitchStyle', fields: (io, mask?: number) => io.uint(mask) },
    { tag: 'ndil', label: 'NondirectionalIllumination', fields: noFields },
  ];
  return codecs.map((codec) => ({ ...codec, isStored: true }));
}
