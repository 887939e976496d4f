/** Tessellates the contours of a `Polygon` or a `GeneralPolygon`, and interpolates attributes where they intersect. */
import { triangulatePolygon, withCrossings, type Crossing } from '../../../tessellate/polygon/polygon.js';
import type { Tessellation } from '../geometry.js';
import { assembleTriangles } from './assemble.js';
import { PACKED_TYPES, COMPONENT_COUNTS, type AttributeArrays } from './attribute-arrays.js';
import { normalsOf } from './channels.js';
import { packVertices, type Vertex } from './vertices.js';

/**
 * Extends attribute arrays to the vertices that triangulation adds where contours cross. The arrays must be 0 where
 * they are not in use. A new vertex gets an attribute if the vertices that have it carry at least half of its
 * interpolation weight, and the value is normalised by that weight.
 */
function interpolateAtCrossings(arrays: AttributeArrays, crossings: readonly Crossing[]): AttributeArrays {
  const use: AttributeArrays['use'] = {};
  const blended: AttributeArrays = { use };
  for (const type of PACKED_TYPES) {
    const [values, flags, components] = [arrays[type], arrays.use?.[type], COMPONENT_COUNTS[type]];
    if (!values || !flags) continue;
    const weights = withCrossings(flags, 1, crossings);
    blended[type] = withCrossings(values, components, crossings).map(
      (sum, i) => sum / (weights[Math.floor(i / components)] || 1),
    );
    use[type] = Uint8Array.from(weights, (weight) => (weight >= 0.5 ? 1 : 0));
  }
  return blended;
}

/** Returns the index pairs of the segments around each contour, given the number of vertices in each. */
function contourSegments(sizes: readonly number[]): Uint32Array {
  const indices: number[] = [];
  for (const size of sizes) {
    const first = indices.length / 2;
    for (let i = 0; i < size; i++) indices.push(first + i, first + ((i + 1) % size));
  }
  return Uint32Array.from(indices);
}

/** Triangulates contours by the even-odd rule, as a single face whose edges are the contours. */
export function fillContours(subject: string, contours: readonly (readonly Vertex[])[]): Tessellation {
  const sizes = contours.map((contour) => contour.length);
  const packed = packVertices(contours.flat());
  const { indices, normal, crossings } = triangulatePolygon(packed.positions, sizes, subject);
  const positions = withCrossings(packed.positions, 3, crossings);
  const arrays =
    crossings.length > 0 ? interpolateAtCrossings(packed.vertexAttributes, crossings) : packed.vertexAttributes;

  const given = normalsOf(arrays);
  const normals = given?.values ?? new Float32Array(positions.length);
  const planeNormal = [normal.x, normal.y, normal.z];
  for (let i = 0; i < positions.length / 3; i++) if (!given || given.use?.[i] === 0) normals.set(planeNormal, 3 * i);

  return assembleTriangles(subject, {
    positions,
    indices,
    faces: new Uint32Array(indices.length / 3),
    vertexAttributes: { ...arrays, normal: normals, use: { ...arrays.use, normal: undefined } },
    normalsFollowWinding: !given,
    edges() {
      const sides = contourSegments(sizes);
      return { indices: sides, faces: new Uint32Array(sides.length / 2) };
    },
  });
}
