import { inflateSync } from 'node:zlib';
import { decode } from 'fast-png';
import { PixmapDrawContext, View } from 'qd3d';
import { writePNG } from 'qd3d/io';
import { describe, expect, it } from 'vitest';

describe('writePNG', () => {
  it('keeps every byte, top row first, and the colour of a clear pixel', () => {
    const data = Uint8ClampedArray.of(255, 0, 0, 255, 1, 2, 3, 0);
    const png = writePNG({ width: 1, height: 2, data });
    const file = Buffer.from(png.buffer);
    expect(file.toString('latin1', 1, 4)).toBe('PNG');
    expect(file.toString('latin1', file.length - 8, file.length - 4)).toBe('IEND');
    const rows = inflateSync(file.subarray(file.indexOf('IDAT') + 4));
    expect([...rows]).toEqual([0, 255, 0, 0, 255, 0, 1, 2, 3, 0]);
  });

  it('writes a draw context of any pixel type, without premultiplying', () => {
    const clearColor = { r: 1, g: 0, b: 1, a: 0.4 };
    const drawContext = new PixmapDrawContext({ width: 3, height: 2, pixelType: 'ARGB32', rowBytes: 16, clearColor });
    new View({ drawContext }).render([]);
    const { width, height, data } = decode(writePNG(drawContext));
    expect([width, height, ...data.subarray(-4)]).toEqual([3, 2, 255, 0, 255, 102]);
  });

  it.each([
    [null, /image is null/],
    [{ width: 0, height: 1, data: new Uint8Array() }, /width = 0/],
    [{ width: 1, height: 1, data: new Float32Array(4) }, /data is a Float32Array/],
    [{ width: 2, height: 1, data: new Uint8Array(4) }, /has 4 bytes; 2 × 1 RGBA pixels take 8/],
  ])('names the fault in %j', (image, message) => {
    expect(() => writePNG(image)).toThrow(message);
  });
});
