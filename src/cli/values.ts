/** Parsers for the values of options. */
import { InvalidArgumentError } from 'commander';
import type { ColorARGB, Vector3D } from '../base/types.js';
import { colorFromHex } from '../helpers/color.js';
import { normalize, vector } from '../math/vector.js';

/** The maximum width or height of a picture, in pixels. */
const MAX_SIDE = 8192;

/** Parses a decimal number. Unlike `Number`, it gives NaN for empty or hexadecimal text. */
const parseDecimal = (text: string): number => (/^\s*[-+]?[\d.]+(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : NaN);

export function parseSize(text: string): { width: number; height: number } {
  const [, first, second = first] = /^(\d+)(?:[x×](\d+))?$/i.exec(text) ?? [];
  const [width, height] = [Number(first), Number(second)];
  if ([width, height].every((side) => side >= 1 && side <= MAX_SIDE)) return { width, height };
  throw new InvalidArgumentError(`Give a width and a height from 1 to ${MAX_SIDE}, as in 800x600.`);
}

export function parseColor(text: string): ColorARGB {
  const named = new Map(Object.entries({ transparent: '00000000', black: '000', white: 'fff' }));
  const digits = named.get(text.toLowerCase()) ?? /^#?([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1];
  if (!digits) throw new InvalidArgumentError('Give transparent, black, white, or hexadecimal digits, as in 336699.');
  return { a: 1, ...colorFromHex(digits) };
}

export function parseDirection(text: string): Vector3D {
  const numbers = text.split(',').map(parseDecimal);
  if (numbers.length === 3 && numbers.every(Number.isFinite) && numbers.some(Boolean)) {
    return normalize(vector(numbers[0], numbers[1], numbers[2]));
  }
  throw new InvalidArgumentError('Give three numbers that are not all 0, as in 0,0,1.');
}

export function parseTolerance(text: string): number {
  const tolerance = parseDecimal(text);
  if (tolerance > 0 && tolerance < Infinity) return tolerance;
  throw new InvalidArgumentError('Give a distance above 0, as in 0.01.');
}

export function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 0 to 65535.');
}
