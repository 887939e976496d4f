import { describeDrawing } from '../shared/drawing-rules.js';
import { openCanvas } from '../pictures.js';
import { describeShading } from '../shared/shading-rules.js';

describeShading(openCanvas);
describeDrawing(openCanvas);
