/** Culls a streamed shape, and turns the subdivision style into the number of segments in each of its spans. */
import type { Subdivision } from '../../scene/styles/settings.js';
import type { ControlNet } from '../../tessellate/stream/control-net.js';
import { INVISIBLE_DEVIATION, LENGTH_PER_DEVIATION } from '../../tessellate/error-budget.js';
import type { SegmentCounter } from '../../tessellate/stream/segment-counts.js';
import { Extent } from '../extent.js';
import { CULL_PADDING, type Projection } from '../projection.js';

/**
 * However small a shape is, it deviates by no more than the diagonal of its box divided by this. The values match the
 * roundness that the mesher gives a small circle. Larger ones spend more triangles on tiny shapes.
 */
const SIZE_PER_DEVIATION = { length: 100, tolerance: 20 };

/** The fraction of a limit that is used. The rest allows for rounding to single precision. */
const LIMIT_MARGIN = 0.99;

/**
 * A rational net is measured in blocks of this many spans each way, because its bounds grow with the size of a block.
 * Smaller blocks give fewer triangles, but take longer to measure.
 */
const RATIONAL_BLOCK_SIZE = 3;

/**
 * A shape that may be more than this many pixels across is measured span by span, so that only its visible parts count,
 * each at its own distance. A lower value saves triangles on smaller shapes too, but takes longer to measure.
 */
const LARGE_SHAPE_PIXELS = 4000;

/** Single precision holds a shape only if its distance from the camera is between this and its reciprocal. */
const MAX_DISTANCE = 1e15;

/** Chooses the counts of nets in view space and leaves them in a {@link SegmentCounter}. */
export class StreamDetail {
  /** The box of all the shapes that were not culled, as its least x, y and z and then its greatest. */
  readonly bounds = new Float64Array(6);
  /** The box of the net, which the caller sets. It is then reused for the boxes of blocks. */
  readonly extent = new Extent();
  readonly #counter: SegmentCounter;
  #projection!: Projection;
  /** The factor by which a detail controller multiplies the limits, with the margin. */
  #limitScale = LIMIT_MARGIN;
  /** The diagonal of the whole shape's box, and the least length within `extent` of one unit of the style. */
  #size = 0.5;
  #unitLength = 0.5;
  /** Whether `extent` is in sight, rather than only its shadow. */
  #isInSight = true;

  constructor(counter: SegmentCounter) {
    this.#counter = counter;
  }

  /** Starts a pass. `coarsening` is the number of √2 steps by which adaptive styles are coarsened. */
  begin(projection: Projection, coarsening: number): void {
    for (let i = 0; i < 6; i++) this.bounds[i] = i < 3 ? Infinity : -Infinity;
    this.#projection = projection;
    this.#limitScale = LIMIT_MARGIN * 2 ** (coarsening / 2);
  }

  choose(net: ControlNet, subdivision: Subdivision, lineWidth: number): 'counted' | 'culled' | 'outOfRange' {
    const counter = this.#counter;
    const { extent } = this;
    const { method } = subdivision;
    if (method === 'constant') counter.start(net, subdivision.c1, subdivision.c2);
    else counter.start(net, 1, 1);
    const { x, y, z, halfX, halfY, halfZ } = extent;
    const distance = Math.abs(x) + Math.abs(y) + Math.abs(z) + halfX + halfY + halfZ;
    if (!(distance < MAX_DISTANCE && distance * MAX_DISTANCE > 1)) return 'outOfRange';
    if (!this.#affectsPicture(lineWidth)) return 'culled';
    this.#growBounds();
    if (method === 'constant') return 'counted';

    const isInPixels = method === 'screen' || method === 'screenTolerance';
    this.#size = 2 * Math.sqrt(halfX * halfX + halfY * halfY + halfZ * halfZ);
    this.#measureUnit(isInPixels);
    const isLarge = isInPixels && this.#size > LARGE_SHAPE_PIXELS * this.#unitLength;
    const blockSize = isLarge ? 1 : RATIONAL_BLOCK_SIZE;
    const isOneBlock = !(isLarge || net.isRational) || (net.u.numSpans <= blockSize && net.v.numSpans <= blockSize);
    if (isOneBlock) this.#refineBlock(subdivision);
    else this.#refineBlocks(net, blockSize, subdivision, lineWidth);
    return 'counted';
  }

  #growBounds(): void {
    const { bounds } = this;
    const { x, y, z, halfX, halfY, halfZ } = this.extent;
    if (x - halfX < bounds[0]) bounds[0] = x - halfX;
    if (y - halfY < bounds[1]) bounds[1] = y - halfY;
    if (z - halfZ < bounds[2]) bounds[2] = z - halfZ;
    if (x + halfX > bounds[3]) bounds[3] = x + halfX;
    if (y + halfY > bounds[4]) bounds[4] = y + halfY;
    if (z + halfZ > bounds[5]) bounds[5] = z + halfZ;
  }

  #refineBlocks({ u, v }: ControlNet, blockSize: number, subdivision: Subdivision, lineWidth: number): void {
    const counter = this.#counter;
    const { extent } = this;
    const isInPixels = subdivision.method === 'screen' || subdivision.method === 'screenTolerance';
    for (let vSpan = 0; vSpan < v.numSpans; vSpan += blockSize) {
      for (let uSpan = 0; uSpan < u.numSpans; uSpan += blockSize) {
        counter.selectBlock(uSpan, vSpan, blockSize);
        counter.boundBlock(extent);
        if (isInPixels && !this.#affectsPicture(lineWidth)) continue;
        this.#measureUnit(isInPixels);
        this.#refineBlock(subdivision);
      }
    }
  }

  #affectsPicture(lineWidth: number): boolean {
    this.#isInSight = this.#projection.isExtentVisible(this.extent, lineWidth + CULL_PADDING);
    return this.#isInSight || this.#projection.affectsPicture(this.extent, 0);
  }

  /** Sets `#unitLength`. Under perspective a pixel shrinks toward the camera and away from its axis. */
  #measureUnit(isInPixels: boolean): void {
    const { isPerspective, pixelsPerUnit, hither, maxSquaredSlope } = this.#projection;
    if (!isInPixels || !isPerspective || !this.#isInSight) {
      const magnification = this.#isInSight ? pixelsPerUnit : this.#projection.shadowMagnification(this.extent);
      this.#unitLength = isInPixels ? 1 / magnification : 1;
      return;
    }
    const { x, y, z, halfX, halfY, halfZ } = this.extent;
    const depth = Math.max(-z - halfZ, hither);
    const offsetX = Math.abs(x) + halfX;
    const offsetY = Math.abs(y) + halfY;
    const squaredOffset = Math.min(offsetX * offsetX + offsetY * offsetY, maxSquaredSlope * depth * depth);
    this.#unitLength = (depth * depth) / (pixelsPerUnit * Math.sqrt(depth * depth + squaredOffset));
  }

  #refineBlock({ method, c1 }: Subdivision): void {
    const counter = this.#counter;
    const limit = c1 * this.#limitScale * this.#unitLength;
    const limitsLength = method === 'screen' || method === 'world';
    const invisible = method === 'screen' || method === 'screenTolerance' ? INVISIBLE_DEVIATION * this.#unitLength : 0;
    const fractionOfSize = this.#size / (limitsLength ? SIZE_PER_DEVIATION.length : SIZE_PER_DEVIATION.tolerance);
    // A shape that has collapsed to a point needs no roundness.
    const roundness = Math.max(fractionOfSize, invisible) || Infinity;
    counter.maxEdgeLength = limitsLength ? limit : Infinity;
    counter.maxDeviation = Math.min(limitsLength ? limit / LENGTH_PER_DEVIATION : limit, roundness);
    counter.refineBlock(this.extent);
  }
}
