import { offer } from '../browser/page.js';
import * as ours from './qd3d.js';
import * as theirs from './three.js';
import * as triangles from './triangles.js';

offer({ ...ours, ...theirs, ...triangles });
