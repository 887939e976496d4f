/** Issues the draw calls of one pass: it orders them, and chooses the program, uniforms and state of each. */
import type { Texture2D } from 'regl';
import type { ColorRGB } from '../../base/types.js';
import { warn } from '../../base/warnings.js';
import { MARKER_EPSILON } from '../../scene/geometry/parts/marker-image.js';
import type { MarkerImage } from '../../scene/geometry/primitive.js';
import type { Batch } from '../../view/draw-list.js';
import { depthSlices, depthTests, strokeAllowance, surfaceOffset, type DepthOffset } from '../shared/depth.js';
import { isStroked, type Draw } from '../shared/draw-mesh.js';
import { isMirrored, isPerspective, type ViewportTransform } from '../shared/frame-plan.js';
import { isReceiver } from '../shared/shadows/layout.js';
import { isOccluder, polygonOffsetFactor, strokeParams, type StrokePart } from '../shared/strokes.js';
import {
  ALL_CHANNELS,
  defaultState,
  NO_POLYGON_OFFSET,
  type Command,
  type DrawCall,
  type PipelineState,
} from './command.js';
import { layerCountOf, peel, peelNearest, unusedDepths, type PeelingStep } from './depth-peeling.js';
import type { Device } from './device.js';
import type { DrawBuffers } from './buffers/draw-buffers.js';
import type { PassContext } from './pass-context.js';
import { fogUniform } from './shaders/fog.js';
import { lightUniform, spareFragmentVectors, VECTORS_PER_LIGHT, type LightUniform } from './shaders/lighting.js';
import { markerProgram, type MarkerUniforms } from './shaders/marker.js';
import { peelingProgram } from './shaders/peeling.js';
import type { Program } from './shaders/program.js';
import { spriteProgram } from './shaders/sprite.js';
import { strokeProgram, type StrokeUniforms } from './shaders/stroke.js';
import { surfaceProgram, type SurfaceUniforms } from './shaders/surface.js';
import type { ShadowAtlas } from './shadow-atlas.js';
import { sourceKey, sourceOf } from './sources.js';
import { splitStrokeCall } from './buffers/stroke-buffers.js';
import { imageTexture, textureUniforms } from './textures.js';

/**
 * The phases of a pass, in order. If there are strokes, `occluders` draws the depths of the opaque surfaces into a
 * texture. `opaque` draws those surfaces, and for the strokes `offsetDepth` draws their depths again with the polygon
 * offset. `core` and `fringe` draw those parts of the opaque strokes. `peel` finds the depths of the translucent
 * surfaces and strokes, and `translucent` blends them.
 */
type Phase = 'occluders' | 'opaque' | 'offsetDepth' | 'core' | 'fringe' | 'peel' | 'translucent';

const NO_CHANNELS = [false, false, false, false];
const WHITE = [1, 1, 1];

/** A polygon offset also moves a surface by this many steps of the depth buffer, which rounding then cannot undo. */
const POLYGON_OFFSET_UNITS = 2;

const scaledColor = ({ r, g, b }: ColorRGB, scale: number): number[] => [r * scale, g * scale, b * scale];

/**
 * The far end of a depth slice is at most this many times as far as its near end. A 24-bit depth buffer then resolves
 * 1/4096 of any distance. A lower ratio resolves more, but draws more scenes twice.
 */
const MAX_DEPTH_RATIO = 4096;

/** Renders the draws of one pass. The opaque draws have their surfaces ahead of their strokes. */
export function renderDraws(
  context: PassContext,
  buffers: DrawBuffers,
  shadows: ShadowAtlas,
  opaque: readonly Draw[],
  translucent: readonly Draw[],
): void {
  const { device, glTile, plan, pass } = context;
  const draws = opaque.concat(translucent);
  const calls = buffers.prepare(draws, pass.endsFrame, plan.scaleX);
  shadows.update(context, draws, calls);
  const offsetFactor = polygonOffsetFactor(draws, plan.scaleX);
  const surfaceCount = opaque.findLastIndex((draw) => !isStroked(draw)) + 1;
  const occludes = (draw: Draw): boolean => !isStroked(draw) && isOccluder(draw.batch, plan.scaleX, offsetFactor);
  const layerCount = layerCountOf(context.list.translucent);
  const slices = depthSlices(context.list, MAX_DEPTH_RATIO);
  for (const test of depthTests(context.list)) {
    for (const list of slices) {
      if (!test || list !== slices[0]) device.clear(glTile, null);
      const prepared: PreparedDraws = { draws, calls, buffers, shadows, offsetFactor, test };
      if (offsetFactor > 0 && opaque.some(occludes)) {
        prepared.occluders = peelNearest({ ...context, list }, (stepContext, step) =>
          new PassEncoder(stepContext, { ...prepared, step }).drawRange(0, surfaceCount, 'occluders'),
        );
      }
      const encoder = new PassEncoder({ ...context, list }, prepared);
      encoder.drawRange(0, surfaceCount, 'opaque');
      if (offsetFactor > 0 && surfaceCount > 0) {
        device.clear(glTile, null);
        encoder.drawRange(0, surfaceCount, 'offsetDepth');
      }
      encoder.drawRange(surfaceCount, opaque.length, 'core');
      encoder.drawRange(surfaceCount, opaque.length, 'fringe');
      if (layerCount === 0 || !translucent.some(({ batch }) => batch.material.depth.test === test)) {
        encoder.drawRange(opaque.length, draws.length, 'translucent');
        continue;
      }
      peel({ ...context, list }, layerCount, (stepContext, step) => {
        const phase = step.peels ? 'peel' : 'translucent';
        new PassEncoder(stepContext, { ...prepared, step }).drawRange(opaque.length, draws.length, phase);
      });
    }
  }
}

/** The draws of a pass, with their buffers uploaded. */
interface PreparedDraws {
  readonly draws: readonly Draw[];
  /** The call of each draw. */
  readonly calls: readonly DrawCall[];
  readonly buffers: DrawBuffers;
  readonly shadows: ShadowAtlas;
  /** See `polygonOffsetFactor`. */
  readonly offsetFactor: number;
  /** Only the draws with this value of `Material.depth.test` are rendered. */
  readonly test: boolean;
  /** The depths for the occlusion test of strokes, if it is needed. */
  occluders?: Texture2D;
  /** The pass of depth peeling, if this is one. */
  readonly step?: PeelingStep;
}

/** Whether two draws have the same program, uniforms and state, and so differ only in their buffers. */
function haveSameState({ batch: a, mesh: meshA }: Draw, { batch: b, mesh: meshB }: Draw): boolean {
  return (
    a.material === b.material &&
    sourceKey(a) === sourceKey(b) &&
    a.isClockwise === b.isClockwise &&
    a.normalSign === b.normalSign &&
    a.primitive.topology === b.primitive.topology &&
    a.primitive.marker === b.primitive.marker &&
    meshA.topology === meshB.topology &&
    Boolean(meshA.uvs) === Boolean(meshB.uvs)
  );
}

/** Whether the device can light each pixel with so many lights. The vertex shader always has enough uniforms. */
function fitsFragmentShader(lightCount: number, device: Device): boolean {
  if (spareFragmentVectors(lightCount, device) >= 0) return true;
  const maxLights = Math.floor(spareFragmentVectors(0, device) / VECTORS_PER_LIGHT);
  warn(
    'detail-limited',
    'CanvasDrawContext',
    `this device lights pixels with ${maxLights} lights at most; lighting vertices instead`,
  );
  return false;
}

/** Returns the transform from view space to WebGL's clip space, in which depth runs from −1 at hither to 1 at yon. */
function projectionMatrix({ list, viewport }: PassContext, transform: ViewportTransform): Float32Array {
  const { halfWidth, halfHeight, centerX, centerY } = transform;
  const m = list.viewToFrustum;
  const projection = new Float32Array(16);
  for (let i = 0; i < 16; i += 4) {
    const w = m[i + 3];
    projection[i] = (2 * (halfWidth * m[i] + (centerX - viewport.x) * w)) / viewport.width - w;
    projection[i + 1] = (2 * (halfHeight * m[i + 1] - (centerY - viewport.y) * w)) / viewport.height + w;
    projection[i + 2] = -2 * m[i + 2] - w;
    projection[i + 3] = w;
  }
  return projection;
}

/** Turns ranges of a pass's draws into regl commands. It computes the uniforms that the whole pass shares only once. */
class PassEncoder {
  readonly #context: PassContext;
  readonly #prepared: PreparedDraws;
  readonly #state: PipelineState;
  readonly #projection: Float32Array;
  readonly #depthPerPixel: number;
  readonly #lights: readonly LightUniform[];
  readonly #viewportOrigin: number[];
  readonly #viewportHalfSize: number[];

  constructor(context: PassContext, prepared: PreparedDraws) {
    const { list, plan, pass, glViewport, glTile } = context;
    const transform = plan.viewportTransform(list, pass);
    this.#context = context;
    this.#prepared = prepared;
    this.#state = defaultState(glViewport, glTile);
    this.#projection = projectionMatrix(context, transform);
    // The range of depth in clip space is twice that in frustum space.
    this.#depthPerPixel = 2 * transform.depthPerPixel;
    this.#lights = list.lights.map(lightUniform);
    this.#viewportOrigin = [glViewport.x, glViewport.y];
    this.#viewportHalfSize = [glViewport.width / 2, glViewport.height / 2];
  }

  /** Renders the draws from `start` up to `end`. Each run of draws with the same state takes one regl command. */
  drawRange(start: number, end: number, phase: Phase): void {
    const { draws, calls, test, offsetFactor } = this.#prepared;
    const isForStrokes = phase === 'occluders' || phase === 'offsetDepth';
    const allowanceOf = ({ batch }: Draw): number => (isForStrokes ? strokeAllowance(batch, 1) : 0);
    for (let first = start; first < end;) {
      const draw = draws[first];
      const continuesRun = (next: Draw): boolean =>
        haveSameState(draw, next) && allowanceOf(draw) === allowanceOf(next);
      let runEnd = first + 1;
      while (runEnd < end && continuesRun(draws[runEnd])) runEnd++;
      const isLeftOut = phase === 'occluders' && !isOccluder(draw.batch, this.#context.plan.scaleX, offsetFactor);
      if (draw.batch.material.depth.test === test && !isLeftOut) this.#drawRun(draw, calls.slice(first, runEnd), phase);
      first = runEnd;
    }
  }

  #drawRun(draw: Draw, calls: readonly DrawCall[], phase: Phase): void {
    const { batch } = draw;
    const { marker } = batch.primitive;
    if (marker && phase === 'fringe') return;
    const isSurface = !isStroked(draw);
    const state = this.#state;
    state.writesDepth = phase !== 'fringe' && phase !== 'translucent';
    state.colorMask = phase === 'offsetDepth' ? NO_CHANNELS : ALL_CHANNELS;
    state.blends = phase === 'translucent' || (!isSurface && phase !== 'peel');
    state.polygonOffset = NO_POLYGON_OFFSET;
    const { backfacing } = batch.material;
    state.cullsFaces = isSurface && (backfacing === 'remove' || backfacing === 'removeFront');
    state.culledSide = backfacing === 'removeFront' ? 'front' : 'back';
    if (isSurface) this.#drawSurfaces(draw, calls, phase);
    else if (marker) this.#drawMarkers(batch, marker, calls);
    else this.#drawStrokes(draw, calls, phase === 'core' || phase === 'fringe' ? phase : 'whole');
  }

  #drawSurfaces({ batch, mesh }: Draw, calls: readonly DrawCall[], phase: Phase): void {
    const { device, list } = this.#context;
    const { material } = batch;
    const isLit = material.illumination !== 'null' && (phase === 'opaque' || phase === 'translucent');
    const texture = mesh.uvs ? material.texture : null;
    const lightCount = isLit ? list.lights.length : 0;
    const shadowing = isLit && isReceiver(batch) ? this.#prepared.shadows.uniforms : null;
    const shadowMapCount = shadowing?.shadowMaps.length ?? 0;
    const wantsPerPixel = material.interpolation === 'pixel' || shadowing !== null;
    const isLitPerPixel = isLit && wantsPerPixel && fitsFragmentShader(lightCount, device);
    const { isShadowCatcher } = material;
    const texturing = texture && textureUniforms(this.#context, texture);
    const isTextured = texture !== null;
    const hasBaseLevel = Boolean(texturing?.baseLevel);
    const variant = { lightCount, shadowMapCount, isShadowCatcher, isLitPerPixel, isTextured, hasBaseLevel };
    const key = [
      sourceKey(batch),
      lightCount,
      shadowMapCount,
      isShadowCatcher,
      isLitPerPixel,
      isTextured,
      hasBaseLevel,
    ];
    const command = this.#command<SurfaceUniforms>(key, () => surfaceProgram(variant, sourceOf(batch, device)));
    const { bias, slopeFactor } = this.#offsetOf(batch, phase);
    const uniforms: SurfaceUniforms = {
      worldToView: list.worldToView,
      projection: this.#projection,
      isPerspective: isPerspective(list),
      usesVertexColors: material.vertexColors,
      fog: fogUniform(material.fog),
      normalSign: batch.normalSign,
      flipsBackFaces: material.backfacing === 'flip',
      lights: this.#lights,
      // An unlit surface is drawn with white ambient light and no other.
      ambientColor: isLit ? scaledColor(list.ambient, material.ambientCoefficient) : WHITE,
      specularColor: scaledColor(material.specularColor, material.illumination === 'phong' ? 1 : 0),
      specularExponent: material.specularControl,
      ignoresColor: isLit && isTextured,
      depthBias: bias,
      snapSteps: this.#viewportHalfSize.map((half) => half * device.subpixelSteps),
      // A stored depth has no polygon offset, so the shader applies that. A line on a decal must not be under its layer.
      offsetFactors: phase === 'occluders' ? [slopeFactor, 0] : [0, 1],
      depthPerPixel: this.#depthPerPixel,
    };
    if (texturing || shadowing) Object.assign(uniforms, texturing, shadowing);
    this.#state.frontFace = batch.isClockwise === isMirrored(list) ? 'ccw' : 'cw';
    this.#state.polygonOffset = { factor: -slopeFactor, units: -POLYGON_OFFSET_UNITS * Math.sign(slopeFactor) };
    this.#submit(command, uniforms, calls);
  }

  /** Returns a surface's own depth offset. After the opaque phase, it also makes way for the lines that lie in it. */
  #offsetOf(batch: Batch, phase: Phase): DepthOffset {
    const scale = this.#context.plan.scaleX;
    const offset = surfaceOffset(batch.material, scale);
    if (phase === 'opaque' || phase === 'peel') return offset;
    const allowance = phase === 'translucent' ? 0 : strokeAllowance(batch, scale);
    return {
      bias: offset.bias - allowance,
      slopeFactor: phase === 'occluders' ? -allowance : offset.slopeFactor - this.#prepared.offsetFactor,
    };
  }

  #drawStrokes(draw: Draw, calls: readonly DrawCall[], part: StrokePart): void {
    const { batch } = draw;
    const { device, list, plan, glTile } = this.#context;
    const { occluders } = this.#prepared;
    const params = strokeParams(batch, plan.scaleX, part);
    const m = this.#projection;
    const uniforms: StrokeUniforms = {
      worldToView: list.worldToView,
      projection: this.#projection,
      isPerspective: isPerspective(list),
      usesVertexColors: batch.material.vertexColors,
      fog: fogUniform(batch.material.fog),
      viewportOrigin: this.#viewportOrigin,
      viewportHalfSize: this.#viewportHalfSize,
      depthBias: params.depthBias,
      depthPerPixel: this.#depthPerPixel,
      radius: params.radius,
      opacity: params.opacity,
      minCoverage: params.minCoverage,
      maxCoverage: params.maxCoverage,
      isTranslucent: part === 'whole',
      occluders: occluders ?? unusedDepths(this.#context),
      occluderRectangle: [glTile.x, glTile.y, occluders ? glTile.width : 0, glTile.height],
      centerProjection: [m[10], m[14] - params.centerBias * this.#depthPerPixel, m[11], m[15]],
      clipPixel: this.#depthPerPixel,
    };
    if (this.#prepared.buffers.usesSprites(draw, plan.scaleX)) {
      return this.#submit(this.#command(['sprite'], spriteProgram), uniforms, calls);
    }
    const command = this.#command(['stroke', sourceKey(batch)], () => strokeProgram(sourceOf(batch, device)));
    this.#submit(command, uniforms, batch.nets ? calls : calls.flatMap(splitStrokeCall));
  }

  /** Returns the command of a program, in its form for the pass of depth peeling if this is one. */
  #command<Uniforms extends object>(key: readonly unknown[], assemble: () => Program): Command<Uniforms> {
    const { device } = this.#context;
    const { step } = this.#prepared;
    if (!step) return device.command(key, assemble);
    const command = device.command([...key, 'peeling', step.peels], () => peelingProgram(assemble(), step.peels));
    return (state, uniforms, calls) => command(state, Object.assign(uniforms, step.uniforms), calls);
  }

  #submit<Uniforms>(command: Command<Uniforms>, uniforms: Uniforms, calls: readonly DrawCall[]): void {
    command(this.#state, uniforms, calls);
    this.#context.cache.counts.drawCalls += calls.length;
  }

  #drawMarkers(batch: Batch, { image, xOffset, yOffset, isTinted }: MarkerImage, calls: readonly DrawCall[]): void {
    const { device, cache, list, plan, pass } = this.#context;
    const { scaleX, scaleY } = plan;
    const uniforms: MarkerUniforms = {
      worldToView: list.worldToView,
      projection: this.#projection,
      isPerspective: isPerspective(list),
      usesVertexColors: batch.material.vertexColors,
      fog: fogUniform(batch.material.fog),
      viewportOrigin: this.#viewportOrigin,
      viewportHalfSize: this.#viewportHalfSize,
      depthBias: strokeParams(batch, scaleX, 'whole').depthBias,
      depthPerPixel: this.#depthPerPixel,
      // The offset cancels the anti-aliasing jitter, so that the marker covers the same pixels in every pass.
      markerOffset: [
        xOffset * scaleX - pass.jitterX + MARKER_EPSILON,
        pass.jitterY - yOffset * scaleY - MARKER_EPSILON,
      ],
      markerSize: [Math.round(image.width * scaleX), -Math.round(image.height * scaleY)],
      markerImage: imageTexture(cache, image, () => image),
      isTinted,
    };
    const command = this.#command(['marker'], () => markerProgram(sourceOf(batch, device)));
    this.#submit(command, uniforms, calls);
  }
}
