/**
 * The base class of `DetailController`. A view checks for this class, so that a program that makes no controller does not
 * bundle one, nor its estimates of triangles.
 */
export abstract class DetailPolicy {
  /** The factor, 1 or more, by which `c1` of each adaptive style is currently multiplied. */
  abstract get scale(): number;
}
