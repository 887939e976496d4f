import { read3DMF } from 'qd3d/io';

const text = `3DMetafile ( 1 6 Normal toc> )
Translate ( 1 2 )
Box ( )`;
const { objects, warnings } = read3DMF(new TextEncoder().encode(text));
console.log(objects.length, warnings[0].message); // 1 line 2: Translate: its data ends too soon; it is skipped
