/** Turns a shader program into a regl command, and defines the values that a call of such a command takes. */
import type { Attribute, BlendingOptions, DrawConfig, Elements, Regl } from 'regl';
import type { Rectangle } from '../shared/frame-plan.js';
import type { Program } from './shaders/program.js';

/** The fixed-function state of a call. Its rectangles are in WebGL's window coordinates, with y up. */
export interface PipelineState {
  viewport: Rectangle;
  scissor: Rectangle;
  testsDepth: boolean;
  writesDepth: boolean;
  cullsFaces: boolean;
  culledSide: 'front' | 'back';
  frontFace: 'cw' | 'ccw';
  polygonOffset: { readonly factor: number; readonly units: number };
  colorMask: readonly boolean[];
  blends: boolean;
  blendFunction: BlendingOptions['func'];
  blendColor: readonly number[];
}

export const NO_POLYGON_OFFSET = { factor: 0, units: 0 };
export const ALL_CHANNELS = [true, true, true, true];

/** The state that nearly every draw has and that differs from regl's default. A clear that has it too changes less. */
export const COMMON_STATE = {
  depth: { func: '<=' },
  polygonOffset: { enable: true },
  blend: { func: { src: 'one', dst: 'one minus src alpha' } },
} as const;

/** Returns the state for opaque triangles. If blending is turned on, it composites premultiplied colours. */
export function defaultState(viewport: Rectangle, scissor: Rectangle): PipelineState {
  return {
    viewport,
    scissor,
    testsDepth: true,
    writesDepth: true,
    cullsFaces: false,
    culledSide: 'back',
    frontFace: 'ccw',
    polygonOffset: NO_POLYGON_OFFSET,
    colorMask: ALL_CHANNELS,
    blends: false,
    blendFunction: COMMON_STATE.blend.func,
    blendColor: [0, 0, 0, 0],
  };
}

/** The source of each attribute, by its name in the shader. */
export type AttributeBindings = Readonly<Record<string, Attribute>>;

/** The buffers and the range of one instanced draw call. */
export interface DrawCall {
  attributes: AttributeBindings;
  instanceAttributes: AttributeBindings;
  /** The index buffer, or `null` to draw the vertices in order. */
  elements: Elements | null;
  /** The first index to draw, and the number of indices. */
  offset: number;
  count: number;
  instanceCount: number;
  /** The values of the program's `callUniforms`. */
  uniforms?: object;
}

/** Sets the state and the uniforms once, and then makes the draw calls. */
export type Command<Uniforms> = (state: PipelineState, uniforms: Uniforms, calls: readonly DrawCall[]) => void;

/**
 * Compiles a program. The state and the uniforms reach regl through `this` rather than through props, because regl
 * then knows that they are the same for a whole list of draw calls.
 */
export function createCommand<Uniforms>(regl: Regl, program: Program): Command<Uniforms> {
  const fromThis = (path: string): unknown => regl.this<Record<string, unknown>, string>(path);
  const fromProps = (path: string): unknown => regl.prop<Record<string, unknown>, string>(path);
  const fromState = (name: keyof PipelineState): unknown => fromThis(`state.${name}`);
  const fromCall = (name: keyof DrawCall): unknown => fromProps(name);
  const config = {
    vert: program.vert,
    frag: program.frag,
    uniforms: Object.fromEntries([
      ...program.uniforms.map((name) => [name, fromThis(`uniforms.${name}`)]),
      ...program.callUniforms.map((name) => [name, fromProps(`uniforms.${name}`)]),
    ]),
    attributes: Object.fromEntries([
      ...program.attributes.map((name) => [name, fromProps(`attributes.${name}`)]),
      ...program.instanceAttributes.map((name) => [name, fromProps(`instanceAttributes.${name}`)]),
    ]),
    primitive: program.primitive,
    elements: fromCall('elements'),
    offset: fromCall('offset'),
    count: fromCall('count'),
    instances: fromCall('instanceCount'),
    viewport: fromState('viewport'),
    scissor: { enable: true, box: fromState('scissor') },
    depth: { enable: fromState('testsDepth'), mask: fromState('writesDepth'), ...COMMON_STATE.depth },
    cull: { enable: fromState('cullsFaces'), face: fromState('culledSide') },
    frontFace: fromState('frontFace'),
    polygonOffset: COMMON_STATE.polygonOffset,
    colorMask: fromState('colorMask'),
    blend: { enable: fromState('blends'), func: fromState('blendFunction'), color: fromState('blendColor') },
  };
  const command = regl(config as DrawConfig);
  return (state, uniforms, calls) => {
    // regl would truncate the factor to a whole number.
    regl._gl.polygonOffset(state.polygonOffset.factor, state.polygonOffset.units);
    command.call({ state, uniforms }, calls as DrawCall[]);
  };
}
