/**
 * Checks one triangle against the surface. Unless the Hermite bound accepts it, the surface's height over the
 * triangle's plane is sampled along each edge, at the centroid, and at every grid sample that the triangle covers.
 *
 * The surface can also overhang an edge, within that plane. The neighbouring triangle covers it there, so an overhang
 * is weighted by the sine of the angle that the two triangles can make, and counts in full at a crease.
 */
import { findInterval } from '../../math/sorted.js';
import type { Vertices } from '../domain/vertices.js';
import {
  ACCEPTED_TRIANGLE_DEVIATION,
  CENTROID_SAFETY_FACTOR,
  HERMITE_MIN_COSINE,
  LONG_EDGE_CELLS,
  MAX_NORMAL_SPLITS,
  MIN_NORMAL_COSINE,
  MIN_NORMAL_SPLIT_LENGTH,
  PEAK_SEARCH_CUBIC,
  PEAK_SEARCH_DEVIATION,
} from '../error-budget.js';
import { DIRECTIONS, U, V, type Direction } from '../knots.js';
import { cubicPeak, passesHermiteBound, touchesCrease } from './hermite-bound.js';
import type { MeshPlan } from './plan.js';
import { linesAlong } from './sample-grid.js';

/** The triangle keeps the tolerances. */
export const OK = -1;
/** The triangle's edges pass, but its interior is too far from the surface. */
export const INTERIOR_ERROR = 3;
/** The triangle is near enough, but its normal is too far from the surface's. */
export const NORMAL_DEVIATION = 4;

/** One of the three constants above, or the edge, from 0 to 2, that is too long or deviates the most. */
export type Classification = number;

// These arrays describe the triangle that is being measured. Its edge k runs from corner k to corner k + 1.

/** The vertex at each corner, with the first again at the end. */
const corners = /* @__PURE__ */ new Int32Array(4);
/** The vertex that has each corner's normal. */
const normalVertices = /* @__PURE__ */ new Int32Array(3);
/** An xyz triple for each edge. */
const edgeVectors = /* @__PURE__ */ new Float64Array(9);
const edgeLengths = /* @__PURE__ */ new Float64Array(3);
/** The unit normal of the triangle's plane. */
const planeNormal = /* @__PURE__ */ new Float64Array(3);
/** For each edge, the unit vector in that plane which points away from the triangle. */
const edgeNormals = /* @__PURE__ */ new Float64Array(9);
/** The point of the surface that was evaluated last. */
const point = /* @__PURE__ */ new Float64Array(3);

/** Returns the greatest magnitude of the cubic that is 0 at 0 and 1, `a` at one third, and `b` at two thirds. */
function peakThroughThirds(a: number, b: number): number {
  return cubicPeak((9 / 16) * (a + b), (27 / 16) * (a - b));
}

function setEdgeVectors({ positions }: Vertices): void {
  for (let k = 0; k < 3; k++) {
    const from = 3 * corners[k];
    const to = 3 * corners[k + 1];
    const x = (edgeVectors[3 * k] = positions[to] - positions[from]);
    const y = (edgeVectors[3 * k + 1] = positions[to + 1] - positions[from + 1]);
    const z = (edgeVectors[3 * k + 2] = positions[to + 2] - positions[from + 2]);
    edgeLengths[k] = Math.sqrt(x * x + y * y + z * z);
  }
}

function normalizePlaneNormal(): void {
  const length = Math.sqrt(planeNormal[0] ** 2 + planeNormal[1] ** 2 + planeNormal[2] ** 2);
  const factor = 1 / (length || 1);
  for (let c = 0; c < 3; c++) planeNormal[c] *= factor;
}

function setPlaneNormal(): void {
  planeNormal[0] = edgeVectors[1] * edgeVectors[5] - edgeVectors[2] * edgeVectors[4];
  planeNormal[1] = edgeVectors[2] * edgeVectors[3] - edgeVectors[0] * edgeVectors[5];
  planeNormal[2] = edgeVectors[0] * edgeVectors[4] - edgeVectors[1] * edgeVectors[3];
  normalizePlaneNormal();
}

/**
 * Sets the plane of a triangle whose shortest edge lies in a pole. It is a line and will be dropped, so its neighbours
 * must cover its part of the surface. The plane through that line which is nearest to tangent stands in for them.
 */
function setCollapsedPlaneNormal({ normals }: Vertices, shortest: number, longest: number): void {
  const normal = 3 * normalVertices[(shortest + 2) % 3];
  const edge = 3 * longest;
  const dot =
    normals[normal] * edgeVectors[edge] +
    normals[normal + 1] * edgeVectors[edge + 1] +
    normals[normal + 2] * edgeVectors[edge + 2];
  const along = dot / edgeLengths[longest] ** 2 || 0;
  for (let c = 0; c < 3; c++) planeNormal[c] = normals[normal + c] - along * edgeVectors[edge + c];
  normalizePlaneNormal();
}

function setEdgeNormals(): void {
  for (let k = 0, at = 0; k < 3; k++, at += 3) {
    const factor = 1 / (edgeLengths[k] || 1);
    edgeNormals[at] = (edgeVectors[at + 1] * planeNormal[2] - edgeVectors[at + 2] * planeNormal[1]) * factor;
    edgeNormals[at + 1] = (edgeVectors[at + 2] * planeNormal[0] - edgeVectors[at] * planeNormal[2]) * factor;
    edgeNormals[at + 2] = (edgeVectors[at] * planeNormal[1] - edgeVectors[at + 1] * planeNormal[0]) * factor;
  }
}

/** Returns the least cosine between the triangle's normal and those of its corners. */
function minNormalCosine({ normals }: Vertices): number {
  let min = Infinity;
  for (let k = 0; k < 3; k++) {
    const at = 3 * normalVertices[k];
    min = Math.min(
      min,
      planeNormal[0] * normals[at] + planeNormal[1] * normals[at + 1] + planeNormal[2] * normals[at + 2],
    );
  }
  return min;
}

export class ErrorEstimator {
  /** The factor on an overhang, for the triangle that is being measured. */
  #overhangWeight = 0.5;

  constructor(
    readonly vertices: Vertices,
    readonly plan: MeshPlan,
  ) {}

  /**
   * Classifies triangle abc. This can add vertices, for the normals on a crease.
   *
   * @param checkedEdges - Bit k is set if edge k has passed already, in the triangle on its other side.
   */
  classify(a: number, b: number, c: number, checkedEdges: number): Classification {
    const { vertices } = this;
    const na = vertices.cornerVertex(a, b, c);
    const nb = vertices.cornerVertex(b, c, a);
    const nc = vertices.cornerVertex(c, a, b);
    if (passesHermiteBound(vertices, this.plan, a, b, c, na, nb, nc)) return OK;
    corners[0] = corners[3] = a;
    corners[1] = b;
    corners[2] = c;
    normalVertices[0] = na;
    normalVertices[1] = nb;
    normalVertices[2] = nc;
    return this.#measure(a, b, c, checkedEdges);
  }

  #measure(a: number, b: number, c: number, checkedEdges: number): Classification {
    const { vertices } = this;
    const { limitFactors, normalSplits } = vertices;
    const { maxEdgeLength, maxDeviation } = this.plan.tolerances;
    setEdgeVectors(vertices);
    let longest = 0;
    let shortest = 0;
    for (let k = 1; k < 3; k++) {
      if (edgeLengths[k] > edgeLengths[longest]) longest = k;
      if (edgeLengths[k] < edgeLengths[shortest]) shortest = k;
    }
    const limitFactor = Math.max(limitFactors[a], limitFactors[b], limitFactors[c]);
    if (edgeLengths[longest] > limitFactor * maxEdgeLength) return longest;

    const isCollapsed = edgeLengths[shortest] <= vertices.weldTolerance;
    if (isCollapsed) setCollapsedPlaneNormal(vertices, shortest, longest);
    else setPlaneNormal();
    const cosine = isCollapsed ? 1 : minNormalCosine(vertices);
    const splits = Math.max(normalSplits[a], normalSplits[b], normalSplits[c]);
    const maySplit = splits < MAX_NORMAL_SPLITS && edgeLengths[longest] > MIN_NORMAL_SPLIT_LENGTH * maxDeviation;
    const normalResult = cosine < MIN_NORMAL_COSINE && maySplit ? NORMAL_DEVIATION : OK;
    // The `length` method plans for a deviation, but does not promise one.
    if (maxEdgeLength < Infinity) return normalResult;

    const isSmooth = !touchesCrease(vertices, a, b, c);
    this.#overhangWeight = cosine > 0 && isSmooth ? 2 * Math.sqrt(Math.max(0, 1 - cosine * cosine)) : 2;
    setEdgeNormals();
    const accepted = ACCEPTED_TRIANGLE_DEVIATION * limitFactor * maxDeviation;
    // A neighbour's check of an edge holds for this triangle only if the two lie in nearly the same plane.
    const trustsNeighbours = cosine > HERMITE_MIN_COSINE && isSmooth && !isCollapsed;
    let worstEdge = 0;
    let worstError = 0;
    for (let k = 0; k < 3; k++) {
      const error = trustsNeighbours && checkedEdges & (1 << k) ? 0 : this.#edgeError(k, accepted);
      if (error <= worstError) continue;
      worstEdge = k;
      worstError = error;
    }
    if (worstError > accepted) return worstEdge;
    return this.#centroidError() > accepted || this.#interiorError() > accepted ? INTERIOR_ERROR : normalResult;
  }

  /** Returns the height over the triangle's plane of the xyz triple at `offset`, measured from corner `k`. */
  #height(values: Float64Array, offset: number, k: number): number {
    const { positions } = this.vertices;
    const corner = 3 * corners[k];
    return (
      (values[offset] - positions[corner]) * planeNormal[0] +
      (values[offset + 1] - positions[corner + 1]) * planeNormal[1] +
      (values[offset + 2] - positions[corner + 2]) * planeNormal[2]
    );
  }

  /** Returns how far the xyz triple at `offset` lies beyond edge `k`, within the triangle's plane. */
  #overhang(values: Float64Array, offset: number, k: number): number {
    const { positions } = this.vertices;
    const corner = 3 * corners[k];
    return (
      (values[offset] - positions[corner]) * edgeNormals[3 * k] +
      (values[offset + 1] - positions[corner + 1]) * edgeNormals[3 * k + 1] +
      (values[offset + 2] - positions[corner + 2]) * edgeNormals[3 * k + 2]
    );
  }

  /** Combines a height and an overhang into a deviation, which is at most the distance to this triangle itself. */
  #deviation(height: number, overhang: number): number {
    return Math.min(height + this.#overhangWeight * overhang, Math.sqrt(height * height + overhang * overhang));
  }

  /** Returns the deviation of the xyz triple at `offset`. */
  #pointError(values: Float64Array, offset: number): number {
    let overhang = 0;
    for (let k = 0; k < 3; k++) overhang = Math.max(overhang, this.#overhang(values, offset, k));
    return this.#deviation(Math.abs(this.#height(values, offset, 0)), overhang);
  }

  /** Sets `point` to the surface's position at a fraction of edge `k`. */
  #evaluateOnEdge(k: number, fraction: number): void {
    const { coordinates, evaluator } = this.vertices;
    const from = 2 * corners[k];
    const to = 2 * corners[k + 1];
    point[0] = coordinates[from] + fraction * (coordinates[to] - coordinates[from]);
    point[1] = coordinates[from + 1] + fraction * (coordinates[to + 1] - coordinates[from + 1]);
    evaluator.toPosition(point);
  }

  /** Estimates the deviation of edge `k` from the cubic through two samples on it. */
  #cubicEdgeError(k: number): number {
    this.#evaluateOnEdge(k, 1 / 3);
    const firstHeight = this.#height(point, 0, k);
    const firstOverhang = this.#overhang(point, 0, k);
    this.#evaluateOnEdge(k, 2 / 3);
    const height = peakThroughThirds(firstHeight, this.#height(point, 0, k));
    const overhang = peakThroughThirds(firstOverhang, this.#overhang(point, 0, k));
    return this.#deviation(height, overhang);
  }

  /**
   * Estimates the deviation of edge `k`. One cubic cannot describe every edge, so a long edge is also measured at each
   * sample line that it crosses, and a short one at each abrupt knot.
   */
  #edgeError(k: number, accepted: number): number {
    const { coordinates, gridCoordinates } = this.vertices;
    const cubicError = this.#cubicEdgeError(k);
    let error = 0;
    let worstFraction = 0.5;
    let sampleCount = 0;
    for (const direction of DIRECTIONS) {
      const { coordinates: lines, hasAbruptKnots } = linesAlong(this.plan.samples, direction);
      const start = 2 * corners[k] + direction;
      const end = 2 * corners[k + 1] + direction;
      const isLong = Math.abs(gridCoordinates[end] - gridCoordinates[start]) > LONG_EDGE_CELLS;
      if (!isLong && !hasAbruptKnots) continue;
      const from = coordinates[start];
      const to = coordinates[end];
      for (let i = findInterval(lines, Math.min(from, to)) + 1; lines[i] < Math.max(from, to); i++) {
        // A knot has two lines. A long edge skips the second, and a short edge takes only that one.
        const isRepeat = lines[i] === lines[i - 1];
        if (isLong ? isRepeat : !isRepeat) continue;
        const fraction = (lines[i] - from) / (to - from);
        this.#evaluateOnEdge(k, fraction);
        const lineError = this.#pointError(point, 0);
        if (lineError > error) worstFraction = fraction;
        error = Math.max(error, lineError);
        sampleCount++;
      }
    }

    // The peak lies to one side of the worst sample, so both sides are tried if it could make the edge fail.
    const step = Math.min(0.5 / (sampleCount + 1), worstFraction / 2, (1 - worstFraction) / 2);
    const mayPeakHigher = error > PEAK_SEARCH_DEVIATION * accepted && error > PEAK_SEARCH_CUBIC * cubicError;
    for (let side = -1; side <= 1 && mayPeakHigher && error <= accepted; side += 2) {
      this.#evaluateOnEdge(k, worstFraction + side * step);
      error = Math.max(error, this.#pointError(point, 0));
    }
    return Math.max(error, cubicError);
  }

  #centroidError(): number {
    const { coordinates, evaluator } = this.vertices;
    for (let c = 0; c < 2; c++) {
      point[c] =
        (coordinates[2 * corners[0] + c] + coordinates[2 * corners[1] + c] + coordinates[2 * corners[2] + c]) / 3;
    }
    evaluator.toPosition(point);
    return CENTROID_SAFETY_FACTOR * this.#pointError(point, 0);
  }

  /**
   * Returns the greatest deviation inside the triangle, where a bump or a ridge can miss the edges and the centroid.
   */
  #interiorError(): number {
    const error = this.#scanLines(V);
    return this.plan.samples.u.hasAbruptKnots ? Math.max(error, this.#scanLines(U)) : error;
  }

  /**
   * Walks the sample lines of one direction that cross the triangle. An abrupt knot is measured half way across the
   * triangle, since a ridge may run along it. The lines for v also supply the grid samples that the triangle covers.
   */
  #scanLines(direction: Direction): number {
    const { coordinates, evaluator } = this.vertices;
    const { samples } = this.plan;
    const { coordinates: lines, hasAbruptKnots } = linesAlong(samples, direction);
    const along = 1 - direction;
    const a = coordinates[2 * corners[0] + direction];
    const b = coordinates[2 * corners[1] + direction];
    const c = coordinates[2 * corners[2] + direction];
    let error = 0;
    for (let j = findInterval(lines, Math.min(a, b, c)) + 1; lines[j] < Math.max(a, b, c); j++) {
      const level = lines[j];
      const isKnot = level === lines[j - 1];
      if (isKnot ? !hasAbruptKnots : direction === U) continue;

      let enter = 1;
      let exit = 0;
      for (let k = 0; k < 3; k++) {
        const from = 2 * corners[k];
        const to = 2 * corners[k + 1];
        if (coordinates[from + direction] < level === coordinates[to + direction] < level) continue;
        const fraction =
          (level - coordinates[from + direction]) / (coordinates[to + direction] - coordinates[from + direction]);
        const crossing = coordinates[from + along] + fraction * (coordinates[to + along] - coordinates[from + along]);
        enter = Math.min(enter, crossing);
        exit = Math.max(exit, crossing);
      }

      if (isKnot) {
        point[direction] = level;
        point[along] = (enter + exit) / 2;
        evaluator.toPosition(point);
        error = Math.max(error, CENTROID_SAFETY_FACTOR * this.#pointError(point, 0));
      } else {
        const xs = samples.u.coordinates;
        for (let i = findInterval(xs, enter) + 1; i < xs.length && xs[i] < exit; i++) {
          error = Math.max(error, this.#pointError(samples.positions, 3 * (j * xs.length + i)));
        }
      }
    }
    return error;
  }
}
