/** A model's mesh, as lines to draw over it. It needs no DOM. */
import {
  AttributeSet,
  FillStyle,
  HighlightStyle,
  LineWidthStyle,
  Pop,
  Push,
  TextureShader,
  type ColorRGB,
  type View,
} from 'qd3d';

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
