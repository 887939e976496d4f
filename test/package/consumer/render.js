import { writeFileSync } from 'node:fs';
import { PixmapDrawContext, View } from 'qd3d';
import { write3DMF, writePNG } from 'qd3d/io';
import { saddle } from './saddle.js';

const drawContext = new PixmapDrawContext({ width: 160, height: 120 });
new View({ drawContext }).render(saddle);
writeFileSync('script.png', writePNG(drawContext));
writeFileSync('saddle.3dmf', write3DMF([saddle]));
