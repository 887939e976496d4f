/**
 * The public entry points for exporting glTF 2.0. An export collects the scene in one pass, batches and tessellates its
 * shapes, and has glTF-Transform serialise the result.
 */
import { Document, Format, WebIO, type JSONDocument } from '@gltf-transform/core';
import { checkChoice, checkKeys, checkPositive } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import type { Point3D } from '../../base/types.js';
import { boxCenter, emptyBox, isEmptyBox, mergeBox, transformBox } from '../../math/box.js';
import { vector } from '../../math/vector.js';
import { checkInstance, SharedObject } from '../../scene/object.js';
import type { Content } from '../../view/view-options.js';
import { View } from '../../view/view.js';
import { batchShapes } from './static-batching.js';
import { Omissions } from './omissions.js';
import { Materials } from './materials.js';
import { Meshes } from './meshes.js';
import { Tessellations } from '../export/tessellations.js';
import { buildNodeTree, inGLTFSpace, type NodeTree } from './nodes.js';
import { checkPrimitiveCount, Primitives } from './primitives.js';
import { CollectPass, type ShapeEntry } from './collect-pass.js';
import { camerasAndLightsOf, PUNCTUAL_LIGHTS, viewingJSON, type ViewingJSON } from './viewing.js';

/**
 * Options of {@link writeGLB} and {@link writeGLTF}.
 *
 * @category glTF, STL and PNG
 */
export interface GLTFOptions {
  /**
   * The largest distance between a curved shape and its mesh, in world units. It overrides subdivision styles. By
   * default, styles that need no camera are followed, and other shapes stay within a thousandth of the diagonal of the
   * largest curved shape.
   */
  tolerance?: number;
  /** The length of one unit, which glTF needs in metres. The default is 0.001 if any object came from a CAD file, or 1. */
  metersPerUnit?: number;
  /** The axis that points up, which is turned to glTF's y. The default is `z` if any object came from a CAD file, or `y`. */
  up?: 'y' | 'z';
}

/** The maximum size of the buffer that a `.gltf` file embeds, since readers must hold its Base64 in one string. */
const MAX_EMBEDDED_BYTES = 2 ** 28;

/** A glTF-Transform document, with the nodes and extensions that are added to its JSON afterwards. */
interface Export extends NodeTree {
  readonly document: Document;
  readonly materialExtensions: Materials['extensions'];
  readonly viewing: ViewingJSON;
}

/** Has the pass inspect the objects that were given, and returns those of them that are not cameras or lights. */
function inspectObjects(
  subject: string,
  given: SharedObject | readonly SharedObject[],
  pass: CollectPass,
): SharedObject[] {
  const isList = Array.isArray(given);
  const objects = Array.from(isList ? given : [given], (object, i) =>
    checkInstance(subject, isList ? `objects[${i}]` : 'objects', object, SharedObject, 'an object of this library'),
  );
  for (const object of objects) pass.inspect(object);
  return objects.filter((object) => !camerasAndLightsOf(object));
}

/** Returns the middle of the box around the shapes. */
function centerOf(shapes: readonly ShapeEntry[]): Point3D {
  const box = emptyBox();
  for (const { shape, matrix } of shapes) if (!shape.isEmpty) mergeBox(box, transformBox(shape.bounds, matrix));
  return isEmptyBox(box) ? vector(0, 0, 0) : boxCenter(box);
}

/** Converts the whole scene synchronously, so that edits made while the file is being serialised cannot affect it. */
function createExport(subject: string, objects: Content<View>, options: GLTFOptions): Export {
  checkKeys(subject, 'options', options, ['tolerance', 'metersPerUnit', 'up']);
  const tolerance =
    options.tolerance === undefined ? undefined : checkPositive(subject, 'tolerance', options.tolerance);
  const omissions = new Omissions();
  const view = new View();
  try {
    const pass = new CollectPass(view, omissions);
    const content = typeof objects === 'function' ? objects : inspectObjects(subject, objects, pass);
    view.run(content, pass.kind, () => view.startPass(() => pass));
    const entries = batchShapes(pass.entries);
    checkPrimitiveCount(new Set(entries.flatMap((entry) => ('shape' in entry ? [entry.shape] : []))).size);
    const document = new Document();
    const materials = new Materials(document);
    const shapes = pass.entries.filter((entry) => 'shape' in entry);
    const meshes = new Meshes(
      document,
      new Tessellations('glTF', shapes, tolerance),
      new Primitives(document, materials),
      omissions,
    );
    const metersPerUnit = checkPositive(subject, 'metersPerUnit', options.metersPerUnit ?? (pass.hasCAD ? 0.001 : 1));
    const up = checkChoice(subject, 'up', options.up ?? (pass.hasCAD ? 'z' : 'y'), ['y', 'z']);
    const viewing = viewingJSON(pass.viewing, centerOf(pass.viewing.size > 0 ? shapes : []), metersPerUnit, omissions);
    const { nodes, roots } = buildNodeTree(entries, meshes);
    for (const node of viewing.nodes) roots.push(nodes.push(node) - 1);
    return {
      ...inGLTFSpace({ nodes, roots }, metersPerUnit, up),
      document,
      materialExtensions: materials.extensions,
      viewing,
    };
  } finally {
    view.dispose();
  }
}

/** Returns a writer that adds the nodes, the cameras and the extensions to the JSON, for both GLB and glTF output. */
function createWriter({ nodes, roots, materialExtensions, viewing: { cameras, lights } }: Export): WebIO {
  return new (class extends WebIO {
    override async writeJSON(...args: Parameters<WebIO['writeJSON']>): Promise<JSONDocument> {
      const written = await super.writeJSON(...args);
      const { json } = written;
      // The format forbids empty lists.
      const isEmpty = nodes.length === 0;
      Object.assign(json, { scene: 0, scenes: [isEmpty ? {} : { nodes: roots }], nodes: isEmpty ? undefined : nodes });
      json.asset.generator = 'qd3d';
      if (cameras.length > 0) json.cameras = cameras;
      if (lights.length > 0) json.extensions = { [PUNCTUAL_LIGHTS]: { lights } };
      for (const [index, extensions] of materialExtensions)
        Object.assign(json.materials?.[index] ?? {}, { extensions });
      const used = new Set([json.extensions ?? {}, ...materialExtensions.values()].flatMap(Object.keys));
      if (used.size > 0) json.extensionsUsed = [...used];
      return written;
    }
  })();
}

function base64(bytes: Uint8Array): string {
  // The block size is a multiple of 3, so that only the last block is padded.
  const blockSize = 3 * 4096;
  const blocks: string[] = [];
  for (let at = 0; at < bytes.length; at += blockSize) {
    blocks.push(btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + blockSize))));
  }
  return blocks.join('');
}

/**
 * Writes what a view would draw as a binary glTF 2.0 file: groups as nodes, shapes as shared meshes, with names,
 * colours, textures, transparency, cameras and lights. Omitted content is reported as a warning with the code `not-saved`.
 *
 * @param objects - An object, a list of them, or a function that submits to the view that it is given. A list may
 *   also hold cameras, lights and view hints.
 * @throws If the tolerance cannot be met, a number is beyond single precision, or the file would exceed a limit.
 * @example
 * const glb = await writeGLB(read3DMF(bytes).objects, { tolerance: 0.01 });
 * @category glTF, STL and PNG
 */
export async function writeGLB(objects: Content<View>, options: GLTFOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const content = createExport('writeGLB', objects, options);
  return createWriter(content).writeBinary(content.document);
}

/**
 * Writes the same scene as {@link writeGLB} in one `.gltf` file: JSON in UTF-8, with its meshes and images embedded.
 *
 * @example
 * const json = JSON.parse(new TextDecoder().decode(await writeGLTF(model)));
 * @category glTF, STL and PNG
 */
export async function writeGLTF(objects: Content<View>, options: GLTFOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const content = createExport('writeGLTF', objects, options);
  const { json, resources } = await createWriter(content).writeJSON(content.document, { format: Format.GLB });
  for (const bytes of Object.values(resources)) {
    if (bytes.length > MAX_EMBEDDED_BYTES) {
      fail('limit-exceeded', 'glTF', `${bytes.length} bytes are too many for a .gltf file to embed; write a .glb`);
    }
    json.buffers = [{ byteLength: bytes.length, uri: `data:application/octet-stream;base64,${base64(bytes)}` }];
  }
  return new TextEncoder().encode(`${JSON.stringify(json)}\n`);
}
