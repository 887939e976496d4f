/** The constants of views, draw contexts, renderers and picks. */

/** A frame is drawn over what is there. */
export const kQ3ClearMethodNone = 0;
/** A frame starts from the clear colour. */
export const kQ3ClearMethodWithColor = 1;

/** Asks for no details of a hit. */
export const kQ3PickDetailNone = 0;
/** The current pick ID, as a number. */
export const kQ3PickDetailMaskPickID = 1;
/** The path through the groups to the object, as a `TQ3HitPath`. */
export const kQ3PickDetailMaskPath = 2;
/** The object that was hit, as a new reference. */
export const kQ3PickDetailMaskObject = 4;
/** The current transform, as a `TQ3Matrix4x4`. */
export const kQ3PickDetailMaskLocalToWorldMatrix = 8;
/** The world position, as a `TQ3Point3D`. */
export const kQ3PickDetailMaskXYZ = 16;
/** The distance from the camera or the ray's origin, as a number. */
export const kQ3PickDetailMaskDistance = 32;
/** The world normal, as a `TQ3Vector3D`. */
export const kQ3PickDetailMaskNormal = 64;
/** The part of a mesh that was hit, as a new reference. */
export const kQ3PickDetailMaskShapePart = 128;
/** What kind of part was hit, as a `TQ3PickParts`. */
export const kQ3PickDetailMaskPickPart = 256;
/** The surface parameters, as a `TQ3Param2D`. */
export const kQ3PickDetailMaskUV = 512;

/** Hits stay in the order of submission. */
export const kQ3PickSortNone = 0;
/** The nearest hit comes first. */
export const kQ3PickSortNearToFar = 1;
/** The farthest hit comes first. */
export const kQ3PickSortFarToNear = 2;

/** Puts no limit on the number of hits. */
export const kQ3ReturnAllHits = 0;

/** Which operand of a CSG equation a solid is, as a number. It has no effect on rendering. */
export const kQ3AttributeTypeConstructiveSolidGeometryID = 0x63736769;

/** A solid that takes no part in CSG. */
export const kQ3SolidGeometryObjNone = -1;
/** The operand A of a CSG equation. */
export const kQ3SolidGeometryObjA = 0;
/** The operand B of a CSG equation. */
export const kQ3SolidGeometryObjB = 1;
/** The operand C of a CSG equation. */
export const kQ3SolidGeometryObjC = 2;
/** The operand D of a CSG equation. */
export const kQ3SolidGeometryObjD = 3;
/** The operand E of a CSG equation. */
export const kQ3SolidGeometryObjE = 4;

/** The solid A ∩ B. */
export const kQ3CSGEquationAandB = 0x88888888;
/** The solid A − B. */
export const kQ3CSGEquationAandnotB = 0x22222222;
/** The solid (A − B) ∪ (D − C). */
export const kQ3CSGEquationAanBonCad = 0x2f222f22;
/** The solid B − A. */
export const kQ3CSGEquationnotAandB = 0x44444444;
/** The solid (B − A) ∪ (C − B). */
export const kQ3CSGEquationnAaBorCanB = 0x74747474;

/** The loop has finished. */
export const kQ3ViewStatusDone = 0;
/** The program must submit everything again. */
export const kQ3ViewStatusRetraverse = 1;
/** The loop ended with an error. */
export const kQ3ViewStatusError = 2;
/** The loop was cancelled. */
export const kQ3ViewStatusCancelled = 3;

/** The ambient coefficient that a pass starts with. */
export const kQ3ViewDefaultAmbientCoefficient = 1;

/** The diffuse colour that a pass starts with, to spread into `Q3ColorRGB_Set`. */
export const kQ3ViewDefaultDiffuseColor = [1, 1, 1] as const;
/** The specular colour that a pass starts with, to spread into `Q3ColorRGB_Set`. */
export const kQ3ViewDefaultSpecularColor = [0.5, 0.5, 0.5] as const;

/** The specular control that a pass starts with. */
export const kQ3ViewDefaultSpecularControl = 4;

/** The transparency colour that a pass starts with, to spread into `Q3ColorRGB_Set`. */
export const kQ3ViewDefaultTransparency = [1, 1, 1] as const;

/** The highlight state that a pass starts with. */
export const kQ3ViewDefaultHighlightState = 0;

/** Apple's usual highlight colour, to spread into `Q3ColorRGB_Set`. */
export const kQ3ViewDefaultHighlightColor = [1, 0, 0] as const;

/** The subdivision method that a pass starts with. */
export const kQ3ViewDefaultSubdivisionMethod = 2;

/** The c1 that a pass starts with. */
export const kQ3ViewDefaultSubdivisionC1 = 20;
/** The c2 that a pass starts with. */
export const kQ3ViewDefaultSubdivisionC2 = 20;
