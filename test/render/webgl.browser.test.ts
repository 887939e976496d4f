import { describeDrawing } from './drawing-rules.js';
import { openCanvas } from './pictures.js';
import { describeShading } from './shading-rules.js';

describeShading(openCanvas);
describeDrawing(openCanvas);
