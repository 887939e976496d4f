import { checkBoolean, checkList, checkObject } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { DataObject } from '../data-object.js';
import { decodePixmap, type Image } from './image.js';
import { editClock } from '../object.js';
import { copyPixmap, type Pixmap, type PixmapData } from './pixmap.js';
import type { LeafType } from '../leaf-type.js';

/** A texture as renderers see it. */
export interface TextureImages {
  /** The full-size image, then any smaller ones that the user supplied. */
  readonly levels: readonly Image[];
  /** Whether to filter through mipmaps, making the levels that are missing. */
  readonly useMipmapping: boolean;
}

/** An image for a `TextureShader`. The texture coordinates (0, 0) are its bottom left corner. */
export abstract class Texture<Data extends Input = never, Input = Data> extends DataObject<Data, Input> {
  #images: TextureImages | null = null;

  /**
   * The full-size pixmap, then any smaller ones.
   * @internal
   */
  abstract get pixmaps(): readonly Pixmap[];

  /** @internal */
  abstract get useMipmapping(): boolean;

  get width(): number {
    return this.pixmaps[0].width;
  }

  get height(): number {
    return this.pixmaps[0].height;
  }

  /** @internal */
  get images(): TextureImages {
    return (this.#images ??= { levels: this.pixmaps.map(decodePixmap), useMipmapping: this.useMipmapping });
  }

  override edited(): void {
    super.edited();
    this.#images = null;
    editClock.scene++;
  }
}

/** Either kind of texture. */
export type AnyTexture = PixmapTexture | MipmapTexture;

/**
 * A texture made from one image, of any size. It is filtered through mipmaps that are made for it.
 *
 * @example
 * const texture = new PixmapTexture({ width: 1, height: 1, image: new Uint8Array([255, 0, 0, 255]) });
 */
export class PixmapTexture extends Texture<Pixmap, PixmapData> {
  constructor(pixmap: PixmapData) {
    super((data) => copyPixmap('PixmapTexture', 'pixmap', data), pixmap);
  }

  /** @internal */
  override get leafType(): LeafType {
    return 'PixmapTexture';
  }

  /** A new image of another width or pixel type is taken to have no padding, unless `rowBytes` comes with it. */
  override set(changes: Partial<PixmapData>): this {
    const { data } = this;
    const { image, width = data.width, pixelType = data.pixelType } = checkObject('PixmapTexture', 'changes', changes);
    const hasOtherRows = image !== undefined && (width !== data.width || pixelType !== data.pixelType);
    return super.set(hasOtherRows ? { rowBytes: undefined, ...changes } : changes);
  }

  /** Copies the present pixels of `ImageData`, or of a loaded image, a canvas, a video or an `ImageBitmap`. */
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

function readPixels(source: CanvasImageSource): ImageData {
  const sizes = source as unknown as Record<string, number | undefined>;
  const width = sizes.naturalWidth ?? sizes.videoWidth ?? sizes.displayWidth ?? sizes.width;
  const height = sizes.naturalHeight ?? sizes.videoHeight ?? sizes.displayHeight ?? sizes.height;
  if (!width || !height) fail('invalid-value', 'PixmapTexture', 'the image has no pixels; wait until it has loaded');
  try {
    const context = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D;
    context.drawImage(source, 0, 0, width, height);
    return context.getImageData(0, 0, width, height);
  } catch (cause) {
    fail('invalid-value', 'PixmapTexture', `the image's pixels cannot be read: ${(cause as Error).message}`);
  }
}

/** What defines a {@link MipmapTexture}. */
export interface MipmapData {
  /** The full-size image, then any number of smaller ones, each half the size of the last, rounded down. */
  levels: readonly PixmapData[];
  /** If false, only the first level is used. The default is true. */
  useMipmapping?: boolean;
}

/** Mipmap data with its defaults filled in. */
export interface Mipmap {
  levels: Pixmap[];
  useMipmapping: boolean;
}

function parseMipmap(data: MipmapData): Mipmap {
  const subject = 'MipmapTexture';
  const given = checkList(subject, 'levels', checkObject(subject, 'data', data).levels);
  if (given.length === 0) fail('invalid-count', subject, 'levels is empty; it needs at least the full-size image');
  const levels = Array.from(given, (level, i) => copyPixmap(subject, `levels[${i}]`, level));
  levels.forEach(({ width, height }, i) => {
    const [wide, high] = [levels[0].width, levels[0].height].map((side) => Math.max(1, Math.floor(side / 2 ** i)));
    if (width !== wide || height !== high) {
      fail('invalid-value', subject, `levels[${i}] is ${width} × ${height}; it must be ${wide} × ${high}`);
    }
  });
  return { levels, useMipmapping: checkBoolean(subject, 'useMipmapping', data.useMipmapping ?? true) };
}

/** A texture whose smaller versions you supply, or that has none. Levels that are left out are made for it. */
export class MipmapTexture extends Texture<Mipmap, MipmapData> {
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
