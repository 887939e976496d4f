/** A flag: one bicubic surface of 16 × 16 control points, through which waves travel. */
import { colorFromHex, AttributeSet, Cylinder, NURBSurface, PixmapTexture, TextureShader, type View } from 'qd3d';
import { clampedKnots } from 'qd3d/nurbs';

const SIDE = 16;
const WIDTH = 3.4;
const HEIGHT = 2.2;

const knots = clampedKnots(SIDE, 4);
const controlPoints = new Float32Array(4 * SIDE * SIDE);
const flag = {
  uOrder: 4,
  vOrder: 4,
  numColumns: SIDE,
  numRows: SIDE,
  controlPoints,
  uKnots: knots,
  vKnots: knots,
  attributes: new AttributeSet({ surfaceShader: stripes(), specularColor: colorFromHex('#181818') }),
};

const pole = new Cylinder({
  origin: { x: -WIDTH / 2 - 0.04, y: -2.2, z: 0 },
  orientation: { x: 0, y: 4.1, z: 0 },
  majorRadius: { x: 0, y: 0, z: 0.04 },
  minorRadius: { x: 0.04, y: 0, z: 0 },
  attributes: { diffuseColor: colorFromHex('#9aa0aa') },
});

function stripes(): TextureShader {
  const colors = ['#fa735c', '#ffc74d', '#f4ede1', '#61d9a8', '#5cadff'].map(colorFromHex);
  const height = 128;
  const image = new Uint8ClampedArray(4 * height);
  for (let y = 0; y < height; y++) {
    const { r, g, b } = colors[Math.floor((colors.length * y) / height)];
    image.set([255 * r, 255 * g, 255 * b, 255], 4 * y);
  }
  return new TextureShader({ texture: new PixmapTexture({ width: 1, height, image }), vBoundary: 'clamp' });
}

/** Moves the control points to where they are after `time` seconds. */
export function moveCloth(time: number): void {
  for (let i = 0; i < SIDE * SIDE; i++) {
    const u = (i % SIDE) / (SIDE - 1);
    const v = Math.floor(i / SIDE) / (SIDE - 1);
    const phase = 10 * u + 2.5 * v - 4 * time;
    const amplitude = 0.3 * Math.sqrt(u);
    controlPoints[4 * i] = WIDTH * (u - 0.5);
    controlPoints[4 * i + 1] = HEIGHT * v - 0.4 - 0.35 * u * u + 0.25 * amplitude * Math.cos(phase);
    controlPoints[4 * i + 2] = amplitude * (Math.sin(phase) + 0.4 * Math.sin(7 * v - 13 * u + 5.3 * time));
    controlPoints[4 * i + 3] = 1;
  }
}

export function submitCloth(view: View): void {
  view.submit(pole);
  NURBSurface.submit(flag, view);
}
