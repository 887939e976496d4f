import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { setWarningHandler } from '../../../../src/base/warnings.js';
import { AttributeSet } from '../../../../src/scene/shading/attributes.js';
import { Mesh } from '../../../../src/scene/geometry/mesh/index.js';
import { IndexedList } from '../../../../src/scene/geometry/mesh/indexed-list.js';

const p = (x, y, z = 0) => ({ x, y, z });
const [RED, GREEN, BLUE] = [0, 1, 2].map((i) => ({ diffuseColor: { r: +(i === 0), g: +(i === 1), b: +(i === 2) } }));
const meshOf = (points, faces, rest = {}) =>
  new Mesh({ vertices: points.map((point) => ({ point })), faces: faces.map((vertices) => ({ vertices })), ...rest });
const square = (half) => [p(-half, -half), p(half, -half), p(half, half), p(-half, half)];
const primitivesOf = (mesh) => mesh.kind.tessellate(mesh.shape, { method: 'constant', u: 1, v: 1 }).primitives;
const indices = (parts) => parts.map((part) => part.index).sort((a, b) => a - b);

const cube = () =>
  meshOf(
    Array.from({ length: 8 }, (_, i) => p(i & 1, (i >> 1) & 1, i >> 2)),
    ['0231', '4576', '0154', '2673', '0462', '1375'].map((face) => [...face].map(Number)),
  );

/** The area of the triangles, counted as positive where they face +z. */
function areaFromAbove(mesh) {
  let area = 0;
  for (const { positions, indices } of primitivesOf(mesh)) {
    for (let i = 0; i < indices.length; i += 3) {
      const [a, b, c] = [0, 1, 2].map((k) => positions.subarray(3 * indices[i + k]));
      area += ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    }
  }
  return area;
}

function band(isTwisted) {
  const points = Array.from({ length: 8 }, (_, i) => p(Math.cos(i >> 1), Math.sin(i >> 1), i & 1));
  const faces = [0, 2, 4].map((i) => [i, i + 1, i + 3, i + 2]);
  return meshOf(points, [...faces, isTwisted ? [6, 7, 0, 1] : [0, 1, 7, 6]]);
}

describe('the topology of a mesh', () => {
  it('gives the adjacency of the parts of a cube', () => {
    const mesh = cube();
    expect([mesh.numVertices, mesh.numEdges, mesh.numFaces, mesh.components.length]).toEqual([8, 12, 6, 1]);
    expect(indices(mesh.vertices[0].neighbors)).toEqual([1, 2, 4]);
    expect(indices(mesh.vertices[0].faces)).toEqual([0, 2, 4]);
    expect(indices(mesh.faces[0].neighbors)).toEqual([2, 3, 4, 5]);
    expect(indices(mesh.vertices[0].edgeTo(mesh.vertices[1]).faces)).toEqual([0, 2]);
    expect(mesh.vertices[0].edgeTo(mesh.vertices[7])).toBeNull();
    expect(mesh.faces[1].plane).toEqual({ normal: p(0, 0, 1), constant: -1 });
    expect(mesh.edges.some((edge) => edge.isOnBoundary)).toBe(false);
    expect(mesh.components[0].bounds).toEqual({ min: p(0, 0, 0), max: p(1, 1, 1) });
  });

  it('opens a boundary where a face is deleted', () => {
    const mesh = cube();
    mesh.deleteFace(mesh.faces[1]);
    expect(mesh.edges.filter((edge) => edge.isOnBoundary)).toHaveLength(4);
    expect(indices(mesh.vertices.filter((vertex) => vertex.isOnBoundary))).toEqual([4, 5, 6, 7]);
  });

  it('deletes the faces and edges of a deleted vertex, and renumbers the rest', () => {
    const mesh = cube();
    const last = mesh.vertices[7];
    mesh.deleteVertex(mesh.vertices[0]);
    expect([mesh.numVertices, mesh.numEdges, mesh.numFaces, last.index]).toEqual([7, 9, 3, 6]);
    expect(mesh.getData().faces[0].vertices).toEqual([3, 4, 6, 5]);
  });

  it('joins components when a face bridges them', () => {
    const mesh = meshOf(
      [...square(1), ...square(2)],
      [
        [0, 1, 2],
        [4, 5, 6],
      ],
    );
    const before = mesh.components;
    expect(before.map((component) => component.vertices.length)).toEqual([3, 1, 3, 1]);
    const bridge = mesh.addFace([2, 3, 4].map((i) => mesh.getVertex(i)));
    expect(mesh.components.map((component) => component.edges.length)).toEqual([9, 0]);
    expect(bridge.component).toBe(mesh.edges[0].component);
    expect(before[0].isDeleted).toBe(true);
  });

  it('tells a band with a reversed face, which is orientable, from a Möbius strip', () => {
    expect([cube(), band(false), band(true)].map((mesh) => mesh.isOrientable)).toEqual([true, true, false]);
  });

  it.each([false, true])('finds a block with a tunnel orientable when one hole is reversed: %s', (isReversed) => {
    const mesh = new Mesh();
    const ring = (half, z) => square(half).map(({ x, y }) => mesh.addVertex(p(x, y, z)));
    const [outerLow, outerHigh, innerLow, innerHigh] = [ring(2, 0), ring(2, 1), ring(1, 0), ring(1, 1)];
    for (const [low, high] of [
      [outerLow, outerHigh],
      [innerLow, innerHigh],
    ]) {
      for (let i = 0; i < 4; i++) mesh.addFace([low[i], low[(i + 1) % 4], high[(i + 1) % 4], high[i]]);
    }
    mesh.addHole(mesh.addFace(outerLow), innerLow);
    mesh.addHole(mesh.addFace(outerHigh), isReversed ? innerHigh.toReversed() : innerHigh);
    expect([mesh.components.length, mesh.isOrientable]).toEqual([1, true]);
  });

  it('keeps indices equal to those of an array through any adding and removing', () => {
    const property = fc.property(
      fc.array(fc.integer({ min: -60, max: 40 }), { maxLength: 200, size: 'max' }),
      (steps) => {
        const [roster, array] = [new IndexedList(), []];
        for (const step of steps) {
          if (step < 0 || array.length === 0) array.push(roster.add({ slot: 0 }));
          else roster.remove(array.splice(step % array.length, 1)[0]);
          if (!array.every((member, i) => roster.indexOf(member) === i && roster.at(i) === member)) return false;
        }
        return roster.size === array.length;
      },
    );
    expect(fc.check(property, { seed: 1 }).failed).toBe(false);
  });

  it('builds and edits a fan of 100,000 faces round one vertex', { timeout: 60_000 }, () => {
    const mesh = new Mesh();
    const hub = mesh.addVertex(p(0, 1));
    let previous = mesh.addVertex(p(0, 0));
    for (let i = 1; i <= 100_000; i++) mesh.addFace([hub, previous, (previous = mesh.addVertex(p(i, 0)))]);
    while (mesh.numFaces > 10) mesh.deleteFace(mesh.getFace(0));
    expect([mesh.numEdges, areaFromAbove(mesh)]).toEqual([21, 5]);
  });
});

describe('holes', () => {
  it('cuts a face out of another, and gives it back', () => {
    const mesh = meshOf(
      [...square(2), ...square(1)],
      [
        [0, 1, 2, 3],
        [4, 5, 6, 7],
      ],
    );
    const [outer, inner] = mesh.faces;
    outer.attributes = RED;
    const hole = mesh.faceToContour(outer, inner);
    expect([inner.isDeleted, hole.face === outer, mesh.numFaces, mesh.numEdges]).toEqual([true, true, 1, 8]);
    expect(areaFromAbove(mesh)).toBe(12);
    expect(mesh.contourToFace(hole).attributes).toBe(outer.attributes);
    expect(areaFromAbove(mesh)).toBe(20);
    expect(mesh.contourToFace(hole)).toBe(mesh.faces[1]);
  });

  it('fills a concave face without covering its notch', () => {
    expect(areaFromAbove(meshOf([p(0, 0), p(2, 1), p(4, 0), p(2, 3)], [[0, 1, 2, 3]]))).toBe(4);
  });
});

describe('attributes of the parts of a mesh', () => {
  it('takes a colour from the corner, then the vertex, then the face, and otherwise inherits it', () => {
    const mesh = meshOf(square(1), [
      [0, 1, 2],
      [0, 2, 3],
    ]);
    mesh.faces[0].attributes = RED;
    mesh.vertices[0].attributes = mesh.vertices[1].attributes = GREEN;
    mesh.faces[0].setCornerAttributes(mesh.vertices[0], BLUE);
    const [{ colors, faces }] = primitivesOf(mesh);
    const colorAt = (i) => [...colors.subarray(4 * i, 4 * i + 3)].join();
    expect([0, 1, 2, 3, 4].map(colorAt)).toEqual(['0,0,1', '0,1,0', '1,0,0', '0,1,0', '-1,0,0']);
    expect([...faces]).toEqual([0, 1]);
  });

  it('keeps apart faces that differ in more than colour, or in having texture coordinates', () => {
    const mesh = cube();
    mesh.faces[0].attributes = { specularControl: 50 };
    mesh.faces[2].attributes = RED;
    for (const vertex of mesh.faces[1].vertices) vertex.attributes = { surfaceUV: { u: vertex.point.x, v: 0 } };
    const found = primitivesOf(mesh).map((part) => [part.count, part.attributes?.specularControl, part.uvs?.length]);
    expect(found).toEqual([
      [2, 50, undefined],
      [2, undefined, 8],
      [8, undefined, undefined],
    ]);
  });

  it('uses given normals at unit length, and the face’s own elsewhere', () => {
    const mesh = meshOf(square(1), [[0, 1, 2]]);
    mesh.vertices[1].attributes = { normal: p(5, 0, 0) };
    expect([...primitivesOf(mesh)[0].normals].map(Math.abs)).toEqual([0, 0, 1, 1, 0, 0, 0, 0, 1]);
  });

  it('draws each edge once, in its own colour, and no diagonals', () => {
    const mesh = cube();
    mesh.vertices[0].attributes = GREEN;
    mesh.edges[0].attributes = RED;
    const [lines] = primitivesOf(mesh)[0].edges();
    expect(lines.count).toBe(12);
    expect([...lines.colors.subarray(0, 8)]).toEqual([1, 0, 0, -1, 1, 0, 0, -1]);
  });

  it('warns of a mesh with no area, and draws nothing', () => {
    const warnings = [];
    const previous = setWarningHandler(({ code }) => warnings.push(code));
    const primitives = primitivesOf(meshOf([p(0, 0), p(1, 1), p(2, 2)], [[0, 1, 2]]));
    setWarningHandler(previous);
    expect([primitives, warnings]).toEqual([[], ['degenerate']]);
  });
});

describe('a mesh as data', () => {
  function decorated() {
    const mesh = cube();
    const crease = new AttributeSet(RED);
    for (const face of mesh.vertices[0].faces.slice(1)) face.setCornerAttributes(mesh.vertices[0], crease);
    mesh.vertices[6].edgeTo(mesh.vertices[7]).attributes = BLUE;
    return mesh;
  }

  it('comes back whole from its data', () => {
    const copy = new Mesh(decorated().getData());
    expect(copy.numCorners).toBe(1);
    expect(copy.faces[0].getCornerAttributes(copy.vertices[0])).toBeNull();
    expect(copy.faces[4].getCornerAttributes(copy.vertices[0]).getData()).toEqual(RED);
    expect(copy.vertices[7].edgeTo(copy.vertices[6]).attributes.getData()).toEqual(BLUE);
  });

  it('gives a duplicate its own parts and attribute sets', () => {
    const mesh = decorated();
    const copy = mesh.duplicate();
    copy.vertices[0].point = p(9, 9, 9);
    expect(mesh.vertices[0].point).toEqual(p(0, 0, 0));
    expect(copy.shape.corners[0].attributes).not.toBe(mesh.shape.corners[0].attributes);
  });

  it('keeps one shape until an edit, and never changes it', () => {
    const mesh = decorated();
    const { shape, editIndex } = mesh;
    expect(mesh.shape).toBe(shape);
    mesh.vertices[0].point = p(9, 9, 9);
    expect([shape.vertices[0].point, mesh.shape.vertices[0].point]).toEqual([p(0, 0, 0), p(9, 9, 9)]);
    expect(mesh.editIndex).not.toBe(editIndex);
  });

  it('invalidates its parts when its data is replaced', () => {
    const mesh = cube();
    const [vertex] = mesh.vertices;
    mesh.setData({ vertices: [{ point: p(1, 2, 3) }] });
    expect(() => vertex.point).toThrow('a MeshVertex was used after it had left its mesh');
    expect(mesh.vertices[0].point).toEqual(p(1, 2, 3));
  });

  it.each([
    [{ faces: [{ vertices: [0, 1, 8] }] }, 'faces[0].vertices[2] = 8'],
    [{ faces: [{ vertices: [0, 1] }] }, 'at least 3'],
    [{ faces: [{ vertices: [1, 1, 1] }] }, 'only repeats one vertex'],
    [{ vertices: [{ point: p(NaN, 0) }] }, 'vertices[0].point.x = NaN'],
    [{ corners: [{ vertex: 7, faces: [0], attributes: RED }] }, 'lacks vertex 7'],
    [{ edges: [{ vertices: [0, 7], attributes: RED }] }, 'no face has that side'],
  ])('refuses %j and stays as it was', (changes, message) => {
    const mesh = cube();
    const { shape } = mesh;
    expect(() => mesh.set(changes)).toThrow(message);
    expect(mesh.shape).toBe(shape);
  });

  it('refuses parts that are deleted or belong to another mesh', () => {
    const mesh = cube();
    const [a, b, c] = mesh.vertices;
    expect(() => mesh.addFace([a, b, cube().vertices[2]])).toThrow('vertices[2] belongs to another mesh');
    expect(() => mesh.faceToContour(mesh.faces[0], mesh.faces[0])).toThrow('its own hole');
    expect(() => mesh.faces[1].setCornerAttributes(a, RED)).toThrow('not a corner');
    expect(mesh.numFaces).toBe(6);
    expect(() => mesh.deleteVertex(c).addFace([a, b, c])).toThrow('vertices[2] has been deleted');
  });
});

describe('what a mesh has in common with other geometries', () => {
  it('takes lighting values from the corner, then the first vertex that has them, then the face', () => {
    const mesh = meshOf(square(1), [[0, 1, 2, 3]]);
    const [face] = mesh.faces;
    face.attributes = { specularControl: 1, ambientCoefficient: 0.5 };
    mesh.vertices[2].attributes = { specularControl: 3 };
    mesh.vertices[1].attributes = { specularControl: 2, highlightState: true };
    expect(primitivesOf(mesh)[0].attributes).toEqual({ specularControl: 2, ambientCoefficient: 0.5 });
    face.setCornerAttributes(mesh.vertices[1], { specularControl: 4 });
    expect(primitivesOf(mesh)[0].attributes).toEqual({ specularControl: 4, ambientCoefficient: 0.5 });
  });

  it('keeps colours from going below 0, and opacity above 1, before they blend', () => {
    const mesh = meshOf(square(1), [[0, 1, 2]]);
    mesh.vertices[0].attributes = { diffuseColor: { r: 1, g: -1, b: -2 }, transparencyColor: { r: 3, g: 3, b: 3 } };
    expect([...primitivesOf(mesh)[0].colors.subarray(0, 4)]).toEqual([1, 0, 0, 1]);
  });

  it('refuses a misspelt field of a corner or an edge', () => {
    const make = (rest) => () => meshOf(square(1), [[0, 1, 2]], rest);
    expect(make({ corners: [{ vertex: 0, faces: [0], atributes: RED }] })).toThrow(/corners\[0\] has "atributes"/);
    expect(make({ edges: [{ vertices: [0, 1], atributes: RED }] })).toThrow(/edges\[0\] has "atributes"/);
  });

  it.each([1e-300, 1e300])('finds the plane of a face of size %s', (size) => {
    expect(meshOf(square(size), [[0, 1, 2, 3]]).faces[0].plane.normal).toEqual(p(0, 0, 1));
  });
});
