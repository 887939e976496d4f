/** Turns the draws of a pass into regl calls. */
import { saturate } from '../../math/scalar.js';
import type { DrawCommand } from 'regl';
import type { ColorRGB } from '../../base/types.js';
import { MARKER_EPSILON } from '../../scene/geometry/parts/marker-image.js';
import type { DrawLight, DrawList } from '../../view/draw-list.js';
import type { Frame, FramePass, Rectangle } from '../shared/frame.js';
import { isStroked, type Draw } from '../shared/draw-mesh.js';
import { penOf, recessOf, type StrokePart } from '../shared/strokes.js';
import type { Buffers } from './buffers.js';
import type { Device, Values } from './device.js';
import { FOG_MODES, markerProgram, strokeProgram, surfaceProgram } from './shaders.js';
import type { Store } from './resource-cache.js';
import { imageTexture, surfaceTexture } from './textures.js';

/** One pass, and where it lands on the device. */
export interface Stage {
  readonly device: Device;
  readonly store: Store;
  readonly buffers: Buffers;
  readonly list: DrawList;
  readonly frame: Frame;
  readonly pass: FramePass;
  /** The part of the image that WebGL's viewport covers. */
  readonly viewport: Rectangle;
  /** The uniforms and state of the next command. It holds the viewport and the tile in WebGL's coordinates. */
  readonly values: Values & Record<'viewportBox' | 'tileBox', Rectangle>;
}

/** A part of a stroke, or the depth alone of a surface. */
type Layer = StrokePart | 'depth';

const ZERO = [0, 0, 0, 0];
const ONE = [1, 1, 1, 1];
const NO_UV_TRANSFORM = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const NO_OFFSET = { factor: 0, units: 0 };

/** The state of a command, where nothing says otherwise. */
export const DEFAULT_STATE: Values = {
  testsDepth: true,
  frontFace: 'ccw',
  polygonOffset: NO_OFFSET,
  colorMask: ONE,
  blendFunction: { src: 'one', dst: 'one minus src alpha' },
  blendColor: ZERO,
};

const vec4 = ({ r, g, b }: ColorRGB, scale: number, w = 0): number[] => [r * scale, g * scale, b * scale, w];

function packLight({ color, location: at, direction: { x, y, z }, attenuation, cone }: DrawLight): number[] {
  // prettier-ignore
  return [
    color.r, color.g, color.b, attenuation,
    at?.x ?? 0, at?.y ?? 0, at?.z ?? 0, at ? 1 : 0,
    x, y, z, cone?.fallOff ?? 0,
    cone?.hotAngle ?? 0, cone?.outerAngle ?? -1, 0, 0,
  ];
}

/** Whether two draws differ in nothing but their buffers. */
const isAlike = ({ batch: a, mesh: m }: Draw, { batch: b, mesh: n }: Draw): boolean =>
  a.material === b.material &&
  a.isClockwise === b.isClockwise &&
  a.normalSign === b.normalSign &&
  a.primitive.topology === b.primitive.topology &&
  a.primitive.marker === b.primitive.marker &&
  !m.uvs === !n.uvs;

/** Draws the opaque surfaces, the cores of the opaque strokes, their fringes, and then the translucent draws. */
export function paint(stage: Stage, opaque: readonly Draw[], translucent: readonly Draw[]): void {
  const { device, store, frame, values } = stage;
  const draws = opaque.concat(translucent);
  const props = stage.buffers.props(draws);
  const recess = recessOf(draws, frame.scaleX);
  const receded = { factor: recess, units: 2 * recess };
  const run = (first: number, stop: number, layer: Layer): void => {
    for (let end = first + 1; first < stop; end++) {
      const draw = draws[first];
      if (end < stop && isAlike(draw, draws[end])) continue;
      if (layer !== 'fringe' || !draw.batch.primitive.marker) {
        values.writesDepth = layer === 'core' || layer === 'depth';
        values.colorMask = layer === 'depth' ? ZERO : ONE;
        values.blends = layer === 'whole' || isStroked(draw);
        values.polygonOffset = layer === 'core' || isStroked(draw) ? NO_OFFSET : receded;
        prepare(stage, draw, layer).call(values, props.slice(first, end));
        store.counts.drawCalls += end - first;
      }
      first = end;
    }
  };
  setPassValues(stage);
  const surfaces = opaque.findLastIndex((draw) => !isStroked(draw)) + 1;
  run(0, surfaces, 'core');
  if (recess > 0 && surfaces > 0) {
    device.clear(values.tileBox, null);
    run(0, surfaces, 'depth');
  }
  run(surfaces, opaque.length, 'core');
  run(surfaces, opaque.length, 'fringe');
  run(opaque.length, draws.length, 'whole');
}

function setPassValues({ list, frame, pass, viewport, values }: Stage): void {
  const { halfWidth, halfHeight, centerX, centerY, depthPerPixel } = frame.placement(list, pass);
  const m = list.viewToFrustum;
  const projection = (values.projection ??= new Float32Array(16)) as Float32Array;
  for (let at = 0; at < 16; at += 4) {
    const w = (projection[at + 3] = m[at + 3]);
    projection[at] = (2 * (halfWidth * m[at] + (centerX - viewport.x) * w)) / viewport.width - w;
    projection[at + 1] = (2 * (halfHeight * m[at + 1] - (centerY - viewport.y) * w)) / viewport.height + w;
    projection[at + 2] = -2 * m[at + 2] - w;
  }
  const { x, y, width, height } = values.viewportBox;
  list.lights.forEach((light, i) => (values[`light${i}`] = packLight(light)));
  values.depthPerPixel = depthPerPixel;
  values.isPerspective = m[11] !== 0;
  values.viewport = [x, y, width / 2, height / 2];
}

/** Sets the values that a draw's material decides, and returns its command. */
function prepare(stage: Stage, { batch, mesh }: Draw, layer: Layer): DrawCommand {
  const { device, store, list, frame, pass, values } = stage;
  const { material, primitive } = batch;
  const { fog, illumination } = material;
  values.vertexColors = material.vertexColors;
  values.fog = fog ? [FOG_MODES.indexOf(fog.mode) + 1, fog.start, fog.end, fog.density] : ZERO;
  values.fogColor = fog ? vec4(fog.color, 1).map((value) => saturate(value)) : ZERO;
  values.culls = mesh.topology === 'triangles' && material.backfacing === 'remove';
  if (mesh.topology !== 'triangles') {
    const { scaleX, scaleY } = frame;
    const { reach, opacity, least, most, lift } = penOf(batch, scaleX, layer as StrokePart);
    values.pen = [reach, opacity, least, most];
    values.lift = 2 * lift * (values.depthPerPixel as number);
    values.isWhole = layer === 'whole';
    if (!primitive.marker) return device.command('stroke', strokeProgram);
    const { image, xOffset, yOffset, isTinted } = primitive.marker;
    const offset = [xOffset * scaleX - pass.jitterX + MARKER_EPSILON, pass.jitterY - yOffset * scaleY - MARKER_EPSILON];
    values.box = [...offset, Math.round(image.width * scaleX), -Math.round(image.height * scaleY)];
    values.image = imageTexture(store, image, () => image);
    values.isWhite = !isTinted;
    return device.command('marker', markerProgram);
  }
  const isLit = illumination !== 'null' && layer !== 'depth';
  const texture = mesh.uvs ? material.texture : null;
  const isMirrored = list.viewToFrustum[0] * list.viewToFrustum[5] < 0;
  values.frontFace = batch.isClockwise === isMirrored ? 'ccw' : 'cw';
  values.normalSign = batch.normalSign;
  values.flips = material.backfacing === 'flip';
  values.ambient = isLit ? vec4(list.ambient, material.ambientCoefficient) : ONE;
  values.specular = vec4(material.specularColor, illumination === 'phong' ? 1 : 0, material.specularControl);
  values.isWhite = isLit && texture !== null;
  values.uvTransform = texture?.uvTransform ?? NO_UV_TRANSFORM;
  values.image = texture && surfaceTexture(store, texture);
  values.isBlended = texture?.images.levels[0].alpha === 'blended';
  const variant = [isLit ? list.lights.length : 0, isLit && material.interpolation === 'pixel', !!texture] as const;
  return device.command(variant.join(), () => surfaceProgram(...variant));
}
