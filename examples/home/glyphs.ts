/** A small drawing for each page's card: path data for its guide lines, and for its curve. */
const DRAWINGS: Record<string, [guides: string, curve: string]> = {
  Curves: ['M4 40 14 6l20 36L44 8', 'M4 40C14 6 34 42 44 8'],
  Conics: ['M4 42 24 4l20 38', 'M4 42Q24 4 44 42C24 2 24 2 4 42a24 24 0 0 1 40 0'],
  Surfaces: [
    'M8 26C20 14 28 34 41 22M15 36Q18 22 22 11M28 37Q30 24 35 14',
    'M3 38C16 26 26 46 38 34Q40 22 46 12C34 22 28 4 15 14Q8 24 3 38',
  ],
  Trimming: ['M4 4h40v40H4z', 'M24 7a17 17 0 1 0 .01 0M24 14q9 10 0 20q-9-10 0-20'],
  Detail: ['M24 4 44 24 24 44 4 24zM24 4l14 6 6 14-6 14-14 6-14-6-6-14 6-14z', 'M24 4a20 20 0 0 1 0 40'],
  Live: ['M6 4v40M6 19c13-9 24 9 37 0', 'M6 8c13-9 24 9 37 0v22c-13 9-24-9-37 0'],
  Gallery: ['M4 18h20v22H4zl8-8h20v14M24 18l8-8', 'M34 22a10 10 0 1 0 .01 0'],
  Classic: ['M9 4h30v40H9zM26 36h8', 'M14 9h20v19H14zM17 24c4-18 10 8 14-11'],
  Viewer: ['M4 14V4h10M34 4h10v10M44 34v10H34M14 44H4V34', 'M24 11l12 7v13l-12 7-12-7V18zM12 18l12 7 12-7M24 25v13'],
  Manual: [
    'M9 17q6-2 11 1M9 24q6-2 11 1M28 18q5-3 11-1M28 25q5-3 11-1',
    'M24 12Q14 5 4 10v28q10-5 20 2 10-7 20-2V10Q34 5 24 12v28',
  ],
};

const SVG = 'http://www.w3.org/2000/svg';

/** The drawing for the page with this title. */
export function glyph(title: string): SVGElement {
  const svg = document.createElementNS(SVG, 'svg');
  svg.setAttribute('viewBox', '0 0 48 48');
  svg.ariaHidden = 'true';
  for (const data of DRAWINGS[title] ?? [])
    svg.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', data);
  return svg;
}
