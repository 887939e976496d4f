/** Writes small STEP files. Each method adds entities, and returns the name of the last, such as `#12`. */

export const real = (value) => (Number.isInteger(value) ? `${value}.` : value.toExponential().toUpperCase());
export const flag = (value) => (value ? '.T.' : '.F.');

/** Formats nested arrays of numbers and names as nested lists. */
export const list = (items) =>
  Array.isArray(items) ? `(${items.map(list).join(',')})` : typeof items === 'number' ? real(items) : items;

/** Marks an edge that a loop runs along backward. */
export const back = (edge) => ({ edge, sense: false });

export const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
export const ORIGIN = [0, 0, 0];

export class StepWriter {
  lines = [];

  add(text) {
    this.lines.push(`#${this.lines.length + 1}=${text};`);
    return `#${this.lines.length}`;
  }

  /** The name that the entity after the next `skip` ones will get. */
  next(skip = 0) {
    return `#${this.lines.length + 1 + skip}`;
  }

  /** Adds a representation item with an empty name. */
  item(type, ...attributes) {
    return this.add(`${type}${list(["''", ...attributes])}`);
  }

  point(coordinates) {
    return this.item('CARTESIAN_POINT', coordinates);
  }

  direction(ratios) {
    return this.item('DIRECTION', ratios);
  }

  vector(components) {
    return this.item('VECTOR', this.direction(components), Math.hypot(...components));
  }

  axes(origin = ORIGIN, z = Z, x = null) {
    return this.item('AXIS2_PLACEMENT_3D', this.point(origin), this.direction(z), x ? this.direction(x) : '$');
  }

  line(from, to) {
    return this.item('LINE', this.point(from), this.vector(to.map((value, i) => value - from[i])));
  }

  circle(radius, ...placement) {
    return this.item('CIRCLE', this.axes(...placement), radius);
  }

  plane(...placement) {
    return this.item('PLANE', this.axes(...placement));
  }

  trimmed(curve, from, to, sense = true) {
    const trim = (value) => [typeof value === 'number' ? `PARAMETER_VALUE(${real(value)})` : this.point(value)];
    return this.item('TRIMMED_CURVE', curve, trim(from), trim(to), flag(sense), '.UNSPECIFIED.');
  }

  /** Adds one of the library's curves as a rational B-spline. */
  bSplineCurve({ degree, controlPoints, knots }) {
    const points = controlPoints.map(({ x, y, z, w }) => this.point([x / w, y / w, z / w]));
    const [multiplicities, values] = distinctKnots(knots);
    return this.add(
      `(BOUNDED_CURVE()B_SPLINE_CURVE(${degree},${list(points)},.UNSPECIFIED.,.F.,.F.)` +
        `B_SPLINE_CURVE_WITH_KNOTS(${multiplicities},${values},.UNSPECIFIED.)CURVE()GEOMETRIC_REPRESENTATION_ITEM()` +
        `RATIONAL_B_SPLINE_CURVE(${list(controlPoints.map(({ w }) => w))})REPRESENTATION_ITEM(''))`,
    );
  }

  /** Adds one of the library's surfaces as a rational B-spline. Its parts are not in alphabetical order. */
  bSplineSurface({ uOrder, vOrder, numColumns, numRows, controlPoints, uKnots, vKnots }) {
    const grid = (write) =>
      Array.from({ length: numColumns }, (_, i) =>
        Array.from({ length: numRows }, (_, j) => write(controlPoints[j * numColumns + i])),
      );
    const points = grid(({ x, y, z, w }) => this.point([x / w, y / w, z / w]));
    const [u, v] = [uKnots, vKnots].map(distinctKnots);
    return this.add(
      `(RATIONAL_B_SPLINE_SURFACE(${list(grid(({ w }) => w))})REPRESENTATION_ITEM('')SURFACE()` +
        `B_SPLINE_SURFACE_WITH_KNOTS(${u[0]},${v[0]},${u[1]},${v[1]},.UNSPECIFIED.)` +
        `B_SPLINE_SURFACE(${uOrder - 1},${vOrder - 1},${list(points)},.UNSPECIFIED.,.F.,.F.,.F.))`,
    );
  }

  vertex(position) {
    return { position, name: this.item('VERTEX_POINT', this.point(position)) };
  }

  /** Adds an edge, which is straight unless it is given a curve. */
  edge(from, to, curve = this.line(from.position, to.position), sense = true) {
    return this.item('EDGE_CURVE', from.name, to.name, curve, flag(sense));
  }

  /** Adds a closed edge round the z axis, counter-clockwise from a vertex. */
  ring(radius, height, vertex = this.vertex([radius, 0, height])) {
    return this.edge(vertex, vertex, this.circle(radius, [0, 0, height]));
  }

  /** Adds a face. Each loop is a list of edges, or the name of a loop. */
  face(surface, loops, sense = true) {
    const use = (edge) => this.item('ORIENTED_EDGE', '*', '*', edge.edge ?? edge, flag(edge.sense ?? true));
    const bounds = loops.map((loop) =>
      this.item('FACE_BOUND', Array.isArray(loop) ? this.item('EDGE_LOOP', loop.map(use)) : loop, '.T.'),
    );
    return this.item('ADVANCED_FACE', bounds, surface, flag(sense));
  }

  solid(faces) {
    return this.item('MANIFOLD_SOLID_BREP', this.item('CLOSED_SHELL', faces));
  }

  sheet(faces) {
    return this.item('SHELL_BASED_SURFACE_MODEL', [this.item('OPEN_SHELL', faces)]);
  }

  /** Adds the faces of a cylinder on the xy plane: the side, the top and the bottom. The side has no seam edge. */
  cylinderFaces(radius, height) {
    const [bottom, top] = [this.ring(radius, 0), this.ring(radius, height)];
    return [
      this.face(this.item('CYLINDRICAL_SURFACE', this.axes(), radius), [[bottom], [back(top)]]),
      this.face(this.plane([0, 0, height]), [[top]]),
      this.face(this.plane(), [[back(bottom)]], false),
    ];
  }

  cylinder(radius, height) {
    return this.solid(this.cylinderFaces(radius, height));
  }

  /** Adds the six faces of a cube as polygons, with the normals outward. */
  cubeFacets(size, low = 0) {
    const corners = Array.from({ length: 8 }, (_, i) =>
      this.point([1, 2, 4].map((bit) => (i & bit ? low + size : low))),
    );
    return ['0231', '4576', '0154', '2673', '0462', '1375'].map((face) => {
      const loop = this.item(
        'POLY_LOOP',
        [...face].map((corner) => corners[corner]),
      );
      return this.item('FACE', [this.item('FACE_OUTER_BOUND', loop, '.T.')]);
    });
  }

  /** Adds a context. `length` is an SI prefix, or a number of centimetres. */
  context({ length = '.MILLI.', degrees = false } = {}) {
    const metre = (prefix) => this.add(`(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(${prefix},.METRE.))`);
    const converted = (kind, factor, base) => {
      const measure = this.add(`${kind}_MEASURE_WITH_UNIT(${kind}_MEASURE(${real(factor)}),${base})`);
      return this.add(`(CONVERSION_BASED_UNIT('unit',${measure})NAMED_UNIT(*)${kind}_UNIT())`);
    };
    const radian = this.add('(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))');
    const units = [
      typeof length === 'number' ? converted('LENGTH', length, metre('.CENTI.')) : metre(length),
      degrees ? converted('PLANE_ANGLE', Math.PI / 180, radian) : radian,
    ];
    return this.add(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT(${list(units)})REPRESENTATION_CONTEXT('',''))`,
    );
  }

  representation(items, units, type = 'SHAPE_REPRESENTATION') {
    return this.item(type, items, this.context(units));
  }

  /** Adds a product. Its representation has the items and a placement at the origin. */
  product(name, items = [], units = {}) {
    const origin = this.axes();
    const representation = this.representation([origin, ...items], units);
    const formation = this.add(`PRODUCT_DEFINITION_FORMATION('','',${this.add(`PRODUCT('id','${name}','',())`)})`);
    const definition = this.add(`PRODUCT_DEFINITION('design','',${formation},$)`);
    this.add(
      `SHAPE_DEFINITION_REPRESENTATION(${this.add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${representation})`,
    );
    return { definition, representation, origin };
  }

  /** Makes one product a component of another. With `swapped`, the relationship names the assembly first. */
  place(assembly, component, axes = this.axes(), { name = '', swapped = false } = {}) {
    const occurrence = this.add(
      `NEXT_ASSEMBLY_USAGE_OCCURRENCE('','${name}','',${assembly.definition},${component.definition},$)`,
    );
    const inOrder = (a, b) => (swapped ? `${b},${a}` : `${a},${b}`);
    const transformation = this.add(`ITEM_DEFINED_TRANSFORMATION('','',${inOrder(component.origin, axes)})`);
    const relationship = this.add(
      `(REPRESENTATION_RELATIONSHIP('','',${inOrder(component.representation, assembly.representation)})` +
        `REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${transformation})SHAPE_REPRESENTATION_RELATIONSHIP())`,
    );
    this.add(
      `CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(${relationship},${this.add(`PRODUCT_DEFINITION_SHAPE('','',${occurrence})`)})`,
    );
    return relationship;
  }

  /** Says that a product's shape is in another file. */
  external(product, path) {
    this.add(
      `APPLIED_DOCUMENT_REFERENCE(${this.add(`DOCUMENT_FILE('${path}','','',$,'',$)`)},'',(${product.definition}))`,
    );
  }

  /** Adds a style for surfaces. `color` is a name or [r, g, b]. */
  surfaceStyle(color, transparency) {
    const colour = this.add(
      Array.isArray(color) ? `COLOUR_RGB${list(["''", ...color])}` : `DRAUGHTING_PRE_DEFINED_COLOUR('${color}')`,
    );
    const styles = [
      this.add(
        `SURFACE_STYLE_FILL_AREA(${this.item('FILL_AREA_STYLE', [this.item('FILL_AREA_STYLE_COLOUR', colour)])})`,
      ),
    ];
    if (transparency) {
      const property = this.add(`SURFACE_STYLE_TRANSPARENT(${real(transparency)})`);
      styles.push(this.add(`SURFACE_STYLE_RENDERING_WITH_PROPERTIES(.NORMAL_SHADING.,${colour},(${property}))`));
    }
    const usage = this.add(`SURFACE_STYLE_USAGE(.BOTH.,${this.item('SURFACE_SIDE_STYLE', styles)})`);
    return this.add(`PRESENTATION_STYLE_ASSIGNMENT((${usage}))`);
  }

  paint(item, color, transparency) {
    return this.item('STYLED_ITEM', [this.surfaceStyle(color, transparency)], item);
  }

  get text() {
    const header = [
      "FILE_DESCRIPTION(('a test'),'2;1');",
      "FILE_NAME('a;b','',(''),(''),'','','');",
      "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));",
    ];
    return [
      'ISO-10303-21;',
      'HEADER;',
      ...header,
      'ENDSEC;',
      'DATA;',
      ...this.lines,
      'ENDSEC;',
      'END-ISO-10303-21;',
      '',
    ].join('\n');
  }

  get bytes() {
    return encode(this.text);
  }
}

export const encode = (text) => new TextEncoder().encode(text);

function distinctKnots(knots) {
  const values = [...new Set(knots)];
  return [`(${values.map((value) => knots.filter((knot) => knot === value).length)})`, list(values)];
}

/** Returns the writer of a file with one product, whose item or items `build` adds. */
export function partFile(build, units, name = 'part') {
  const writer = new StepWriter();
  writer.product(name, [build(writer)].flat(), units);
  return writer;
}
