import { warn } from '../../base/warnings.js';
import { ViewHints } from '../../scene/file-objects/view-hints.js';
import { ExternalReference } from '../../scene/file-objects/external-reference.js';
import { NonDrawable } from '../../scene/file-objects/non-drawable.js';
import type { SharedObject } from '../../scene/object.js';
import type { Settings } from '../../scene/styles/settings.js';

/** Warns once about each kind of content that an export omits. */
export class Omissions {
  readonly #reported = new Set<string>();

  report(message: string): void {
    if (!this.#reported.has(message)) warn('not-saved', 'glTF', message);
    this.#reported.add(message);
  }

  /** Reports an object's custom elements, and the object itself if it is not drawable. */
  checkObject(object: SharedObject): void {
    if (object.hasElements) this.report('custom elements are left out');
    if (object.role !== 'unknown') return;
    const unwrapped = object instanceof NonDrawable ? object.object : object;
    if (unwrapped instanceof ExternalReference) this.report('references to other files are left out');
    else this.report('notes, and objects of unknown classes, are left out');
  }

  /** Reports the hints other than a camera and lights, if the object is a `ViewHints` that has any. */
  checkViewHints(object: SharedObject): void {
    if (!(object instanceof ViewHints)) return;
    const { clearColor, dimensions, mask, renderer } = object.data;
    if (clearColor ?? dimensions ?? mask ?? renderer)
      this.report('but for cameras and lights, view hints are left out');
  }

  checkSettings({ fog, lineWidth }: Settings, isLineOrPoint: boolean): void {
    if (fog.isOn) this.report('the format has no fog; it is left out');
    if (isLineOrPoint && lineWidth !== 1) this.report('the format has no line widths; they are left out');
  }
}
