/**
 * The plain-data form of a `Mesh`, in which faces, corners and edges refer to vertices by index, and its validation.
 */
import { checkIndex, checkKeys, checkList } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import type { Point3D } from '../../../base/types.js';
import { toAttributeSet, type AttributeSet, type AttributesInput } from '../../shading/attributes.js';
import type { GeometryData } from '../geometry.js';
import { checkFields } from '../parts/fields.js';
import { edgeKey } from '../parts/indices.js';
import { parseVertices, type VertexInput } from '../parts/vertices.js';

/**
 * The data that defines a {@link Mesh}.
 *
 * @category Editable meshes
 */
export interface MeshData extends GeometryData {
  /** The vertices that the faces, corners and edges refer to by index. */
  vertices?: readonly VertexInput[];
  /** The faces. An outer contour runs counter-clockwise as seen from the front, and a hole may have either winding. */
  faces?: readonly {
    /** The vertex indices of the outer contour. There must be at least three. */
    vertices: ArrayLike<number>;
    /** The vertex indices of each hole. There are none by default. */
    holes?: readonly ArrayLike<number>[];
    /** The attributes of the face, which override those of the mesh. */
    attributes?: AttributesInput;
  }[];
  /** Attributes that a vertex has on some of its faces only. */
  corners?: readonly {
    /** The index of the vertex. */
    vertex: number;
    /** The indices of the faces on which the attributes apply. */
    faces: ArrayLike<number>;
    /** The attributes, which override those of the vertex on these faces. */
    attributes: AttributesInput;
  }[];
  /** The edges that have attributes, each named by its two vertices. */
  edges?: readonly {
    /** The indices of the two end vertices. */
    vertices: ArrayLike<number>;
    /** The attributes of the edge, which override those of the mesh. */
    attributes: AttributesInput;
  }[];
}

/**
 * The validated form of {@link MeshData}, with every field present.
 *
 * @category Editable meshes
 */
export interface MeshShape {
  /** The vertices in index order. */
  vertices: {
    /** The position. */
    point: Point3D;
    /** The attributes of the vertex, which override those of its faces. */
    attributes: AttributeSet | null;
  }[];
  /** The faces, each with the vertex indices of its outer contour and of its holes. */
  faces: {
    /** The vertex indices of the outer contour, counter-clockwise from the front. */
    vertices: number[];
    /** The vertex indices of each hole. */
    holes: number[][];
    /** The attributes of the face, which override those of the mesh. */
    attributes: AttributeSet | null;
  }[];
  /** The attribute sets that a vertex has on some of its faces only. */
  corners: {
    /** The index of the vertex. */
    vertex: number;
    /** The indices of the faces on which the attributes apply. */
    faces: number[];
    /** The attributes, which override those of the vertex on these faces. */
    attributes: AttributeSet;
  }[];
  /** The edges that have attributes. */
  edges: {
    /** The indices of the two end vertices. */
    vertices: [number, number];
    /** The attributes of the edge, which override those of the mesh. */
    attributes: AttributeSet;
  }[];
}

export const NAME = 'Mesh';

const FIELDS = ['vertices', 'faces', 'corners', 'edges'];
const FACE_FIELDS = ['vertices', 'holes', 'attributes'];
const CORNER_FIELDS = ['vertex', 'faces', 'attributes'];
const EDGE_FIELDS = ['vertices', 'attributes'];

/** Calls `visit` for each side of a closed loop. Consecutive repeats of a vertex are skipped. */
export function forEachSide<T>(loop: readonly T[], visit: (from: T, to: T) => void): void {
  loop.forEach((from, i) => {
    const to = loop[(i + 1) % loop.length];
    if (from !== to) visit(from, to);
  });
}

/** Parses each item of a list. `parse` receives the name to use for the item in its errors. */
function parseEach<T, Parsed>(field: string, list: ArrayLike<T>, parse: (item: T, field: string) => Parsed): Parsed[] {
  return Array.from(checkList(NAME, field, list), (item, i) => parse(item, `${field}[${i}]`));
}

/** Parses the vertices of a contour, and checks that there are at least three and that they are not all the same. */
export function parseLoop<T, Parsed>(
  field: string,
  list: ArrayLike<T>,
  parse: (item: T, field: string) => Parsed,
): Parsed[] {
  const loop = parseEach(field, list, parse);
  if (loop.length < 3) fail('invalid-count', NAME, `${field} has ${loop.length} vertices; a contour needs at least 3`);
  if (loop.every((vertex) => vertex === loop[0])) fail('degenerate', NAME, `${field} only repeats one vertex`);
  return loop;
}

function attributesOf(item: { attributes?: AttributesInput }, field: string): AttributeSet | null {
  return toAttributeSet(`${NAME}: ${field}.attributes`, item.attributes);
}

/** Validates the corners against the faces, and drops those that have no attributes or no faces. */
function parseCorners(given: NonNullable<MeshData['corners']>, { vertices, faces }: MeshShape): MeshShape['corners'] {
  const verticesOfFace: Set<number>[] = [];
  return parseEach('corners', given, (corner, field) => {
    checkKeys(NAME, field, corner, CORNER_FIELDS);
    const vertex = checkIndex(NAME, `${field}.vertex`, corner.vertex, vertices.length);
    const indices = parseEach(`${field}.faces`, corner.faces, (index, name) => {
      const face = faces[checkIndex(NAME, name, index, faces.length)];
      verticesOfFace[index] ??= new Set([face.vertices, ...face.holes].flat());
      if (!verticesOfFace[index].has(vertex))
        fail('invalid-value', NAME, `${name} = ${index}, which lacks vertex ${vertex}`);
      return index;
    });
    const attributes = attributesOf(corner, field);
    return attributes && indices.length > 0 ? [{ vertex, faces: indices, attributes }] : [];
  }).flat();
}

/** Validates the edges against the faces, and drops those that have no attributes. */
function parseEdges(given: NonNullable<MeshData['edges']>, { vertices, faces }: MeshShape): MeshShape['edges'] {
  const sides = new Set<number>();
  for (const face of given.length > 0 ? faces : []) {
    for (const loop of [face.vertices, ...face.holes]) {
      forEachSide(loop, (a, b) => sides.add(edgeKey(a, b, vertices.length)));
    }
  }
  return parseEach('edges', given, (edge, field): MeshShape['edges'] => {
    const ends = parseEach(`${field}.vertices`, checkKeys(NAME, field, edge, EDGE_FIELDS).vertices, (index, name) =>
      checkIndex(NAME, name, index, vertices.length),
    );
    if (ends.length !== 2) fail('invalid-count', NAME, `${field}.vertices has ${ends.length} indices; it must have 2`);
    const [a, b] = ends;
    if (!sides.has(edgeKey(a, b, vertices.length))) {
      fail('invalid-value', NAME, `${field} joins vertices ${a} and ${b}, but no face has that side`);
    }
    const attributes = attributesOf(edge, field);
    return attributes ? [{ vertices: [a, b], attributes }] : [];
  }).flat();
}

/** Validates and copies the data of a mesh. */
export function parseMesh(data: MeshData): MeshShape {
  checkFields(NAME, 'data', data, FIELDS);
  const vertices = parseVertices(NAME, 'vertices', data.vertices ?? [], 0);
  const indices = (list: ArrayLike<number>, field: string): number[] =>
    parseLoop(field, list, (index, name) => checkIndex(NAME, name, index, vertices.length));
  const faces = parseEach('faces', data.faces ?? [], (face, field) => ({
    vertices: indices(checkKeys(NAME, field, face, FACE_FIELDS).vertices, `${field}.vertices`),
    holes: parseEach(`${field}.holes`, face.holes ?? [], indices),
    attributes: attributesOf(face, field),
  }));
  const shape: MeshShape = { vertices, faces, corners: [], edges: [] };
  shape.corners = parseCorners(data.corners ?? [], shape);
  shape.edges = parseEdges(data.edges ?? [], shape);
  return shape;
}
