import { checkIndex } from '../../../base/check.js';
import type { ColorRGB } from '../../../base/types.js';
import { faceHullBox, supportOfFaces, trimmedSurface } from '../../../nurbs/shell/face-bounds.js';
import { layoutOf } from '../../../nurbs/shell/layout.js';
import type { Shell } from '../../../nurbs/shell/shell.js';
import { partsOf } from '../../../tessellate/shell/shell-parts.js';
import { runSteps } from '../../../tessellate/steps.js';
import { DisplayGroup } from '../../groups/display-group.js';
import type { Attributes } from '../../shading/attributes.js';
import type { SubmitTarget } from '../../visitor.js';
import { Geometry, submitGeometry, type GeometryKind } from '../geometry.js';
import { NURBSurface } from '../nurb-surface.js';
import { NAME, parseShell, type FaceColor, type NURBShellData, type NURBShellShape } from './shape.js';
import { tessellateInSteps } from './tessellate.js';

const KIND: GeometryKind<Shell | NURBShellData, NURBShellShape> = {
  name: NAME,
  curved: 'surface',
  parse: parseShell,
  bounds: ({ shell }) => shell.hullBox,
  support: ({ shell }, direction) => supportOfFaces(layoutOf(shell).faces, direction),
  exactFaces: ({ shell }) =>
    layoutOf(shell).faces.map((face) => ({
      box: faceHullBox(face),
      reversed: face.reversed,
      surface: () => trimmedSurface(face),
    })),
  tessellate: (shape, detail) => runSteps(tessellateInSteps(shape, detail)),
  tessellateInSteps,
  parts: ({ shell }, isInSight) => partsOf(shell, isInSight),
};

function colorAttributes({ r, g, b, a }: FaceColor): Attributes {
  const diffuseColor = { r, g, b };
  return a === undefined ? { diffuseColor } : { diffuseColor, transparencyColor: { r: a, g: a, b: a } };
}

/**
 * A `Shell` in a scene. All its faces are drawn together, with no crack between them, and stay exact for picks and
 * bounds. A pick's `faceIndex` names the face. The texture coordinates of a face are its parameters u and v.
 *
 * @example
 * const part = new NURBShell({ shell: sewSurfaces(surfaces), edgeColor: { r: 0, g: 0, b: 0 } });
 * part.setFaceColor(2, { r: 1, g: 0.5, b: 0 });
 * @category NURB geometries
 */
export class NURBShell extends Geometry<Shell | NURBShellData, NURBShellShape> {
  /** Creates a geometry from a `Shell`, or from a shell with the colours of its faces and edges. */
  constructor(data: Shell | NURBShellData) {
    super(KIND, data);
  }

  /** Submits a shell in immediate mode. */
  static submit(data: Shell | NURBShellData, view: SubmitTarget): void {
    submitGeometry(KIND, data, view);
  }

  /** The faces and their edges. */
  get shell(): Shell {
    return this.shape.shell;
  }

  /** The colour in which the edges are drawn as lines, or `null` if they are not drawn. */
  get edgeColor(): ColorRGB | null {
    return this.shape.edgeColor && { ...this.shape.edgeColor };
  }

  /** Draws the edges as lines in a colour, or hides them if it is `null`. */
  set edgeColor(edgeColor: ColorRGB | null) {
    this.setData({ ...this.shape, edgeColor });
  }

  /** Returns the colour of a face, or `null` if the face inherits it. */
  getFaceColor(face: number): FaceColor | null {
    checkIndex(NAME, 'face', face, this.shell.faces.length);
    const color = this.shape.faceColors?.[face];
    return color ? { ...color } : null;
  }

  /** Sets the colour of a face, or makes it inherit one. The shell is not tessellated again. */
  setFaceColor(face: number, color: FaceColor | null): this {
    const { shell, faceColors } = this.shape;
    checkIndex(NAME, 'face', face, shell.faces.length);
    return this.setData({ ...this.shape, faceColors: (faceColors ?? shell.faces.map(() => null)).with(face, color) });
  }

  /** Returns the name of a face, or `null` if it has none. */
  getFaceName(face: number): string | null {
    checkIndex(NAME, 'face', face, this.shell.faces.length);
    return this.shape.faceNames?.[face] ?? null;
  }

  /** Returns a new group with one trimmed `NURBSurface` for each face, and this object's name and attributes. */
  override toGroup(): DisplayGroup {
    const { shell, faceColors } = this.shape;
    const patches = shell.faces.map((_, face) => {
      const patch = new NURBSurface(shell.faceSurface(face));
      patch.name = this.getFaceName(face);
      const color = faceColors?.[face];
      if (color) patch.attributes = colorAttributes(color);
      return patch;
    });
    const group = new DisplayGroup(this.attributes ? [this.attributes, ...patches] : patches);
    group.name = this.name;
    if (this.hasElements) for (const [name, value] of this.elements) group.elements.set(name, value);
    return group;
  }
}
