/** Converts any geometry to `TriMesh`es, for a file that cannot hold the geometry's own class. */
import { boxDiagonal } from '../../math/box.js';
import { vectorAt } from '../../math/vector.js';
import type { AnyGeometry } from '../../scene/geometry/geometry.js';
import type { AttributeArrays } from '../../scene/geometry/parts/attribute-arrays.js';
import type { Vertex } from '../../scene/geometry/parts/vertices.js';
import { Point } from '../../scene/geometry/point.js';
import { PolyLine } from '../../scene/geometry/poly-line.js';
import { INHERIT, type Primitive } from '../../scene/geometry/primitive.js';
import { TriMesh } from '../../scene/geometry/tri-mesh.js';
import { DisplayGroup } from '../../scene/groups/display-group.js';
import { copyMetadata, type SharedObject } from '../../scene/object.js';
import { AttributeSet, type Attributes } from '../../scene/shading/attributes.js';

/** A mesh keeps within this fraction of its shape's diagonal. Less gives smoother shapes and larger files. */
const TOLERANCE_FRACTION = 1 / 2000;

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
    // An inherited value is negative, and becomes 0.
    arrays[type] = new Float32Array(3 * count).map((_, i) =>
      Math.max(colors[4 * Math.floor(i / 3) + first + step * (i % 3)], 0),
    );
    if (use.includes(0)) arrays.use = { ...arrays.use, [type]: use };
  }
  return arrays;
}

/** Returns one vertex of a primitive, with its own colour and opacity if it has them. */
export function vertexOf({ positions, colors }: Primitive, vertex: number): Vertex {
  const [r = INHERIT, g, b, opacity = INHERIT] = colors?.subarray(4 * vertex, 4 * vertex + 4) ?? [];
  const attributes: Attributes = {
    ...(r !== INHERIT && { diffuseColor: { r, g, b } }),
    ...(opacity !== INHERIT && { transparencyColor: { r: opacity, g: opacity, b: opacity } }),
  };
  const hasAttributes = r !== INHERIT || opacity !== INHERIT;
  return { point: vectorAt(positions, 3 * vertex), attributes: hasAttributes ? new AttributeSet(attributes) : null };
}

/** Joins each segment that starts where the one before it ends to that one, and returns the vertices of each strip. */
function lineStrips(indices: Uint32Array): number[][] {
  const strips: number[][] = [];
  for (let i = 0; i < indices.length; i += 2) {
    if (indices[i] !== indices[i - 1]) strips.push([indices[i]]);
    strips[strips.length - 1].push(indices[i + 1]);
  }
  return strips;
}

/** A `TriMesh` cannot hold segments or points alone, so each line strip and each point becomes an object. */
function separateElements(primitive: Primitive): SharedObject {
  const { topology, indices, attributes } = primitive;
  const vertexAt = (index: number): Vertex => vertexOf(primitive, index);
  const elements =
    topology === 'points'
      ? Array.from(indices, (index) => new Point(vertexAt(index)))
      : lineStrips(indices).map((strip) => new PolyLine({ vertices: strip.map(vertexAt) }));
  return new DisplayGroup(attributes ? [new AttributeSet(attributes), ...elements] : elements);
}

/** Converts a primitive of triangles. */
export function triMeshOf({ positions, indices, normals, uvs, colors, attributes }: Primitive): TriMesh {
  const vertexAttributes = { normal: normals, surfaceUV: uvs, ...(colors && colorArrays(colors)) };
  return new TriMesh({ points: positions, triangles: indices, vertexAttributes, attributes });
}

/** Returns a group that looks like the geometry, and has its name and its attributes. */
export function toTriMeshes(geometry: AnyGeometry): DisplayGroup {
  const { kind, shape, attributes } = geometry;
  const limit = TOLERANCE_FRACTION * boxDiagonal(kind.bounds(shape)) || 1;
  const { primitives } = kind.tessellate(shape, { method: 'tolerance', limit });
  const members = primitives
    .filter(({ count }) => count > 0)
    .map((part) => (part.topology === 'triangles' ? triMeshOf(part) : separateElements(part)));
  return copyMetadata(geometry, new DisplayGroup(attributes ? [attributes, ...members] : members));
}
