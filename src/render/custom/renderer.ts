/** The renderer behind a `CustomDrawContext`. It converts each draw list to a `Frame` for the user's code. */
import type { Matrix4 } from '../../base/types.js';
import { compose, identity, transformPoint } from '../../math/matrix.js';
import { cross, scale, vectorAt } from '../../math/vector.js';
import type { Primitive } from '../../scene/geometry/primitive.js';
import { FALL_OFFS } from '../../scene/shading/lights.js';
import { INSTANCE_SIZE, type Batch, type DrawLight, type DrawList, type Material } from '../../view/draw-list.js';
import type { Renderer } from '../../view/renderer.js';
import { INSTANCE_COLOR, INSTANCE_OPACITY } from '../shared/instance.js';
import type { Frame, FrameInstance, FrameLight, FrameMaterial, FrameMesh } from './frame.js';

/** The members of `CustomDrawContext` that the renderer calls. Importing that class would make a cycle. */
interface FrameTarget {
  draw(frame: Frame): void;
  release?(mesh: FrameMesh): void;
}

function lightOf({ color, location, direction, attenuation, cone }: DrawLight): FrameLight {
  const copies = { color: { ...color }, location: location && { ...location }, direction: { ...direction } };
  return { ...copies, attenuation, cone: cone && { ...cone, fallOff: FALL_OFFS[cone.fallOff] } };
}

function materialOf(material: Material): FrameMaterial {
  const { illumination, interpolation, backfacing, vertexColors, lineWidth, pointSize } = material;
  const { ambientCoefficient, specularColor, specularControl } = material;
  const reflection = { ambientCoefficient, specularColor: { ...specularColor }, specularControl };
  return { illumination, interpolation, backfacing, ...reflection, vertexColors, lineWidth, pointSize };
}

/** Returns the matrix of the instance at `offset`, for positions that are not relative to the primitive's origin. */
function localToViewOf({ instances, primitive }: Batch, offset: number, worldToView: Matrix4): Matrix4 {
  const matrix = identity();
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 4; column++) matrix[4 * column + row] = instances[offset + 4 * row + column];
  }
  const { x, y, z } = transformPoint(scale(primitive.origin, -1), matrix);
  matrix.set([x, y, z], 12);
  return compose(matrix, worldToView);
}

/** Returns the cofactor matrix times `sign`. It is the inverse transpose up to a factor, and always exists. */
function normalMatrixOf(matrix: Matrix4, sign: number): Matrix4 {
  const axes = [0, 4, 8].map((offset) => vectorAt(matrix, offset));
  const cofactors = identity();
  for (let column = 0; column < 3; column++) {
    const { x, y, z } = scale(cross(axes[(column + 1) % 3], axes[(column + 2) % 3]), sign);
    cofactors.set([x, y, z], 4 * column);
  }
  return cofactors;
}

/** Hands each frame to a user's draw context, and tells it when a mesh has been drawn for the last time. */
export class CustomRenderer implements Renderer {
  readonly counts = { drawCalls: 0, uploadedBytes: 0, buffers: 0, bufferBytes: 0 };
  readonly #target: FrameTarget;
  readonly #meshes = new Map<Primitive, FrameMesh>();

  constructor(target: FrameTarget) {
    this.#target = target;
  }

  draw({ pane, worldToView, viewToFrustum, ambient, lights, opaque, translucent }: DrawList): 'done' {
    // A frame has no shadows, so a surface that shows nothing else is left out.
    const batches = opaque.concat(translucent).filter(({ material }) => !material.isShadowCatcher);
    this.#target.draw({
      pane: { min: { ...pane.min }, max: { ...pane.max } },
      viewToFrustum: viewToFrustum.slice(),
      ambient: { ...ambient },
      lights: lights.map(lightOf),
      instances: batches.flatMap((batch) => this.#instancesOf(batch, worldToView)),
    });
    return 'done';
  }

  release(primitive: Primitive): void {
    const mesh = this.#meshes.get(primitive);
    this.#meshes.delete(primitive);
    if (mesh) this.#target.release?.(mesh);
  }

  /** The user sees an updated primitive as a new mesh, and the view releases the previous one as usual. */
  replace(): void {}

  dispose(): void {
    for (const primitive of this.#meshes.keys()) this.release(primitive);
  }

  #meshOf(primitive: Primitive): FrameMesh {
    const { topology, positions, indices, normals = null, colors = null } = primitive;
    const mesh = this.#meshes.get(primitive) ?? { topology, positions, indices, normals, colors };
    this.#meshes.set(primitive, mesh);
    return mesh;
  }

  #instancesOf(batch: Batch, worldToView: Matrix4): FrameInstance[] {
    const { instances, isClockwise, normalSign } = batch;
    const mesh = this.#meshOf(batch.primitive);
    const material = materialOf(batch.material);
    return Array.from({ length: batch.count }, (_, index) => {
      const offset = INSTANCE_SIZE * index;
      const localToView = localToViewOf(batch, offset, worldToView);
      const normalToView = normalMatrixOf(localToView, normalSign);
      const [r, g, b] = instances.subarray(offset + INSTANCE_COLOR);
      const opacity = instances[offset + INSTANCE_OPACITY];
      return { mesh, material, localToView, normalToView, isClockwise, color: { r, g, b }, opacity };
    });
  }
}
