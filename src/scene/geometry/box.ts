import { boxOfPoints } from '../../math/box.js';
import type { Point3D, Vector3D } from '../../base/types.js';
import { addScaled, scale, subtract } from '../../math/vector.js';
import type { AttributeSet, AttributesInput } from '../shading/attributes.js';
import type { SubmitTarget } from '../visitor.js';
import { submitGeometry, type GeometryData, type GeometryKind, type Tessellation } from './geometry.js';
import { assembleTriangles } from './parts/assemble.js';
import { arraysOfSets } from './parts/attribute-arrays.js';
import { handedness, parseAxes, unitNormal } from './parts/axes.js';
import { checkFields, drawNothing, parsePosition, parseSets } from './parts/fields.js';
import { PartGeometry } from './parts/part-geometry.js';

/**
 * The validated data of a {@link Box}. The three vectors are whole edges, and need not be perpendicular.
 *
 * @category Polygonal geometries
 */
export interface BoxShape {
  /** The corner at which the three edges start. */
  origin: Point3D;
  /** The edge from the bottom to the top. */
  orientation: Vector3D;
  /** The edge from the back to the front. */
  majorAxis: Vector3D;
  /** The edge from the left to the right. */
  minorAxis: Vector3D;
  /** The attribute set of each face, or `null` if none was given. */
  faceAttributes: (AttributeSet | null)[] | null;
}

/**
 * The data that defines a {@link Box}. The default is the unit cube with a corner at the origin, its top at +y and its
 * front at +z.
 *
 * @category Polygonal geometries
 */
export interface BoxData extends Partial<Omit<BoxShape, 'faceAttributes'>>, GeometryData {
  /** The attributes of the six faces: left, right, front, back, top and bottom. */
  faceAttributes?: readonly AttributesInput[] | null;
}

const NAME = 'Box';

/**
 * The corners of each face, in the order of the texture coordinates (0, 0), (1, 0), (1, 1) and (0, 1). A corner's index
 * is a bit mask of the edges that lead to it: 1 for the major axis, 2 for the minor axis, 4 for the orientation.
 */
const FACES = [
  [0, 1, 5, 4],
  [3, 2, 6, 7],
  [1, 3, 7, 5],
  [2, 0, 4, 6],
  [5, 7, 6, 4],
  [3, 1, 0, 2],
];

const VERTEX_COUNT = 24;
const TRIANGLE_COUNT = 12;

function cornersOf({ origin, majorAxis, minorAxis, orientation }: BoxShape): Point3D[] {
  const axes = [majorAxis, minorAxis, orientation];
  return Array.from({ length: 8 }, (_, corner) =>
    axes.reduce((sum, axis, k) => addScaled(sum, axis, (corner >> k) & 1), origin),
  );
}

/** Returns the twelve edges. If the faces have attributes, each edge is listed once for each of its two faces. */
function edgesOf(hasFaceAttributes: boolean): { indices: Uint32Array; faces: Uint32Array } {
  const sides = FACES.flatMap((corners, face) =>
    [0, 1, 2, 3].filter((k) => hasFaceAttributes || corners[k] < corners[(k + 1) % 4]).map((k) => ({ face, k })),
  );
  return {
    indices: Uint32Array.from(sides.flatMap(({ face, k }) => [4 * face + k, 4 * face + ((k + 1) % 4)])),
    faces: Uint32Array.from(sides, ({ face }) => face),
  };
}

function tessellate(shape: BoxShape): Tessellation {
  const { majorAxis, minorAxis, orientation } = shape;
  const sign = handedness([majorAxis, minorAxis, orientation]);
  if (sign === 0) return drawNothing(NAME, 'one of its vectors is zero or depends on the others');
  const corners = cornersOf(shape);
  // Normals come from a copy at the world origin, where a distant box loses no precision.
  const offsets = cornersOf({ ...shape, origin: scale(majorAxis, 0) });
  // Each face has four vertices of its own, since normals and texture coordinates differ across an edge.
  const positions = new Float64Array(3 * VERTEX_COUNT);
  const normal = new Float32Array(3 * VERTEX_COUNT);
  FACES.forEach((face, i) => {
    const [a, b, , d] = face.map((corner) => offsets[corner]);
    const { x, y, z } = scale(unitNormal(subtract(b, a), subtract(d, a)), sign);
    face.forEach((corner, k) => {
      positions.set([corners[corner].x, corners[corner].y, corners[corner].z], 12 * i + 3 * k);
      normal.set([x, y, z], 12 * i + 3 * k);
    });
  });
  const quadIndices = sign > 0 ? [0, 1, 2, 0, 2, 3] : [0, 2, 1, 0, 3, 2];
  const quadUVs = [0, 0, 1, 0, 1, 1, 0, 1];
  const faceAttributes = arraysOfSets(shape.faceAttributes);
  return assembleTriangles(NAME, {
    positions,
    indices: new Uint32Array(3 * TRIANGLE_COUNT).map((_, i) => 4 * Math.floor(i / 6) + quadIndices[i % 6]),
    faces: new Uint32Array(TRIANGLE_COUNT).map((_, triangle) => triangle >> 1),
    uvs: new Float32Array(2 * VERTEX_COUNT).map((_, i) => quadUVs[i % 8]),
    vertexAttributes: { normal },
    faceAttributes,
    edges: () => ({ ...edgesOf(shape.faceAttributes !== null), faceAttributes }),
  });
}

const KIND: GeometryKind<BoxData, BoxShape> = {
  name: NAME,
  parse(data) {
    checkFields(NAME, 'data', data, ['origin', 'orientation', 'majorAxis', 'minorAxis', 'faceAttributes']);
    const [majorAxis, minorAxis, orientation] = parseAxes(NAME, data, ['majorAxis', 'minorAxis', 'orientation']);
    const faceAttributes = parseSets(NAME, 'faceAttributes', data.faceAttributes, FACES.length);
    return { origin: parsePosition(NAME, 'origin', data.origin), orientation, majorAxis, minorAxis, faceAttributes };
  },
  bounds: (shape) => boxOfPoints(cornersOf(shape)),
  vertices: (shape) => Float64Array.from(cornersOf(shape).flatMap(({ x, y, z }) => [x, y, z])),
  tessellate,
};

/**
 * A box, which may be skewed. A texture covers each face once.
 *
 * @example
 * const tower = new Box({ orientation: { x: 0, y: 3, z: 0 } });
 * tower.setFaceAttributes(4, { diffuseColor });
 * @category Polygonal geometries
 */
export class Box extends PartGeometry<BoxData, BoxShape> {
  /** Creates a box. The default is the unit cube with a corner at the origin. */
  constructor(data: BoxData = {}) {
    super(KIND, data);
  }

  /** Submits a box in immediate mode. */
  static submit(data: BoxData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }

  /** Returns the attribute set of a face: 0 left, 1 right, 2 front, 3 back, 4 top, 5 bottom. */
  getFaceAttributes(index: number): AttributeSet | null {
    return this.getPartSet('faceAttributes', index, FACES.length);
  }

  /** Replaces the attribute set of a face, numbered as for `getFaceAttributes`. */
  setFaceAttributes(index: number, attributes: AttributesInput): this {
    return this.setPartSet('faceAttributes', index, FACES.length, attributes);
  }
}
