/** The codes of errors: the call failed. */

/** No error has been posted. */
export const kQ3ErrorNone = 0;
/** Fatal error: a fault in the library itself. */
export const kQ3ErrorInternalError = -28500;
/** Fatal error: the library cannot go on. */
export const kQ3ErrorNoRecovery = -28499;
/** Marks the end of the fatal errors. */
export const kQ3ErrorLastFatalError = -28498;
/** Error: `Q3Initialize` has not been called. */
export const kQ3ErrorNotInitialized = -28490;
/** Error: already initialized. */
export const kQ3ErrorAlreadyInitialized = -28489;
/** Error: unimplemented. */
export const kQ3ErrorUnimplemented = -28488;
/** Error: registration failed. */
export const kQ3ErrorRegistrationFailed = -28487;
/** Error: objects remained at the last `Q3Exit`. */
export const kQ3ErrorMemoryLeak = -28483;
/** Error: the request is past a limit of the library or the machine. */
export const kQ3ErrorOutOfMemory = -28482;
/** Error: a required argument, struct or array item is `null` or missing. */
export const kQ3ErrorNULLParameter = -28481;
/** Error: a number, index or enum is outside its range. */
export const kQ3ErrorParameterOutOfRange = -28480;
/** Error: an argument is of the wrong kind, or is not finite. */
export const kQ3ErrorInvalidParameter = -28479;
/** Error: the fields of a struct break a rule between them, such as the order of knots. */
export const kQ3ErrorInvalidData = -28478;
/** Error: vector not unit length. */
export const kQ3ErrorVector3DNotUnitLength = -28476;
/** Error: vector zero length. */
export const kQ3ErrorVector3DZeroLength = -28475;
/** Error: a handle is not an object, or has been disposed of. */
export const kQ3ErrorInvalidObject = -28474;
/** Error: invalid object class. */
export const kQ3ErrorInvalidObjectClass = -28473;
/** Error: a handle or a type is not of the class that the call needs. */
export const kQ3ErrorInvalidObjectType = -28472;
/** Error: invalid object name. */
export const kQ3ErrorInvalidObjectName = -28471;
/** Error: object class in use. */
export const kQ3ErrorObjectClassInUse = -28470;
/** Error: access restricted. */
export const kQ3ErrorAccessRestricted = -28469;
/** Error: meta handler required. */
export const kQ3ErrorMetaHandlerRequired = -28468;
/** Error: need required methods. */
export const kQ3ErrorNeedRequiredMethods = -28467;
/** Error: no sub class type. */
export const kQ3ErrorNoSubClassType = -28466;
/** Error: unknown element type. */
export const kQ3ErrorUnknownElementType = -28465;
/** Error: not supported. */
export const kQ3ErrorNotSupported = -28464;
/** Error: degenerate geometry. */
export const kQ3ErrorDegenerateGeometry = -28460;
/** Error: geometry insufficient number of points. */
export const kQ3ErrorGeometryInsufficientNumberOfPoints = -28459;
/** Error: no storage set for file. */
export const kQ3ErrorNoStorageSetForFile = -28458;
/** Error: end of file. */
export const kQ3ErrorEndOfFile = -28457;
/** Error: file cancelled. */
export const kQ3ErrorFileCancelled = -28456;
/** Error: invalid metafile. */
export const kQ3ErrorInvalidMetafile = -28455;
/** Error: invalid metafile primitive. */
export const kQ3ErrorInvalidMetafilePrimitive = -28454;
/** Error: invalid metafile label. */
export const kQ3ErrorInvalidMetafileLabel = -28453;
/** Error: invalid metafile object. */
export const kQ3ErrorInvalidMetafileObject = -28452;
/** Error: invalid metafile sub object. */
export const kQ3ErrorInvalidMetafileSubObject = -28451;
/** Error: invalid sub object for object. */
export const kQ3ErrorInvalidSubObjectForObject = -28450;
/** Error: unresolvable reference. */
export const kQ3ErrorUnresolvableReference = -28449;
/** Error: unknown object. */
export const kQ3ErrorUnknownObject = -28448;
/** Error: storage in use. */
export const kQ3ErrorStorageInUse = -28447;
/** Error: storage already open. */
export const kQ3ErrorStorageAlreadyOpen = -28446;
/** Error: storage not open. */
export const kQ3ErrorStorageNotOpen = -28445;
/** Error: storage is open. */
export const kQ3ErrorStorageIsOpen = -28444;
/** Error: file already open. */
export const kQ3ErrorFileAlreadyOpen = -28443;
/** Error: file not open. */
export const kQ3ErrorFileNotOpen = -28442;
/** Error: file is open. */
export const kQ3ErrorFileIsOpen = -28441;
/** Error: begin write already called. */
export const kQ3ErrorBeginWriteAlreadyCalled = -28440;
/** Error: begin write not called. */
export const kQ3ErrorBeginWriteNotCalled = -28439;
/** Error: end write not called. */
export const kQ3ErrorEndWriteNotCalled = -28438;
/** Error: read state inactive. */
export const kQ3ErrorReadStateInactive = -28437;
/** Error: state unavailable. */
export const kQ3ErrorStateUnavailable = -28436;
/** Error: write state inactive. */
export const kQ3ErrorWriteStateInactive = -28435;
/** Error: size not long aligned. */
export const kQ3ErrorSizeNotLongAligned = -28434;
/** Error: file mode restriction. */
export const kQ3ErrorFileModeRestriction = -28433;
/** Error: invalid hex string. */
export const kQ3ErrorInvalidHexString = -28432;
/** Error: wrote more than size. */
export const kQ3ErrorWroteMoreThanSize = -28431;
/** Error: wrote less than size. */
export const kQ3ErrorWroteLessThanSize = -28430;
/** Error: read less than size. */
export const kQ3ErrorReadLessThanSize = -28429;
/** Error: read more than size. */
export const kQ3ErrorReadMoreThanSize = -28428;
/** Error: no begin group. */
export const kQ3ErrorNoBeginGroup = -28427;
/** Error: size mismatch. */
export const kQ3ErrorSizeMismatch = -28426;
/** Error: string exceeds maximum length. */
export const kQ3ErrorStringExceedsMaximumLength = -28425;
/** Error: value exceeds maximum size. */
export const kQ3ErrorValueExceedsMaximumSize = -28424;
/** Error: non unique label. */
export const kQ3ErrorNonUniqueLabel = -28423;
/** Error: end of container. */
export const kQ3ErrorEndOfContainer = -28422;
/** Error: unmatched end group. */
export const kQ3ErrorUnmatchedEndGroup = -28421;
/** Error: file version exists. */
export const kQ3ErrorFileVersionExists = -28420;
/** Error: the call belongs inside a submit loop. */
export const kQ3ErrorViewNotStarted = -28419;
/** Error: the call belongs outside a submit loop. */
export const kQ3ErrorViewIsStarted = -28418;
/** Error: renderer not set. */
export const kQ3ErrorRendererNotSet = -28417;
/** Error: rendering is active. */
export const kQ3ErrorRenderingIsActive = -28416;
/** Error: immediate mode underflow. */
export const kQ3ErrorImmediateModeUnderflow = -28415;
/** Error: display not set. */
export const kQ3ErrorDisplayNotSet = -28414;
/** Error: camera not set. */
export const kQ3ErrorCameraNotSet = -28413;
/** Error: draw context not set. */
export const kQ3ErrorDrawContextNotSet = -28412;
/** Error: non invertible matrix. */
export const kQ3ErrorNonInvertibleMatrix = -28411;
/** Error: rendering not started. */
export const kQ3ErrorRenderingNotStarted = -28410;
/** Error: picking not started. */
export const kQ3ErrorPickingNotStarted = -28409;
/** Error: bounds not started. */
export const kQ3ErrorBoundsNotStarted = -28408;
/** Error: data not available. */
export const kQ3ErrorDataNotAvailable = -28407;
/** Error: nothing to pop. */
export const kQ3ErrorNothingToPop = -28406;
/** Error: unknown studio type. */
export const kQ3ErrorUnknownStudioType = -28405;
/** Error: already rendering. */
export const kQ3ErrorAlreadyRendering = -28404;
/** Error: start group range. */
export const kQ3ErrorStartGroupRange = -28403;
/** Error: unsupported geometry type. */
export const kQ3ErrorUnsupportedGeometryType = -28402;
/** Error: invalid geometry type. */
export const kQ3ErrorInvalidGeometryType = -28401;
/** Error: unsupported functionality. */
export const kQ3ErrorUnsupportedFunctionality = -28400;
/** Error: invalid position for group. */
export const kQ3ErrorInvalidPositionForGroup = -28399;
/** Error: invalid object for group. */
export const kQ3ErrorInvalidObjectForGroup = -28398;
/** Error: invalid object for position. */
export const kQ3ErrorInvalidObjectForPosition = -28397;
/** Error: scale of zero. */
export const kQ3ErrorScaleOfZero = -28396;
/** Error: bad string type. */
export const kQ3ErrorBadStringType = -28395;
/** Error: attribute not contained. */
export const kQ3ErrorAttributeNotContained = -28394;
/** Error: attribute invalid type. */
export const kQ3ErrorAttributeInvalidType = -28393;
/** Error: invalid camera values. */
export const kQ3ErrorInvalidCameraValues = -28392;
/** Error: bad draw context type. */
export const kQ3ErrorBadDrawContextType = -28391;
/** Error: bad draw context flag. */
export const kQ3ErrorBadDrawContextFlag = -28390;
/** Error: bad draw context. */
export const kQ3ErrorBadDrawContext = -28389;
/** Error: unsupported pixel depth. */
export const kQ3ErrorUnsupportedPixelDepth = -28388;
/** Error: type already exists and has subclasses. */
export const kQ3ErrorTypeAlreadyExistsAndHasSubclasses = -28384;
/** Error: type already exists and other classes depend on it. */
export const kQ3ErrorTypeAlreadyExistsAndOtherClassesDependOnIt = -28383;
/** Error: type already exists and has object instances. */
export const kQ3ErrorTypeAlreadyExistsAndHasObjectInstances = -28382;
/** Error: picking loop failed. */
export const kQ3ErrorPickingLoopFailed = -28381;
/** Error: rendering loop failed. */
export const kQ3ErrorRenderingLoopFailed = -28380;
/** Error: writing loop failed. */
export const kQ3ErrorWritingLoopFailed = -28379;
/** Error: bounding loop failed. */
export const kQ3ErrorBoundingLoopFailed = -28378;
