import type { Matrix4 } from '../../base/types.js';
import type { Attributes, AttributeSet } from '../../scene/shading/attributes.js';
import { cloneData } from '../../scene/plain-data.js';
import type { Styles } from '../../scene/styles/settings.js';
import type { State } from './state.js';

/** A copy of what the submissions so far have put in force. */
export interface ViewState extends Styles {
  localToWorld: Matrix4;
  /** The attributes that are inherited. */
  attributes: Attributes;
  highlight: AttributeSet | null;
  pickID: number;
}

export function describeState({
  matrix,
  diffuseColor,
  transparencyColor,
  pickID,
  renderState: look,
}: State): ViewState {
  const { ambientCoefficient, specularColor, specularControl, highlightState, surfaceShader, ...styles } =
    look.settings;
  const attributes: Attributes = {
    ambientCoefficient,
    diffuseColor,
    specularColor,
    specularControl,
    transparencyColor,
    highlightState,
  };
  if (surfaceShader) attributes.surfaceShader = surfaceShader;
  Reflect.deleteProperty(styles, 'vertexColors');
  return cloneData({
    ...styles,
    highlight: styles.highlight,
    localToWorld: matrix,
    attributes,
    pickID,
  });
}
