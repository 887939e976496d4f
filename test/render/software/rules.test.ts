import { openPixmap } from '../pictures.js';
import { describeDepth } from '../shared/depth-rules.js';
import { describeTextures } from '../shared/texture-rules.js';
import { describeVertexSets } from '../shared/vertex-set-rules.js';

describeDepth(openPixmap);
describeTextures(openPixmap);
describeVertexSets(openPixmap);
