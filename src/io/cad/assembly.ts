/** Turns the parts and instances of a CAD file into a scene, in which the instances of a part share one group. */
import type { ColorRGB, Matrix4, Point3D } from '../../base/types.js';
import { Curve } from '../../nurbs/curve.js';
import { Shell } from '../../nurbs/shell/shell.js';
import { NURBCurve } from '../../scene/geometry/nurb-curve.js';
import { NURBShell } from '../../scene/geometry/shell/nurb-shell.js';
import { Point } from '../../scene/geometry/point.js';
import { TriMesh, type TriMeshData } from '../../scene/geometry/tri-mesh.js';
import { DisplayGroup } from '../../scene/groups/display-group.js';
import type { SharedObject } from '../../scene/object.js';
import { AttributeSet, type Attributes } from '../../scene/shading/attributes.js';
import { MatrixTransform } from '../../scene/transforms/transforms.js';
import { markAsCAD } from './conventions.js';
import { MAX_INSTANCES } from './limits.js';
import type { CADModel } from './model.js';
import type { Report } from './report.js';

/** How a shape looks. What is left out is inherited. */
export interface Appearance {
  readonly color?: ColorRGB;
  /** From 0, which is invisible, to 1. */
  readonly opacity?: number;
}

/** One solid, sheet, curve, point or triangle mesh. */
export interface Body {
  readonly shape: Shell | Curve | Point3D | TriMeshData;
  readonly name?: string;
  readonly appearance?: Appearance;
  /** The appearance of each face of a shell, where it has one. */
  readonly faceAppearances?: readonly (Appearance | undefined)[];
  /** The name of each face of a shell, where it has one. */
  readonly faceNames?: readonly (string | null)[];
}

/** One placement of a part in an assembly. */
export interface Instance {
  readonly part: Part;
  /** The transform from the part's coordinates to the assembly's. The default is the identity. */
  readonly matrix?: Matrix4;
  readonly name?: string;
  /** The appearance of the part's shapes that have none of their own. */
  readonly appearance?: Appearance;
}

/** A part or an assembly. Its instances must not lead back to it, nor be nested beyond the limit. */
export interface Part {
  readonly name?: string;
  readonly bodies: readonly Body[];
  readonly instances: readonly Instance[];
}

/** A colour whose channels are all below this is too dark for diffuse light to show a shape. */
const DARK_LEVEL = 0.12;

/** A broad highlight, which shows the shape of a dark surface. A brighter one looks grey, and a broader one has an edge. */
const SHEEN: Attributes = { specularColor: { r: 0.45, g: 0.45, b: 0.45 }, specularControl: 1.5 };

const isDark = ({ color }: Appearance): boolean => !!color && Math.max(color.r, color.g, color.b) < DARK_LEVEL;

function attributesOf({ color, opacity }: Appearance = {}, hasSheen = isDark({ color })): Attributes | undefined {
  const attributes = hasSheen ? { ...SHEEN, diffuseColor: color } : color && { diffuseColor: color };
  if (opacity === undefined || opacity === 1) return attributes;
  return { ...attributes, transparencyColor: { r: opacity, g: opacity, b: opacity } };
}

function shellGeometry(shell: Shell, { appearance, faceAppearances = [], faceNames }: Body): NURBShell {
  const faces = shell.faces.map((_, i): Appearance => ({ ...appearance, ...faceAppearances[i] }));
  const keyOf = ({ color, opacity = 1 }: Appearance): string => `${color?.r} ${color?.g} ${color?.b} ${opacity}`;
  if (new Set(faces.map(keyOf)).size === 1)
    return new NURBShell({ shell, faceNames, attributes: attributesOf(faces[0]) });
  const faceColors = faces.map(({ color, opacity = 1 }) => (color ? { ...color, a: opacity } : null));
  const hasSheen = 2 * faces.filter(isDark).length > faces.length;
  const attributes = attributesOf(faceColors.includes(null) ? appearance : {}, hasSheen);
  return new NURBShell({ shell, faceColors, faceNames, attributes });
}

function geometryOf(body: Body): SharedObject {
  const { shape } = body;
  if (shape instanceof Shell) return shellGeometry(shape, body);
  const attributes = attributesOf(body.appearance, 'triangles' in shape ? undefined : false);
  if (shape instanceof Curve) {
    return new NURBCurve({ order: shape.order, knots: shape.knots, controlPoints: shape.homogeneous, attributes });
  }
  return 'triangles' in shape ? new TriMesh({ ...shape, attributes }) : new Point({ point: shape, attributes });
}

function named<T extends SharedObject>(object: T, name?: string): T {
  if (name) object.name = name;
  return markAsCAD(object);
}

/** Returns the model whose top-level groups are those of some parts. */
export function assemble(roots: readonly Part[], format: CADModel['format'], report: Report): CADModel {
  const groups = new Map<Part, DisplayGroup>();
  const parts: DisplayGroup[] = [];

  function instanceGroup({ part, matrix, name, appearance }: Instance): DisplayGroup {
    const attributes = attributesOf(appearance);
    const members: SharedObject[] = [];
    if (matrix) members.push(new MatrixTransform(matrix));
    if (attributes) members.push(new AttributeSet(attributes));
    return named(new DisplayGroup([...members, partGroup(part)]), name);
  }

  function partGroup(part: Part): DisplayGroup {
    let group = groups.get(part);
    if (group) return group;
    const geometries = part.bodies.map((body) => named(geometryOf(body), body.name));
    group = named(new DisplayGroup([...geometries, ...part.instances.map(instanceGroup)]), part.name);
    groups.set(part, group);
    if (geometries.length > 0) parts.push(group);
    return group;
  }

  const objects = roots.map(partGroup);
  const count = objects.reduce((sum, group) => sum + group.instanceCount, 0);
  if (count > MAX_INSTANCES) {
    report.abort(null, 'limit-exceeded', `shared parts multiply to ${count} instances; the limit is ${MAX_INSTANCES}`);
  }
  return { objects, parts, warnings: report.warnings, format };
}
