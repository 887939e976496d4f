/** Converts any geometry to `TriMesh`es, for a file that cannot hold the geometry's own class. */
import { vectorAt } from '../../math/vector.js';
import type { AnyGeometry } from '../../scene/geometry/geometry.js';
import { Line } from '../../scene/geometry/line.js';
import type { AttributeArrays } from '../../scene/geometry/parts/attribute-arrays.js';
import { Point } from '../../scene/geometry/point.js';
import { INHERIT, type Primitive } from '../../scene/geometry/primitive.js';
import { TriMesh } from '../../scene/geometry/tri-mesh.js';
import { DisplayGroup } from '../../scene/groups/display-group.js';
import { copyMetadata, type SharedObject } from '../../scene/object.js';
import { AttributeSet } from '../../scene/shading/attributes.js';

/** Splits a primitive's colours into arrays of diffuse and transparency colours, unused where a vertex inherits. */
function colorArrays(colors: Float32Array): AttributeArrays {
  const count = colors.length / 4;
  const arrays: AttributeArrays = { use: {} };
  for (const [type, first, step] of [
    ['diffuseColor', 0, 1],
    ['transparencyColor', 3, 0],
  ] as const) {
    const use = Uint8Array.from({ length: count }, (_, vertex) => Number(colors[4 * vertex + first] !== INHERIT));
    if (!use.includes(1)) continue;
    arrays[type] = new Float32Array(3 * count).map((_, i) => colors[4 * Math.floor(i / 3) + first + step * (i % 3)]);
    if (use.includes(0)) arrays.use = { ...arrays.use, [type]: use };
  }
  return arrays;
}

/** A `TriMesh` cannot hold segments or points alone, so each becomes an object. */
function separateElements({ positions, colors, indices, arity, count, attributes }: Primitive): SharedObject {
  const vertexAt = (at: number): { point: ReturnType<typeof vectorAt>; attributes: AttributeSet | null } => {
    const [r = INHERIT, g, b] = colors?.subarray(4 * indices[at], 4 * indices[at] + 3) ?? [];
    const color = r === INHERIT ? null : new AttributeSet({ diffuseColor: { r, g, b } });
    return { point: vectorAt(positions, 3 * indices[at]), attributes: color };
  };
  const elements = Array.from({ length: count }, (_, i) =>
    arity === 1 ? new Point(vertexAt(i)) : new Line({ vertices: [vertexAt(2 * i), vertexAt(2 * i + 1)] }),
  );
  return new DisplayGroup(attributes ? [new AttributeSet(attributes), ...elements] : elements);
}

function objectOf(primitive: Primitive): SharedObject {
  if (primitive.topology !== 'triangles') return separateElements(primitive);
  const { positions, indices, normals, uvs, colors, attributes } = primitive;
  const vertexAttributes = { normal: normals, surfaceUV: uvs, ...(colors && colorArrays(colors)) };
  return new TriMesh({ points: positions, triangles: indices, vertexAttributes, attributes });
}

/** Returns a group that looks like the geometry, to within `tolerance`, and has its name and its attributes. */
export function toTriMeshes(geometry: AnyGeometry, tolerance: number): DisplayGroup {
  const { kind, shape, attributes } = geometry;
  const { primitives } = kind.tessellate(shape, { method: 'tolerance', limit: tolerance || 1 });
  const members = primitives.filter(({ count }) => count > 0).map(objectOf);
  return copyMetadata(geometry, new DisplayGroup(attributes ? [attributes, ...members] : members));
}
