/** Culls a streamed shape, and turns the subdivision style into the number of segments in each of its spans. */
import { emptyBox } from '../../math/box.js';
import type { Subdivision } from '../../scene/styles/settings.js';
import type { ControlNet } from '../../tessellate/stream/control-net.js';
import { INVISIBLE_DEVIATION, LENGTH_PER_DEVIATION } from '../../tessellate/error-budget.js';
import { refineNet } from '../../tessellate/stream/refine-net.js';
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
 * Smaller blocks give fewer segments, but take longer to measure. A surface pays for its segments in both directions.
 */
const RATIONAL_BLOCK_SIZE = { curve: 6, surface: 3 };

/**
 * A shape that may be more than this many pixels across is measured span by span, so that only its visible parts count,
 * each at its own distance. A lower value saves triangles on smaller shapes too, but takes longer to measure.
 */
const LARGE_SHAPE_PIXELS = 4000;

/**
 * The bounds of a rational surface can be several times too high, but they tighten quickly as knots are inserted. So one
 * with at least this many cells, in all and for each patch, is counted again with each span split into `SUBSPANS`.
 * Lower limits, more subspans and smaller blocks save more triangles, but take longer to count.
 */
const MIN_REFINED_CELLS = { total: 10_000, perPatch: 256 };
const SUBSPANS = 4;
const REFINED_BLOCK_SIZE = 2;

/** Single precision holds a shape only if its distance from the camera is between this and its reciprocal. */
const MAX_DISTANCE = 1e15;

/** What a subdivision style asks for. Lengths are in its own unit, which is a pixel or a unit of the world. */
class StyleLimits {
  readonly isConstant: boolean;
  readonly isInPixels: boolean;
  readonly edgeLength: number;
  readonly deviation: number;
  /** To stay round, a small shape deviates by at most this fraction of its size, or `invisibleDeviation` if that is more. */
  readonly deviationPerSize: number;
  readonly invisibleDeviation: number;

  /** `scale` multiplies the limit of an adaptive style. */
  constructor(
    readonly subdivision: Subdivision,
    scale: number,
  ) {
    const { method, c1 } = subdivision;
    const limitsLength = method === 'screen' || method === 'world';
    this.isConstant = method === 'constant';
    this.isInPixels = method === 'screen' || method === 'screenTolerance';
    this.edgeLength = limitsLength ? c1 * scale : Infinity;
    this.deviation = (c1 * scale) / (limitsLength ? LENGTH_PER_DEVIATION : 1);
    this.deviationPerSize = 1 / (limitsLength ? SIZE_PER_DEVIATION.length : SIZE_PER_DEVIATION.tolerance);
    this.invisibleDeviation = this.isInPixels ? INVISIBLE_DEVIATION : 0;
  }
}

/** Chooses the counts of nets in world space and leaves them in a {@link SegmentCounter}. */
export class StreamDetail {
  /** The box of all the shapes that were not culled. Only shadows need it, so without them it stays empty. */
  bounds = emptyBox();
  /** The range of those shapes' distances in front of the camera. */
  near = Infinity;
  far = -Infinity;
  /** The box of the net, which the caller sets. It is then reused for the boxes of blocks. */
  readonly box = new Extent();
  readonly #viewBox = new Extent();
  readonly #counter: SegmentCounter;
  #projection!: Projection;
  /** The factor by which a detail controller multiplies the limits, with the margin. */
  #limitScale = LIMIT_MARGIN;
  /** The limits of the style that was used last. */
  #limits: StyleLimits | null = null;
  /** The diagonal of the whole shape's box, and the least length within `box` of one unit of the style. */
  #size = 0.5;
  #unitLength = 0.5;
  /** Whether `box` is in sight, rather than only its shadow. */
  #isInSight = true;

  constructor(counter: SegmentCounter) {
    this.#counter = counter;
  }

  /** Starts a pass. `coarsening` is the number of √2 steps by which adaptive styles are coarsened. */
  begin(projection: Projection, coarsening: number): void {
    this.bounds = emptyBox();
    this.near = Infinity;
    this.far = -Infinity;
    this.#projection = projection;
    this.#limitScale = LIMIT_MARGIN * 2 ** (coarsening / 2);
    this.#limits = null;
  }

  choose(net: ControlNet, subdivision: Subdivision, lineWidth: number): 'counted' | 'culled' | 'refused' {
    let limits = this.#limits;
    if (limits?.subdivision !== subdivision) limits = this.#limits = new StyleLimits(subdivision, this.#limitScale);
    const { x, y, z, halfX, halfY, halfZ } = this.box.transform(this.#projection.worldToView, this.#viewBox);
    const distance = Math.abs(x) + Math.abs(y) + Math.abs(z) + halfX + halfY + halfZ;
    if (!(distance < MAX_DISTANCE && distance * MAX_DISTANCE > 1)) return 'refused';
    if (!this.#affectsPicture(lineWidth)) return 'culled';
    if (this.#projection.hasShadows) this.box.addTo(this.bounds);
    if (-z - halfZ < this.near) this.near = -z - halfZ;
    if (-z + halfZ > this.far) this.far = -z + halfZ;
    const { isConstant, isInPixels } = limits;
    this.#counter.start(net, isConstant ? subdivision.c1 : 1, isConstant ? subdivision.c2 : 1);
    if (isConstant) return 'counted';

    this.#size = 2 * Math.sqrt(this.box.squaredRadius);
    this.#measureUnit(isInPixels);
    const isLarge = isInPixels && this.#size > LARGE_SHAPE_PIXELS * this.#unitLength;
    const rationalBlockSize = net.isSurface ? RATIONAL_BLOCK_SIZE.surface : RATIONAL_BLOCK_SIZE.curve;
    const blockSize = isLarge ? 1 : rationalBlockSize;
    const isOneBlock = !(isLarge || net.isRational) || (net.u.numSpans <= blockSize && net.v.numSpans <= blockSize);
    if (isOneBlock) this.#countBlock(limits);
    else this.#countBlocks(net, blockSize, limits, lineWidth);
    return 'counted';
  }

  /** Counts the last rational surface again with tighter bounds, if it has enough cells. It returns whether it did. */
  tighten(net: ControlNet, cells: number, lineWidth: number): boolean {
    const { u, v } = net;
    const limits = this.#limits as StyleLimits;
    const minCells = Math.max(MIN_REFINED_CELLS.total, MIN_REFINED_CELLS.perPatch * u.numSpans * v.numSpans);
    if (limits.isConstant || !(cells >= minCells && cells < Infinity)) return false;
    const counter = this.#counter;
    const refined = refineNet(net, SUBSPANS);
    counter.start(refined, 1, 1);
    this.#countBlocks(refined, REFINED_BLOCK_SIZE, limits, lineWidth);
    counter.u.joinSubspans(u, SUBSPANS);
    counter.v.joinSubspans(v, SUBSPANS);
    return true;
  }

  #countBlocks({ u, v }: ControlNet, blockSize: number, limits: StyleLimits, lineWidth: number): void {
    const counter = this.#counter;
    const { box } = this;
    for (let vSpan = 0; vSpan < v.numSpans; vSpan += blockSize) {
      for (let uSpan = 0; uSpan < u.numSpans; uSpan += blockSize) {
        counter.selectBlock(uSpan, vSpan, blockSize);
        counter.boundBlock(box);
        if (limits.isInPixels) {
          box.transform(this.#projection.worldToView, this.#viewBox);
          if (!this.#affectsPicture(lineWidth)) continue;
          this.#measureUnit(true);
        }
        this.#countBlock(limits);
      }
    }
  }

  #affectsPicture(lineWidth: number): boolean {
    this.#isInSight = this.#projection.isExtentVisible(this.#viewBox, lineWidth + CULL_PADDING);
    return this.#isInSight || this.#projection.affectsPicture(this.#viewBox, 0);
  }

  /** Sets `#unitLength`. Under perspective a pixel shrinks toward the camera and away from its axis. */
  #measureUnit(isInPixels: boolean): void {
    const { isPerspective, pixelsPerUnit, hither, maxSquaredSlope } = this.#projection;
    if (!isInPixels || !isPerspective || !this.#isInSight) {
      const magnification = this.#isInSight ? pixelsPerUnit : this.#projection.shadowMagnification(this.#viewBox);
      this.#unitLength = isInPixels ? 1 / magnification : 1;
      return;
    }
    const { x, y, z, halfX, halfY, halfZ } = this.#viewBox;
    const depth = Math.max(-z - halfZ, hither);
    const offsetX = Math.abs(x) + halfX;
    const offsetY = Math.abs(y) + halfY;
    const squaredOffset = Math.min(offsetX * offsetX + offsetY * offsetY, maxSquaredSlope * depth * depth);
    this.#unitLength = (depth * depth) / (pixelsPerUnit * Math.sqrt(depth * depth + squaredOffset));
  }

  #countBlock({ edgeLength, deviation, deviationPerSize, invisibleDeviation }: StyleLimits): void {
    const counter = this.#counter;
    const unit = this.#unitLength;
    // A shape that has collapsed to a point needs no roundness.
    const roundness = Math.max(deviationPerSize * this.#size, invisibleDeviation * unit) || Infinity;
    counter.maxEdgeLength = edgeLength * unit;
    counter.maxDeviation = Math.min(deviation * unit, roundness);
    counter.countBlock(this.box);
  }
}
