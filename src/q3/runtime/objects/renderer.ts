/** Renderer objects. The object API has none: a view has a `rendererType`, and its draw context does the drawing. */
import { show } from '../../../base/check.js';
import { SharedObject } from '../../../scene/object.js';
import type { RendererType } from '../../../view/view-options.js';
import type { View } from '../../../view/view.js';
import {
  kQ3ErrorInvalidObjectType,
  kQ3RendererTypeGeneric,
  kQ3RendererTypeInteractive,
  kQ3RendererTypeWireFrame,
} from '../../constants/index.js';
import type { TQ3ObjectType } from '../../types/index.js';
import { refuse } from '../errors/failure.js';
import { attach, attached } from './reference-counts.js';
import type { LeafType } from '../../../scene/leaf-type.js';

const KINDS: readonly (readonly [type: number, rendererType: RendererType, className: LeafType, nickname: string])[] = [
  [kQ3RendererTypeInteractive, 'interactive', 'InteractiveRenderer', 'Interactive'],
  [kQ3RendererTypeWireFrame, 'wireframe', 'WireFrame', 'Wireframe'],
  [kQ3RendererTypeGeneric, 'generic', 'GenericRenderer', 'Generic'],
];

/** The choice of a way to draw, with its settings. */
export class RendererObject extends SharedObject {
  readonly rendererType: RendererType;
  readonly className: LeafType;
  readonly nickname: string;
  /** Stored, but not drawn. */
  csgEquation = 0;

  constructor(readonly type: TQ3ObjectType) {
    super();
    const kind =
      KINDS.find(([known]) => known === type) ??
      refuse(kQ3ErrorInvalidObjectType, `the type ${show(type)} is not that of a renderer`);
    [, this.rendererType, this.className, this.nickname] = kind;
  }

  override get leafType(): LeafType {
    return this.className;
  }

  static of(rendererType: RendererType): RendererObject {
    return new RendererObject(KINDS.filter((kind) => kind[1] === rendererType)[0][0]);
  }

  copy(): SharedObject {
    return Object.assign(new RendererObject(this.type), { csgEquation: this.csgEquation });
  }
}

/** Views of the object API always have a way to draw. Those of `Q3View_New` start without. */
const without = /* @__PURE__ */ new WeakSet<object>();

export function setRenderer(view: View, renderer: RendererObject | null): void {
  attach(view, 'renderer', renderer);
  if (renderer === null) return void without.add(view);
  without.delete(view);
  view.rendererType = renderer.rendererType;
}

/** A view's renderer, which follows a change of `rendererType`. */
export function rendererOf(view: View): RendererObject | null {
  if (without.has(view)) return null;
  const isStale = attached<RendererObject>(view, 'renderer')?.rendererType !== view.rendererType;
  if (isStale) attach(view, 'renderer', RendererObject.of(view.rendererType));
  return attached<RendererObject>(view, 'renderer');
}
