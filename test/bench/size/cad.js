// The minimal app, with the CAD readers.
import { readSTEP } from 'qd3d/io';
import './qd3d.js';

globalThis.readers = [readSTEP];
