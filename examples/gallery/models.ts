/** Shapes and images that several scenes use. */
import { Curve, NURBSurface, Polygon, Torus, type Attributes, type ColorRGB, type PixmapData } from 'qd3d';
import { revolve } from 'qd3d/nurbs';
import { times, xyz } from './scene.js';

/** An open vase, 3 high and 2 wide. */
export function vase(attributes?: Attributes): NURBSurface {
  const radii = [0.45, 0.7, 1.25, 0.8, 0.2, 0.7];
  const heights = [-1.5, -1.4, -0.5, 0.4, 0.9, 1.5];
  const profile = Curve.fromPoints(radii.map((radius, i) => xyz(radius, heights[i])));
  return new NURBSurface({ ...revolve(profile, { axis: xyz(0, 1) }).toJSON(), attributes });
}

/** A ring that lies flat. */
export function ring(radius: number, tube: number, attributes?: Attributes): Torus {
  const axes = { majorRadius: xyz(0, 0, radius), minorRadius: xyz(radius, 0), orientation: xyz(0, tube) };
  return new Torus({ ...axes, attributes });
}

/** A rectangle that faces +z, with texture coordinates from `min` to `max`. */
export function card(width: number, height: number, attributes?: Attributes, min = 0, max = 1): Polygon {
  const vertices = times(4, (i) => {
    const [s, t] = [((i + 1) >> 1) & 1, i >> 1];
    const surfaceUV = { u: s ? max : min, v: t ? max : min };
    return { point: xyz(width * (s - 0.5), height * (t - 0.5)), attributes: { surfaceUV } };
  });
  return new Polygon({ vertices, attributes });
}

/** An image whose colour and opacity are a function of the place, where x and y run from −1 to 1, with y up. */
export function image(
  width: number,
  height: number,
  colorAt: (x: number, y: number) => ColorRGB & { a?: number },
): PixmapData {
  const bytes = new Uint8ClampedArray(4 * width * height);
  for (let i = 0; i < width * height; i++) {
    const { r, g, b, a = 1 } = colorAt((2 * (i % width) + 1) / width - 1, 1 - (2 * Math.floor(i / width) + 1) / height);
    bytes.set([255 * r, 255 * g, 255 * b, 255 * a], 4 * i);
  }
  return { width, height, image: bytes };
}

/** A one-bit image that has a 1 wherever a test of the same kind of place holds. */
export function bitmap(width: number, height: number, isSet: (x: number, y: number) => boolean) {
  const rowBytes = Math.ceil(width / 8);
  const bytes = new Uint8Array(rowBytes * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (isSet((2 * x + 1) / width - 1, 1 - (2 * y + 1) / height)) bytes[y * rowBytes + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  return { width, height, image: bytes };
}
