/** Turns the draws of a pass into regl calls. */
import type { DrawCommand } from 'regl';
import type { ColorRGB } from '../../math/types.js';
import { INSTANCE_SIZE, type DrawLight, type DrawList } from '../../view/draw-list.js';
import { clamp, type Frame, type FramePass, type Rectangle } from '../frame.js';
import type { Draw } from '../mesh.js';
import { penOf, type StrokePart } from '../strokes.js';
import type { Device, Values } from './device.js';
import { FOG_MODES, markerProgram, strokeProgram, surfaceProgram } from './shaders.js';
import type { Store } from './store.js';

/** One pass, and where it lands on the device. */
export interface Stage {
  readonly device: Device;
  readonly store: Store;
  readonly list: DrawList;
  readonly frame: Frame;
  readonly pass: FramePass;
  /** The part of the image that WebGL's viewport covers. */
  readonly viewport: Rectangle;
  /** What every command needs: the viewport and the tile in WebGL's coordinates, and the default state. */
  readonly state: Values & Record<'viewportBox' | 'tileBox', Rectangle>;
}

const vec4 = ({ r, g, b }: ColorRGB, scale: number, w = 0): number[] => [r * scale, g * scale, b * scale, w];

function packLight({ color, location: at, direction: { x, y, z }, attenuation, cone }: DrawLight): number[] {
  const place = at ? [at.x, at.y, at.z, 1] : [0, 0, 0, 0];
  const spot = cone ? [cone.fallOff, cone.hotAngle, cone.outerAngle] : [0, 0, -1];
  return [...vec4(color, 1, attenuation), ...place, x, y, z, ...spot, 0, 0];
}

const isStroked = ({ mesh }: Draw): boolean => mesh.topology !== 'triangles';

/** Whether two draws differ in nothing but their buffers. */
const isAlike = ({ batch: a, mesh: m }: Draw, { batch: b, mesh: n }: Draw): boolean =>
  a.material === b.material &&
  a.isClockwise === b.isClockwise &&
  a.normalSign === b.normalSign &&
  a.primitive.topology === b.primitive.topology &&
  a.primitive.marker === b.primitive.marker &&
  !m.uvs === !n.uvs;

/** Draws the cores of the opaque draws, then the fringes of their strokes, and then the translucent draws. */
export function paint(stage: Stage, opaque: readonly Draw[], translucent: readonly Draw[]): void {
  const { store } = stage;
  const draws = [...opaque, ...translucent];
  const values = passValues(stage);
  const hasStrokes = draws.some(isStroked);
  const buffer = store.instances(draws);
  const stride = 4 * INSTANCE_SIZE;
  let at = 0;
  const props = draws.map((draw) => {
    const { batch, mesh, indices, start, end } = draw;
    const scale = isStroked(draw) ? 1.5 : 1;
    const column = (offset: number): Values => ({ buffer, offset: at + offset, stride, divisor: 1 });
    const { position, normal, center, color, uv, before, from, to, after, fromColor, toColor, corner, elements } =
      store.mesh(mesh);
    // One literal gives every draw the same hidden class, which regl's generated code is much quicker on.
    // prettier-ignore
    const own = {
      position, normal, center, color, uv, before, from, to, after, fromColor, toColor, corner,
      rowX: column(0), rowY: column(16), rowZ: column(32), tint: column(48),
      elements: indices === mesh.indices ? elements : store.keep(indices, () => store.elements(indices), true),
      offset: scale * start, count: scale * (end - start), instances: batch.count,
    };
    at += stride * batch.count;
    return own;
  });

  const run = (first: number, stop: number, part: StrokePart): void => {
    for (let end = first + 1; first < stop; end++) {
      const draw = draws[first];
      if (end < stop && isAlike(draw, draws[end])) continue;
      if (part !== 'fringe' || (isStroked(draw) && !draw.batch.primitive.marker)) {
        values.writesDepth = part === 'core';
        values.blends = part !== 'core' || isStroked(draw);
        values.isOffset = hasStrokes && !isStroked(draw);
        prepare(stage, draw, part, values).call(values, props.slice(first, end));
        store.counts.drawCalls += end - first;
      }
      first = end;
    }
  };
  run(0, opaque.length, 'core');
  run(0, opaque.length, 'fringe');
  run(opaque.length, draws.length, 'whole');
}

function passValues({ list, frame, pass, viewport, state }: Stage): Values {
  const { halfWidth, halfHeight, centerX, centerY, depthPerPixel } = frame.placement(list, pass);
  const projection = [...list.viewToFrustum];
  for (let at = 0; at < 16; at += 4) {
    const [x, y, z, w] = projection.slice(at);
    projection[at] = (2 * (halfWidth * x + (centerX - viewport.x) * w)) / viewport.width - w;
    projection[at + 1] = (2 * (halfHeight * y - (centerY - viewport.y) * w)) / viewport.height + w;
    projection[at + 2] = -2 * z - w;
  }
  const { x, y, width, height } = state.viewportBox;
  return {
    ...state,
    ...Object.fromEntries(list.lights.map((light, i) => [`light${i}`, packLight(light)])),
    projection,
    depthPerPixel,
    isPerspective: projection[11] !== 0,
    viewport: [x, y, width / 2, height / 2],
    testsDepth: true,
    blendFunction: { src: 'one', dst: 'one minus src alpha' },
  };
}

/** Sets the values that a draw's material decides, and returns its command. */
function prepare(stage: Stage, { batch, mesh }: Draw, part: StrokePart, values: Values): DrawCommand {
  const { device, store, list, frame, pass } = stage;
  const { material, primitive } = batch;
  const { fog, illumination } = material;
  values.vertexColors = material.vertexColors;
  values.fog = fog ? [FOG_MODES.indexOf(fog.mode) + 1, fog.start, fog.end, fog.density] : [0, 0, 0, 0];
  values.fogColor = vec4(fog?.color ?? list.ambient, 1).map((value) => clamp(value));
  values.culls = mesh.topology === 'triangles' && material.backfacing === 'remove';
  if (mesh.topology !== 'triangles') {
    const { scaleX, scaleY } = frame;
    const { reach, opacity, least, most, lift } = penOf(batch, scaleX, part);
    values.pen = [reach, opacity, least, most];
    values.lift = 2 * lift * (values.depthPerPixel as number);
    values.isWhole = part === 'whole';
    if (!primitive.marker) return device.command('stroke', strokeProgram);
    const { image, xOffset, yOffset, isTinted } = primitive.marker;
    const offset = [xOffset * scaleX - pass.jitterX + 1 / 64, pass.jitterY - yOffset * scaleY - 1 / 64];
    values.box = [...offset, Math.round(image.width * scaleX), -Math.round(image.height * scaleY)];
    values.image = store.image(image, () => image);
    values.isWhite = !isTinted;
    return device.command('marker', markerProgram);
  }
  const isLit = illumination !== 'null';
  const texture = mesh.uvs ? material.texture : null;
  const isMirrored = list.viewToFrustum[0] * list.viewToFrustum[5] < 0;
  values.frontFace = batch.isClockwise === isMirrored ? 'ccw' : 'cw';
  values.normalSign = batch.normalSign;
  values.flips = material.backfacing === 'flip';
  values.ambient = isLit ? vec4(list.ambient, material.ambientCoefficient) : [1, 1, 1, 0];
  values.specular = vec4(material.specularColor, illumination === 'phong' ? 1 : 0, material.specularControl);
  values.isWhite = isLit && texture !== null;
  values.uvTransform = texture?.uvTransform ?? [1, 0, 0, 0, 1, 0, 0, 0, 1];
  values.image = texture && store.surfaceTexture(texture);
  values.isBlended = texture?.images.levels[0].alpha === 'blended';
  const variant = [isLit ? list.lights.length : 0, isLit && material.interpolation === 'pixel', !!texture] as const;
  return device.command(variant.join(), () => surfaceProgram(...variant));
}
