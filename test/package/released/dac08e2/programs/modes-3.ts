import { AttributeSet, Box, PixmapDrawContext, Pop, Push, TranslateTransform, View } from 'qd3d';

const view = new View({ drawContext: new PixmapDrawContext({ width: 200, height: 200 }) });
view.render(() => {
  for (let x = -3; x < 3; x++) {
    Push.submit(view);
    TranslateTransform.submit({ x: 1.2 * x, y: Math.sin(x), z: 0 }, view);
    AttributeSet.submit({ diffuseColor: { r: (x + 3) / 6, g: 0.4, b: 0.8 } }, view);
    Box.submit({}, view);
    Pop.submit(view);
  }
});
console.log(view.statistics.instances); // 6, of one mesh
