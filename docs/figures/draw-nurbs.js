// Draws the figures of ../nurbs.md. After `npm run build`, run `node docs/figures/draw-nurbs.js`.
import { writeFileSync } from 'node:fs';
import * as nurbs from 'qd3d/nurbs';

const { Curve } = nurbs;

// Middle tones on no background, which read on a white page and on a black one.
const [GREY, BLUE, ORANGE, GREEN, PURPLE, PINK] = ['#7d8590', '#2f81f7', '#db6d28', '#2da44e', '#a371f7', '#db61a2'];
const PANEL = 240;

const point = (x, y, z = 0) => ({ x, y, z });
const list = (count, make) => Array.from({ length: count }, (_, i) => make(i / (count - 1), i));
const pairs = (...numbers) => list(numbers.length / 2, (_, i) => point(numbers[2 * i], numbers[2 * i + 1]));

function line(curve, color, width = 2, extra = '') {
  const path = nurbs.toSVGPath(curve, { tolerance: 0.1 });
  return `<path d="${path}" stroke="${color}" stroke-width="${width}"${extra}/>`;
}

const dots = (points, color, r = 3) =>
  points.map(({ x, y }) => `<circle cx="${x}" cy="${y}" r="${r}" fill="${color}"/>`).join('');
const polyline = (points, ...style) => line(Curve.fromPoints(points, { degree: 1 }), ...style);

function withPolygon(curve, colors) {
  const points = curve.controlPoints.map(nurbs.toEuclidean);
  const marks = points.map((p, i) => dots([p], colors?.[i] ?? GREY, colors ? 4.5 : 3));
  return polyline(points, GREY, 1, ' stroke-dasharray="3 3"') + line(curve, BLUE) + marks.join('');
}

/** Writes panels side by side, three to a row. Each is a caption and a drawing 240 wide and 160 high, with y upward. */
function save(name, title, panels) {
  const groups = Object.entries(panels).map(
    ([caption, drawing], i) =>
      `<g transform="translate(${(i % 3) * PANEL} ${165 + 200 * Math.floor(i / 3)})">` +
      `<g transform="scale(1 -1)">${drawing}</g><text x="${PANEL / 2}" y="22" fill="${GREY}">${caption}</text></g>`,
  );
  const [width, height] = [3 * PANEL, 200 * Math.ceil(groups.length / 3)];
  const style = 'fill="none" stroke-linejoin="round" font-family="sans-serif" font-size="14" text-anchor="middle"';
  const body = groups.join('\n').replace(/-?\d+\.\d{2,}(e-\d+)?/g, (number) => String(+Number(number).toFixed(1)));
  const head = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ${style}>`;
  writeFileSync(new URL(`nurbs-${name}.svg`, import.meta.url), `${head}\n<title>${title}</title>\n${body}\n</svg>\n`);
}

const outline = pairs(20, 20, 45, 130, 110, 150, 130, 20, 205, 30, 220, 130);
const wave = Curve.fromPoints(outline);
const weighted = Curve.fromPoints(outline, { weights: [1, 1, 4, 1, 1, 1] });
const colors = [PINK, PURPLE, ORANGE, GREEN, BLUE, GREY];
const plot = (basis) =>
  polyline(pairs(20, 150, 20, 15, 220, 15), GREY, 1) +
  colors
    .map((color, i) =>
      polyline(
        list(61, (t) => point(20 + 200 * t, 15 + 135 * basis(weighted, t)[i])),
        color,
      ),
    )
    .join('');
save('basis', 'A weighted cubic and its basis functions', {
  'weight 4 on the orange point': withPolygon(weighted, colors),
  basisFunctions: plot(nurbs.basisFunctions),
  rationalBasisFunctions: plot(nurbs.rationalBasisFunctions),
});

const triangle = pairs(30, 15, 120, 150, 210, 15);
save('conics', 'Conic arcs and circles', {
  'middle weights 1/4, 1 and 4':
    line(nurbs.conicArc(...triangle, 0.25), GREEN) +
    line(nurbs.conicArc(...triangle, 4), ORANGE) +
    withPolygon(nurbs.conicArc(...triangle, 1)),
  'three arcs': withPolygon(nurbs.fullCircle({ arcs: 3, center: point(120, 58), radius: 48, xAxis: point(0, -1) })),
  'four arcs': withPolygon(nurbs.fullCircle({ center: point(120, 82), radius: 68 })),
});

const arch = Curve.fromPoints(pairs(20, 15, 60, 100, 180, 100, 220, 15));
const target = point(120, 120);
const dragged = (curve) =>
  line(arch, GREY, 1) + withPolygon(nurbs.movePoint(curve, 0.5, target)) + dots([target], ORANGE, 4);
save('editing', 'Inserting knots and moving a point', {
  'insertKnot keeps the shape': withPolygon(nurbs.insertKnot(arch, 0.5)),
  movePoint: dragged(arch),
  'insertKink, then movePoint': dragged(nurbs.insertKink(arch, 0.5)),
});

const posts = pairs(60, 30, 30, 80, 65, 135, 125, 110, 185, 135, 210, 85, 170, 35);
const heart = list(161, (t, i) => {
  const a = 2 * Math.PI * t;
  const height = 13 * Math.cos(a) - 5 * Math.cos(2 * a) - 2 * Math.cos(3 * a) - Math.cos(4 * a);
  return point(120 + 75 * Math.sin(a) ** 3 + 1.5 * Math.sin(i * i), 92 + 4.8 * height + 1.5 * Math.cos(3 * i * i));
});
const fitted = nurbs.fitCurve(heart, { tolerance: 3, closed: true });
save('fitting', 'Curves through points and along a stroke', {
  interpolateCurve: line(nurbs.interpolateCurve(posts), BLUE) + dots(posts, ORANGE),
  'the same, closed': line(nurbs.interpolateCurve(posts, { closed: true }), BLUE) + dots(posts, ORANGE),
  [`fitCurve: ${heart.length} points to ${fitted.numPoints}`]: dots(heart, ORANGE, 1.5) + line(fitted, BLUE),
});

/** Isocurves of a surface seen from above and to one side, scaled to fill a panel. */
function wireframe(surface, uLines, vLines) {
  const view = [0.87, 0.21, 0, 0, -0.5, 0.37, 0, 0, 0, 0.91, 0, 0, 0, 0, 0, 1];
  const { us, vs } = nurbs.equalLengthGrid(surface, uLines, vLines);
  const lines = (fixed, values) =>
    Array.from(values, (at) => nurbs.transformCurve(nurbs.isocurve(surface, fixed, at), view));
  const curves = [...lines('u', us), ...lines('v', vs)];
  const corners = curves.flatMap((curve) => Object.values(nurbs.boundingBox(curve)));
  const [[left, right], [low, high]] = ['x', 'y'].map((axis) =>
    [Math.min, Math.max].map((pick) => pick(...corners.map((p) => p[axis]))),
  );
  const k = Math.min(200 / (right - left), 150 / (high - low));
  const fit = [k, 0, 0, 0, 0, k, 0, 0, 0, 0, 1, 0, 120 - (k * (left + right)) / 2, 80 - (k * (low + high)) / 2, 0, 1];
  return curves.map((curve, i) => line(nurbs.transformCurve(curve, fit), i < uLines ? BLUE : ORANGE, 0.8)).join('');
}

const ripple = (y, lift) => Curve.fromPoints([point(0, y), point(1, y, lift), point(2, y, -lift), point(3, y)]);
const bridge = (x, lift) => Curve.fromPoints([point(x, 0), point(x, 1.5, lift), point(x, 3)]);
const vase = Curve.fromPoints([point(0.5, 0), point(1.5, 0, 0.8), point(0.1, 0, 1.7), point(0.6, 0, 2.4)]);
const rail = nurbs.interpolateCurve(list(13, (t) => point(Math.cos(8 * t), Math.sin(8 * t), 2.2 * t)));
const ring = nurbs.fullCircle({ center: rail.pointAt(0), axis: rail.tangentAt(0), radius: 0.2 });
const sections = [
  [1.2, 0.5],
  [0.5, 0.5],
  [0.5, 1.2],
].map(([xRadius, yRadius], z) => nurbs.ellipticalArc({ xRadius, yRadius, center: point(0, 0, z) }));
const twisted = nurbs.fullCircle({ center: point(0, 0, 2), xAxis: point(-0.5, 1) });
save('surfaces', 'Surfaces made from curves', {
  extrude: wireframe(nurbs.extrude(ripple(0, 2), point(0, 2)), 15, 5),
  revolve: wireframe(nurbs.revolve(vase), 13, 8),
  ruledSurface: wireframe(nurbs.ruledSurface(nurbs.fullCircle(), twisted), 25, 2),
  loft: wireframe(nurbs.loft(sections), 13, 7),
  sweep: wireframe(nurbs.sweep(ring, rail, { tolerance: 0.002 }), 5, 40),
  coonsPatch: wireframe(nurbs.coonsPatch([ripple(0, 1.5), bridge(3, 1), ripple(3, -1), bridge(0, 0.6)]), 11, 11),
});

const teeth = list(70, (t) => {
  const { point: p, normal, curvature } = nurbs.curveCurvature(wave, t);
  return polyline([p, point(p.x - 600 * curvature * normal.x, p.y - 600 * curvature * normal.y)], ORANGE, 0.8);
});
const beads = (ts) =>
  line(weighted, BLUE) +
  dots(
    Array.from(ts, (t) => weighted.pointAt(t)),
    ORANGE,
  );
save('measuring', 'Samples along a curve, and its curvature', {
  'equal steps of t': beads(list(24, (t) => t)),
  equalLengthParameters: beads(nurbs.equalLengthParameters(weighted, 24)),
  curveCurvature: teeth.join('') + line(wave, BLUE),
});
