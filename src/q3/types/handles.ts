/** The handles of C, which are the objects of the object API. As in C, their class is checked when a call is made. */

/** Any object, or `null`. */
export type TQ3Object = object | null;
/** An object that can have several owners. */
export type TQ3SharedObject = TQ3Object;
/** A shape. */
export type TQ3ShapeObject = TQ3Object;
/** A geometry. */
export type TQ3GeometryObject = TQ3Object;
/** A group. */
export type TQ3GroupObject = TQ3Object;
/** A display group. */
export type TQ3DisplayGroupObject = TQ3Object;
/** A light. */
export type TQ3LightObject = TQ3Object;
/** A camera. */
export type TQ3CameraObject = TQ3Object;
/** A style. */
export type TQ3StyleObject = TQ3Object;
/** A transform. */
export type TQ3TransformObject = TQ3Object;
/** A shader. */
export type TQ3ShaderObject = TQ3Object;
/** A surface shader. */
export type TQ3SurfaceShaderObject = TQ3Object;
/** An illumination shader. */
export type TQ3IlluminationShaderObject = TQ3Object;
/** A texture. */
export type TQ3TextureObject = TQ3Object;
/** A state operator. */
export type TQ3StateOperatorObject = TQ3Object;
/** A set. */
export type TQ3SetObject = TQ3Object;
/** A string. */
export type TQ3StringObject = TQ3Object;
/** A storage object. */
export type TQ3StorageObject = TQ3Object;
/** A file. */
export type TQ3FileObject = TQ3Object;
/** An object from a file that was not understood. */
export type TQ3UnknownObject = TQ3Object;
/** A reference. */
export type TQ3ReferenceObject = TQ3Object;
/** A set of view hints. */
export type TQ3ViewHintsObject = TQ3Object;
/** A view. */
export type TQ3ViewObject = TQ3Object;
/** A renderer. */
export type TQ3RendererObject = TQ3Object;
/** A draw context. */
export type TQ3DrawContextObject = TQ3Object;
/** A pick. */
export type TQ3PickObject = TQ3Object;
/** A shape part. */
export type TQ3ShapePartObject = TQ3Object;
/** A mesh part. */
export type TQ3MeshPartObject = TQ3Object;
/** A mesh face part. */
export type TQ3MeshFacePartObject = TQ3Object;
/** A mesh edge part. */
export type TQ3MeshEdgePartObject = TQ3Object;
/** A mesh vertex part. */
export type TQ3MeshVertexPartObject = TQ3Object;
/** An attribute set. */
export type TQ3AttributeSet = TQ3Object;
/** One membership of an object in a group. It is not reference counted. */
export type TQ3GroupPosition = object | null;
/** A component of a mesh. It is not reference counted. */
export type TQ3MeshComponent = object | null;
/** A contour of a mesh. It is not reference counted. */
export type TQ3MeshContour = object | null;
/** An edge of a mesh. It is not reference counted. */
export type TQ3MeshEdge = object | null;
/** A face of a mesh. It is not reference counted. */
export type TQ3MeshFace = object | null;
/** A vertex of a mesh. It is not reference counted. */
export type TQ3MeshVertex = object | null;

/** A class that the program has registered. */
export type TQ3XObjectClass = object | null;
