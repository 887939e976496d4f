import { describeDrawing } from '../shared/drawing-rules.js';
import { useCanvasPool } from '../pictures.js';
import { describeShading } from '../shared/shading-rules.js';
import { describeStreaming } from '../shared/streaming-rules.js';

const open = useCanvasPool();
describeShading(open);
describeDrawing(open);
describeStreaming(open);
