/**
 * Reads and writes files. Every function takes or returns bytes, so none needs a file system or a DOM.
 *
 * @module qd3d/io
 */
export { QD3DError, type ErrorCode } from './base/errors.js';
export type { MetafileMode } from './io/3dmf/codecs/structure.js';
export {
  registerElementClass,
  type ElementClass,
  type ElementReader,
  type ElementWriter,
  type NumberType,
} from './io/3dmf/element-classes.js';
export type { MetafileDialect } from './io/3dmf/fields.js';
export { read3DMF, type Metafile, type Read3DMFOptions } from './io/3dmf/read/read.js';
export type { FileWarning, FileWarningCode } from './io/3dmf/read/report.js';
export type { MetafileFormat } from './io/3dmf/read/sniff.js';
export { write3DMF, type Write3DMFOptions } from './io/3dmf/write/write.js';
export type { CADModel, ReadCADOptions } from './io/cad/model.js';
export { describeCAD, type CADSummary, type ShellTotals } from './io/cad/describe.js';
export { describe3DMF, type MetafileSummary } from './io/describe.js';
export { writeGLB, writeGLTF, type GLTFOptions } from './io/gltf/write.js';
export { readIGES } from './io/iges/read.js';
export { readModel, type MetafileModel, type Model } from './io/model.js';
export { writePNG, type RGBAImage } from './io/png.js';
export { writeSTL, type STLOptions } from './io/stl.js';
export { readSTEP } from './io/step/read.js';
export { ExternalReference } from './scene/file-objects/external-reference.js';
export { NonDrawable } from './scene/file-objects/non-drawable.js';
export {
  StoredObject,
  UnknownBinary,
  UnknownObject,
  UnknownText,
  type UnknownBinaryData,
} from './scene/file-objects/unknown-object.js';
export { ViewHints, type ViewHintsData } from './scene/file-objects/view-hints.js';
