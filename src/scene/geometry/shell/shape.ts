/** The data of a `NURBShell`, and its validation. */
import { checkColor, checkFinite, checkKeys, checkList, checkString } from '../../../base/check.js';
import { fail } from '../../../base/errors.js';
import type { ColorRGB } from '../../../base/types.js';
import { checkShell, Shell } from '../../../nurbs/shell/shell.js';
import type { GeometryData } from '../geometry.js';

/**
 * The colour of a face. Without `a`, the face inherits its opacity.
 *
 * @category NURB geometries
 */
export interface FaceColor extends ColorRGB {
  /** The opacity, from 0 for invisible to 1 for opaque. */
  a?: number;
}

/**
 * The data that defines a {@link NURBShell}. A `Shell` by itself is accepted too.
 *
 * @category NURB geometries
 */
export interface NURBShellData extends GeometryData {
  /** The faces and their edges. */
  shell: Shell;
  /** One colour for each face. A face whose entry is `null` inherits its colour, as all do by default. */
  faceColors?: readonly (FaceColor | null)[] | null;
  /** One name for each face, or `null` for a face that has none, as all do by default. */
  faceNames?: readonly (string | null)[] | null;
  /** The colour in which the shell's edges are drawn as lines. By default they are not drawn. */
  edgeColor?: ColorRGB | null;
}

/**
 * The validated data of a {@link NURBShell}.
 *
 * @category NURB geometries
 */
export interface NURBShellShape {
  /** The faces and their edges. */
  readonly shell: Shell;
  /** One entry for each face, or `null` if no face has a colour. */
  readonly faceColors: readonly (FaceColor | null)[] | null;
  /** One entry for each face, or `null` if no face has a name. */
  readonly faceNames: readonly (string | null)[] | null;
  /** The colour of the edges, or `null` if they are not drawn. */
  readonly edgeColor: ColorRGB | null;
}

export const NAME = 'NURBShell';

/** The colourings of one shell that are remembered. More let a frame submit more of them without rebuilding any. */
const MAX_RECENT_SHAPES = 16;

/** A view recognises a shape by its identity, so equal data must give the same shape, frame after frame. */
const recentShapes = /* @__PURE__ */ new WeakMap<Shell, NURBShellShape[]>();

function checkFaceColor(color: FaceColor, face: number): FaceColor {
  const rgb = checkColor(NAME, `faceColors[${face}]`, color);
  return color.a === undefined ? rgb : { ...rgb, a: checkFinite(NAME, `faceColors[${face}].a`, color.a) };
}

/** Checks a list with an entry for each face. It returns `null` if all the entries are `null`. */
function checkFaceList<T>(
  field: string,
  list: readonly (T | null)[] | null | undefined,
  { faces }: Shell,
  check: (entry: T, face: number) => T,
): (T | null)[] | null {
  if (list == null) return null;
  if (checkList(NAME, field, list).length !== faces.length)
    fail('invalid-count', NAME, `${field} has ${list.length} items; it must have ${faces.length}, one for each face`);
  const entries = Array.from(list, (entry, face) => (entry == null ? null : check(entry, face)));
  return entries.some((entry) => entry !== null) ? entries : null;
}

function isSameColor(a?: FaceColor | null, b?: FaceColor | null): boolean {
  return a?.r === b?.r && a?.g === b?.g && a?.b === b?.b && a?.a === b?.a;
}

export function parseShell(input: Shell | NURBShellData): NURBShellShape {
  const data: NURBShellData = input instanceof Shell ? { shell: input } : input;
  const shell = checkShell(NAME, 'shell', data.shell);
  checkKeys(NAME, 'data', data, ['shell', 'faceColors', 'faceNames', 'edgeColor', 'attributes']);
  const faceColors = checkFaceList('faceColors', data.faceColors, shell, checkFaceColor);
  const faceNames = checkFaceList('faceNames', data.faceNames, shell, (name, i) =>
    checkString(NAME, `faceNames[${i}]`, name),
  );
  const edgeColor = data.edgeColor == null ? null : checkColor(NAME, 'edgeColor', data.edgeColor);

  const recent = recentShapes.get(shell) ?? [];
  const shape = recent.find(
    (other) =>
      isSameColor(other.edgeColor, edgeColor) &&
      shell.faces.every(
        (_, i) => isSameColor(other.faceColors?.[i], faceColors?.[i]) && other.faceNames?.[i] === faceNames?.[i],
      ),
  ) ?? { shell, faceColors, faceNames, edgeColor };
  recentShapes.set(shell, [shape, ...recent.filter((other) => other !== shape)].slice(0, MAX_RECENT_SHAPES));
  return shape;
}
