/** The public form of a traversal's state, as `View.getState` returns it. */
import type { Matrix4 } from '../../base/types.js';
import type { Attributes, AttributeSet } from '../../scene/shading/attributes.js';
import { cloneData } from '../../scene/plain-data.js';
import type { Styles } from '../../scene/styles/settings.js';
import type { State } from './state.js';

/**
 * A copy of the transform, styles and attributes that result from the submissions so far.
 *
 * @category Views
 */
export interface ViewState extends Styles {
  /** The current transform. */
  localToWorld: Matrix4;
  /** The attributes that a geometry would inherit. */
  attributes: Attributes;
  /** The attributes of the current `HighlightStyle`, or `null`. */
  highlight: AttributeSet | null;
  /** The value of the current `PickIDStyle`, or 0. */
  pickID: number;
}

/** Copies a traversal's state into its public form. */
export function describeState({ matrix, diffuseColor, transparencyColor, pickID, renderState }: State): ViewState {
  const { ambientCoefficient, specularColor, specularControl, highlightState, surfaceShader, ...styles } =
    renderState.settings;
  const attributes: Attributes = {
    ambientCoefficient,
    diffuseColor,
    specularColor,
    specularControl,
    transparencyColor,
    highlightState,
  };
  if (surfaceShader) attributes.surfaceShader = surfaceShader;
  for (const internal of ['vertexColors', 'isShadowCatcher']) Reflect.deleteProperty(styles, internal);
  return cloneData({
    ...styles,
    highlight: styles.highlight,
    localToWorld: matrix,
    attributes,
    pickID,
  });
}
