import { element } from './dom.js';

/** A page of the site. */
export interface Page {
  readonly href: string;
  readonly title: string;
  readonly summary: string;
}

/** The pages after the first, in the order of the navigation. */
export const PAGES: readonly Page[] = [
  { href: './curves.html', title: 'Curves', summary: 'Drag points, weights and knots, and watch the basis respond.' },
  { href: './conics.html', title: 'Conics', summary: 'One weight sweeps through ellipse, parabola and hyperbola.' },
  { href: './surfaces.html', title: 'Surfaces', summary: 'Sculpt a 7 × 7 net in 3D, and save it as 3DMF or GLB.' },
  { href: './trimmed.html', title: 'Trimming', summary: 'Cut holes and islands with exact curves in the uv plane.' },
  { href: './detail.html', title: 'Detail', summary: 'Meshes that follow distance, a triangle budget or frame time.' },
  { href: './live.html', title: 'Live', summary: 'Cloth, hair and a point plot that change in every frame.' },
  { href: './gallery.html', title: 'Gallery', summary: 'The geometries, styles and lights of QuickDraw 3D.' },
  { href: './classic.html', title: 'Classic', summary: 'A Macintosh program in C, running beside its source.' },
  {
    href: './viewer.html',
    title: 'Viewer',
    summary: 'Open a 3DMF, STEP or IGES file, look inside it, and save it as GLB or STL.',
  },
  { href: './docs/', title: 'Manual', summary: 'Getting started, NURBS, picking, files, porting and the reference.' },
];

/** Some hosts serve a page without its extension. */
const bare = (path: string): string => path.replace(/\.html$/, '');

/** Whether `href` leads to this very page. */
export const isCurrent = (href: string): boolean =>
  bare(new URL(href, location.href).pathname) === bare(location.pathname);

/** Puts the header on the page. A page that is served `alone` gets no links. */
export function startPage({ alone = false } = {}): void {
  const name = [element('span', { class: 'mark' }), 'qd3d'];
  const header = element('header', { class: 'masthead' });
  document.body.prepend(header);
  if (alone) {
    header.append(element('span', { class: 'brand' }, ...name));
    return;
  }
  const links = PAGES.map(({ href, title }) =>
    element('a', { href, 'aria-current': isCurrent(href) && 'page' }, title),
  );
  const nav = element('nav', { 'aria-label': 'Pages' }, ...links);
  header.append(element('a', { class: 'brand', href: './' }, ...name), nav);
  const current = nav.querySelector<HTMLElement>('[aria-current]');
  if (current) nav.scrollLeft = current.offsetLeft + (current.offsetWidth - nav.clientWidth) / 2;
}
