import {
  BackfacingStyle,
  Ellipsoid,
  Line,
  NullIllumination,
  PixmapDrawContext,
  Triangle,
  View,
  ViewAngleAspectCamera,
} from 'qd3d';
import { describe, expect, it } from 'vitest';
import { card } from '../../../examples/gallery/models.js';
import { around, ball, paint, rgb, times, xyz } from '../../../examples/gallery/scene.js';
import { describeDrawing } from '../shared/drawing-rules.js';
import { openPixmap } from '../pictures.js';
import { describeShading } from '../shared/shading-rules.js';
import { describeStreaming } from '../shared/streaming-rules.js';

describeShading(openPixmap);
describeDrawing(openPixmap);
describeStreaming(openPixmap);

describe('the rasterizer', () => {
  it.each([1, 3])('shows no back face on the silhouette of a solid, with supersampling %i', (supersampling) => {
    const stage = openPixmap(240, 240, { supersampling }, { camera: new ViewAngleAspectCamera() });
    const line = new Line({ vertices: [xyz(-4, -4), xyz(4, -4)] });
    for (const others of [[], [line]]) {
      const [flipped, removed] = ['flip', 'remove'].map((style) =>
        stage.draw([new BackfacingStyle(style), new Ellipsoid(ball(3.3)), ...others]),
      );
      expect(flipped.differing(removed)).toBe(0);
    }
  });

  it('covers each pixel of a fan of triangles exactly once', () => {
    const fan = times(
      24,
      (i) =>
        new Triangle({
          vertices: [xyz(0, 0), around(i / 24, 60), around((i + 1) / 24, 60)],
          attributes: paint(rgb(1), 0.4),
        }),
    );
    const picture = openPixmap(65, 65).draw([new NullIllumination(), ...fan]);
    expect(picture.where((r) => r !== 102)).toEqual([]);
  });

  it('averages the samples of a pixel', () => {
    const picture = openPixmap(4, 4, { supersampling: 4 }).draw([new NullIllumination(), card(2.5, 9, paint(rgb(1)))]);
    expect(times(4, (x) => picture.at(x, 1)[0])).toEqual([64, 255, 255, 64]);
  });
});

describe('PixmapDrawContext', () => {
  it.each([
    ['RGBA32', [255, 102, 0, 255]],
    ['ARGB32', [255, 255, 102, 0]],
    ['RGB32', [0, 255, 102, 0]],
    ['RGB24', [255, 102, 0]],
    ['RGB16', [0b0_11111_01, 0b100_00000]],
    ['ARGB16', [0b1_11111_01, 0b100_00000]],
    ['RGB16_565', [0b11111_011, 0b001_00000]],
  ])('writes %s into the bytes that it was given, and leaves their padding', (pixelType, big) => {
    for (const [byteOrder, bytes] of Object.entries({ big, little: big.toReversed() })) {
      const rowBytes = bytes.length + 1;
      const image = new Uint8Array(2 * rowBytes).fill(7);
      openPixmap(1, 2, { image, pixelType, byteOrder, rowBytes, clearColor: rgb(1, 0.4, 0) }).draw([]);
      expect([...image]).toEqual([...bytes, 7, ...bytes, 7]);
    }
  });

  it('draws in tiles by itself when it is wider than its buffer', () => {
    const stage = openPixmap(5000, 2);
    const picture = stage.draw([new NullIllumination(), card(4000, 9, paint(rgb(1)))]);
    expect(stage.view.statistics.passes).toBe(2);
    expect(picture.where((r) => r === 255)).toHaveLength(8000);
  });

  it.each([
    [{ width: 0, height: 4 }, /width/],
    [{ width: 4, height: 2.5 }, /height/],
    [{ width: 30000, height: 30000 }, /limit/],
    [{ width: 4, height: 4, image: new Uint8Array(63) }, /image/],
    [{ width: 4, height: 4, rowBytes: 15 }, /rowBytes/],
    [{ width: 4, height: 4, pixelType: 'CMYK' }, /pixelType/],
    [{ width: 4, height: 4, supersampling: 9 }, /supersampling/],
    [{ width: 4, height: 4, maxTileSize: 0 }, /maxTileSize/],
    [{ width: 4, height: 4, pane: { min: xyz(2, 0), max: xyz(2, 3) } }, /pane/],
  ])('refuses bad options, case %#', (options, message) => {
    expect(() => new PixmapDrawContext(options)).toThrow(message);
  });
});

describe('a pixmap that is set in the middle of a frame', () => {
  it('is left alone until the next frame', () => {
    const drawContext = new PixmapDrawContext({ width: 4, height: 4, maxTileSize: 2, clearColor: rgb(1, 1, 1) });
    const [first, second] = [drawContext.pixmap.image, new Uint8Array(64)];
    const view = new View({ drawContext });
    view.startRendering();
    expect(view.endRendering()).toBe('retraverse');
    drawContext.pixmap = { width: 4, height: 4, image: second };
    while (view.endRendering() === 'retraverse');
    expect([new Set(first), new Set(second)]).toEqual([new Set([255]), new Set([0])]);
    view.render([]);
    expect(new Set(second)).toEqual(new Set([255]));
  });
});
