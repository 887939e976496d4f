/** The public entry point for reading a STEP file. */
import { QD3DError } from '../../base/errors.js';
import { quote } from '../3dmf/strings.js';
import { assemble, type Part } from '../cad/assembly.js';
import { MAX_EXTERNAL_FILES, MAX_EXTERNAL_NESTING } from '../cad/limits.js';
import { checkReadOptions, type CADModel, type ReadCADOptions, type ReadSettings } from '../cad/model.js';
import { Report } from '../cad/report.js';
import { readText } from '../cad/source.js';
import { PartReader } from './parts.js';
import type { Entity } from './syntax/entity.js';
import { ExchangeFile } from './syntax/exchange-file.js';

/** The fraction of the time that passes before the first face is read. */
const INDEXING_FRACTION = 0.15;

/** Reads a file, and each file that it refers to once. */
class FileTree {
  /** The parts of each path that has been asked for. A file that is still being read has `'open'`. */
  readonly #external = new Map<string, readonly Part[] | null | 'open'>();

  constructor(readonly settings: ReadSettings) {}

  /** @param depth - The number of files through which this one was reached. */
  read(bytes: Uint8Array | ArrayBuffer, report: Report, depth: number): Part[] {
    const file = new ExchangeFile(readText(report.subject, bytes, this.settings.legacy), report);
    const faceCount = file.idsOf(/^(ADVANCED_FACE|FACE_SURFACE|FACE)$/).length;
    const stepCount = 1 + faceCount + file.idsOf(/^DOCUMENT_FILE$/).length;
    let stepsDone = 0;
    const advance = (): void => {
      const fraction = Math.min(stepsDone++, stepCount - 1) / stepCount;
      if (depth === 0) this.settings.progress(INDEXING_FRACTION + (1 - INDEXING_FRACTION) * fraction);
    };
    advance();
    const openExternal = (path: string, definition: Entity): readonly Part[] | null => {
      const parts = this.#open(path, definition, report, depth + 1);
      advance();
      return parts;
    };
    return new PartReader(file, { openExternal, onFace: advance }).read();
  }

  #open(path: string, definition: Entity, report: Report, depth: number): readonly Part[] | null {
    const known = this.#external.get(path);
    if (known === 'open')
      report.abort(definition, 'cycle', `the files form a cycle, so ${quote(path)} contains itself`);
    if (known !== undefined) return known;
    if (this.#external.size >= MAX_EXTERNAL_FILES || depth > MAX_EXTERNAL_NESTING) {
      const limits = `${MAX_EXTERNAL_FILES} files, nested ${MAX_EXTERNAL_NESTING} deep`;
      report.abort(definition, 'limit-exceeded', `the model is beyond the limit of ${limits}`);
    }
    const bytes = this.settings.openExternal?.(path);
    let parts: readonly Part[] | null = null;
    this.#external.set(path, 'open');
    if (bytes) parts = this.#readExternal(bytes, path, definition, report, depth);
    else
      report.warn(
        definition,
        `its shape is in ${quote(path)}, which was not opened`,
        'it is left empty',
        'external-reference',
      );
    this.#external.set(path, parts);
    return parts;
  }

  /** Reads another file. If that is not STEP or is cut short, the rest of the model still opens. */
  #readExternal(bytes: Uint8Array, path: string, definition: Entity, parent: Report, depth: number): Part[] | null {
    const report = new Report(quote(path), parent.strict);
    try {
      const parts = this.read(bytes, report, depth);
      parent.adopt(report);
      return parts;
    } catch (error) {
      if (!(error instanceof QD3DError) || error.code !== 'invalid-file') throw error;
      parent.warn(definition, error.message, 'it is left empty');
      return null;
    }
  }
}

/**
 * Reads a STEP file (AP203, AP214 or AP242), which may be gzipped, as a scene of exact shapes in millimetres. A face that
 * cannot be made is skipped with a warning that names its entity, and the rest is kept.
 *
 * @throws If the bytes are not STEP, are cut short, exceed a limit, or describe something that contains itself.
 * @example
 * const { objects, warnings } = readSTEP(new Uint8Array(await file.arrayBuffer()));
 * view.render(new DisplayGroup(objects));
 * @category STEP and IGES
 */
export function readSTEP(bytes: Uint8Array | ArrayBuffer, options: ReadCADOptions = {}): CADModel {
  const settings = checkReadOptions('readSTEP', options);
  const report = new Report('STEP', settings.strict);
  const parts = new FileTree(settings).read(bytes, report, 0);
  if (parts.length === 0) report.warn({ label: 'DATA' }, 'no shape was found', 'the model is empty', 'replaced');
  const model = assemble(parts, 'step', report);
  settings.progress(1);
  return model;
}
