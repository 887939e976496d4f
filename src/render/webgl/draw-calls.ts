/** Issues the draw calls of one pass: it orders them, and chooses the program, uniforms and state of each. */
import type { ColorRGB } from '../../base/types.js';
import { MARKER_EPSILON } from '../../scene/geometry/parts/marker-image.js';
import type { MarkerImage } from '../../scene/geometry/primitive.js';
import type { Batch } from '../../view/draw-list.js';
import { isStroked, type Draw } from '../shared/draw-mesh.js';
import { isMirrored, isPerspective, type ViewportTransform } from '../shared/frame-plan.js';
import { polygonOffsetFactor, strokeParams, type StrokeParams, type StrokePart } from '../shared/strokes.js';
import { ALL_CHANNELS, defaultState, NO_POLYGON_OFFSET, type DrawCall, type PipelineState } from './command.js';
import type { DrawBuffers } from './draw-buffers.js';
import type { NetBuffers } from './net-buffers.js';
import type { PassContext } from './pass-context.js';
import { fogUniform } from './shaders/fog.js';
import { lightUniform, type LightUniform } from './shaders/lighting.js';
import { markerProgram, type MarkerUniforms } from './shaders/marker.js';
import { netSource } from './shaders/nets.js';
import type { Chunk } from './shaders/program.js';
import { strokeProgram, type StrokeUniforms } from './shaders/stroke.js';
import { surfaceProgram, type SurfaceUniforms } from './shaders/surface.js';
import { MESH_STROKES, MESH_VERTICES } from './shaders/vertex-source.js';
import { imageTexture, surfaceTexture } from './textures.js';

/**
 * The phases of a pass, in order. `opaque` draws the opaque surfaces. If there are lines, `offsetDepth` draws their
 * depths again with the polygon offset. `core` and `fringe` draw those parts of the opaque strokes. `translucent`
 * blends the sorted surfaces and strokes.
 */
type Phase = 'opaque' | 'offsetDepth' | 'core' | 'fringe' | 'translucent';

const NO_CHANNELS = [false, false, false, false];
const WHITE = [1, 1, 1];
const IDENTITY_UV_TRANSFORM = [1, 0, 0, 0, 1, 0, 0, 0, 1];

const scaledColor = ({ r, g, b }: ColorRGB, scale: number): number[] => [r * scale, g * scale, b * scale];

/** Renders the draws of one pass. The opaque draws have their surfaces ahead of their strokes. */
export function renderDraws(
  context: PassContext,
  buffers: DrawBuffers,
  opaque: readonly Draw[],
  translucent: readonly Draw[],
): void {
  const draws = opaque.concat(translucent);
  const offsetFactor = polygonOffsetFactor(draws, context.plan.scaleX);
  const encoder = new PassEncoder(context, draws, buffers, offsetFactor);
  const surfaceCount = opaque.findLastIndex((draw) => !isStroked(draw)) + 1;
  encoder.drawRange(0, surfaceCount, 'opaque');
  if (offsetFactor > 0 && surfaceCount > 0) {
    context.device.clear(context.glTile, null);
    encoder.drawRange(0, surfaceCount, 'offsetDepth');
  }
  encoder.drawRange(surfaceCount, opaque.length, 'core');
  encoder.drawRange(surfaceCount, opaque.length, 'fringe');
  encoder.drawRange(opaque.length, draws.length, 'translucent');
}

/** Whether two draws have the same program, uniforms and state, and so differ only in their buffers. */
function haveSameState({ batch: a, mesh: meshA }: Draw, { batch: b, mesh: meshB }: Draw): boolean {
  return (
    a.material === b.material &&
    a.nets === b.nets &&
    a.isClockwise === b.isClockwise &&
    a.normalSign === b.normalSign &&
    a.primitive.topology === b.primitive.topology &&
    a.primitive.marker === b.primitive.marker &&
    Boolean(meshA.uvs) === Boolean(meshB.uvs)
  );
}

/** Returns the shader chunk that supplies a batch's vertices or strokes. */
function sourceOf({ primitive, nets }: Batch): Chunk {
  const isSurface = primitive.topology === 'triangles';
  if (nets) return netSource(nets.uOrder, nets.vOrder, !isSurface);
  return isSurface ? MESH_VERTICES : MESH_STROKES;
}

/** Identifies that chunk among those for the same topology. */
const sourceKey = ({ nets }: Batch): string => (nets ? `${nets.uOrder} ${nets.vOrder}` : 'mesh');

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
  readonly #draws: readonly Draw[];
  readonly #calls: readonly DrawCall[];
  readonly #nets: NetBuffers;
  readonly #state: PipelineState;
  readonly #polygonOffset: PipelineState['polygonOffset'];
  readonly #worldToView: Float32Array;
  readonly #projection: Float32Array;
  readonly #depthPerPixel: number;
  readonly #lights: readonly LightUniform[];
  readonly #viewportOrigin: number[];
  readonly #viewportHalfSize: number[];

  constructor(context: PassContext, draws: readonly Draw[], buffers: DrawBuffers, offsetFactor: number) {
    const { list, plan, pass, glViewport, glTile } = context;
    const transform = plan.viewportTransform(list, pass);
    this.#context = context;
    this.#draws = draws;
    this.#calls = buffers.prepare(draws, pass.endsFrame);
    this.#nets = buffers.nets;
    this.#state = defaultState(glViewport, glTile);
    this.#polygonOffset = { factor: offsetFactor, units: 2 * offsetFactor };
    this.#worldToView = new Float32Array(list.worldToView);
    this.#projection = projectionMatrix(context, transform);
    this.#depthPerPixel = transform.depthPerPixel;
    this.#lights = list.lights.map(lightUniform);
    this.#viewportOrigin = [glViewport.x, glViewport.y];
    this.#viewportHalfSize = [glViewport.width / 2, glViewport.height / 2];
  }

  /** Renders the draws from `start` up to `end`. Each run of draws with the same state takes one regl command. */
  drawRange(start: number, end: number, phase: Phase): void {
    const draws = this.#draws;
    for (let first = start; first < end;) {
      let runEnd = first + 1;
      while (runEnd < end && haveSameState(draws[first], draws[runEnd])) runEnd++;
      this.#drawRun(draws[first], this.#calls.slice(first, runEnd), phase);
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
    state.blends = phase === 'translucent' || !isSurface;
    state.polygonOffset = isSurface && phase !== 'opaque' ? this.#polygonOffset : NO_POLYGON_OFFSET;
    const { backfacing } = batch.material;
    state.cullsFaces = isSurface && (backfacing === 'remove' || backfacing === 'removeFront');
    state.culledSide = backfacing === 'removeFront' ? 'front' : 'back';
    if (isSurface) this.#drawSurfaces(draw, calls, phase);
    else if (marker) this.#drawMarkers(batch, marker, calls);
    else this.#drawStrokes(batch, calls, phase === 'core' || phase === 'fringe' ? phase : 'whole');
    this.#context.cache.counts.drawCalls += calls.length;
  }

  #drawSurfaces({ batch, mesh }: Draw, calls: readonly DrawCall[], phase: Phase): void {
    const { device, cache, list } = this.#context;
    const { material } = batch;
    const isLit = material.illumination !== 'null' && phase !== 'offsetDepth';
    const texture = mesh.uvs ? material.texture : null;
    const lightCount = isLit ? list.lights.length : 0;
    const isLitPerPixel = isLit && material.interpolation === 'pixel';
    const isTextured = texture !== null;
    const key = `surface ${lightCount} ${isLitPerPixel} ${isTextured} ${sourceKey(batch)}`;
    const command = device.command<SurfaceUniforms>(key, () =>
      surfaceProgram({ lightCount, isLitPerPixel, isTextured }, sourceOf(batch)),
    );
    const uniforms: SurfaceUniforms = {
      worldToView: this.#worldToView,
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
      uvTransform: texture?.uvTransform ?? IDENTITY_UV_TRANSFORM,
      surfaceTexture: texture && surfaceTexture(cache, texture),
      isTextureBlended: texture?.images.levels[0].alpha === 'blended',
    };
    this.#state.frontFace = batch.isClockwise === isMirrored(list) ? 'ccw' : 'cw';
    command(this.#state, this.#withSource(uniforms, batch), calls);
  }

  #drawStrokes(batch: Batch, calls: readonly DrawCall[], part: StrokePart): void {
    const { device, list, plan } = this.#context;
    const params = strokeParams(batch, plan.scaleX, part);
    const uniforms: StrokeUniforms = {
      worldToView: this.#worldToView,
      projection: this.#projection,
      isPerspective: isPerspective(list),
      usesVertexColors: batch.material.vertexColors,
      fog: fogUniform(batch.material.fog),
      viewportOrigin: this.#viewportOrigin,
      viewportHalfSize: this.#viewportHalfSize,
      depthBias: this.#clipSpaceBias(params),
      radius: params.radius,
      opacity: params.opacity,
      minCoverage: params.minCoverage,
      maxCoverage: params.maxCoverage,
      isTranslucent: part === 'whole',
    };
    const command = device.command<StrokeUniforms>(`stroke ${sourceKey(batch)}`, () => strokeProgram(sourceOf(batch)));
    command(this.#state, this.#withSource(uniforms, batch), calls);
  }

  /** Adds the uniforms that the source of a batch's vertices needs. */
  #withSource<Uniforms extends object>(uniforms: Uniforms, { nets }: Batch): Uniforms {
    return nets ? Object.assign(uniforms, this.#nets.uniformsOf(nets)) : uniforms;
  }

  #drawMarkers(batch: Batch, { image, xOffset, yOffset, isTinted }: MarkerImage, calls: readonly DrawCall[]): void {
    const { device, cache, list, plan, pass } = this.#context;
    const { scaleX, scaleY } = plan;
    const uniforms: MarkerUniforms = {
      worldToView: this.#worldToView,
      projection: this.#projection,
      isPerspective: isPerspective(list),
      usesVertexColors: batch.material.vertexColors,
      fog: fogUniform(batch.material.fog),
      viewportOrigin: this.#viewportOrigin,
      viewportHalfSize: this.#viewportHalfSize,
      depthBias: this.#clipSpaceBias(strokeParams(batch, scaleX, 'whole')),
      // The offset cancels the anti-aliasing jitter, so that the marker covers the same pixels in every pass.
      markerOffset: [
        xOffset * scaleX - pass.jitterX + MARKER_EPSILON,
        pass.jitterY - yOffset * scaleY - MARKER_EPSILON,
      ],
      markerSize: [Math.round(image.width * scaleX), -Math.round(image.height * scaleY)],
      markerImage: imageTexture(cache, image, () => image),
      isTinted,
    };
    device.command<MarkerUniforms>('marker', markerProgram)(this.#state, uniforms, calls);
  }

  /** Converts a stroke's depth bias from pixels to clip space, whose range of depth is twice that of frustum space. */
  #clipSpaceBias({ depthBias }: StrokeParams): number {
    return 2 * depthBias * this.#depthPerPixel;
  }
}
