/** The public classes of the editable `Mesh`, and the types of its data. */
export { MeshComponent } from './component.js';
export { MeshContour } from './contour.js';
export type { MeshData, MeshShape } from './data.js';
export { MeshEdge } from './edge.js';
export { MeshFace } from './face.js';
export { Mesh } from './mesh.js';
export { AttributedMeshPart, MeshPart } from './part.js';
export { MeshVertex } from './vertex.js';
