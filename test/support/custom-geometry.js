/** Classes of geometry that are defined as a user would define them, with only the public API. */
import { defineGeometry, Geometry, LineSet, PointSet, submitGeometry, TriMesh } from 'qd3d';

/** Returns a class of geometry for a definition. */
export function geometryClass(definition) {
  const kind = defineGeometry(definition);
  return class extends Geometry {
    constructor(data = {}) {
      super(kind, data);
    }

    static submit(data, view) {
      submitGeometry(kind, data, view);
    }
  };
}

/** Returns the packed points of a regular polygon in the xy plane that follows a circle to the detail. */
function circlePoints(radius, { method, limit, u }) {
  const angle = method === 'length' ? limit / radius : Math.sqrt((8 * limit) / radius);
  const count = method === 'constant' ? u : Math.max(3, Math.ceil((2 * Math.PI) / angle));
  return new Float64Array(3 * count).map((_, i) => {
    const t = (2 * Math.PI * Math.floor(i / 3)) / count;
    return i % 3 === 2 ? 0 : radius * (i % 3 === 0 ? Math.cos(t) : Math.sin(t));
  });
}

const ROUND = {
  parse: ({ radius = 1 }) => ({ radius }),
  // The box is loose on purpose.
  bounds: ({ radius: r }) => ({ min: { x: -2 * r, y: -2 * r, z: -r }, max: { x: 2 * r, y: 2 * r, z: r } }),
};

/** A circle in the xy plane. */
export const Ring = geometryClass({
  ...ROUND,
  name: 'Ring',
  curved: 'curve',
  decompose({ radius }, detail) {
    const points = circlePoints(radius, detail);
    const count = points.length / 3;
    return new LineSet({ points, segments: new Uint32Array(2 * count).map((_, i) => ((i + 1) >> 1) % count) });
  },
});

/** A filled circle in the xy plane, which faces along z. */
export const Coin = geometryClass({
  ...ROUND,
  name: 'Coin',
  curved: 'surface',
  decompose({ radius }, detail) {
    const points = circlePoints(radius, detail);
    const triangles = new Uint32Array(points.length - 6).map((_, i) => (i % 3 ? Math.floor(i / 3) + (i % 3) : 0));
    return new TriMesh({ points, triangles });
  },
});

export const RED = { r: 1, g: 0, b: 0 };

/** Returns a red triangle on a pole, and a point at the foot of the pole. */
export const flagParts = ({ tip: { x, y, z } }) => [
  new TriMesh({ points: [0, 0, 0, x, y, z, 0, 20, 0], triangles: [0, 1, 2], attributes: { diffuseColor: RED } }),
  new LineSet({ points: [0, 0, 0, 0, -10, 0, 0, -20, 0], segments: [0, 1, 1, 2] }),
  new PointSet({ points: [5, -20, 0] }),
];

/** A faceted shape with each topology. Its `parse` copies nothing. */
export const Flag = geometryClass({ name: 'Flag', parse: (data) => data, decompose: flagParts });
