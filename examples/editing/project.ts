import type { Point2D, Point3D, View } from 'qd3d';

/** A function that says at which pixel the view now shows a point of the world, or `null` behind its camera. */
export function projector(view: View): (point: Point3D) => Point2D | null {
  const toWindow = new DOMMatrix([...view.getFrustumToWindow()]).multiply(new DOMMatrix([...view.getWorldToFrustum()]));
  return (point) => {
    const { x, y, w } = toWindow.transformPoint(point);
    return w > 0 ? { x: x / w, y: y / w } : null;
  };
}
