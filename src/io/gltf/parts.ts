/** Makes glTF primitives. Those that differ only in their material share their arrays. */
import { Primitive as Part, type Accessor, type Buffer, type Document, type GLTF } from '@gltf-transform/core';
import { fail } from '../../base/errors.js';
import type { Point3D } from '../../base/types.js';
import { facets, type DrawMesh } from '../../render/shared/draw-mesh.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import type { Settings } from '../../scene/styles/settings.js';
import type { TextureShader } from '../../scene/shading/shaders.js';
import type { State } from '../../view/traversal/state.js';
import { colorArray, compact, indexArray, normalArray, positionArray, uvArray, type Turning } from './arrays.js';
import { opacityOf, toLinear, type LinearColor, type Materials } from './materials.js';
import { Numbering, remember } from './remember.js';

/** The most bytes of vertices and indices in an export. */
const MAX_MESH_BYTES = 2 ** 30;

/** The most primitives in an export. glTF-Transform needs some 20 kB for each. */
const MAX_PARTS = 2 ** 16;

/** @throws If an export would have `count` primitives, and that is too many. */
export function checkPartCount(count: number): void {
  if (count > MAX_PARTS)
    fail('limit-exceeded', 'glTF', `it would take over ${MAX_PARTS} different meshes or parts of them`);
}

type Numbers = Float32Array<ArrayBuffer> | Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;

/** Which vertices have a value of their own for red (0) or for opacity (3). */
function ownersOf({ colors = new Float32Array() }: DrawMesh, channel: number): 'none' | 'some' | 'all' {
  let count = 0;
  for (let at = channel; at < colors.length; at += 4) if (colors[at] >= 0) count++;
  return count === 0 ? 'none' : 4 * count < colors.length ? 'some' : 'all';
}

/**
 * Front faces are counter-clockwise in glTF, and back faces are lit with their normals reversed. `both` lights either
 * side by the normals as they are, which is matched on the side that they point to by making that the front.
 */
function turningOf({ backfacing, orientation }: Settings, normalSign: number): Turning {
  if (backfacing === 'both') return normalSign > 0 ? 'against' : 'with';
  return orientation === 'clockwise' ? 'all' : 'none';
}

export class Parts {
  readonly #document: Document;
  readonly #materials: Materials;
  readonly #meshes = { smooth: new Map<Primitive, DrawMesh>(), flat: new Map<Primitive, DrawMesh>() };
  readonly #accessors = new Map<string, Accessor>();
  readonly #numbers = new Numbering();
  #buffer: Buffer | undefined;
  #bytes = 0;
  #count = 0;

  constructor(document: Document, materials: Materials) {
    this.#document = document;
    this.#materials = materials;
  }

  /** `state` has the primitive's own attributes in it. `origin` is taken off the positions. */
  get(primitive: Primitive, state: State, origin: Point3D): Part {
    checkPartCount(++this.#count);
    const { settings } = state.renderState;
    const isSurface = primitive.topology === 'triangles';
    const mesh =
      isSurface && settings.interpolation === 'flat'
        ? remember(this.#meshes.flat, primitive, () => facets(primitive))
        : remember(this.#meshes.smooth, primitive, () => compact(primitive));
    const { positions, normals, uvs } = mesh;
    const accessor = (type: GLTF.AccessorType, recipe: unknown[], make: () => Numbers): Accessor =>
      remember(this.#accessors, [this.#numbers.of(mesh), ...recipe].join(), () => this.#store(type, make()));

    const sign = settings.orientation === 'clockwise' && primitive.normalsFollowWinding ? -1 : 1;
    const turning = isSurface ? turningOf(settings, sign) : 'none';
    const modes = { triangles: Part.Mode.TRIANGLES, lines: Part.Mode.LINES, points: Part.Mode.POINTS };
    const part = this.#document.createPrimitive().setMode(modes[mesh.topology]);
    const set = (semantic: string, type: GLTF.AccessorType, recipe: unknown[], make: () => Numbers): Part =>
      part.setAttribute(semantic, accessor(type, [semantic, ...recipe], make));
    part.setIndices(accessor('SCALAR', [turning], () => indexArray(mesh, turning)));
    set('POSITION', 'VEC3', [origin.x, origin.y, origin.z], () => positionArray(positions, origin));
    if (isSurface && normals) set('NORMAL', 'VEC3', [sign], () => normalArray(normals, sign));

    const shader = isSurface && uvs ? (settings.surfaceShader as TextureShader | null) : null;
    const transform = shader?.binding?.uvTransform;
    if (uvs && transform) set('TEXCOORD_0', 'VEC2', Array.from(transform), () => uvArray(uvs, transform));

    const isLit = isSurface && settings.illumination !== 'null';
    // Under light, a texture takes the place of every colour.
    const isColored = !(isLit && transform);
    const color = colorOf(state, isColored);
    const usesRGB = isColored && settings.vertexColors;
    const ofRGB = usesRGB ? ownersOf(mesh, 0) : 'none';
    const ofOpacity = ownersOf(mesh, 3);
    const isTranslucent = primitive.hasTranslucentVertices || (color[3] < 1 && ofOpacity !== 'all');
    // The vertices' colour is multiplied by the material's, so each channel is in just one of them.
    const owners = [ofRGB, ofRGB, ofRGB, ofOpacity];
    const inherited = color.map((value, k) => (owners[k] === 'some' ? value : 1)) as LinearColor;
    const factor = color.map((value, k) => (owners[k] === 'none' ? value : 1)) as LinearColor;
    if (ofRGB !== 'none' || ofOpacity !== 'none') {
      set('COLOR_0', 'VEC4', [usesRGB, inherited], () => colorArray(mesh.colors as Float32Array, usesRGB, inherited));
    }
    return part.setMaterial(
      this.#materials.get({ color: factor, shader: transform ? shader : null, isLit, isTranslucent, settings }),
    );
  }

  #store(type: GLTF.AccessorType, array: Numbers): Accessor {
    if ((this.#bytes += array.byteLength) > MAX_MESH_BYTES) {
      fail('limit-exceeded', 'glTF', `the meshes take more than ${MAX_MESH_BYTES} bytes`);
    }
    this.#buffer ??= this.#document.createBuffer();
    return this.#document.createAccessor('', this.#buffer).setType(type).setArray(array);
  }
}

function colorOf(state: State, isColored: boolean): LinearColor {
  const { r, g, b } = state.diffuseColor;
  const level = (value: number): number => (isColored ? toLinear(value) : 1);
  return [level(r), level(g), level(b), opacityOf(state)];
}
