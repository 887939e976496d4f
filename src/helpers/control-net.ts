import { checkKeys, checkRange, show } from '../base/check.js';
import { fail } from '../base/errors.js';
import type { ColorRGB } from '../base/types.js';
import { Curve } from '../nurbs/curve.js';
import { Surface } from '../nurbs/surface.js';
import { LineSet } from '../scene/geometry/line-set.js';
import { PointSet } from '../scene/geometry/point-set.js';
import { DisplayGroup } from '../scene/groups/display-group.js';
import { LineWidthStyle } from '../scene/styles/styles.js';

/**
 * Options of {@link controlNet}.
 *
 * @category Helpers
 */
export interface ControlNetOptions {
  /** The colour of the lines and the points. By default they inherit it. */
  color?: ColorRGB;
  /** The width of the lines, in pixels. The default is 1. */
  lineWidth?: number;
  /** The diameter of the points, in pixels. With 0 they are left out. The default is 7. */
  pointSize?: number;
}

const SUBJECT = 'controlNet';

/** Returns the index pairs that join a grid of points along its rows, and then along its columns. */
function gridSegments(numRows: number, numColumns: number): number[] {
  const segments: number[] = [];
  const count = numRows * numColumns;
  for (let i = 1; i < count; i++) if (i % numColumns > 0) segments.push(i - 1, i);
  for (let column = 0; column < numColumns; column++) {
    for (let i = column + numColumns; i < count; i += numColumns) segments.push(i - numColumns, i);
  }
  return segments;
}

/**
 * Returns the control points of a curve or a surface, and the lines between them, as they are now. The group's last
 * member is a `PointSet`, so the `faceIndex` of a hit on it is the index of the control point.
 *
 * @param shape - A `Curve`, a `Surface`, a `NURBCurve` or a `NURBSurface`.
 * @example
 * view.render([patch, controlNet(patch, { color: colorFromHex('#fc3') })]);
 * @category Helpers
 */
export function controlNet(
  shape: Curve | Surface | { readonly shape: Curve | Surface },
  options: ControlNetOptions = {},
): DisplayGroup {
  const net = shape instanceof Curve || shape instanceof Surface ? shape : shape?.shape;
  if (!(net instanceof Curve || net instanceof Surface)) {
    fail('invalid-object', SUBJECT, `shape is ${show(shape)}; it must be a NURB curve or surface`);
  }
  const {
    color,
    lineWidth = 1,
    pointSize = 7,
  } = checkKeys(SUBJECT, 'options', options, ['color', 'lineWidth', 'pointSize']);
  const points = net.controlPoints.flatMap(({ x, y, z, w }) => [x / w, y / w, z / w]);
  const segments = net instanceof Curve ? gridSegments(1, net.numPoints) : gridSegments(net.numRows, net.numColumns);
  const attributes = color && { diffuseColor: color };
  const group = new DisplayGroup([new LineWidthStyle(lineWidth), new LineSet({ points, segments, attributes })]);
  if (checkRange(SUBJECT, 'pointSize', pointSize, 0) > 0) {
    group.add(new LineWidthStyle(pointSize), new PointSet({ points, attributes }));
  }
  return group;
}
