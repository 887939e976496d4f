import type { Param2D, Point3D, Vector3D } from '../../../base/types.js';

/** What was touched. Where distances tie, the lower number comes first. */
export const VERTEX = 0;
export const EDGE = 1;
export const FACE = 2;

/** A place where a probe touches a shape, in the shape's own coordinates. */
export interface Contact {
  readonly point: Point3D;
  readonly depth: number;
  /** `VERTEX`, `EDGE` or `FACE`. */
  readonly rank: number;
  readonly normal?: Vector3D;
  /** Whether a clockwise orientation style reverses the normal. */
  readonly normalFollowsWinding?: boolean;
  readonly uv?: Param2D;
  /** The index of the geometry's own face or segment. */
  readonly face?: number;
  /** The index of the primitive's triangle, segment or point. */
  readonly element?: number;
}

/** Whether a face with this local normal, by its winding, is drawn. */
export type FaceFilter = (normal: Vector3D) => boolean;

export function nearestContact(contacts: readonly Contact[]): Contact | null {
  return contacts.reduce<Contact | null>((best, next) => (best && best.depth <= next.depth ? best : next), null);
}

/** Where one stretch of a line or a curve comes closest to the probe. */
export interface Approach {
  readonly contact: Contact;
  /** How far it is from the probe. */
  readonly gap: number;
  /** From 0 at the start of the stretch to 1 at its end. */
  readonly share: number;
}

/**
 * Of stretches in order along a line, those where the line as a whole comes closest. A stretch that only leads on
 * to a closer one is left out, or a finely divided line would always be hit at the limit of the tolerance.
 */
export function closestApproaches(approaches: readonly Approach[]): Contact[] {
  const leadsOn = ({ gap, share }: Approach, i: number): boolean => {
    const next = share === 0 ? approaches[i - 1] : share === 1 ? approaches[i + 1] : undefined;
    return next !== undefined && next.gap < gap;
  };
  return approaches.filter((approach, i) => !leadsOn(approach, i)).map((approach) => approach.contact);
}
