/** The options and the result that the STEP and IGES readers share. */
import { checkBoolean, checkCallback, checkKeys } from '../../base/check.js';
import type { DisplayGroup } from '../../scene/groups/display-group.js';
import type { SharedObject } from '../../scene/object.js';
import type { FileWarning } from '../3dmf/read/report.js';
import { legacyDecoder } from '../3dmf/strings.js';

/**
 * Options of the readers of CAD files.
 *
 * @category STEP and IGES
 */
export interface ReadCADOptions {
  /** Makes it an error, instead of a warning, when something cannot be read. The default is `false`. */
  strict?: boolean;
  /** The code page of a file that is not Unicode, such as `shift_jis`. The default is `windows-1252`. */
  encoding?: string;
  /**
   * Returns the content of a file that the model refers to, or `null` to leave it unopened. The path comes from the
   * file, so do not trust it.
   */
  openExternal?: (path: string) => Uint8Array | null;
  /** Is called from time to time with the fraction of the work that is done, which rises to 1. */
  onProgress?: (fraction: number) => void;
}

/**
 * The content of a CAD file, in millimetres and with the file's own axes.
 *
 * @category STEP and IGES
 */
export interface CADModel {
  /** The top-level objects: one group for each assembly or part that nothing else contains. */
  readonly objects: SharedObject[];
  /** The group of each part that has shapes of its own. A part is listed once, however many instances it has. */
  readonly parts: DisplayGroup[];
  /** Everything that was skipped or replaced. */
  readonly warnings: FileWarning[];
  /** The format of the file. */
  readonly format: 'step' | 'iges';
}

/** Validated options. */
export interface ReadSettings {
  readonly strict: boolean;
  /** The decoder for text that is not Unicode. */
  readonly legacy: TextDecoder;
  readonly openExternal: ((path: string) => Uint8Array | null) | null;
  /** Reports progress. It passes on only the fractions that are a step above the last one, and the final 1. */
  readonly progress: (fraction: number) => void;
}

/** The least progress that is reported. A smaller step moves a progress bar more smoothly but makes more calls. */
const PROGRESS_STEP = 0.01;

export function checkReadOptions(subject: string, options: ReadCADOptions): ReadSettings {
  checkKeys(subject, 'options', options, ['strict', 'encoding', 'openExternal', 'onProgress']);
  const onProgress = checkCallback(subject, 'onProgress', options.onProgress ?? null);
  let reported = 0;
  return {
    strict: checkBoolean(subject, 'strict', options.strict ?? false),
    legacy: legacyDecoder(subject, options.encoding ?? 'windows-1252'),
    openExternal: checkCallback(subject, 'openExternal', options.openExternal ?? null),
    progress(fraction) {
      if (fraction < Math.min(reported + PROGRESS_STEP, 1) || reported === 1) return;
      reported = Math.min(fraction, 1);
      onProgress?.(reported);
    },
  };
}
