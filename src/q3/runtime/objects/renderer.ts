/**
 * Renderer objects, which exist only in the port API. In the object API a view has a `rendererType`, and its draw
 * context does the rendering.
 */
import { show } from '../../../base/check.js';
import type { LeafType } from '../../../scene/leaf-type.js';
import { SharedObject } from '../../../scene/object.js';
import type { RendererType } from '../../../view/view-options.js';
import type { View } from '../../../view/view.js';
import {
  kQ3ErrorInvalidObjectType,
  kQ3RendererTypeGeneric,
  kQ3RendererTypeInteractive,
  kQ3RendererTypeOpenGL,
  kQ3RendererTypeWireFrame,
} from '../../constants/index.js';
import { failCall } from '../errors/failure.js';
import type { TQ3ObjectType } from '../../types/index.js';
import { attach, attachmentOf } from './reference-counts.js';

interface RendererClass {
  readonly type: TQ3ObjectType;
  readonly rendererType: RendererType;
  readonly leafType: LeafType;
  /** The name to show in a menu. */
  readonly nickname: string;
}

const RENDERER_CLASSES: readonly RendererClass[] = [
  {
    type: kQ3RendererTypeInteractive,
    rendererType: 'interactive',
    leafType: 'InteractiveRenderer',
    nickname: 'Interactive',
  },
  { type: kQ3RendererTypeWireFrame, rendererType: 'wireframe', leafType: 'WireFrame', nickname: 'Wireframe' },
  { type: kQ3RendererTypeGeneric, rendererType: 'generic', leafType: 'GenericRenderer', nickname: 'Generic' },
  { type: kQ3RendererTypeOpenGL, rendererType: 'interactive', leafType: 'OpenGLRenderer', nickname: 'OpenGL' },
];

/** A renderer type with its settings. */
export class RendererObject extends SharedObject {
  readonly rendererType: RendererType;
  readonly #leafType: LeafType;
  readonly nickname: string;
  /** The equation is stored, but has no effect on rendering. */
  csgEquation = 0;

  constructor(readonly type: TQ3ObjectType) {
    super();
    const rendererClass =
      RENDERER_CLASSES.find((known) => known.type === type) ??
      failCall(kQ3ErrorInvalidObjectType, `the type ${show(type)} is not that of a renderer`);
    this.rendererType = rendererClass.rendererType;
    this.nickname = rendererClass.nickname;
    this.#leafType = rendererClass.leafType;
  }

  override get leafType(): LeafType {
    return this.#leafType;
  }

  static of(rendererType: RendererType): RendererObject {
    const { type } = RENDERER_CLASSES.find((known) => known.rendererType === rendererType) as RendererClass;
    return new RendererObject(type);
  }

  copy(): SharedObject {
    return Object.assign(new RendererObject(this.type), { csgEquation: this.csgEquation });
  }
}

/** In the object API a view always has a renderer type, but `Q3View_New` creates a view with no renderer. */
const viewsWithoutRenderer = /* @__PURE__ */ new WeakSet<object>();

export function setRenderer(view: View, renderer: RendererObject | null): void {
  attach(view, 'renderer', renderer);
  if (renderer === null) {
    viewsWithoutRenderer.add(view);
    return;
  }
  viewsWithoutRenderer.delete(view);
  view.rendererType = renderer.rendererType;
}

/** Returns a view's renderer. A new one is created if the object API has changed `rendererType`. */
export function rendererOf(view: View): RendererObject | null {
  if (viewsWithoutRenderer.has(view)) return null;
  const isStale = attachmentOf<RendererObject>(view, 'renderer')?.rendererType !== view.rendererType;
  if (isStale) attach(view, 'renderer', RendererObject.of(view.rendererType));
  return attachmentOf<RendererObject>(view, 'renderer');
}
