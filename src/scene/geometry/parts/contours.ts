/** Primitives for the kinds of polygon. */
import { triangulatePolygon, withCrossings, type Crossing } from '../../../tessellate/polygon/polygon.js';
import type { Tessellation } from '../geometry.js';
import { assembleTriangles } from './assemble.js';
import { PACKED_TYPES, COMPONENT_COUNTS, type AttributeArrays } from './attribute-arrays.js';
import { normalsOf } from './channels.js';
import { packVertices, type Vertex } from './vertices.js';

/** Extends arrays that are 0 where not in use. A crossing has a value if at least half of its blend has one. */
function blendArrays(arrays: AttributeArrays, crossings: readonly Crossing[]): AttributeArrays {
  const use: AttributeArrays['use'] = {};
  const blended: AttributeArrays = { use };
  for (const type of PACKED_TYPES) {
    const [values, flags, width] = [arrays[type], arrays.use?.[type], COMPONENT_COUNTS[type]];
    if (!values || !flags) continue;
    const shares = withCrossings(flags, 1, crossings);
    blended[type] = withCrossings(values, width, crossings).map((sum, i) => sum / (shares[Math.floor(i / width)] || 1));
    use[type] = Uint8Array.from(shares, (share) => (share >= 0.5 ? 1 : 0));
  }
  return blended;
}

/** The segments that close each contour. */
function outline(sizes: readonly number[]): Uint32Array {
  const indices: number[] = [];
  for (const size of sizes) {
    const first = indices.length / 2;
    for (let i = 0; i < size; i++) indices.push(first + i, first + ((i + 1) % size));
  }
  return Uint32Array.from(indices);
}

/** Fills contours by the even-odd rule, as one face whose edges are the contours. */
export function fillContours(subject: string, contours: readonly (readonly Vertex[])[]): Tessellation {
  const sizes = contours.map((contour) => contour.length);
  const packed = packVertices(contours.flat());
  const { indices, normal, crossings } = triangulatePolygon(packed.positions, sizes, subject);
  const positions = withCrossings(packed.positions, 3, crossings);
  const arrays = crossings.length > 0 ? blendArrays(packed.vertexAttributes, crossings) : packed.vertexAttributes;

  const given = normalsOf(arrays);
  const normals = given?.values ?? new Float32Array(positions.length);
  const ofPlane = [normal.x, normal.y, normal.z];
  for (let i = 0; i < positions.length / 3; i++) if (!given || given.use?.[i] === 0) normals.set(ofPlane, 3 * i);

  return assembleTriangles(subject, {
    positions,
    indices,
    faces: new Uint32Array(indices.length / 3),
    vertexAttributes: { ...arrays, normal: normals, use: { ...arrays.use, normal: undefined } },
    normalsFollowWinding: !given,
    edges() {
      const sides = outline(sizes);
      return { indices: sides, faces: new Uint32Array(sides.length / 2) };
    },
  });
}
