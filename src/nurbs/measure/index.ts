export { isInsideTrim } from './inside-trim.js';
