/** Writes binary STL: an 80-byte header, the number of triangles, and 50 bytes for each triangle, all little-endian. */
import { checkKeys, checkPositive } from '../base/check.js';
import { fail } from '../base/errors.js';
import type { Matrix4, Point3D } from '../base/types.js';
import { warn } from '../base/warnings.js';
import { isAffine, linearDeterminant, transformPoint } from '../math/matrix.js';
import { cross, distance, normalize, subtract, vectorAt } from '../math/vector.js';
import type { Primitive } from '../scene/geometry/primitive.js';
import { checkInstance, SharedObject } from '../scene/object.js';
import type { Pass } from '../view/passes/pass.js';
import { affineApproximation } from '../view/passes/projective.js';
import type { Content } from '../view/view-options.js';
import { View } from '../view/view.js';
import { Tessellations, type ShapeInstance } from './export/tessellations.js';

/**
 * Options of {@link writeSTL}.
 *
 * @category glTF, STL and PNG
 */
export interface STLOptions {
  /**
   * The largest distance between a curved shape and its mesh, in world units. It overrides subdivision styles. By
   * default, styles that need no camera are followed, and other shapes stay within a thousandth of the diagonal of the
   * largest curved shape.
   */
  tolerance?: number;
}

const SUBJECT = 'writeSTL';
/** The header must not start with "solid", which marks the text form. */
const HEADER = 'Binary STL written by qd3d';
const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;
/** The most triangles in a file, which then takes 1 GB. */
const MAX_TRIANGLES = 20_000_000;
/** The most shapes in a file. Each use of a shared one counts. */
const MAX_INSTANCES = 2 ** 20;

function collectInstances(content: Content<View>): ShapeInstance[] {
  const instances: ShapeInstance[] = [];
  const pass: Pass = {
    kind: 'bounds',
    enters: ({ state }) => state.isDrawn && state.isWritten,
    shape(shape, { matrix, renderState }) {
      if (instances.push({ shape, matrix: matrix.slice(), state: { renderState } }) <= MAX_INSTANCES) return;
      fail('limit-exceeded', SUBJECT, `there are over ${MAX_INSTANCES} shapes, counting shared ones each time`);
    },
    end: () => 'done',
  };
  const view = new View();
  try {
    view.run(content, pass.kind, () => view.startPass(() => pass));
  } finally {
    view.dispose();
  }
  return instances;
}

/** Whether an instance's triangles must be turned over, to run counter-clockwise seen from their front. */
function isTurnedOver({ shape, matrix, state }: ShapeInstance): boolean {
  const isMirrored = linearDeterminant(isAffine(matrix) ? matrix : affineApproximation(matrix, shape.bounds)) < 0;
  return isMirrored !== (state.renderState.settings.orientation === 'clockwise' && !shape.kind.curved);
}

/** Returns a primitive's vertices in world space, rounded as the file will hold them. */
function worldPositions({ positions }: Primitive, matrix: Matrix4): Float32Array {
  const rounded = new Float32Array(positions.length);
  for (let at = 0; at < positions.length; at += 3) {
    const { x, y, z } = transformPoint(vectorAt(positions, at), matrix);
    // Adding 0 turns −0 into 0, since readers join vertices by comparing their bytes.
    rounded.set([Math.fround(x) + 0, Math.fround(y) + 0, Math.fround(z) + 0], at);
  }
  if (!rounded.every(Number.isFinite))
    fail('not-finite', SUBJECT, 'a vertex lies beyond the range of single precision');
  return rounded;
}

/** Writes one triangle, unless rounding has made two of its corners equal. Returns the offset of the next. */
function writeTriangle(file: DataView, offset: number, a: Point3D, b: Point3D, c: Point3D): number {
  if (distance(a, b) === 0 || distance(b, c) === 0 || distance(c, a) === 0) return offset;
  [normalize(cross(subtract(b, a), subtract(c, a))), a, b, c].forEach(({ x, y, z }, i) => {
    file.setFloat32(offset + 12 * i, x, true);
    file.setFloat32(offset + 12 * i + 4, y, true);
    file.setFloat32(offset + 12 * i + 8, z, true);
  });
  return offset + TRIANGLE_BYTES;
}

/**
 * Writes the surfaces that a view would draw as a binary STL file, in world coordinates. A closed shell gives a closed
 * mesh, which can be printed. The format has only triangles: colours are dropped, and lines and points are left out
 * with a warning whose code is `not-saved`.
 *
 * @param content - An object, a list of them, or a function that submits to the view that it is given.
 * @throws If the tolerance cannot be met, a number is beyond single precision, or there are over 20 million triangles.
 * @example
 * const bytes = writeSTL(new NURBShell(sewSurfaces(surfaces)), { tolerance: 0.01 });
 * @category glTF, STL and PNG
 */
export function writeSTL(content: Content<View>, options: STLOptions = {}): Uint8Array<ArrayBuffer> {
  const { tolerance } = checkKeys(SUBJECT, 'options', options, ['tolerance']);
  if (tolerance !== undefined) checkPositive(SUBJECT, 'tolerance', tolerance);
  if (typeof content !== 'function') {
    for (const object of [content].flat())
      checkInstance(SUBJECT, 'content', object, SharedObject, 'an object of this library');
  }
  const instances = collectInstances(content);
  const tessellations = new Tessellations(SUBJECT, instances, tolerance);
  const surfaces = instances.map((instance) => tessellations.primitivesOf(instance).filter(({ arity }) => arity === 3));
  if (surfaces.some((primitives, i) => primitives.length === 0 && !instances[i].shape.isEmpty)) {
    warn('not-saved', 'STL', 'the format has only triangles; curves, lines and points are left out');
  }
  const count = surfaces.flat().reduce((sum, primitive) => sum + primitive.count, 0);
  if (count > MAX_TRIANGLES)
    fail('limit-exceeded', SUBJECT, `there are ${count} triangles; the limit is ${MAX_TRIANGLES}`);

  const bytes = new Uint8Array(HEADER_BYTES + 4 + TRIANGLE_BYTES * count);
  const file = new DataView(bytes.buffer);
  let offset = HEADER_BYTES + 4;
  instances.forEach((instance, k) => {
    const [second, third] = isTurnedOver(instance) ? [2, 1] : [1, 2];
    for (const primitive of surfaces[k]) {
      const positions = worldPositions(primitive, instance.matrix);
      const corner = (i: number): Point3D => vectorAt(positions, 3 * primitive.indices[i]);
      for (let i = 0; i < primitive.indices.length; i += 3) {
        offset = writeTriangle(file, offset, corner(i), corner(i + second), corner(i + third));
      }
    }
  });
  bytes.set(new TextEncoder().encode(HEADER));
  file.setUint32(HEADER_BYTES, (offset - HEADER_BYTES - 4) / TRIANGLE_BYTES, true);
  return offset === bytes.length ? bytes : bytes.slice(0, offset);
}
