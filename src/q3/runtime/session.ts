/**
 * QuickDraw 3D keeps its state in globals, as one process would. Compiled programs that share a page each get a
 * session of their own, so that one's `Q3Exit`, errors and leaks are not seen by another.
 */
import type { TQ3FileSystem } from '../types/index.js';
import { SESSION } from './calls/wrappers.js';
import { ChannelState, ERRORS, NOTICES, WARNINGS } from './errors/channels.js';
import { exchangeReferences, type References } from './objects/reference-counts.js';

const CHANNELS = [ERRORS, WARNINGS, NOTICES];

/** A saved copy of the global state. */
export interface Session {
  readonly settings: typeof SESSION;
  readonly references: References;
  readonly channels: readonly ChannelState[];
}

/** Returns the state of a program that has not yet called `Q3Initialize`. */
export function createSession(files: TQ3FileSystem): Session {
  return {
    settings: { depth: 0, atExit: [], files },
    references: { programCounts: new Map(), finalizers: new Map() },
    channels: CHANNELS.map(() => new ChannelState()),
  };
}

/** Makes a session the current one, and returns the one that it replaces. */
export function exchangeSession(next: Session): Session {
  const settings = { ...SESSION };
  Object.assign(SESSION, next.settings);
  return {
    settings,
    references: exchangeReferences(next.references),
    channels: CHANNELS.map((channel, i) => channel.exchange(next.channels[i])),
  };
}
