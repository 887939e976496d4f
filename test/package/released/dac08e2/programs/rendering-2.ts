import { Box, DisplayGroup, PixmapDrawContext, PixmapTexture, TextureShader, View } from 'qd3d';

const image = Uint8Array.of(255, 0, 0, 255, 255, 255, 0, 0, 255);
const texture = new PixmapTexture({ width: 3, height: 1, pixelType: 'RGB24', image });
const stripes = new TextureShader({ texture, uvTransform: [4, 0, 0, 0, 1, 0, 0, 0, 1] });
const view = new View({ drawContext: new PixmapDrawContext({ width: 64, height: 64 }) });
view.render(new DisplayGroup([stripes, new Box({})]));
