/** The user interface that the viewer element lays over its picture: the Fit button, a progress bar and messages. */

const STYLE = `
:host {
  display: block; position: relative; height: 360px; overflow: hidden;
  background: radial-gradient(farthest-corner at 50% 40%, #565f6e, #262b34);
  color: #f2f0ea; font: 13px/1.45 system-ui, sans-serif;
}
:host([hidden]), [hidden] { display: none; }
canvas { position: absolute; inset: 0; width: 100%; height: 100%; cursor: grab; outline-offset: -2px; }
canvas:active { cursor: grabbing; }
button, p {
  position: absolute; box-sizing: border-box; margin: 0; padding: 7px 12px;
  border: 1px solid #fff3; border-radius: 4px; background: #161a21e0; color: inherit; font: inherit;
}
button { top: 12px; right: 12px; cursor: pointer; }
button:hover { border-color: #fff9; }
p {
  top: 50%; left: 50%; translate: -50% -50%; width: max-content; max-width: min(32em, 100% - 24px);
  overflow-wrap: anywhere; pointer-events: none;
}
p:empty { padding: 0; border: 0; }
p[role=alert]:not(:empty) { border-left: 3px solid #ff7a52; }
progress { position: absolute; top: calc(50% + 22px); left: 50%; translate: -50%; accent-color: #ff7a52; }
`;

/** The style sheet that the viewers of a document share. A sheet cannot be used in any other document. */
const sheets = new WeakMap<Document, CSSStyleSheet>();

/** Builds the viewer's shadow tree, and shows its messages and progress. */
export class Controls {
  readonly root: ShadowRoot;
  readonly fitButton: HTMLButtonElement;
  readonly #status: HTMLElement;
  readonly #alert: HTMLElement;
  readonly #progress: HTMLProgressElement;

  constructor(host: HTMLElement) {
    this.root = host.attachShadow({ mode: 'open' });
    const appendPart = <Tag extends 'button' | 'p' | 'progress'>(
      tag: Tag,
      name: string,
      properties: Partial<HTMLElementTagNameMap[Tag]>,
    ): HTMLElementTagNameMap[Tag] => {
      const element = Object.assign(document.createElement(tag), properties);
      element.setAttribute('part', name);
      return this.root.appendChild(element);
    };
    this.fitButton = appendPart('button', 'button', { type: 'button', textContent: 'Fit', hidden: true });
    this.#status = appendPart('p', 'message', { role: 'status' });
    this.#alert = appendPart('p', 'message error', { role: 'alert' });
    this.#progress = appendPart('progress', 'progress', { ariaLabel: 'Loading', hidden: true });
  }

  /** Applies the styles. Call it whenever the host is connected, since a move to another document drops them. */
  adoptStyles(): void {
    const { ownerDocument } = this.root;
    if (!ownerDocument.defaultView) return;
    let sheet = sheets.get(ownerDocument);
    if (!sheet) {
      // Unlike a style element, a constructed sheet is allowed under a strict content security policy.
      sheet = new ownerDocument.defaultView.CSSStyleSheet();
      sheet.replaceSync(STYLE);
      sheets.set(ownerDocument, sheet);
    }
    if (!this.root.adoptedStyleSheets.includes(sheet)) this.root.adoptedStyleSheets.unshift(sheet);
  }

  /** Replaces the current message and hides the progress bar. An empty text clears the message. */
  showMessage(text = '', isError = false): void {
    this.#status.textContent = isError ? '' : text;
    this.#alert.textContent = isError ? text : '';
    this.#progress.hidden = true;
  }

  dismissError(): void {
    this.#alert.textContent = '';
  }

  /** Shows the progress of a download or of reading. A `total` of 0 means that it is not known. */
  showProgress(loaded: number, total: number, text = 'Loading…'): void {
    if (this.#status.textContent !== text) this.showMessage(text);
    this.#progress.hidden = false;
    if (total > 0) this.#progress.value = loaded / total;
    else this.#progress.removeAttribute('value');
  }
}
