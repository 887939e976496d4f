/** Quesa's calls that describe a code. They work before `Q3Initialize`, and never clear a channel. */
import { show } from '../../base/check.js';
import * as errors from '../constants/errors.js';
import * as warnings from '../constants/warnings.js';
import type { TQ3Error, TQ3Language, TQ3Notice, TQ3Warning } from '../types/index.js';

/** Spells out the name of a code's constant: `kQ3ErrorOutOfMemory` gives `Out of memory (kQ3ErrorOutOfMemory)`. */
function describeCode(kind: 'Error' | 'Warning' | 'Notice', code: number): string {
  const prefix = `kQ3${kind}`;
  const constants: [string, unknown][] = Object.entries({ ...errors, ...warnings });
  const [name] = constants.find(([key, value]) => value === code && key.startsWith(prefix)) ?? [];
  if (!name) return `Unknown ${kind.toLowerCase()} ${show(code)}`;
  const words = name.slice(prefix.length).split(/(?<!^)(?=[A-Z][a-z])|(?<=[a-z])(?=[A-Z\d])/);
  return `${words.map((word, i) => (i > 0 && /[a-z]/.test(word) ? word.toLowerCase() : word)).join(' ')} (${name})`;
}

/** Describes an error code in English. `Q3Error_GetMessage` gives the cause of a particular error. */
export function Q3Error_ToString(_language: TQ3Language, error: TQ3Error): string {
  return describeCode('Error', error);
}

/** Describes a warning code in English. */
export function Q3Warning_ToString(_language: TQ3Language, warning: TQ3Warning): string {
  return describeCode('Warning', warning);
}

/** Describes a notice code in English. */
export function Q3Notice_ToString(_language: TQ3Language, notice: TQ3Notice): string {
  return describeCode('Notice', notice);
}
