/** Creates glTF primitives. Those that differ only in their material share their accessors. */
import { Primitive as GLTFPrimitive, type Accessor, type Buffer, type Document, type GLTF } from '@gltf-transform/core';
import { fail } from '../../base/errors.js';
import type { Point3D } from '../../base/types.js';
import { facets, type DrawMesh } from '../../render/shared/draw-mesh.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import type { Settings } from '../../scene/styles/settings.js';
import type { TextureShader } from '../../scene/shading/shaders.js';
import type { State } from '../../view/traversal/state.js';
import { colorArray, compact, indexArray, normalArray, positionArray, uvArray, type WindingFlip } from './arrays.js';
import { opacityOf, toLinear, type LinearColor, type Materials } from './materials.js';
import { ObjectIds, getOrCreate } from '../export/cache.js';

/** The maximum total size of the vertices and indices in an export. */
const MAX_MESH_BYTES = 2 ** 30;

/** The maximum number of primitives in an export. glTF-Transform needs about 20 kB of memory for each. */
const MAX_PRIMITIVES = 2 ** 16;

/** @throws If `count` primitives are too many for an export. */
export function checkPrimitiveCount(count: number): void {
  if (count > MAX_PRIMITIVES)
    fail('limit-exceeded', 'glTF', `it would take over ${MAX_PRIMITIVES} different meshes or parts of them`);
}

type AccessorArray = Float32Array<ArrayBuffer> | Uint16Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;

const RED = 0;
const ALPHA = 3;

/** Returns how many vertices have their own value in a channel, rather than inheriting it. */
function vertexCoverage({ colors = new Float32Array() }: DrawMesh, channel: number): 'none' | 'some' | 'all' {
  let count = 0;
  for (let at = channel; at < colors.length; at += 4) if (colors[at] >= 0) count++;
  if (count === 0) return 'none';
  return 4 * count < colors.length ? 'some' : 'all';
}

/**
 * Chooses the triangles to reverse. In glTF, front faces are counter-clockwise and back faces are lit with reversed
 * normals. The backfacing style `both` lights either side with unchanged normals, so the side that the normals point to
 * is made the front, where the two conventions agree.
 */
function windingFlipOf({ backfacing, orientation }: Settings, normalSign: number): WindingFlip {
  if (backfacing === 'both') return normalSign > 0 ? 'opposingNormals' : 'matchingNormals';
  return orientation === 'clockwise' ? 'all' : 'none';
}

export class Primitives {
  readonly #document: Document;
  readonly #materials: Materials;
  readonly #meshes = { smooth: new Map<Primitive, DrawMesh>(), flat: new Map<Primitive, DrawMesh>() };
  readonly #accessors = new Map<string, Accessor>();
  readonly #ids = new ObjectIds();
  #buffer: Buffer | undefined;
  #bytes = 0;
  #count = 0;

  constructor(document: Document, materials: Materials) {
    this.#document = document;
    this.#materials = materials;
  }

  /**
   * Creates a glTF primitive. `state` includes the primitive's own attributes, and `origin` is subtracted from its
   * positions.
   */
  create(primitive: Primitive, state: State, origin: Point3D): GLTFPrimitive {
    checkPrimitiveCount(++this.#count);
    const { settings } = state.renderState;
    const isSurface = primitive.topology === 'triangles';
    const mesh =
      isSurface && settings.interpolation === 'flat'
        ? getOrCreate(this.#meshes.flat, primitive, () => facets(primitive))
        : getOrCreate(this.#meshes.smooth, primitive, () => compact(primitive));
    const { positions, normals, uvs } = mesh;
    const accessor = (type: GLTF.AccessorType, keyParts: unknown[], make: () => AccessorArray): Accessor =>
      getOrCreate(this.#accessors, [this.#ids.of(mesh), ...keyParts].join(), () => this.#createAccessor(type, make()));

    const normalSign = settings.orientation === 'clockwise' && primitive.normalsFollowWinding ? -1 : 1;
    const flip = isSurface ? windingFlipOf(settings, normalSign) : 'none';
    const modes = {
      triangles: GLTFPrimitive.Mode.TRIANGLES,
      lines: GLTFPrimitive.Mode.LINES,
      points: GLTFPrimitive.Mode.POINTS,
    };
    const result = this.#document.createPrimitive().setMode(modes[mesh.topology]);
    const setAttribute = (
      semantic: string,
      type: GLTF.AccessorType,
      keyParts: unknown[],
      make: () => AccessorArray,
    ): GLTFPrimitive => result.setAttribute(semantic, accessor(type, [semantic, ...keyParts], make));
    result.setIndices(accessor('SCALAR', [flip], () => indexArray(mesh, flip)));
    setAttribute('POSITION', 'VEC3', [origin.x, origin.y, origin.z], () => positionArray(positions, origin));
    if (isSurface && normals) setAttribute('NORMAL', 'VEC3', [normalSign], () => normalArray(normals, normalSign));

    const shader = isSurface && uvs ? (settings.surfaceShader as TextureShader | null) : null;
    const transform = shader?.binding?.uvTransform;
    if (uvs && transform) setAttribute('TEXCOORD_0', 'VEC2', Array.from(transform), () => uvArray(uvs, transform));

    const isLit = isSurface && settings.illumination !== 'null';
    // On a lit surface, a texture replaces the diffuse and vertex colours.
    const isColored = !(isLit && transform);
    const color = baseColorOf(state, isColored);
    const usesRGB = isColored && settings.vertexColors;
    const rgbCoverage = usesRGB ? vertexCoverage(mesh, RED) : 'none';
    const alphaCoverage = vertexCoverage(mesh, ALPHA);
    const isTranslucent = primitive.hasTranslucentVertices || (color[ALPHA] < 1 && alphaCoverage !== 'all');
    // glTF multiplies vertex colours by the material's factor, so each channel is stored in only one of the two.
    const coverage = [rgbCoverage, rgbCoverage, rgbCoverage, alphaCoverage];
    const inherited = color.map((value, k) => (coverage[k] === 'some' ? value : 1)) as LinearColor;
    const factor = color.map((value, k) => (coverage[k] === 'none' ? value : 1)) as LinearColor;
    if (rgbCoverage !== 'none' || alphaCoverage !== 'none') {
      setAttribute('COLOR_0', 'VEC4', [usesRGB, inherited], () =>
        colorArray(mesh.colors as Float32Array, usesRGB, inherited),
      );
    }
    return result.setMaterial(
      this.#materials.get({ color: factor, shader: transform ? shader : null, isLit, isTranslucent, settings }),
    );
  }

  #createAccessor(type: GLTF.AccessorType, array: AccessorArray): Accessor {
    this.#bytes += array.byteLength;
    if (this.#bytes > MAX_MESH_BYTES) {
      fail('limit-exceeded', 'glTF', `the meshes take more than ${MAX_MESH_BYTES} bytes`);
    }
    this.#buffer ??= this.#document.createBuffer();
    return this.#document.createAccessor('', this.#buffer).setType(type).setArray(array);
  }
}

function baseColorOf(state: State, isColored: boolean): LinearColor {
  const { r, g, b } = state.diffuseColor;
  const channel = (value: number): number => (isColored ? toLinear(value) : 1);
  return [channel(r), channel(g), channel(b), opacityOf(state)];
}
