export { colorFromHex } from './color.js';
export { controlNet, type ControlNetOptions } from './control-net.js';
export { dragInPlane } from './drag.js';
export { coordinateAxes, groundGrid, type GroundGridOptions } from './grid.js';
export { textLabel, type TextLabelOptions } from './label.js';
export { loadTexture } from './load-texture.js';
export { fromVec3, toVec3 } from './vec3.js';
