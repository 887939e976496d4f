/** Initialization and termination, the version, and the macros for four-character codes. */
import { show } from '../../base/check.js';
import { SharedObject } from '../../scene/object.js';
import {
  kQ3ErrorMemoryLeak,
  kQ3Failure,
  kQ3False,
  kQ3NoticeSystemAlreadyInitialized,
  kQ3Success,
  kQ3True,
} from '../constants/index.js';
import { parseInteger } from '../runtime/arguments/inputs.js';
import { outputValue } from '../runtime/arguments/outputs.js';
import { catchErrors, SESSION, statusCall } from '../runtime/calls/wrappers.js';
import { classNameOf } from '../runtime/classes/class-name.js';
import { ERRORS, NOTICES } from '../runtime/errors/channels.js';
import { releaseAll } from '../runtime/objects/reference-counts.js';
import type { Ref, TQ3Boolean, TQ3ObjectType, TQ3Status, TQ3XMethodType } from '../types/index.js';

/** The most objects that the leak report lists. A longer list helps debugging, but makes the message unwieldy. */
const MAX_LEAKS_LISTED = 20;

function describeLeak([object, count]: [object, number]): string {
  const name = object instanceof SharedObject && object.name !== null ? ` ${show(object.name)}` : '';
  return `${classNameOf(object)}${name}${count > 1 ? ` (${count} references)` : ''}`;
}

function reportLeaks(leaks: [object, number][]): void {
  const more = leaks.length > MAX_LEAKS_LISTED ? `, and ${leaks.length - MAX_LEAKS_LISTED} more` : '';
  const subject = leaks.length === 1 ? '1 object was' : `${leaks.length} objects were`;
  ERRORS.post(
    kQ3ErrorMemoryLeak,
    `Q3Exit: ${subject} never disposed of: ${leaks.slice(0, MAX_LEAKS_LISTED).map(describeLeak).join(', ')}${more}`,
  );
}

/** Starts the library. Calls nest, and each needs its own `Q3Exit`. */
export function Q3Initialize(): TQ3Status {
  return catchErrors(kQ3Failure, () => {
    SESSION.depth++;
    if (SESSION.depth > 1)
      NOTICES.post(kQ3NoticeSystemAlreadyInitialized, 'Q3Initialize: the library is already initialized');
    return kQ3Success;
  });
}

/**
 * Undoes one `Q3Initialize`. The last call frees everything, and posts `kQ3ErrorMemoryLeak` if any object was leaked.
 */
export function Q3Exit(): TQ3Status {
  return statusCall(() => {
    if (SESSION.depth > 1) {
      SESSION.depth--;
      return;
    }
    try {
      const leaks = [...releaseAll()];
      if (leaks.length > 0) reportLeaks(leaks);
    } finally {
      SESSION.depth = 0;
      for (const callback of SESSION.atExit.splice(0)) callback();
    }
  });
}

/** Returns whether the library has been started and not yet stopped. */
export function Q3IsInitialized(): TQ3Boolean {
  return SESSION.depth > 0 ? kQ3True : kQ3False;
}

/** Gets the version of QuickDraw 3D that this interface follows, 1.6. */
export function Q3GetVersion(majorRevision: Ref<number>, minorRevision: Ref<number>): TQ3Status {
  return catchErrors(kQ3Failure, () => {
    outputValue(majorRevision, 1);
    outputValue(minorRevision, 6);
    return kQ3Success;
  });
}

/** Gets the same version in the layout of a Mac `'vers'` resource. */
export function Q3GetReleaseVersion(releaseRevision: Ref<number>): TQ3Status {
  return catchErrors(kQ3Failure, () => {
    outputValue(releaseRevision, 0x01608000);
    return kQ3Success;
  });
}

function fourCharacters(codes: (string | number)[]): number {
  return catchErrors(0, () =>
    codes.reduce<number>(
      (packed, code) =>
        packed * 256 +
        parseInteger(typeof code === 'string' && code.length === 1 ? code.charCodeAt(0) : code, 'a character', 0, 255),
      0,
    ),
  );
}

/** Packs four characters, or their codes, into an unsigned number. The first is the most significant byte. */
export function Q3_FOUR_CHARACTER_CONSTANT(
  a: string | number,
  b: string | number,
  c: string | number,
  d: string | number,
): number {
  return fourCharacters([a, b, c, d]);
}

/** Packs four characters into an object type, which is signed. */
export function Q3_OBJECT_TYPE(
  a: string | number,
  b: string | number,
  c: string | number,
  d: string | number,
): TQ3ObjectType {
  return fourCharacters([a, b, c, d]) | 0;
}

/** Packs four characters into a method type. */
export function Q3_METHOD_TYPE(
  a: string | number,
  b: string | number,
  c: string | number,
  d: string | number,
): TQ3XMethodType {
  return fourCharacters([a, b, c, d]);
}
