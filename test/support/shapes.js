import { Curve, Surface } from 'qd3d/nurbs';

export const point = (x, y, z = 0) => ({ x, y, z });
export const homogeneous = (x, y, z = 0, w = 1) => ({ x, y, z, w });
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);

/** The unit quarter circle ((1 - t²) / (1 + t²), 2t / (1 + t²), 0). */
export const arcData = () => ({
  order: 3,
  controlPoints: [homogeneous(1, 0), homogeneous(1, 1), homogeneous(0, 2, 0, 2)],
  knots: [0, 0, 0, 1, 1, 1],
});

/** The unit square S(u, v) = (u, v, 0). */
export const sheetData = () => ({
  uOrder: 2,
  vOrder: 2,
  numColumns: 2,
  numRows: 2,
  controlPoints: [homogeneous(0, 0), homogeneous(1, 0), homogeneous(0, 1), homogeneous(1, 1)],
  uKnots: [0, 0, 1, 1],
  vKnots: [0, 0, 1, 1],
});

/** A sphere with its poles on the z axis at v = 0 and v = 1, and normals that point outward. */
export function sphereData(radius = 1, centre = point(0, 0, 0)) {
  const around = (i) => {
    const w = i % 2 ? Math.SQRT1_2 : 1;
    return [Math.cos((i * Math.PI) / 4) / w, Math.sin((i * Math.PI) / 4) / w, w];
  };
  const controlPoints = [];
  for (let row = 0; row < 5; row++) {
    const [depth, reach, rowWeight] = around(row);
    for (let column = 0; column < 9; column++) {
      const [x, y, columnWeight] = around(column);
      const w = rowWeight * columnWeight;
      const r = radius * reach;
      controlPoints.push(
        homogeneous((centre.x + r * x) * w, (centre.y + r * y) * w, (centre.z - radius * depth) * w, w),
      );
    }
  }
  const uKnots = [0, 0, 0, 0.25, 0.25, 0.5, 0.5, 0.75, 0.75, 1, 1, 1];
  return {
    uOrder: 3,
    vOrder: 3,
    numColumns: 9,
    numRows: 5,
    controlPoints,
    uKnots,
    vKnots: [0, 0, 0, 0.5, 0.5, 1, 1, 1],
  };
}

/** A repeatable stream of numbers in [0, 1). */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0 || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

function randomKnots(random, order, count) {
  const clamped = random() < 0.5;
  const knots = [random() * 4 - 2];
  for (let i = 1; i < order + count; i++) {
    const atEnd = i < order || i > count;
    knots.push(knots[i - 1] + (clamped && atEnd ? 0 : 0.1 + random()));
  }
  return knots;
}

function randomPoints(random, count) {
  return Array.from({ length: count }, () => {
    const w = 0.3 + 2 * random();
    return homogeneous((random() * 10 - 5) * w, (random() * 10 - 5) * w, (random() * 10 - 5) * w, w);
  });
}

/** A rational curve, clamped or not, with uneven knots. */
export function randomCurve(random, order = 2 + Math.floor(random() * 6)) {
  const count = order + Math.floor(random() * 6);
  return new Curve({ order, controlPoints: randomPoints(random, count), knots: randomKnots(random, order, count) });
}

/** A rational surface, clamped or not, with uneven knots. */
export function randomSurface(random, uOrder = 2 + Math.floor(random() * 4), vOrder = 2 + Math.floor(random() * 4)) {
  const numColumns = uOrder + Math.floor(random() * 4);
  const numRows = vOrder + Math.floor(random() * 4);
  return new Surface({
    uOrder,
    vOrder,
    numColumns,
    numRows,
    controlPoints: randomPoints(random, numColumns * numRows),
    uKnots: randomKnots(random, uOrder, numColumns),
    vKnots: randomKnots(random, vOrder, numRows),
  });
}

/** `count` evenly spaced parameters that include both ends of a domain. */
export const across = ([start, end], count) =>
  Float64Array.from({ length: count }, (_, i) => (i === count - 1 ? end : start + ((end - start) * i) / (count - 1)));
