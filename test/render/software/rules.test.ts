import { openPixmap } from '../pictures.js';
import { describeCustomGeometry } from '../shared/custom-geometry-rules.js';
import { describeDepth } from '../shared/depth-rules.js';
import { describeShadows } from '../shared/shadow-rules.js';
import { describeTextures } from '../shared/texture-rules.js';
import { describeTranslucency } from '../shared/translucency-rules.js';
import { describeVertexSets } from '../shared/vertex-set-rules.js';

describeCustomGeometry(openPixmap);
describeDepth(openPixmap);
describeShadows(openPixmap);
describeTextures(openPixmap);
describeTranslucency(openPixmap);
describeVertexSets(openPixmap);
