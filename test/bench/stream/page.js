import { offer } from '../browser/page.js';
import * as ours from './qd3d.js';
import * as theirs from './three.js';

offer({ ...ours, ...theirs });
