/** A point plot of a ripple on a disc, coloured by height. */
import { PointSet, type View } from 'qd3d';

const RADIUS = 1.8;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

let points = new Float32Array(0);
let diffuseColor = new Float32Array(0);

/** The distance of a sample from the centre, which spreads the samples evenly over the disc. */
const radiusOf = (index: number): number => RADIUS * Math.sqrt((3 * index) / points.length);

export function samplePlot(count: number): void {
  points = new Float32Array(3 * count);
  diffuseColor = new Float32Array(3 * count);
  for (let i = 0; i < count; i++) {
    points[3 * i] = radiusOf(i) * Math.cos(GOLDEN_ANGLE * i);
    points[3 * i + 2] = radiusOf(i) * Math.sin(GOLDEN_ANGLE * i);
  }
}

/** Sets the heights and the colours to those after `time` seconds. */
export function movePlot(time: number): void {
  for (let at = 0; at < points.length; at += 3) {
    const radius = radiusOf(at / 3);
    const wave = Math.cos(7 * radius - 3 * time);
    points[at + 1] = (0.7 * wave) / (1 + 3 * radius * radius);
    diffuseColor[at] = 0.2 + 0.05 * wave;
    diffuseColor[at + 1] = 0.58 + 0.24 * wave;
    diffuseColor[at + 2] = 0.76 - 0.1 * wave;
  }
}

export function submitPlot(view: View): void {
  PointSet.submit({ points, vertexAttributes: { diffuseColor } }, view);
}
