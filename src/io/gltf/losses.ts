import { warn } from '../../base/warnings.js';
import { Camera } from '../../scene/cameras.js';
import { ExternalReference } from '../../scene/file-objects/external-reference.js';
import { Light } from '../../scene/shading/lights.js';
import { LightGroup } from '../../scene/groups/list-groups.js';
import { NonDrawable } from '../../scene/file-objects/non-drawable.js';
import type { SharedObject } from '../../scene/object.js';
import type { Settings } from '../../scene/styles/settings.js';
import { ViewHints } from '../../scene/file-objects/view-hints.js';

/** Warns, once for each kind, of what an export leaves out. */
export class Losses {
  readonly #told = new Set<string>();

  note(message: string): void {
    if (!this.#told.has(message)) warn('not-saved', 'glTF', message);
    this.#told.add(message);
  }

  /** Notes an object's custom elements, and the object itself if submitting it has no effect. */
  ofObject(object: SharedObject): void {
    if (object.hasElements) this.note('custom elements are left out');
    if (object.role !== 'unknown') return;
    const held = object instanceof NonDrawable ? object.object : object;
    if (held instanceof ViewHints || held instanceof Camera || held instanceof Light || held instanceof LightGroup) {
      this.note('cameras, lights and view hints are left out');
    } else if (held instanceof ExternalReference) this.note('references to other files are left out');
    else this.note('notes, and objects of unknown classes, are left out');
  }

  ofSettings({ fog, lineWidth }: Settings, isStroke: boolean): void {
    if (fog.isOn) this.note('the format has no fog; it is left out');
    if (isStroke && lineWidth !== 1) this.note('the format has no line widths; they are left out');
  }
}
