/**
 * Merges the triangles, polygons, lines and points that a program submits one by one, in the manner of `glBegin`. While
 * there are many and they move, they get no cached shape, mesh or instance. A view reaches this code through their kinds.
 */
import type { ColorRGB, Matrix4, Point3D } from '../../../base/types.js';
import { isAffine } from '../../../math/matrix.js';
import type { Settings } from '../../styles/settings.js';
import type { Primitive } from '../primitive.js';
import { MAX_SOUP_VERTICES, VertexSoup, type SoupFormat } from './vertex-soup.js';
import type { VertexInput } from './vertices.js';

/**
 * Shapes are merged only if a frame has about this many. A soup is made anew in every frame, even at rest, so a
 * lower number speeds up more moving scenes, but keeps more still ones from the cache.
 */
const MIN_SHAPES = 256;

/** Merging starts after this many changed frames in a row. It lasts while half as many shapes remain, even at rest. */
const CHANGED_FRAMES = 2;

/**
 * Until then, one shape in this many is added to a soup, only to notice change. A higher number slows still scenes
 * less, but misses a larger group of moving shapes.
 */
const SAMPLE_STRIDE = 7;

/** A view's interned styles. Shapes share a soup only if they have the same object. */
interface Styles {
  readonly settings: Readonly<Settings>;
  readonly isHighlighted: boolean;
}

/** The state in which a shape is submitted. */
interface ShapeState<Style> {
  readonly matrix: Matrix4;
  readonly diffuseColor: ColorRGB;
  readonly transparencyColor: ColorRGB;
  readonly renderState: Style;
}

/** What a pass merges in. The soups' positions are relative to the world point `origin`. */
export interface MergeOptions {
  readonly frame: number;
  readonly origin: Point3D;
  readonly isWireframe: boolean;
}

interface Entry<Style> {
  readonly renderState: Style;
  readonly soup: VertexSoup;
}

/** The member of a `GeometryKind` whose shapes can be merged. */
export interface Mergeable<Input = never> extends SoupFormat<Input> {
  createMerger<Style extends Styles>(options: MergeOptions): SoupMerger<Style>;
}

export const mergeable = <Input>(
  topology: Primitive['topology'],
  verticesOf: (data: Input) => readonly VertexInput[] | null,
  minVertices: number,
  maxVertices = MAX_SOUP_VERTICES,
): Mergeable<Input> => ({
  topology,
  verticesOf,
  minVertices,
  maxVertices,
  createMerger: (options) => new SoupMerger(options),
});

/** Collects the soups of one view's draw passes. */
export class SoupMerger<Style extends Styles> {
  readonly #entriesByStyle = new Map<Style, Entry<Style>[]>();
  /** The entries that this pass has filled, in order of first use, and the one that it used last. */
  #entries: Entry<Style>[] = [];
  #last: Entry<Style> | undefined;
  #options: MergeOptions;
  #offeredCount = 0;
  /** The sum of the soups' checksums in the last frame, or 0 if it had none. */
  #checksum = 0;
  #changedFrames = 0;

  /** Starts the first pass. */
  constructor(options: MergeOptions) {
    this.#options = options;
  }

  get byteLength(): number {
    return this.#entries.reduce((sum, { soup }) => sum + soup.byteLength, 0);
  }

  /** The soups that the pass must draw. */
  get merged(): readonly Entry<Style>[] {
    return this.#isMerging ? this.#entries : [];
  }

  get #isMerging(): boolean {
    return this.#changedFrames >= CHANGED_FRAMES;
  }

  /** Starts another pass. Merging starts and stops only between frames. */
  begin(options: MergeOptions): void {
    let shapeCount = 0;
    let checksum = 0;
    this.#entriesByStyle.clear();
    for (const entry of this.#entries) {
      shapeCount += entry.soup.shapeCount;
      checksum += entry.soup.checksum;
      entry.soup.clear();
      this.#entriesOf(entry.renderState).push(entry);
    }
    if (options.frame !== this.#options.frame) {
      const hasChanged = this.#checksum !== 0 && checksum !== this.#checksum;
      const counts = this.#isMerging
        ? shapeCount >= MIN_SHAPES / 2
        : hasChanged && SAMPLE_STRIDE * shapeCount >= MIN_SHAPES;
      this.#changedFrames = counts ? this.#changedFrames + 1 : 0;
      this.#checksum = checksum;
    }
    this.#options = options;
    this.#entries = [];
    this.#last = undefined;
    this.#offeredCount = 0;
  }

  /** Returns whether it has taken a shape. `order` is the shape's rank in the order of submission. */
  add(format: SoupFormat, data: object, state: ShapeState<Style>, order: number): boolean {
    if (!this.#isMerging && this.#offeredCount++ % SAMPLE_STRIDE !== 0) return false;
    const { matrix, diffuseColor, transparencyColor, renderState } = state;
    const { fill, orientation, surfaceShader } = renderState.settings;
    const { origin, isWireframe } = this.#options;
    const image = surfaceShader?.binding?.images.levels[0];
    const isOpaque = transparencyColor.r + transparencyColor.g + transparencyColor.b >= 3 && image?.alpha !== 'blended';
    const isDrawnAsItIs = format.topology === 'triangles' ? fill === 'filled' && !isWireframe : fill !== 'points';
    if (!isOpaque || !isDrawnAsItIs || renderState.isHighlighted || !isAffine(matrix)) return false;

    let entry = this.#last;
    if (entry?.soup.format !== format || entry.renderState !== renderState) {
      const entries = this.#entriesOf(renderState);
      entry = entries.find(({ soup }) => soup.format === format);
      if (!entry) entries.push((entry = { renderState, soup: new VertexSoup(format) }));
      this.#last = entry;
    }
    const isClockwise = orientation === 'clockwise';
    if (!entry.soup.add(data, { matrix, origin, diffuseColor, isClockwise, isTextured: image !== undefined, order }))
      return false;
    if (entry.soup.shapeCount === 1) this.#entries.push(entry);
    return this.#isMerging;
  }

  #entriesOf(renderState: Style): Entry<Style>[] {
    let entries = this.#entriesByStyle.get(renderState);
    if (!entries) this.#entriesByStyle.set(renderState, (entries = []));
    return entries;
  }
}
