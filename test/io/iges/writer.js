/** Writes IGES files for the tests. Each method adds an entity and returns the pointer to it. */
const { cos, sin } = Math;

export const encode = (text) => new TextEncoder().encode(text);

const hollerith = (text) => `${encode(text).length}H${text}`;
const format = (value) => (typeof value === 'string' ? hollerith(value) : `${value ?? ''}`.replace('e', 'E'));
const fields = (values) => values.map((value) => `${value}`.padStart(8)).join('');
const record = (data, letter, index) => data + letter + `${index + 1}`.padStart(7);

/** Fills lines of a width in bytes. A parameter is split only if it is too long for a line. */
function fill(values, width, [comma, semicolon]) {
  const lines = [''];
  values.forEach((value, i) => {
    const text = format(value) + (i + 1 < values.length ? comma : semicolon);
    if (text.length <= width && encode(lines.at(-1) + text).length > width) lines.push('');
    for (const character of text) {
      if (lines.at(-1).length === width) lines.push('');
      lines[lines.length - 1] += character;
    }
  });
  return lines.map((line) => line + ' '.repeat(Math.max(0, width - encode(line).length)));
}

export class IGESWriter {
  entities = [];

  constructor({ unit = 2, unitName = 'MM', scale = 1, product = 'test', delimiters = ',;' } = {}) {
    this.delimiters = delimiters;
    const sender = [product, 'test.igs', 'qd3d', '1', 32, 38, 6, 308, 15, product];
    this.global = [...delimiters, ...sender, scale, unit, unitName, 1, 1, '20260101.000000', 1e-6, 1000];
  }

  /** `entry` has fields of the directory entry, and `name`, which adds a name property. */
  add(type, values, entry = {}) {
    this.entities.push({ type, values });
    return this.set(2 * this.entities.length - 1, entry);
  }

  set(pointer, { name, ...entry }) {
    const entity = Object.assign(this.entities[pointer >> 1], entry);
    if (name) entity.values = [...entity.values, 0, 1, this.add(406, [1, name], { form: 15 })];
    return pointer;
  }

  point = (point, entry) => this.add(116, [...point, 0], entry);
  direction = (vector) => this.add(123, vector);
  line = (from, to, entry) => this.add(110, [...from, ...to], entry);
  composite = (curves, entry) => this.add(102, [curves.length, ...curves], entry);
  polygon = (points) => this.composite(points.map((point, i) => this.line(point, points[(i + 1) % points.length])));
  color = (percents) => -this.add(314, percents);
  group = (members, entry) => this.add(402, [members.length, ...members], { form: 7, ...entry });
  subfigure = (name, members) => this.add(308, [0, name, members.length, ...members]);
  instance = (subfigure, offset = [0, 0, 0], scale = 1, entry = {}) =>
    this.add(408, [subfigure, ...offset, scale], entry);
  translation = ([x, y, z], entry) => this.add(124, [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z], entry);
  plane = (normal, distance, entry) => this.add(108, [...normal, distance, 0, 0, 0, 0, 0], entry);

  arc([x, y, z], radius, start = 0, end = start, entry = {}) {
    return this.add(100, [z, x, y, ...[start, end].flatMap((t) => [x + radius * cos(t), y + radius * sin(t)])], entry);
  }

  /** Adds an arc in the xz plane, which turns from x toward z. */
  meridian(x, radius, start, end) {
    return this.arc([x, 0, 0], radius, start, end, { matrix: this.add(124, [1, 0, 0, 0, 0, 0, -1, 0, 0, 1, 0, 0]) });
  }

  revolution(generatrix, start = 0, end = 2 * Math.PI) {
    return this.add(120, [this.line([0, 0, 0], [0, 0, 1]), generatrix, start, end]);
  }

  /** Adds a bilinear B-spline surface on the unit square. u varies fastest in `corners`. */
  bilinear(corners, range = [0, 1, 0, 1], entry = {}) {
    return this.add(
      128,
      [1, 1, 1, 1, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 1, 1, 1, 1, 1, ...corners.flat(), ...range],
      entry,
    );
  }

  /** Each loop has a curve `inSpace`, a curve `inParameters`, or both. `outer` may be `null`. */
  trimmed(surface, outer, holes = [], entry = {}) {
    const add = ({ inParameters = 0, inSpace = 0, preference = 0 }) =>
      this.add(142, [0, surface, inParameters, inSpace, preference]);
    return this.add(144, [surface, outer ? 1 : 0, holes.length, outer ? add(outer) : 0, ...holes.map(add)], entry);
  }

  /** Adds the six loose faces of a cube. */
  cubeFaces(size = 1, origin = [0, 0, 0]) {
    return [0, 1, 2, 3, 4, 5].map((face) => {
      const corner = (i) => [i & 1, i >> 1].toSpliced(face % 3, 0, face > 2).map((t, axis) => origin[axis] + size * t);
      return this.bilinear([0, 1, 2, 3].map(corner));
    });
  }

  /**
   * Adds a shell. Each edge is [curve, start, end], and each face is [surface, agrees, ...loops]. A loop lists edges by
   * their numbers from 1, which are negative where it runs against them.
   */
  shell(vertices, edges, faces) {
    const vertexList = this.add(502, [vertices.length, ...vertices.flat()], { form: 1 });
    const edgeValues = edges.flatMap(([curve, start, end]) => [curve, vertexList, start, vertexList, end]);
    const edgeList = this.add(504, [edges.length, ...edgeValues], { form: 1 });
    const use = (edge) => (edge === 0 ? [1, vertexList, 1, 0, 0] : [0, edgeList, Math.abs(edge), Number(edge > 0), 0]);
    const loop = (uses) => this.add(508, [uses.length, ...uses.flatMap(use)], { form: 1 });
    const values = faces.flatMap(([surface, agrees, ...loops]) => [
      this.add(510, [surface, loops.length, 1, ...loops.map(loop)], { form: 1 }),
      Number(agrees),
    ]);
    return this.add(514, [faces.length, ...values], { form: 1 });
  }

  solid = (shell, voids = [], entry = {}) =>
    this.add(186, [shell, 1, voids.length, ...voids.flatMap((item) => [item, 0])], entry);

  get text() {
    const [directory, parameters] = [[], []];
    this.entities.forEach(
      (
        { type, values, form = 0, matrix = 0, color = 0, level = 0, status = '00000000', label = '', subscript = '' },
        i,
      ) => {
        const lines = fill([type, ...values], 64, this.delimiters);
        directory.push(fields([type, parameters.length + 1, 0, 0, level, 0, matrix, 0, status]));
        directory.push(fields([type, 0, color, lines.length, form, '', '', label, subscript]));
        for (const line of lines) parameters.push(line + fields([2 * i + 1]));
      },
    );
    const sections = { S: [''.padEnd(72)], G: fill(this.global, 72, this.delimiters), D: directory, P: parameters };
    const counts = Object.entries(sections).map(([letter, lines]) => record('', letter, lines.length - 1));
    const all = Object.entries({ ...sections, T: [counts.join('').padEnd(72)] });
    return all.map(([letter, lines]) => lines.map((line, i) => `${record(line, letter, i)}\n`).join('')).join('');
  }

  get bytes() {
    return encode(this.text);
  }
}

/** Returns a writer that `build` has filled. */
export function igesFile(build, options) {
  const writer = new IGESWriter(options);
  build(writer);
  return writer;
}
