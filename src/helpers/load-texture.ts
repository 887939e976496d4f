import { show } from '../base/check.js';
import { fail } from '../base/errors.js';
import { PixmapTexture } from '../scene/images/texture.js';

const SUBJECT = 'loadTexture';

/** `createImageBitmap` decodes no SVG, but an image element does. A worker has none. */
async function decodeImage(file: Blob): Promise<CanvasImageSource> {
  if (!file.type.includes('svg')) return createImageBitmap(file);
  const image = new Image();
  image.src = URL.createObjectURL(file);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  return image;
}

/**
 * Fetches an image in any format that the browser decodes, and returns it as a texture.
 *
 * @throws If the image cannot be fetched or decoded, or there is no browser to decode it, as in Node.
 * @example
 * const surfaceShader = new TextureShader({ texture: await loadTexture('wood.jpg') });
 * table.attributes = { surfaceShader };
 * @category Helpers
 */
export async function loadTexture(url: string | URL): Promise<PixmapTexture> {
  if (typeof url !== 'string' && !(url instanceof URL)) {
    fail('invalid-value', SUBJECT, `url is ${show(url)}; it must be a string or a URL`);
  }
  if (typeof createImageBitmap === 'undefined') fail('unsupported', SUBJECT, 'decoding an image needs a browser');
  const failWith = (cause: string): never => fail('invalid-file', SUBJECT, `${show(String(url))} ${cause}`);
  const failFetch = ({ message }: Error): never => failWith(`could not be fetched: ${message}`);
  const response = await fetch(url).catch(failFetch);
  if (!response.ok) failWith(`could not be fetched: the server answered ${response.status}`);
  const file = await response.blob().catch(failFetch);
  return PixmapTexture.fromImage(
    await decodeImage(file).catch(() => failWith('is not an image that the browser reads')),
  );
}
