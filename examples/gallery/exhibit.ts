import { DisplayGroup, type DrawContext, type View } from 'qd3d';
import { OrbitControl } from 'qd3d/viewer';
import { element } from '../site/dom.js';
import type { Easel } from './easel.js';
import { prepare, viewOf, type Scene } from './scene.js';

/** A card with the picture of a scene. */
export class Exhibit {
  readonly element: HTMLElement;
  readonly canvas: HTMLCanvasElement;
  readonly #scene: Scene;
  readonly #view: View;
  #content: DisplayGroup | null = null;
  #easel: Easel | null = null;
  #size = '';

  /** `onChange` is called when the picture is out of date. */
  constructor(scene: Scene, onChange: (exhibit: Exhibit) => void) {
    const { id, title, caption } = (this.#scene = scene);
    const label = `${title}. ${caption} Arrow keys turn it.`;
    const canvas = (this.canvas = element('canvas', { role: 'application', 'aria-label': label }));
    const text = element('div', {}, element('h3', {}, title), element('p', {}, caption));
    this.element = element('li', { id, class: 'card exhibit' }, canvas, text);
    this.#view = viewOf(scene);

    // Until a picture has the focus, the wheel and the fingers scroll the page.
    const orbit = new OrbitControl(this.#view, canvas, { onChange: () => onChange(this) });
    const follow = (): void => {
      orbit.enabled = document.activeElement === canvas && this.#content !== null;
      canvas.style.touchAction = orbit.enabled ? 'none' : '';
    };
    const press = ({ pointerType }: PointerEvent): void => {
      if (pointerType !== 'touch') canvas.focus({ preventScroll: true });
    };
    canvas.addEventListener('pointerdown', press, { capture: true });
    for (const type of ['focus', 'blur', 'keydown']) canvas.addEventListener(type, follow, { capture: true });
    follow();
  }

  draw(easel: Easel): void {
    const view = this.#view;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (easel !== this.#easel || this.#size !== `${width} ${height}`) {
      view.drawContext = prepare(this.#scene, easel.open(width, height), width, height);
      [this.#easel, this.#size] = [easel, `${width} ${height}`];
    }
    const content = (this.#content ??= new DisplayGroup(this.#scene.build()));
    easel.paint(view.drawContext as DrawContext, () => view.render(content), this.canvas);
  }
}
