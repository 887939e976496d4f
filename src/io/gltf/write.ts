import { Document, Format, WebIO, type JSONDocument } from '@gltf-transform/core';
import { checkKeys, checkPositive } from '../../base/check.js';
import { fail } from '../../base/errors.js';
import { checkInstance, SharedObject } from '../../scene/object.js';
import type { Content } from '../../view/view-options.js';
import { View } from '../../view/view.js';
import { gatherCrowds } from './static-batching.js';
import { Losses } from './losses.js';
import { Materials } from './materials.js';
import { Meshes } from './meshes.js';
import { Meshing } from './meshing.js';
import { treeOf, type Tree } from './nodes.js';
import { checkPartCount, Parts } from './parts.js';
import { Survey } from './collect-pass.js';

/** Options of {@link writeGLB} and {@link writeGLTF}. */
export interface GLTFOptions {
  /**
   * How far the mesh of a curved shape may lie from the shape, in world units. It overrides subdivision styles.
   * Without it, styles that need no camera are followed, and other shapes stay within a thousandth of the diagonal
   * of the largest curved one.
   */
  tolerance?: number;
}

/** The most bytes that a `.gltf` file embeds. Its readers must hold their base 64 in one string. */
const MAX_EMBEDDED_BYTES = 2 ** 28;

const UNLIT = 'KHR_materials_unlit';

/** A document, and what is added to its JSON. */
interface Export extends Tree {
  readonly document: Document;
  /** The indices of the materials that ignore light. */
  readonly unlit: readonly number[];
}

/** Reads the whole scene at once, so that edits made while a file is being written do not reach it. */
function exportOf(subject: string, objects: Content<View>, options: GLTFOptions): Export {
  checkKeys(subject, 'options', options, ['tolerance']);
  const tolerance =
    options.tolerance === undefined ? undefined : checkPositive(subject, 'tolerance', options.tolerance);
  const losses = new Losses();
  const isList = Array.isArray(objects);
  if (typeof objects !== 'function') {
    for (const [i, object] of (isList ? objects : [objects]).entries()) {
      const field = isList ? `objects[${i}]` : 'objects';
      losses.ofObject(checkInstance(subject, field, object, SharedObject, 'an object of this library'));
    }
  }
  const view = new View();
  try {
    const survey = new Survey(view, losses);
    view.run(objects, survey.kind, () => view.startPass(() => survey));
    const entries = gatherCrowds(survey.entries);
    checkPartCount(new Set(entries.flatMap((entry) => ('shape' in entry ? [entry.shape] : []))).size);
    const document = new Document();
    const materials = new Materials(document);
    const shapes = survey.entries.filter((entry) => 'shape' in entry);
    const meshes = new Meshes(document, new Meshing(shapes, tolerance), new Parts(document, materials), losses);
    return { ...treeOf(entries, meshes), document, unlit: materials.unlit };
  } finally {
    view.dispose();
  }
}

/** A writer whose JSON, in either format, has the rest of the export. */
function writerOf({ nodes, roots, unlit }: Export): WebIO {
  return new (class extends WebIO {
    override async writeJSON(...args: Parameters<WebIO['writeJSON']>): Promise<JSONDocument> {
      const written = await super.writeJSON(...args);
      const { json } = written;
      // The format forbids empty lists.
      const isEmpty = nodes.length === 0;
      Object.assign(json, { scene: 0, scenes: [isEmpty ? {} : { nodes: roots }], nodes: isEmpty ? undefined : nodes });
      json.asset.generator = 'qd3d';
      for (const index of unlit) Object.assign(json.materials?.[index] ?? {}, { extensions: { [UNLIT]: {} } });
      if (unlit.length > 0) json.extensionsUsed = [UNLIT];
      return written;
    }
  })();
}

function base64(bytes: Uint8Array): string {
  // A multiple of 3, so that no piece but the last is padded.
  const step = 3 * 4096;
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += step) {
    pieces.push(btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + step))));
  }
  return pieces.join('');
}

/**
 * Writes what a view would draw as a binary glTF 2.0 file: groups as nodes, shapes as shared meshes, with names,
 * colours, textures and transparency. What the file lacks goes to the warning handler, with the code `not-saved`.
 *
 * @param objects - An object, a list of them, or a function that submits to the view that it is given.
 * @throws If the tolerance cannot be met, a number is beyond single precision, or the file would pass a limit.
 * @example
 * const bytes = await writeGLB(read3DMF(file).objects, { tolerance: 0.01 });
 */
export async function writeGLB(objects: Content<View>, options: GLTFOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const content = exportOf('writeGLB', objects, options);
  return writerOf(content).writeBinary(content.document);
}

/**
 * Writes the same as {@link writeGLB} as one `.gltf` file: JSON in UTF-8, with its meshes and images embedded.
 *
 * @example
 * const json = JSON.parse(new TextDecoder().decode(await writeGLTF(model)));
 */
export async function writeGLTF(objects: Content<View>, options: GLTFOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const content = exportOf('writeGLTF', objects, options);
  const { json, resources } = await writerOf(content).writeJSON(content.document, { format: Format.GLB });
  for (const bytes of Object.values(resources)) {
    if (bytes.length > MAX_EMBEDDED_BYTES) {
      fail('limit-exceeded', 'glTF', `${bytes.length} bytes are too many for a .gltf file to embed; write a .glb`);
    }
    json.buffers = [{ byteLength: bytes.length, uri: `data:application/octet-stream;base64,${base64(bytes)}` }];
  }
  return new TextEncoder().encode(`${JSON.stringify(json)}\n`);
}
