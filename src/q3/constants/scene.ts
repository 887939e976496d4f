/** The constants of styles, attributes, geometries, groups, lights and shaders. */

/** Makes c1 and c2 the numbers of segments in each knot span. */
export const kQ3SubdivisionMethodConstant = 0;
/** Makes c1 the longest edge, in world units. */
export const kQ3SubdivisionMethodWorldSpace = 1;
/** Makes c1 the longest edge, in pixels. */
export const kQ3SubdivisionMethodScreenSpace = 2;
/** Keeps the mesh within c1 world units of the true shape. This is not in Apple's library. */
export const kQ3SubdivisionMethodWorldTolerance = 3;
/** Keeps the mesh within c1 pixels of the true shape. This is not in Apple's library. */
export const kQ3SubdivisionMethodScreenTolerance = 4;

/** Picks report whole objects. */
export const kQ3PickPartsObject = 0;
/** Picks report the faces of meshes. */
export const kQ3PickPartsMaskFace = 1;
/** Picks report the edges of meshes. */
export const kQ3PickPartsMaskEdge = 2;
/** Picks report the vertices of meshes. */
export const kQ3PickPartsMaskVertex = 4;

/** Draws surfaces filled. */
export const kQ3FillStyleFilled = 0;
/** Draws the edges of surfaces. */
export const kQ3FillStyleEdges = 1;
/** Draws the vertices of surfaces. */
export const kQ3FillStylePoints = 2;

/** Draws back faces with their normals as they are. */
export const kQ3BackfacingStyleBoth = 0;
/** Leaves back faces out. */
export const kQ3BackfacingStyleRemove = 1;
/** Draws back faces with their normals reversed. */
export const kQ3BackfacingStyleFlip = 2;
/** Faces that are turned toward the camera are not drawn. This is from Quesa. */
export const kQ3BackfacingStyleRemoveFront = 3;

/** Lights each triangle once. */
export const kQ3InterpolationStyleNone = 0;
/** Lights each vertex, and blends between them. */
export const kQ3InterpolationStyleVertex = 1;
/** Lights each pixel. */
export const kQ3InterpolationStylePixel = 2;

/** A front face winds counterclockwise. */
export const kQ3OrientationStyleCounterClockwise = 0;
/** A front face winds clockwise. */
export const kQ3OrientationStyleClockwise = 1;

/** Smooths lines and points. */
export const kQ3AntiAliasModeMaskEdges = 1;
/** Smooths filled surfaces. */
export const kQ3AntiAliasModeMaskFilled = 2;

/** Fog that thickens evenly from its start to its end. */
export const kQ3FogModeLinear = 0;
/** Fog that keeps e^(−density·z) of a colour. */
export const kQ3FogModeExponential = 1;
/** Fog that keeps e^(−(density·z)²) of a colour. */
export const kQ3FogModeExponentialSquared = 2;
/** Fog that follows the opacity of each vertex. */
export const kQ3FogModeAlpha = 3;

/** Starts and ends an iteration over the attributes of a set. */
export const kQ3AttributeTypeNone = 0;
/** Texture coordinates, as a `TQ3Param2D`. */
export const kQ3AttributeTypeSurfaceUV = 1;
/** Texture coordinates for use where there is no surface UV, as a `TQ3Param2D`. */
export const kQ3AttributeTypeShadingUV = 2;
/** A normal, as a `TQ3Vector3D`. */
export const kQ3AttributeTypeNormal = 3;
/** The fraction of ambient light that is reflected, as a number. */
export const kQ3AttributeTypeAmbientCoefficient = 4;
/** The colour of a surface, as a `TQ3ColorRGB`. */
export const kQ3AttributeTypeDiffuseColor = 5;
/** The colour of a highlight, as a `TQ3ColorRGB`. */
export const kQ3AttributeTypeSpecularColor = 6;
/** The exponent of a highlight, as a number. */
export const kQ3AttributeTypeSpecularControl = 7;
/** Opacity, as a `TQ3ColorRGB`: white is solid. */
export const kQ3AttributeTypeTransparencyColor = 8;
/** Two tangents, as a `TQ3Tangent2D`. */
export const kQ3AttributeTypeSurfaceTangent = 9;
/** Whether the highlight style applies, as a `TQ3Switch`. */
export const kQ3AttributeTypeHighlightState = 10;
/** A texture shader, as a handle. */
export const kQ3AttributeTypeSurfaceShader = 11;
/** One more than the last built-in attribute type. */
export const kQ3AttributeTypeNumTypes = 12;

/** The contours may cross, or make holes. */
export const kQ3GeneralPolygonShapeHintComplex = 0;
/** There is one contour, which does not cross itself. */
export const kQ3GeneralPolygonShapeHintConcave = 1;
/** There is one convex contour. */
export const kQ3GeneralPolygonShapeHintConvex = 2;

/** The highest order of a NURB curve. */
export const kQ3NURBCurveMaxOrder = 16;
/** Apple's highest order of a NURB patch; this library takes up to 16. */
export const kQ3NURBPatchMaxOrder = 11;

/** Shows no side of a triangle. */
export const kQ3PolyhedronEdgeNone = 0;
/** Shows the side from vertex 0 to vertex 1. */
export const kQ3PolyhedronEdge01 = 1;
/** Shows the side from vertex 1 to vertex 2. */
export const kQ3PolyhedronEdge12 = 2;
/** Shows the side from vertex 2 to vertex 0. */
export const kQ3PolyhedronEdge20 = 4;
/** Shows all three sides. */
export const kQ3PolyhedronEdgeAll = 7;

/** Every flag of a display group is off. */
export const kQ3DisplayGroupStateNone = 0;
/** The group is rendered. */
export const kQ3DisplayGroupStateMaskIsDrawn = 1;
/** The group's state stays in effect after it. */
export const kQ3DisplayGroupStateMaskIsInline = 2;
/** The group is skipped when its box is out of view. */
export const kQ3DisplayGroupStateMaskUseBoundingBox = 4;
/** This flag is stored and saved, but only boxes are used for culling. */
export const kQ3DisplayGroupStateMaskUseBoundingSphere = 8;
/** The group can be picked. */
export const kQ3DisplayGroupStateMaskIsPicked = 16;
/** The group is written to files. */
export const kQ3DisplayGroupStateMaskIsWritten = 32;

/** Light does not weaken with distance. */
export const kQ3AttenuationTypeNone = 0;
/** Light weakens as 1/d. */
export const kQ3AttenuationTypeInverseDistance = 1;
/** Light weakens as 1/d². */
export const kQ3AttenuationTypeInverseDistanceSquared = 2;

/** A spot keeps its strength out to its outer angle. */
export const kQ3FallOffTypeNone = 0;
/** A spot fades evenly between its two angles. */
export const kQ3FallOffTypeLinear = 1;
/** A spot fades quickly, then slowly, between its two angles. */
export const kQ3FallOffTypeExponential = 2;
/** A spot fades slowly, then quickly, between its two angles. */
export const kQ3FallOffTypeCosine = 3;

/** A texture repeats outside 0 to 1. */
export const kQ3ShaderUVBoundaryWrap = 0;
/** A texture's border extends outside 0 to 1. */
export const kQ3ShaderUVBoundaryClamp = 1;
