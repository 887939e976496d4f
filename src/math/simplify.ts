/**
 * Simplifies a polyline, and returns for each of its `count` points whether it is kept. Every other point lies within
 * `tolerance` of the chord between two that are. See Douglas and Peucker, "Algorithms for the reduction of the number
 * of points required to represent a digitized line or its caricature", 1973.
 *
 * @param distanceToChord - Returns the distance of a point from the segment between two others, all given by index.
 */
export function simplifyPolyline(
  count: number,
  tolerance: number,
  distanceToChord: (point: number, start: number, end: number) => number,
): boolean[] {
  const isKept = Array.from({ length: count }, (_, i) => i === 0 || i === count - 1);
  const pending = [[0, count - 1]];
  for (let interval = pending.pop(); interval; interval = pending.pop()) {
    const [first, last] = interval;
    let farthest = -1;
    let greatest = tolerance;
    for (let i = first + 1; i < last; i++) {
      const distance = distanceToChord(i, first, last);
      if (distance <= greatest) continue;
      farthest = i;
      greatest = distance;
    }
    if (farthest < 0) continue;
    isKept[farthest] = true;
    pending.push([first, farthest], [farthest, last]);
  }
  return isKept;
}
