/** The gallery page. It draws the pictures that are in or near the window, one in each animation frame. */
import { choice } from '../site/controls.js';
import { append, element, find } from '../site/dom.js';
import { note } from '../site/layout.js';
import { startPage } from '../site/navigation.js';
import { openWebGL, SOFTWARE } from './easel.js';
import { Exhibit } from './exhibit.js';
import { SECTIONS } from './scenes.js';

startPage();
const main = find('main');
const webgl = openWebGL();
const exhibits = new Map<Element, Exhibit>();
const stale = new Set<Exhibit>();
const near = new Set<Exhibit>();

const renderer = choice({
  label: 'Renderer',
  options: { webgl: 'WebGL', software: 'Software' },
  value: webgl ? 'webgl' : 'software',
  onInput: () => exhibits.forEach(invalidate),
});
renderer.disabled = !webgl;
append(find('#heading'), renderer);
if (!webgl) main.append(note('This browser offers no WebGL, so the software renderer draws everything.'));

function drawNext(): void {
  main.ariaBusy = 'false';
  const next = [...near].find((exhibit) => stale.has(exhibit));
  if (!next) return;
  stale.delete(next);
  schedule();
  next.draw(webgl && renderer.value === 'webgl' ? webgl : SOFTWARE);
}

function schedule(): void {
  if (main.ariaBusy !== 'true') requestAnimationFrame(drawNext);
  main.ariaBusy = 'true';
}

function invalidate(exhibit: Exhibit): void {
  stale.add(exhibit);
  schedule();
}

const sizes = new ResizeObserver((entries) => {
  for (const { target } of entries) invalidate(exhibits.get(target) as Exhibit);
});
const sight = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries)
      near[isIntersecting ? 'add' : 'delete'](exhibits.get(target) as Exhibit);
    schedule();
  },
  { rootMargin: '300px' },
);

for (const [title, scenes] of Object.entries(SECTIONS)) {
  const list = element('ul', { class: 'cards' });
  main.append(element('section', {}, element('h2', {}, title), list));
  for (const scene of scenes) {
    const exhibit = new Exhibit(scene, invalidate);
    exhibits.set(exhibit.canvas, exhibit);
    append(list, exhibit);
    sizes.observe(exhibit.canvas);
    sight.observe(exhibit.canvas);
  }
}
