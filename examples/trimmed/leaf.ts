/** A monstera leaf: one bicubic sheet, and the loops that cut it out. It needs no DOM. */
import { AttributeSet, NURBSurface, PixmapTexture, TextureShader, type Param2D, type Point3D } from 'qd3d';
import {
  closestPoint,
  Curve,
  fullCircle,
  intersectCurves,
  isInsideTrim,
  reverseCurve,
  Surface,
  sweep,
} from 'qd3d/nurbs';

const LOBES = 7;
/** Where the stalk joins, along v. The midrib runs up u = 0.5 from there. */
const HEART = 0.27;

const at = (x: number, y: number, z = 0): Point3D => ({ x, y, z });

// prettier-ignore
const MARGIN = Curve.fromPoints([
  at(0.01, 0.2), at(0.06, 0.02), at(0.3, 0), at(0.52, 0.25), at(0.46, 0.62), at(0.22, 0.85), at(0.06, 0.9), at(0, 0.98),
]);

/** A point of the (u, v) plane on one `side`: `along` the margin from heart to tip, and `out` from the midrib. */
function place(side: number, along: number, out: number): Point3D {
  const edge = MARGIN.pointAt(along);
  const root = HEART - 0.02 + 0.66 * along ** 2.4;
  return at(0.5 + side * edge.x * out, root + (edge.y - root) * out - 0.14 * edge.x * out * (1 - out));
}

/** Where a lobe starts along the margin. The two sides are a little out of step, as in life. */
const slitAt = (side: number, lobe: number): number => 0.13 + 0.098 * lobe + 0.012 * side;

/** Counter-clockwise, so the leaf is on its left. */
function outline(): Curve {
  const half = (side: number): Point3D[] => {
    const points = [place(side, 0.02, 1), place(side, 0.07, 1), place(side, 0.14, 1)];
    for (let lobe = 1; lobe < LOBES; lobe++) {
      const [along, depth] = [slitAt(side, lobe), 0.36 + 0.035 * Math.abs(lobe - 3) + 0.07 * (lobe % 2)];
      // prettier-ignore
      const slit = [[-0.04, 1.02], [-0.004, 1.03], [-0.009, 0.8], [-0.024, depth], [0.024, depth], [0.009, 0.8], [0.016, 1]];
      points.push(...slit.map(([shift, out]) => place(side, along + shift, out)));
    }
    return [...points, place(side, 0.82, 1), place(side, 0.93, 1)];
  };
  const points = [at(0.5, HEART), ...half(1), at(0.5, 0.99), at(0.5, 0.99), ...half(-1).reverse()];
  return Curve.fromPoints(points, { closed: true });
}

/** Clockwise, so they are holes. */
function windows(): Curve[] {
  return [1, -1].flatMap((side) =>
    [2, 3, 4, 5].map((lobe) => {
      // prettier-ignore
      const corners = [[-0.022, 0.11], [0.022, 0.11], [0.025, 0.3], [-0.025, 0.3]];
      const points = corners.map(([shift, out]) => place(side, slitAt(side, lobe) + shift, out));
      return Curve.fromPoints(side > 0 ? points : points.reverse(), { closed: true, degree: 2 });
    }),
  );
}

/** The leaf's trim curves. Each is a whole loop. */
export const LEAF_LOOPS = [outline(), ...windows()];

/** Spaced so that equal steps of u or v are equal steps across the sheet. */
const STEPS = [1, 5 / 6, 0.5, 0, -0.5, -5 / 6, -1];

/** The untrimmed surface, about 2 units wide. It hangs tip down, folded at the midrib, with a wave in its sides. */
export const SHEET = Surface.fromPoints(
  STEPS.map((y) =>
    STEPS.map((x) => {
      const fold = 0.42 * Math.abs(x) - 0.72 * x * x;
      return at(x, 1.12 * y, fold - 0.3 * (y - 0.2) ** 2 + 0.13 * Math.abs(x) * Math.sin(4 * y + 2 * x));
    }),
  ),
);

/** The sheet with these loops cut in it. */
export const trimmed = (loops: readonly Curve[]): Surface =>
  new Surface({ ...SHEET.toJSON(), trimLoops: loops.map((curve) => ({ trimCurves: [curve] })) });

/** The leaf, with a round hole too. A hole may overlap other loops, but is left out where it would cut nothing. */
export function bitten({ u, v }: Param2D, radius: number): Surface {
  const center = at(u, v);
  const hole = reverseCurve(fullCircle({ center, radius }));
  const touched = LEAF_LOOPS.filter((loop) => closestPoint(loop, center).distance < radius);
  const swallowed = touched.filter((loop) => intersectCurves(loop, hole).length === 0);
  const rest = LEAF_LOOPS.filter((loop) => !swallowed.includes(loop));
  const [whole, cut] = [trimmed(rest), trimmed([...rest, hole])];
  const meetsLeaf = touched.length > swallowed.length || isInsideTrim(whole, u, v);
  // One that only grazes the outline counts as a hole in the sheet, and would bring its corners back.
  return meetsLeaf && !isInsideTrim(cut, u < 0.5 ? 0.99 : 0.01, 0.99) ? cut : whole;
}

/** Green with paler veins. A NURB's texture coordinates are its (u, v), so they are drawn where the loops are. */
export function leafAttributes(): AttributeSet {
  const side = 512;
  const veins = new Float32Array(side * side);
  const stroke = (path: (t: number) => Point3D, width: number): void => {
    for (let t = 0; t <= 1; t += 1 / 400) {
      const [{ x, y }, radius] = [path(t), width * (1 - 0.8 * t)];
      const [centreX, centreY] = [x * side, (1 - y) * side];
      for (let row = Math.floor(centreY) - 6; row <= centreY + 6; row++) {
        for (let column = Math.floor(centreX) - 6; column <= centreX + 6; column++) {
          const cover = Math.min(radius + 0.5 - Math.hypot(column + 0.5 - centreX, row + 0.5 - centreY), 1);
          if (cover > veins[row * side + column]) veins[row * side + column] = cover;
        }
      }
    }
  };
  stroke((t) => at(0.5, HEART - 0.04 + 0.72 * t), 4);
  for (const half of [1, -1]) {
    for (let lobe = 0; lobe < LOBES; lobe++) stroke((t) => place(half, slitAt(half, lobe + 0.5), 0.96 * t), 1.9);
  }
  const image = new Uint8ClampedArray(4 * side * side);
  veins.forEach((vein, pixel) => {
    const glow = 1 - 1.1 * Math.hypot((pixel % side) / side - 0.5, pixel / side / side - 0.6);
    image.set([18 + 34 * glow + 105 * vein, 92 + 62 * glow + 62 * vein, 66 + 14 * glow + 45 * vein, 255], 4 * pixel);
  });
  const surfaceShader = new TextureShader({ texture: new PixmapTexture({ width: side, height: side, image }) });
  return new AttributeSet({ surfaceShader, specularColor: { r: 0.2, g: 0.24, b: 0.2 }, specularControl: 30 });
}

/** A circle swept along a curve that ends behind the leaf's heart. */
export function stalk(): NURBSurface {
  const { x, y, z } = SHEET.pointAt(0.5, HEART);
  const rail = Curve.fromPoints([
    at(x, y - 0.1, z - 0.03),
    at(x, y + 0.25, z - 0.03),
    at(0.05, y + 0.55, -0.1),
    at(0.3, y + 0.72, -0.7),
  ]);
  const profile = fullCircle({ center: rail.pointAt(0), axis: rail.tangentAt(0), radius: 0.025 });
  const tube = new NURBSurface(sweep(profile, rail, { tolerance: 0.001 }));
  tube.attributes = { diffuseColor: { r: 0.45, g: 0.68, b: 0.36 } };
  return tube;
}
