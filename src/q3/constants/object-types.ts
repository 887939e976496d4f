/** The four-character codes of the classes. */

/** The result of a type query when it fails. */
export const kQ3ObjectTypeInvalid = 0;
/** The type of views, `'view'`. */
export const kQ3ObjectTypeView = 0x76696577;
/** The type of elements, `'elmn'`. */
export const kQ3ObjectTypeElement = 0x656c6d6e;
/** The type of attribute elements, `'eatt'`. */
export const kQ3ElementTypeAttribute = 0x65617474;
/** The type of picks, `'pick'`. */
export const kQ3ObjectTypePick = 0x7069636b;
/** The type of window point picks, `'pkwp'`. */
export const kQ3PickTypeWindowPoint = 0x706b7770;
/** The type of window rect picks, `'pkwr'`. */
export const kQ3PickTypeWindowRect = 0x706b7772;
/** The type of world ray picks, `'pkry'`. */
export const kQ3PickTypeWorldRay = 0x706b7279;
/** The type of shared objects, `'shrd'`. */
export const kQ3ObjectTypeShared = 0x73687264;
/** The type of renderers, `'rddr'`. */
export const kQ3SharedTypeRenderer = 0x72646472;
/** The type of wire frame renderers, `'wrfr'`. */
export const kQ3RendererTypeWireFrame = 0x77726672;
/** The type of generic renderers, `'gnrr'`. */
export const kQ3RendererTypeGeneric = 0x676e7272;
/** The type of interactive renderers, `'ctwn'`. */
export const kQ3RendererTypeInteractive = 0x6374776e;
/** The type of shapes, `'shap'`. */
export const kQ3SharedTypeShape = 0x73686170;
/** The type of geometries, `'gmtr'`. */
export const kQ3ShapeTypeGeometry = 0x676d7472;
/** The type of boxes, `'box '`. */
export const kQ3GeometryTypeBox = 0x626f7820;
/** The type of general polygons, `'gpgn'`. */
export const kQ3GeometryTypeGeneralPolygon = 0x6770676e;
/** The type of lines, `'line'`. */
export const kQ3GeometryTypeLine = 0x6c696e65;
/** The type of markers, `'mrkr'`. */
export const kQ3GeometryTypeMarker = 0x6d726b72;
/** The type of pixmap markers, `'mrkp'`. */
export const kQ3GeometryTypePixmapMarker = 0x6d726b70;
/** The type of meshes, `'mesh'`. */
export const kQ3GeometryTypeMesh = 0x6d657368;
/** The type of NURB curves, `'nrbc'`. */
export const kQ3GeometryTypeNURBCurve = 0x6e726263;
/** The type of NURB patches, `'nrbp'`. */
export const kQ3GeometryTypeNURBPatch = 0x6e726270;
/** The type of points, `'pnt '`. */
export const kQ3GeometryTypePoint = 0x706e7420;
/** The type of polygons, `'plyg'`. */
export const kQ3GeometryTypePolygon = 0x706c7967;
/** The type of polylines, `'plyl'`. */
export const kQ3GeometryTypePolyLine = 0x706c796c;
/** The type of triangles, `'trng'`. */
export const kQ3GeometryTypeTriangle = 0x74726e67;
/** The type of TriGrids, `'trig'`. */
export const kQ3GeometryTypeTriGrid = 0x74726967;
/** The type of cones, `'cone'`. */
export const kQ3GeometryTypeCone = 0x636f6e65;
/** The type of cylinders, `'cyln'`. */
export const kQ3GeometryTypeCylinder = 0x63796c6e;
/** The type of disks, `'disk'`. */
export const kQ3GeometryTypeDisk = 0x6469736b;
/** The type of ellipses, `'elps'`. */
export const kQ3GeometryTypeEllipse = 0x656c7073;
/** The type of ellipsoids, `'elpd'`. */
export const kQ3GeometryTypeEllipsoid = 0x656c7064;
/** The type of polyhedra, `'plhd'`. */
export const kQ3GeometryTypePolyhedron = 0x706c6864;
/** The type of tori, `'tors'`. */
export const kQ3GeometryTypeTorus = 0x746f7273;
/** The type of TriMeshes, `'tmsh'`. */
export const kQ3GeometryTypeTriMesh = 0x746d7368;
/** The type of shaders, `'shdr'`. */
export const kQ3ShapeTypeShader = 0x73686472;
/** The type of surface shaders, `'sush'`. */
export const kQ3ShaderTypeSurface = 0x73757368;
/** The type of texture surface shaders, `'txsu'`. */
export const kQ3SurfaceShaderTypeTexture = 0x74787375;
/** The type of illumination shaders, `'ilsh'`. */
export const kQ3ShaderTypeIllumination = 0x696c7368;
/** The type of Phong illumination shaders, `'phil'`. */
export const kQ3IlluminationTypePhong = 0x7068696c;
/** The type of Lambert illumination shaders, `'lmil'`. */
export const kQ3IlluminationTypeLambert = 0x6c6d696c;
/** The type of NULL illumination shaders, `'nuil'`. */
export const kQ3IlluminationTypeNULL = 0x6e75696c;
/** The type of styles, `'styl'`. */
export const kQ3ShapeTypeStyle = 0x7374796c;
/** The type of backfacing styles, `'bckf'`. */
export const kQ3StyleTypeBackfacing = 0x62636b66;
/** The type of interpolation styles, `'intp'`. */
export const kQ3StyleTypeInterpolation = 0x696e7470;
/** The type of fill styles, `'fist'`. */
export const kQ3StyleTypeFill = 0x66697374;
/** The type of pick ID styles, `'pkid'`. */
export const kQ3StyleTypePickID = 0x706b6964;
/** The type of receive shadows styles, `'rcsh'`. */
export const kQ3StyleTypeReceiveShadows = 0x72637368;
/** The type of highlight styles, `'high'`. */
export const kQ3StyleTypeHighlight = 0x68696768;
/** The type of subdivision styles, `'sbdv'`. */
export const kQ3StyleTypeSubdivision = 0x73626476;
/** The type of orientation styles, `'ofdr'`. */
export const kQ3StyleTypeOrientation = 0x6f666472;
/** The type of pick parts styles, `'pkpt'`. */
export const kQ3StyleTypePickParts = 0x706b7074;
/** The type of anti alias styles, `'anti'`. */
export const kQ3StyleTypeAntiAlias = 0x616e7469;
/** The type of fog styles, `'fogg'`. */
export const kQ3StyleTypeFog = 0x666f6767;
/** The type of line width styles, `'lnwd'`. This is not in Apple's library. */
export const kQ3StyleTypeLineWidth = 0x6c6e7764;
/** The type of transforms, `'xfrm'`. */
export const kQ3ShapeTypeTransform = 0x7866726d;
/** The type of matrix transforms, `'mtrx'`. */
export const kQ3TransformTypeMatrix = 0x6d747278;
/** The type of scale transforms, `'scal'`. */
export const kQ3TransformTypeScale = 0x7363616c;
/** The type of translate transforms, `'trns'`. */
export const kQ3TransformTypeTranslate = 0x74726e73;
/** The type of rotate transforms, `'rott'`. */
export const kQ3TransformTypeRotate = 0x726f7474;
/** The type of rotate about point transforms, `'rtap'`. */
export const kQ3TransformTypeRotateAboutPoint = 0x72746170;
/** The type of rotate about axis transforms, `'rtaa'`. */
export const kQ3TransformTypeRotateAboutAxis = 0x72746161;
/** The type of quaternion transforms, `'qtrn'`. */
export const kQ3TransformTypeQuaternion = 0x7174726e;
/** The type of reset transforms, `'rset'`. */
export const kQ3TransformTypeReset = 0x72736574;
/** The type of lights, `'lght'`. */
export const kQ3ShapeTypeLight = 0x6c676874;
/** The type of ambient lights, `'ambn'`. */
export const kQ3LightTypeAmbient = 0x616d626e;
/** The type of directional lights, `'drct'`. */
export const kQ3LightTypeDirectional = 0x64726374;
/** The type of point lights, `'pntl'`. */
export const kQ3LightTypePoint = 0x706e746c;
/** The type of spot lights, `'spot'`. */
export const kQ3LightTypeSpot = 0x73706f74;
/** The type of cameras, `'cmra'`. */
export const kQ3ShapeTypeCamera = 0x636d7261;
/** The type of orthographic cameras, `'orth'`. */
export const kQ3CameraTypeOrthographic = 0x6f727468;
/** The type of view plane cameras, `'vwpl'`. */
export const kQ3CameraTypeViewPlane = 0x7677706c;
/** The type of view angle aspect cameras, `'vana'`. */
export const kQ3CameraTypeViewAngleAspect = 0x76616e61;
/** The type of state operators, `'stop'`. */
export const kQ3ShapeTypeStateOperator = 0x73746f70;
/** The type of push operators, `'push'`. */
export const kQ3StateOperatorTypePush = 0x70757368;
/** The type of pop operators, `'pop '`. */
export const kQ3StateOperatorTypePop = 0x706f7020;
/** The type of groups, `'grup'`. */
export const kQ3ShapeTypeGroup = 0x67727570;
/** The type of display groups, `'dspg'`. */
export const kQ3GroupTypeDisplay = 0x64737067;
/** The type of ordered display groups, `'ordg'`. */
export const kQ3DisplayGroupTypeOrdered = 0x6f726467;
/** The type of IO proxy display groups, `'iopx'`. */
export const kQ3DisplayGroupTypeIOProxy = 0x696f7078;
/** The type of light groups, `'lghg'`. */
export const kQ3GroupTypeLight = 0x6c676867;
/** The type of info groups, `'info'`. */
export const kQ3GroupTypeInfo = 0x696e666f;
/** The type of unknown objects, `'unkn'`. */
export const kQ3ShapeTypeUnknown = 0x756e6b6e;
/** The type of unknown text objects, `'uktx'`. */
export const kQ3UnknownTypeText = 0x756b7478;
/** The type of unknown binary objects, `'ukbn'`. */
export const kQ3UnknownTypeBinary = 0x756b626e;
/** The type of references, `'rfrn'`. */
export const kQ3ShapeTypeReference = 0x7266726e;
/** The type of external references, `'rfex'`. */
export const kQ3ReferenceTypeExternal = 0x72666578;
/** The type of sets, `'set '`. */
export const kQ3SharedTypeSet = 0x73657420;
/** The type of attribute sets, `'attr'`. */
export const kQ3SetTypeAttribute = 0x61747472;
/** The type of draw contexts, `'dctx'`. */
export const kQ3SharedTypeDrawContext = 0x64637478;
/** The type of pixmap draw contexts, `'dpxp'`. */
export const kQ3DrawContextTypePixmap = 0x64707870;
/** The type of canvas draw contexts, `'dcnv'`. This is not in Apple's library. */
export const kQ3DrawContextTypeCanvas = 0x64636e76;
/** The type of textures, `'txtr'`. */
export const kQ3SharedTypeTexture = 0x74787472;
/** The type of pixmap textures, `'txpm'`. */
export const kQ3TextureTypePixmap = 0x7478706d;
/** The type of mipmap textures, `'txmm'`. */
export const kQ3TextureTypeMipmap = 0x74786d6d;
/** The type of files, `'file'`. */
export const kQ3SharedTypeFile = 0x66696c65;
/** The type of storage objects, `'strg'`. */
export const kQ3SharedTypeStorage = 0x73747267;
/** The type of memory storage objects, `'mems'`. */
export const kQ3StorageTypeMemory = 0x6d656d73;
/** The type of strings, `'strn'`. */
export const kQ3SharedTypeString = 0x7374726e;
/** The type of C strings, `'strc'`. */
export const kQ3StringTypeCString = 0x73747263;
/** The type of shape parts, `'sprt'`. */
export const kQ3SharedTypeShapePart = 0x73707274;
/** The type of mesh parts, `'spmh'`. */
export const kQ3ShapePartTypeMeshPart = 0x73706d68;
/** The type of mesh face parts, `'mfac'`. */
export const kQ3MeshPartTypeMeshFacePart = 0x6d666163;
/** The type of mesh edge parts, `'medg'`. */
export const kQ3MeshPartTypeMeshEdgePart = 0x6d656467;
/** The type of mesh vertex parts, `'mvtx'`. */
export const kQ3MeshPartTypeMeshVertexPart = 0x6d767478;
/** The type of view hints, `'vwhn'`. */
export const kQ3SharedTypeViewHints = 0x7677686e;
/** The type of end-of-group markers, `'endg'`. */
export const kQ3SharedTypeEndGroup = 0x656e6467;
