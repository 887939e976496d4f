import { expect, it } from 'vitest';

it('imports where there is no DOM, as on a server that renders a page', async () => {
  expect(Object.keys(await import('qd3d/viewer')).sort()).toEqual(['DragControl', 'OrbitControl', 'ViewerElement']);
});
