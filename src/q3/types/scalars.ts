/** The enums, bit sets and sized numbers of C, which are all numbers here. */

/** `kQ3False` or `kQ3True`. `false` and `true` are accepted going in. */
export type TQ3Boolean = number | boolean;
/** `kQ3Off` or `kQ3On`. `false` and `true` are accepted going in. */
export type TQ3Switch = number | boolean;
/** `kQ3Failure` or `kQ3Success`. */
export type TQ3Status = number;
/** One of the `kQ3Axis…` constants. */
export type TQ3Axis = number;
/** One of the `kQ3PixelType…` constants. */
export type TQ3PixelType = number;
/** One of the `kQ3Endian…` constants. */
export type TQ3Endian = number;
/** One of the `kQ3ComputeBounds…` constants. */
export type TQ3ComputeBounds = number;
/** One of the `kQ3SubdivisionMethod…` constants. */
export type TQ3SubdivisionMethod = number;
/** One of the `kQ3FillStyle…` constants. */
export type TQ3FillStyle = number;
/** One of the `kQ3BackfacingStyle…` constants. */
export type TQ3BackfacingStyle = number;
/** One of the `kQ3InterpolationStyle…` constants. */
export type TQ3InterpolationStyle = number;
/** One of the `kQ3OrientationStyle…` constants. */
export type TQ3OrientationStyle = number;
/** One of the `kQ3FogMode…` constants. */
export type TQ3FogMode = number;
/** One of the `kQ3ClearMethod…` constants. */
export type TQ3DrawContextClearImageMethod = number;
/** One of the `kQ3Error…` constants. */
export type TQ3Error = number;
/** One of the `kQ3Warning…` constants. */
export type TQ3Warning = number;
/** One of the `kQ3Notice…` constants. */
export type TQ3Notice = number;
/** One of the `kQ3GeneralPolygonShapeHint…` constants. */
export type TQ3GeneralPolygonShapeHint = number;
/** One of the `kQ3AttenuationType…` constants. */
export type TQ3AttenuationType = number;
/** One of the `kQ3FallOffType…` constants. */
export type TQ3FallOffType = number;
/** One of the `kQ3PickSort…` constants. */
export type TQ3PickSort = number;
/** One of the `kQ3CSGEquation…` constants. */
export type TQ3CSGEquation = number;
/** One of the `kQ3ShaderUVBoundary…` constants. */
export type TQ3ShaderUVBoundary = number;
/** One of the `kQ3ViewStatus…` constants. */
export type TQ3ViewStatus = number;
/** One of the `kQ3XMethodType…` constants. */
export type TQ3XMethodType = number;
/** One of the `kCEUrlOption…` constants. */
export type TCEUrlOptions = number;
/** Any of the `kQ3EndCapMask…` bits. */
export type TQ3EndCap = number;
/** Any of the `kQ3PickDetailMask…` bits. */
export type TQ3PickDetail = number;
/** Any of the `kQ3PickPartsMask…` bits. */
export type TQ3PickParts = number;
/** Any of the `kQ3DisplayGroupStateMask…` bits. */
export type TQ3DisplayGroupState = number;
/** Any of the `kQ3FileMode…` bits. */
export type TQ3FileMode = number;
/** Any of the `kQ3PolyhedronEdge…` bits. */
export type TQ3PolyhedronEdge = number;
/** Any of the `kQ3AntiAliasModeMask…` bits. */
export type TQ3AntiAliasMode = number;
/** Any of the `kQ3FileRead…` bits. */
export type TQ3FileReadGroupState = number;
/** The code of a class. */
export type TQ3ObjectType = number;
/** The code of a class of elements. */
export type TQ3ElementType = number;
/** A `kQ3AttributeType…` constant, or the code of a custom attribute. */
export type TQ3AttributeType = number;
/** A major version in the high 16 bits, and a minor one in the low. */
export type TQ3FileVersion = number;
/** A number of bytes. */
export type TQ3Size = number;
/** An unsigned integer of 8 bits. */
export type TQ3Uns8 = number;
/** An unsigned integer of 16 bits. */
export type TQ3Uns16 = number;
/** An unsigned integer of 32 bits. */
export type TQ3Uns32 = number;
/** A signed integer of 8 bits. */
export type TQ3Int8 = number;
/** A signed integer of 16 bits. */
export type TQ3Int16 = number;
/** A signed integer of 32 bits. */
export type TQ3Int32 = number;
/** A number that a file holds in single precision. */
export type TQ3Float32 = number;
/** A number that a file holds in double precision. */
export type TQ3Float64 = number;

/** One of the `kQ3Language…` constants. */
export type TQ3Language = number;
/** One of the `kQATextureFilter_…` constants. */
export type TQ3TextureFilter = number;
