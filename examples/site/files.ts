/** Getting files from the user, and giving them back. Nothing leaves the browser. */
import { button } from './controls.js';
import { element } from './dom.js';

/** A button that opens the file chooser. Any file may be chosen, since old 3DMF files often have no extension. */
export function openButton(label: string, onFile: (file: File) => void, { primary = false } = {}): HTMLButtonElement {
  const input = element('input', { type: 'file', hidden: true });
  input.addEventListener('change', () => {
    const file = input.files?.[0];
    // Emptied, so that choosing the same file again is a change.
    input.value = '';
    if (file) onFile(file);
  });
  document.body.append(input);
  return button(label, () => input.click(), { primary });
}

/** Takes a file that is dropped anywhere on the page. While one hovers, the stage is outlined. */
export function onFileDrop(onFile: (file: File) => void): void {
  const hover = (isOver: boolean): boolean => document.body.classList.toggle('dropping', isOver);
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    hover(true);
  });
  addEventListener('dragleave', (event) => event.relatedTarget ?? hover(false));
  addEventListener('drop', (event) => {
    hover(false);
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    onFile(file);
  });
}

/** Has the browser save `content` under a name. */
export function download(name: string, content: Blob | Uint8Array | string, type = 'application/octet-stream'): void {
  const href = URL.createObjectURL(content instanceof Blob ? content : new Blob([content as BlobPart], { type }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
