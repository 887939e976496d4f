/** A sea shell, as two NURB surfaces. It needs no DOM, so Node can render it too. */
import {
  AmbientLight,
  AttributeSet,
  DirectionalLight,
  DisplayGroup,
  NURBSurface,
  PixmapTexture,
  TextureShader,
  type AnyLight,
  type Point3D,
  type Vector3D,
} from 'qd3d';
import { Surface } from 'qd3d/nurbs';

const TURNS = 5;
const ROWS_PER_TURN = 14;
/** Each turn is this many times as large as the one before. */
const GROWTH = 1.85;
const LAST_ROW = TURNS * ROWS_PER_TURN;
/** The shell leans this many radians from upright. */
const LEAN = 0.95;

/** The mouth's control points, as distances out from the axis and down from the tip. The rest is copies of it. */
const MOUTH = [
  [0.4, 1.22],
  [0.86, 1.44],
  [1.14, 1.66],
  [1.2, 2.02],
  [1.1, 2.65],
  [0.42, 3.15],
  [0.2, 4.15],
  [0.02, 3.3],
  [0.03, 2.3],
  [0.05, 1.5],
];
const SHOULDER = 2;
const MIDDLE = [0.45, 2.3];
const TIP = { x: 0, y: 0, z: 0 };

/** The mouth as it was at an earlier row, made wider or narrower about its middle. */
function section(row: number, width = 1, knob = 0): Point3D[] {
  const turns = (row - LAST_ROW) / ROWS_PER_TURN;
  const [size, angle] = [GROWTH ** turns, 2 * Math.PI * turns];
  return MOUTH.map(([out, down], column) => {
    const rise = column === SHOULDER ? knob : 0;
    const radius = size * (out + (width - 1) * Math.max(out - 0.1, 0) + rise);
    const y = -size * (MIDDLE[1] + (1 + (width - 1) / 3) * (down - MIDDLE[1]) - 0.7 * rise);
    const x = radius * Math.cos(angle);
    const [cos, sin] = [Math.cos(LEAN), Math.sin(LEAN)];
    return { x: x * cos - y * sin, y: x * sin + y * cos, z: radius * Math.sin(angle) };
  });
}

const hasKnob = (row: number): boolean => row % 2 === 1 && row < LAST_ROW - 1;

/** Heavy control points on every other row pull the shoulder out into knobs. */
function outside(): Surface {
  const rows = Array.from({ length: LAST_ROW }, (_, row) => section(row, 1, hasKnob(row) ? 0.34 : 0));
  rows[0] = rows[0].map(() => TIP);
  rows.push(section(LAST_ROW - 0.3, 1.14), section(LAST_ROW, 1.3));
  const weights = rows.map((points, row) => points.map((_, column) => (column === SHOULDER && hasKnob(row) ? 1.4 : 1)));
  return Surface.fromPoints(rows, { uClosed: true, weights });
}

/** It starts on the outside's last row, so the two meet exactly, and runs back in as far as one can see. */
function lining(): Surface {
  const lip = [section(LAST_ROW, 1.3), section(LAST_ROW + 0.25, 1.32), section(LAST_ROW + 0.2, 1.1)];
  const throat = Array.from({ length: 8 }, (_, back) => section(LAST_ROW - 1 - back, 0.88));
  return Surface.fromPoints([...lip, ...throat], { uClosed: true });
}

const smooth = (from: number, to: number, value: number): number => {
  const t = Math.min(Math.max((value - from) / (to - from), 0), 1);
  return t * t * (3 - 2 * t);
};

/** An image of a function of (u, v) that gives how far to go from one colour to another, and how bright to be. */
function paint(width: number, height: number, colors: number[][], mix: (u: number, v: number) => number[]) {
  const image = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const [share, shade] = mix(((pixel % width) + 0.5) / width, 1 - (Math.floor(pixel / width) + 0.5) / height);
    for (let i = 0; i < 3; i++) image[4 * pixel + i] = shade * (colors[0][i] + share * (colors[1][i] - colors[0][i]));
  }
  return new PixmapTexture({ width, height, image });
}

const IVORY = [255, 243, 222];

/** Flames of rust on ivory, which repeat with each turn. A NURB's texture coordinates are its parameters. */
function flames(): TextureShader {
  const texture = paint(256, 512, [IVORY, [214, 104, 44]], (u, v) => {
    const [across, along] = [2 * Math.PI * u, 2 * Math.PI * v];
    const sway = 1.5 * Math.sin(9 * across + 2 * Math.sin(3 * along)) + 0.6 * Math.sin(23 * across + 5 * along);
    const flame = Math.sin(24 * along + sway) + 0.45 * Math.sin(7 * along + 4 * across) + 0.4 * Math.sin(7 * across);
    return [0.1 + 0.9 * smooth(-0.4, 1, flame), 0.975 + 0.025 * Math.sin(64 * across)];
  });
  return new TextureShader({ texture, uvTransform: [1, 0, 0, 0, TURNS, 0, 0, 0, 1] });
}

/** Ivory at the lip, and a darkening coral inside. */
function blush(): TextureShader {
  const texture = paint(1, 128, [IVORY, [255, 130, 92]], (_, v) => [
    smooth(0, 0.25, v),
    1 - 0.75 * smooth(0.25, 0.9, v),
  ]);
  return new TextureShader({ texture, vBoundary: 'clamp' });
}

/** One surface of the shell, and how it looks. */
export interface ShellPart {
  readonly name: string;
  readonly surface: Surface;
  readonly attributes: AttributeSet;
}

/** The shell's exact surfaces. It is about 4 units long. */
export function shellParts(): ShellPart[] {
  const glaze = (surfaceShader: TextureShader, level: number): AttributeSet =>
    new AttributeSet({ surfaceShader, specularColor: { r: level, g: level, b: level }, specularControl: 60 });
  return [
    { name: 'Outside', surface: outside(), attributes: glaze(flames(), 0.3) },
    { name: 'Lining', surface: lining(), attributes: glaze(blush(), 0.5) },
  ];
}

/** The shell as a retained object. */
export function createShell(parts = shellParts()): DisplayGroup {
  const group = new DisplayGroup();
  group.name = 'Shell';
  for (const { name, surface, attributes } of parts) {
    group.add(Object.assign(new NURBSurface(surface), { name, attributes }));
  }
  return group;
}

/** The way to look at the shell's best side, for `frameScene`. */
export const SHELL_DIRECTION: Vector3D = { x: -0.1, y: -0.45, z: -1 };

/** A warm key light, a cool fill and a rim light, which turn with the camera. */
export function studioLights(): AnyLight[] {
  const light = (x: number, y: number, z: number, brightness: number, [r, g, b]: number[]): AnyLight =>
    new DirectionalLight({ direction: { x, y, z }, brightness, color: { r, g, b }, followsCamera: true });
  return [
    new AmbientLight({ brightness: 0.42, color: { r: 1, g: 0.92, b: 0.86 } }),
    light(0.4, -0.5, -0.77, 0.62, [1, 0.98, 0.95]),
    light(-0.7, 0.35, -0.55, 0.22, [0.85, 0.9, 1]),
    light(-0.7, -0.5, 0.6, 0.35, [0.85, 0.92, 1]),
  ];
}
