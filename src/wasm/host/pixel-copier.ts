/** Copies the pixels of an offscreen world to a window, as a textured rectangle, which works for either renderer. */
import type { Area } from '../../base/types.js';
import { OrthographicCamera } from '../../scene/cameras.js';
import { TriMesh } from '../../scene/geometry/tri-mesh.js';
import type { PixmapData } from '../../scene/images/pixmap.js';
import { PixmapTexture } from '../../scene/images/texture.js';
import { NullIllumination, TextureShader } from '../../scene/shading/shaders.js';
import type { DrawContext } from '../../view/draw-context.js';
import { View } from '../../view/view.js';

export class PixelCopier {
  readonly #view: View;
  #texture: PixmapTexture | null = null;
  readonly #rectangle = new TriMesh({
    points: [-1, -1, -1, 1, -1, -1, 1, 1, -1, -1, 1, -1],
    triangles: [0, 1, 2, 0, 2, 3],
    vertexAttributes: { surfaceUV: [0, 0, 1, 0, 1, 1, 0, 1] },
  });

  constructor(readonly context: DrawContext) {
    const placement = {
      cameraLocation: { x: 0, y: 0, z: 0 },
      pointOfInterest: { x: 0, y: 0, z: -1 },
      upVector: { x: 0, y: 1, z: 0 },
    };
    const camera = new OrthographicCamera({
      placement,
      range: { hither: 0.5, yon: 2 },
      left: -1,
      right: 1,
      top: 1,
      bottom: -1,
    });
    context.clearColor = null;
    this.#view = new View({ drawContext: context, camera, bare: true });
  }

  copy(pixels: PixmapData, destination: Area): void {
    const texture = (this.#texture = this.#texture?.setData(pixels) ?? new PixmapTexture(pixels));
    this.context.pane = destination;
    this.#view.render([
      new NullIllumination(),
      new TextureShader({ texture, uBoundary: 'clamp', vBoundary: 'clamp' }),
      this.#rectangle,
    ]);
  }

  dispose(): void {
    this.#view.dispose();
  }
}
