/** Lines to draw over a model: its mesh, and its control net. They need no DOM. */
import {
  AttributeSet,
  DisplayGroup,
  FillStyle,
  HighlightStyle,
  LineWidthStyle,
  PolyLine,
  Pop,
  Push,
  TextureShader,
  TriGrid,
  type ColorRGB,
  type View,
} from 'qd3d';
import type { Surface } from 'qd3d/nurbs';

const NO_TEXTURE = new TextureShader({ texture: null });

/** Submits a model as the edges of its mesh. The highlight style overrides whatever colours the model has. */
export function submitWireframe(view: View, color: ColorRGB, submitModel: () => void): void {
  Push.submit(view);
  FillStyle.submit('edges', view);
  LineWidthStyle.submit(0.6, view);
  HighlightStyle.submit({ diffuseColor: color, surfaceShader: NO_TEXTURE }, view);
  AttributeSet.submit({ highlightState: true }, view);
  submitModel();
  Pop.submit(view);
}

/** A surface's control points and the lines between them, in the colour that is in force. */
export function controlNet({ controlPoints, numRows, numColumns }: Surface): DisplayGroup {
  const vertices = controlPoints.map(({ x, y, z, w }) => ({ point: { x: x / w, y: y / w, z: z / w } }));
  // One line runs to and fro along all the rows, turning on the net's own border, and another along the columns.
  const zigzag = (length: number, along: number, across: number): PolyLine => {
    const order = vertices.map((_, i) => {
      const [line, step] = [Math.floor(i / length), i % length];
      return line * across + (line % 2 ? length - 1 - step : step) * along;
    });
    return new PolyLine({ vertices: order.map((index) => vertices[index]) });
  };
  return new DisplayGroup([
    new LineWidthStyle(0.6),
    zigzag(numColumns, 1, numColumns),
    zigzag(numRows, numColumns, 1),
    new LineWidthStyle(3.2),
    new FillStyle('points'),
    new TriGrid({ numRows, numColumns, vertices }),
  ]);
}
