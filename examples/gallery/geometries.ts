/** A scene for every kind of geometry. */
import {
  Box,
  Cone,
  Curve,
  Cylinder,
  Disk,
  Ellipse,
  Ellipsoid,
  GeneralPolygon,
  Line,
  LineSet,
  LineWidthStyle,
  Marker,
  Mesh,
  NURBCurve,
  NURBSurface,
  PixmapMarker,
  Point,
  PointSet,
  Polygon,
  Polyhedron,
  PolyLine,
  SubdivisionStyle,
  Surface,
  Torus,
  Triangle,
  TriGrid,
  TriMesh,
  type Point3D,
} from 'qd3d';
import { fullCircle, reverseCurve } from 'qd3d/nurbs';
import { flange } from './flange.js';
import { bitmap, image } from './models.js';
import { around, at, ball, block, hue, paint, rgb, row, times, turn, xyz, type Scene } from './scene.js';
import { ABOVE, CHALK, CORAL, FRONT, GOLD, LILAC, MINT, PALETTE, SKY } from './scene.js';

/** A point of a trefoil knot. */
function trefoil(share: number): Point3D {
  const t = 2 * Math.PI * share;
  return xyz(
    0.68 * (Math.sin(t) + 2 * Math.sin(2 * t)),
    0.68 * (Math.cos(t) - 2 * Math.cos(2 * t)) + 0.3,
    -Math.sin(3 * t),
  );
}

/** The indices of the triangles of a grid of vertices. */
const gridTriangles = (rows: number, columns: number): number[] =>
  times((rows - 1) * (columns - 1), (cell) => {
    const a = cell + Math.floor(cell / (columns - 1));
    return [a, a + 1, a + columns, a + columns, a + 1, a + columns + 1];
  }).flat();

function shell(): TriMesh {
  const [rows, columns] = [120, 25];
  const [points, diffuseColor] = [0, 1].map(() => new Float32Array(3 * rows * columns));
  for (let i = 0; i < rows * columns; i++) {
    const along = Math.floor(i / columns) / (rows - 1);
    const across = (2 * Math.PI * (i % columns)) / (columns - 1);
    const size = Math.exp(2.6 * (along - 1));
    const { x, y } = around(2.6 * along - 0.9, size * (1.85 + 0.95 * Math.cos(across)));
    points.set([x - 0.4, y + 0.3, 1.5 + size * (0.95 * Math.sin(across) - 1.5)], 3 * i);
    diffuseColor.set(Object.values(hue(0.2 - 0.7 * along)), 3 * i);
  }
  const triangles = Uint32Array.from(gridTriangles(rows, columns));
  const normal = TriMesh.smoothNormals({ points, triangles });
  return new TriMesh({ points, triangles, vertexAttributes: { normal, diffuseColor } });
}

/** A pentagonal prism whose two ends have a triangular hole. */
function pierced(): Mesh {
  const mesh = new Mesh();
  const loops = (count: number, radius: number) =>
    [0.5, -0.5].map((z) => times(count, (i) => mesh.addVertex(around(i / count, radius, z))));
  const [outer, inner] = [loops(5, 2.1), loops(3, 1.2).map((loop) => loop.reverse())];
  mesh.addHole(mesh.addFace(outer[0], paint(SKY)), inner[0]);
  mesh.addHole(mesh.addFace(outer[1].toReversed(), paint(SKY)), inner[1].toReversed());
  for (const [front, back] of [outer, inner]) {
    front.forEach((vertex, i) => {
      const next = (i + 1) % front.length;
      mesh.addFace([vertex, back[i], back[next], front[next]], paint(front === outer[0] ? CHALK : CORAL));
    });
  }
  return mesh;
}

function icosahedron(): Polyhedron {
  const vertices = [...times(10, (i) => around(i / 10, 1.9, i % 2 ? -0.95 : 0.95)), xyz(0, 0, 2.12), xyz(0, 0, -2.12)];
  const triangles = times(10, (i) => {
    const [a, b, c] = [i, (i + 1) % 10, (i + 2) % 10];
    const faces = i % 2 ? [a, c, b, a, 11, c] : [a, b, c, a, c, 10];
    return [0, 3].map((k) => ({ vertexIndices: faces.slice(k, k + 3), attributes: paint(hue(i / 10 + k / 30)) }));
  });
  return new Polyhedron({ vertices, triangles: triangles.flat() });
}

function trimmedSaddle(): NURBSurface {
  const rows = times(4, (i) => times(4, (j) => xyz(1.5 * j - 2.25, Math.cos(2.1 * i + 1.7 * j), 2.25 - 1.5 * i)));
  const circle = (offset: Point3D, radius: number): Curve =>
    fullCircle({ center: xyz(0.5 + offset.x, 0.5 + offset.y), radius });
  const loops = [circle(xyz(0, 0), 0.5), ...times(5, (i) => reverseCurve(circle(around(i / 5, 0.29), 0.11)))];
  const trimLoops = loops.map((loop) => {
    const { order, controlPoints, knots } = loop.toJSON();
    return { trimCurves: [{ order, knots, controlPoints: controlPoints.map(({ x, y, w }) => ({ x, y, w })) }] };
  });
  return new NURBSurface({ ...Surface.fromPoints(rows).toJSON(), trimLoops, attributes: paint(MINT) });
}

const upright = (radius: number, height: number) => ({
  ...ball(radius),
  origin: xyz(0, -height / 2),
  orientation: xyz(0, height),
});

/** Three quarters of a solid, open toward the viewer. */
const CUT = { uMin: 0.1, uMax: 0.82, interiorAttributes: paint(CHALK) };

export const GEOMETRIES: Scene[] = [
  {
    id: 'nurb-curve',
    title: 'NURBCurve',
    caption: 'A closed cubic and its control polygon.',
    eye: FRONT,
    build() {
      const points = times(12, (i) => trefoil(i / 12));
      return [
        new PolyLine({ vertices: [...points, points[0]], attributes: paint(rgb(0.45)) }),
        new LineWidthStyle(5),
        new SubdivisionStyle({ method: 'screenTolerance', c1: 0.1 }),
        new NURBCurve({ ...Curve.fromPoints(points, { closed: true }).toJSON(), attributes: paint(CORAL) }),
        ...points.map((point) => new Point({ point, attributes: paint(CHALK) })),
      ];
    },
  },
  {
    id: 'nurb-surface',
    title: 'NURBSurface',
    caption: 'One bicubic patch, trimmed by six exact circles.',
    eye: xyz(0, 6.5, 6.5),
    build: () => [at(xyz(0, 0.5), trimmedSaddle())],
  },
  {
    id: 'nurb-shell',
    title: 'NURBShell',
    caption: 'Loose faces, sewn into one solid and drawn with its edges.',
    eye: xyz(0, 6, 7.5),
    build: () => [at(xyz(0, -0.2), turn('x', -Math.PI / 2), turn('z', 0.3), flange())],
  },
  {
    id: 'lines',
    title: 'Point, Line, PolyLine',
    caption: 'Colours blend from vertex to vertex.',
    eye: FRONT,
    build() {
      const coil = (share: number, radius: number) => ({
        point: around(3 * share, radius * (0.1 + share)),
        attributes: paint(hue(share)),
      });
      return [
        ...times(16, (i) => new Line({ vertices: [coil(0.67 + i / 48, 1.6), coil(0.67 + i / 48, 2.1)] })),
        new LineWidthStyle(3),
        new PolyLine({ vertices: times(145, (i) => coil(i / 144, 1.6)) }),
        new LineWidthStyle(7),
        ...times(16, (i) => new Point(coil(0.67 + i / 48, 2.1))),
      ];
    },
  },
  {
    id: 'polygons',
    title: 'Triangle, Polygon',
    caption: 'A colour on each vertex, and one for the whole.',
    eye: FRONT,
    build() {
      const corners = [CORAL, MINT, SKY].map((color, i) => ({ point: around(i / 3, 1.7), attributes: paint(color) }));
      const heptagon = new Polygon({ vertices: times(7, (i) => around(i / 7, 1.4)), attributes: paint(GOLD) });
      return [at(xyz(-1.6, -0.35), new Triangle({ vertices: corners })), at(xyz(1.6, 0), heptagon)];
    },
  },
  {
    id: 'general-polygon',
    title: 'GeneralPolygon',
    caption: 'A star that crosses itself inside a ring, filled by the even-odd rule.',
    eye: FRONT,
    build() {
      const circles = [2.2, 1.95].map((radius) => times(48, (i) => around(i / 48, radius)));
      const star = times(7, (i) => around((3 * i) / 7, 1.8));
      return [new GeneralPolygon({ contours: [...circles, star], attributes: paint(LILAC) })];
    },
  },
  {
    id: 'box',
    title: 'Box',
    caption: 'Each face may have attributes of its own.',
    eye: xyz(5, 4.5, 6.8),
    build: () => [
      new Box({ ...block(2.7), faceAttributes: [MINT, SKY, CORAL, LILAC, GOLD, CHALK].map((c) => paint(c)) }),
    ],
  },
  {
    id: 'tri-grid',
    title: 'TriGrid',
    caption: 'A height field with a colour on each vertex.',
    eye: xyz(3, 5.5, 7.5),
    build() {
      const vertices = times(17 * 17, (i) => {
        const [x, z] = [(i % 17) / 4 - 2, 2 - Math.floor(i / 17) / 4];
        const y = (1.5 * Math.cos(2.4 * Math.hypot(x, z))) / (1 + x * x + z * z);
        return { point: xyz(x, y, z), attributes: paint(hue(0.45 - 0.3 * y)) };
      });
      return [new TriGrid({ numRows: 17, numColumns: 17, vertices })];
    },
  },
  {
    id: 'polyhedron',
    title: 'Polyhedron',
    caption: 'Twenty triangles that share twelve vertices.',
    build: () => [turn('y', 0.5), icosahedron()],
  },
  {
    id: 'tri-mesh',
    title: 'TriMesh',
    caption: 'Typed arrays of points, normals and colours.',
    eye: FRONT,
    build: () => [shell()],
  },
  {
    id: 'mesh',
    title: 'Mesh',
    caption: 'Editable faces that know their neighbours, and may have holes.',
    eye: xyz(4.5, 3, 8),
    build: () => [pierced()],
  },
  {
    id: 'ellipse',
    title: 'Ellipse, Disk',
    caption: 'Whole, and with partial ranges.',
    eye: FRONT,
    build() {
      const ellipse = new Ellipse({ majorRadius: xyz(1.45, 0), minorRadius: xyz(0, 0.5), attributes: paint(SKY) });
      const axes = { majorRadius: xyz(0, 1.45), minorRadius: xyz(-1.45, 0) };
      const band = (i: number): Disk =>
        new Disk({ ...axes, vMin: i / 4, vMax: i / 4 + 0.2, uMax: 1 - 0.12 * i, attributes: paint(PALETTE[i]) });
      const rosette = times(4, () => [ellipse, turn('z', Math.PI / 4)]).flat();
      return row(3.3, [new LineWidthStyle(2), ...rosette], times(4, band));
    },
  },
  {
    id: 'cylinder',
    title: 'Cylinder',
    eye: xyz(0, 4.6, 8.4),
    caption: 'Caps close the ends, and the faces that a partial range exposes.',
    build() {
      const data = { ...upright(1.2, 2.8), attributes: paint(CORAL), topAttributes: paint(GOLD) };
      return row(3.2, [new Cylinder(data)], [new Cylinder({ ...data, ...CUT })]);
    },
  },
  {
    id: 'cone',
    title: 'Cone',
    caption: 'Whole, and cut short.',
    build() {
      const data = { ...upright(1.35, 3.2), attributes: paint(GOLD) };
      return row(3.2, [new Cone(data)], [new Cone({ ...data, ...CUT, vMax: 0.65 })]);
    },
  },
  {
    id: 'ellipsoid',
    title: 'Ellipsoid',
    caption: 'Three radii, which need not be equal.',
    build() {
      const egg = new Ellipsoid({ ...ball(1.15), orientation: xyz(0.3, 1.8), attributes: paint(SKY) });
      return row(3.2, [egg], [new Ellipsoid({ ...ball(1.45), ...CUT, attributes: paint(LILAC) })]);
    },
  },
  {
    id: 'torus',
    title: 'Torus',
    caption: 'A whole ring inside part of another.',
    eye: ABOVE,
    build: () => [
      new Torus({ ...ball(2.1), orientation: xyz(0, 0.5), ...CUT, uMax: 0.9, attributes: paint(MINT) }),
      new Torus({ ...ball(0.95), orientation: xyz(0, 0.35), attributes: paint(CORAL) }),
    ],
  },
  {
    id: 'sets',
    title: 'PointSet, LineSet',
    eye: xyz(0, 5, 8),
    caption: 'Packed arrays of points and segments, with a colour at each point.',
    build() {
      const GOLDEN_TURN = 0.381966;
      const seeds = times(500, (i) => {
        const radius = 3 * Math.sqrt(i / 500);
        const { x, y } = around(i * GOLDEN_TURN, radius);
        return { x, y: 0.5 * Math.cos(2 * radius), z: y, color: Object.values(hue(radius / 4)) };
      });
      const heads = seeds.flatMap(({ x, y, z }) => [x, y, z]);
      const feet = seeds.flatMap(({ x, y, z }) => [x, y - 0.3, z]);
      const colors = seeds.flatMap(({ color }) => color);
      const stems = new LineSet({
        points: [...heads, ...feet],
        segments: seeds.flatMap((_, i) => [i, i + seeds.length]),
        vertexAttributes: { diffuseColor: [...colors, ...colors.map((channel) => channel / 5)] },
      });
      return [
        stems,
        new LineWidthStyle(4),
        new PointSet({ points: heads, vertexAttributes: { diffuseColor: colors } }),
      ];
    },
  },
  {
    id: 'markers',
    title: 'Marker, PixmapMarker',
    eye: xyz(0, 5, 8),
    caption: 'Images that are pinned to points, and keep their size in pixels.',
    build() {
      const diamond = bitmap(15, 15, (x, y) => Math.abs(Math.abs(x) + Math.abs(y) - 0.75) < 0.25);
      const bead = image(24, 24, (x, y) => ({ ...hue(0.1 + 0.2 * y), a: 10 * (1 - Math.hypot(x, y)) }));
      const markers = times(14, (i) => {
        const { x, y } = around(i / 14, 2.5);
        const position = xyz(x, 0, y);
        return i % 2
          ? new Marker({ position, xOffset: -7, yOffset: -7, bitmap: diamond, attributes: paint(MINT) })
          : new PixmapMarker({ position, xOffset: -12, yOffset: -12, pixmap: bead });
      });
      return [new Ellipsoid({ ...ball(1.3), attributes: paint(SKY) }), ...markers];
    },
  },
];
