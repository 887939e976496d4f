import { lerpScalar } from '../../math/scalar.js';
import { addScaled, length, scale } from '../../math/vector.js';
import { MAX_DRAWN_ELEMENTS, type Detail } from '../../tessellate/detail.js';
import { POSITION, TEXTURE, type Chart, type ExactShape } from '../../tessellate/refine/exact-shape.js';
import type { SubmitTarget } from '../visitor.js';
import { Geometry, submitGeometry, type GeometryData, type GeometryKind, type Tessellation } from './geometry.js';
import { unitNormal } from './parts/axes.js';
import { drawNothing } from './parts/fields.js';
import { Primitive, stripIndices } from './primitive.js';
import { boxOfRevolution, supportOfRevolution } from './quadric/bounds.js';
import { diskRevolution, parseEllipse, type EllipseShape, type RoundData } from './quadric/data.js';
import { minimumSegments, semiMajorAxis, scaledForDetail } from './quadric/segment-counts.js';
import { cosTurns, sinTurns, intervalLength, TAU, wrappedInterval, type Revolution } from './quadric/revolution.js';

/**
 * The data that defines an {@link Ellipse}. The default is the whole unit circle in the xy plane.
 *
 * @category Conics and quadrics
 */
export interface EllipseData extends Partial<EllipseShape>, RoundData, GeometryData {}

const NAME = 'Ellipse';

/** Returns the number of segments that the detail calls for on an arc, whose angle is given in turns. */
function requiredSegments({ majorRadius, minorRadius }: EllipseShape, turns: number, detail: Detail): number {
  if (detail.method === 'constant') return detail.u;
  const ratio =
    semiMajorAxis(scaledForDetail(majorRadius, detail), scaledForDetail(minorRadius, detail)) / detail.limit;
  // A chord over the angle t is at most radius·t long, and deviates from the arc by at most radius·t²/8.
  return Math.ceil(TAU * turns * (detail.method === 'length' ? ratio : Math.sqrt(ratio / 8)));
}

function positionAt({ origin, majorRadius, minorRadius }: EllipseShape, u: number): number[] {
  const { x, y, z } = addScaled(scale(majorRadius, cosTurns(u)), minorRadius, sinTurns(u));
  return [origin.x + x, origin.y + y, origin.z + z];
}

function chartOf(shape: EllipseShape): Chart {
  const evaluate = (vertex: Float64Array): void => {
    vertex.set(positionAt(shape, vertex[0]), POSITION);
    vertex.set([vertex[0], 0], TEXTURE);
  };
  return { position: evaluate, evaluate };
}

function tessellate(shape: EllipseShape, detail: Detail): Tessellation {
  const { majorRadius, minorRadius } = shape;
  const interval = wrappedInterval(shape.uMin, shape.uMax);
  if (length(unitNormal(majorRadius, minorRadius)) === 0) return drawNothing(NAME, 'its radii are zero or parallel');
  if (intervalLength(interval) === 0) return drawNothing(NAME, 'its range of u is empty');
  const required = Math.max(
    requiredSegments(shape, intervalLength(interval), detail),
    minimumSegments(detail, intervalLength(interval), semiMajorAxis(majorRadius, minorRadius)),
  );
  const count = Math.min(required, MAX_DRAWN_ELEMENTS);
  const positions = new Float64Array(3 * (count + 1));
  const uvs = new Float64Array(2 * (count + 1));
  for (let i = 0; i <= count; i++) {
    const u = lerpScalar(...interval, i / count);
    uvs[2 * i] = u;
    positions.set(positionAt(shape, u), 3 * i);
  }
  const primitive = new Primitive({
    topology: 'lines',
    positions,
    uvs,
    indices: stripIndices(count + 1),
    faces: new Uint32Array(count),
  });
  const exactShape = (): ExactShape => ({ parameters: uvs, chart: () => chartOf(shape), curvedEdges: [] });
  return { primitives: [primitive], limited: required > count, exactShape };
}

/** Represents the ellipse, for its bounds, as the outer edge of a disk. */
const revolutionOf = (shape: EllipseShape): Revolution => diskRevolution({ ...shape, vMin: 1, vMax: 1 });

const KIND: GeometryKind<EllipseData, EllipseShape> = {
  name: NAME,
  curved: 'curve',
  shorthands: ['radius'],
  parse: (data) => parseEllipse(NAME, data),
  bounds: (shape) => boxOfRevolution(revolutionOf(shape)),
  support: (shape, direction) => supportOfRevolution(revolutionOf(shape), direction),
  revolution: revolutionOf,
  tessellate,
};

/**
 * An ellipse or an elliptical arc, drawn as a curve.
 *
 * @example
 * const arch = new Ellipse({ majorRadius: { x: 2, y: 0, z: 0 }, uMax: 0.5 });
 * @category Conics and quadrics
 */
export class Ellipse extends Geometry<EllipseData, EllipseShape> {
  /** Creates an ellipse. The default is the whole unit circle in the xy plane. */
  constructor(data: EllipseData = {}) {
    super(KIND, data);
  }

  /** Submits an ellipse in immediate mode. */
  static submit(data: EllipseData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }
}
