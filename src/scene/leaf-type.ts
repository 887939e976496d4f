/**
 * The names of the concrete classes, which QuickDraw 3D calls leaf types.
 *
 * The port API reports the type of any object that it is given. It reads `SharedObject.leafType` for that, because a
 * table of constructors would import every class, with the renderers and the file reader, into every program. Code
 * that needs one particular class uses `instanceof`.
 */

/** The geometry classes. */
export type GeometryType =
  | 'Box'
  | 'Cone'
  | 'Cylinder'
  | 'Disk'
  | 'Ellipse'
  | 'Ellipsoid'
  | 'GeneralPolygon'
  | 'Line'
  | 'LineSet'
  | 'Marker'
  | 'Mesh'
  | 'NURBCurve'
  | 'NURBShell'
  | 'NURBSurface'
  | 'PixmapMarker'
  | 'Point'
  | 'PointSet'
  | 'PolyLine'
  | 'Polygon'
  | 'Polyhedron'
  | 'Torus'
  | 'TriGrid'
  | 'TriMesh'
  | 'Triangle';

/** The style classes. */
export type StyleType =
  | 'AntiAliasStyle'
  | 'BackfacingStyle'
  | 'CastShadowsStyle'
  | 'DepthStyle'
  | 'FillStyle'
  | 'FogStyle'
  | 'HighlightStyle'
  | 'InterpolationStyle'
  | 'LineWidthStyle'
  | 'OrientationStyle'
  | 'PickIDStyle'
  | 'PickPartsStyle'
  | 'ReceiveShadowsStyle'
  | 'SubdivisionStyle';

/** The transform classes. */
export type TransformType =
  | 'MatrixTransform'
  | 'QuaternionTransform'
  | 'ResetTransform'
  | 'RotateTransform'
  | 'RotateAboutAxisTransform'
  | 'RotateAboutPointTransform'
  | 'ScaleTransform'
  | 'TranslateTransform';

/** The name of any concrete class of shared object. */
export type LeafType =
  | GeometryType
  // A class of geometry that is defined outside the library reports its base class.
  | 'Geometry'
  | StyleType
  | TransformType
  | 'Group'
  | `${'Display' | 'OrderedDisplay' | 'IOProxyDisplay' | 'Light' | 'Info'}Group`
  | 'Push'
  | 'Pop'
  | 'AttributeSet'
  | 'TextureShader'
  | `${'Null' | 'Lambert' | 'Phong'}Illumination`
  | `${'Pixmap' | 'Mipmap'}Texture`
  | `${'Ambient' | 'Directional' | 'Point' | 'Spot'}Light`
  | `${'ViewAngleAspect' | 'Orthographic' | 'ViewPlane'}Camera`
  // These objects come from files.
  | 'CString'
  | 'ExternalReference'
  | 'NonDrawable'
  | 'StoredObject'
  | `Unknown${'Text' | 'Binary'}`
  | 'ViewHints'
  // The view and the renderers define these.
  | 'View'
  | `${'WindowPoint' | 'WindowRect' | 'WorldRay'}Pick`
  | `${'Canvas' | 'Pixmap'}DrawContext`
  // Only the port API defines these.
  | 'EndGroup'
  | 'File'
  | `${'Memory' | 'Path'}Storage`
  | 'RasterizeCameraTransform'
  | 'Set'
  | `Mesh${'Face' | 'Edge' | 'Vertex'}Part`
  | `${'Interactive' | 'Generic' | 'OpenGL'}Renderer`
  | 'WireFrame';
