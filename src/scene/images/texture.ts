/** The two texture classes. Each keeps its pixmaps as they were given, and decodes them when it is first drawn. */
import { checkBoolean, checkList, checkObject } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { DataObject } from '../data-object.js';
import { decodePixmap, type Image } from './image.js';
import { copyPixmap, type Pixmap, type PixmapData } from './pixmap.js';
import type { LeafType } from '../leaf-type.js';

/** The decoded images of a texture, which is the form that renderers use. */
export interface TextureImages {
  /** The full-size image, then any smaller ones that the user supplied. */
  readonly levels: readonly Image[];
  /** Whether to use mipmap filtering. The renderer generates any levels that are missing. */
  readonly useMipmapping: boolean;
}

/**
 * An image for a `TextureShader`. The texture coordinates (0, 0) are its bottom left corner.
 *
 * @category Attributes and textures
 */
export abstract class Texture<Data extends Input = never, Input = Data> extends DataObject<Data, Input> {
  #images: TextureImages | null = null;

  /**
   * The full-size pixmap, then any smaller ones.
   * @internal
   */
  abstract get pixmaps(): readonly Pixmap[];

  /** @internal */
  abstract get useMipmapping(): boolean;

  /** The width of the full-size image, in pixels. */
  get width(): number {
    return this.pixmaps[0].width;
  }

  /** The height of the full-size image, in pixels. */
  get height(): number {
    return this.pixmaps[0].height;
  }

  /**
   * The decoded images, which are cached until the next edit.
   * @internal
   */
  get images(): TextureImages {
    return (this.#images ??= { levels: this.pixmaps.map(decodePixmap), useMipmapping: this.useMipmapping });
  }

  override edited(): void {
    super.edited();
    this.#images = null;
  }
}

/**
 * Either kind of texture.
 *
 * @category Attributes and textures
 */
export type AnyTexture = PixmapTexture | MipmapTexture;

/**
 * A texture made from one image of any size. Its mipmaps are generated automatically.
 *
 * @example
 * const texture = new PixmapTexture({ width: 1, height: 1, image: new Uint8Array([255, 0, 0, 255]) });
 * @category Attributes and textures
 */
export class PixmapTexture extends Texture<Pixmap, PixmapData> {
  /** Creates a texture from a copy of the image. For a browser's images, use {@link PixmapTexture.fromImage}. */
  constructor(pixmap: PixmapData) {
    super((data) => copyPixmap('PixmapTexture', 'pixmap', data), pixmap);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'PixmapTexture';
  }

  /**
   * Replaces some fields of the data, and keeps the rest. If a new image has a different width or pixel type and
   * `rowBytes` is not given, its rows are assumed to have no padding.
   */
  override set(changes: Partial<PixmapData>): this {
    const { data } = this;
    const { image, width = data.width, pixelType = data.pixelType } = checkObject('PixmapTexture', 'changes', changes);
    const isRowSizeChanged = image !== undefined && (width !== data.width || pixelType !== data.pixelType);
    return super.set(isRowSizeChanged ? { rowBytes: undefined, ...changes } : changes);
  }

  /**
   * Creates a texture from the current pixels of `ImageData`, a loaded image, a canvas, a video or an `ImageBitmap`.
   */
  static fromImage(source: CanvasImageSource | Pick<ImageData, 'width' | 'height' | 'data'>): PixmapTexture {
    checkObject('PixmapTexture', 'source', source);
    const { width, height, data } = 'data' in source ? source : readPixels(source);
    return new PixmapTexture({ width, height, image: data });
  }

  /** @internal */
  get pixmaps(): readonly Pixmap[] {
    return [this.data];
  }

  /** @internal */
  get useMipmapping(): boolean {
    return true;
  }
}

/** Returns the intrinsic size of an image source. That of an SVG image element is not a number. */
function intrinsicSize(source: CanvasImageSource): { width: unknown; height: unknown } {
  if ('naturalWidth' in source) return { width: source.naturalWidth, height: source.naturalHeight };
  if ('videoWidth' in source) return { width: source.videoWidth, height: source.videoHeight };
  if ('displayWidth' in source) return { width: source.displayWidth, height: source.displayHeight };
  return source;
}

/** Reads the pixels of an image source by drawing it on an offscreen canvas. */
function readPixels(source: CanvasImageSource): ImageData {
  // If these are not numbers, the canvas throws, and that is reported below.
  const { width, height } = intrinsicSize(source) as { width: number; height: number };
  if (!width || !height) fail('invalid-value', 'PixmapTexture', 'the image has no pixels; wait until it has loaded');
  try {
    const context = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
    context.drawImage(source, 0, 0, width, height);
    return context.getImageData(0, 0, width, height);
  } catch (cause) {
    fail('invalid-value', 'PixmapTexture', `the image's pixels cannot be read: ${(cause as Error).message}`);
  }
}

/**
 * The data that defines a {@link MipmapTexture}.
 *
 * @category Attributes and textures
 */
export interface MipmapData {
  /** The full-size image, then any number of smaller ones, each half the size of the last, rounded down. */
  levels: readonly PixmapData[];
  /** If false, only the first level is used. The default is true. */
  useMipmapping?: boolean;
}

/**
 * Mipmap data with its defaults filled in.
 *
 * @category Attributes and textures
 */
export interface Mipmap {
  /** The full-size image, then any smaller ones. */
  levels: Pixmap[];
  /** If false, only the first level is used. */
  useMipmapping: boolean;
}

function parseMipmap(data: MipmapData): Mipmap {
  const subject = 'MipmapTexture';
  const given = checkList(subject, 'levels', checkObject(subject, 'data', data).levels);
  if (given.length === 0) fail('invalid-count', subject, 'levels is empty; it needs at least the full-size image');
  const levels = Array.from(given, (level, i) => copyPixmap(subject, `levels[${i}]`, level));
  levels.forEach(({ width, height }, i) => {
    const [levelWidth, levelHeight] = [levels[0].width, levels[0].height].map((side) =>
      Math.max(1, Math.floor(side / 2 ** i)),
    );
    if (width !== levelWidth || height !== levelHeight) {
      fail('invalid-value', subject, `levels[${i}] is ${width} × ${height}; it must be ${levelWidth} × ${levelHeight}`);
    }
  });
  return { levels, useMipmapping: checkBoolean(subject, 'useMipmapping', data.useMipmapping ?? true) };
}

/**
 * A texture with explicit mipmap levels, or with mipmapping turned off. Missing levels are generated automatically.
 *
 * @example
 * const withoutMipmaps = new MipmapTexture({ levels: [pixmap], useMipmapping: false });
 * @category Attributes and textures
 */
export class MipmapTexture extends Texture<Mipmap, MipmapData> {
  /** Creates a texture from a copy of each level. */
  constructor(data: MipmapData) {
    super(parseMipmap, data);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'MipmapTexture';
  }

  /** @internal */
  get pixmaps(): readonly Pixmap[] {
    return this.data.levels;
  }

  /** @internal */
  get useMipmapping(): boolean {
    return this.data.useMipmapping;
  }
}
