/** The codes of warnings and notices: the call went on. */

/** No warning has been posted. */
export const kQ3WarningNone = 0;
/** Warning: internal exception. */
export const kQ3WarningInternalException = -28300;
/** Warning: no object support for duplicate method. */
export const kQ3WarningNoObjectSupportForDuplicateMethod = -28299;
/** Warning: no object support for draw method. */
export const kQ3WarningNoObjectSupportForDrawMethod = -28298;
/** Warning: no object support for write method. */
export const kQ3WarningNoObjectSupportForWriteMethod = -28297;
/** Warning: no object support for read method. */
export const kQ3WarningNoObjectSupportForReadMethod = -28296;
/** Warning: unknown element type. */
export const kQ3WarningUnknownElementType = -28295;
/** Warning: type and method already defined. */
export const kQ3WarningTypeAndMethodAlreadyDefined = -28294;
/** Warning: type is out of range. */
export const kQ3WarningTypeIsOutOfRange = -28293;
/** Warning: type has not been registered. */
export const kQ3WarningTypeHasNotBeenRegistered = -28292;
/** Warning: vector not unit length. */
export const kQ3WarningVector3DNotUnitLength = -28291;
/** Warning: invalid sub object for object. */
export const kQ3WarningInvalidSubObjectForObject = -28290;
/** Warning: invalid hex string. */
export const kQ3WarningInvalidHexString = -28289;
/** Warning: unknown object. */
export const kQ3WarningUnknownObject = -28288;
/** Warning: invalid metafile object. */
export const kQ3WarningInvalidMetafileObject = -28287;
/** Warning: unmatched begin group. */
export const kQ3WarningUnmatchedBeginGroup = -28286;
/** Warning: unmatched end group. */
export const kQ3WarningUnmatchedEndGroup = -28285;
/** Warning: invalid table of contents. */
export const kQ3WarningInvalidTableOfContents = -28284;
/** Warning: unresolvable reference. */
export const kQ3WarningUnresolvableReference = -28283;
/** Warning: no attach method. */
export const kQ3WarningNoAttachMethod = -28282;
/** Warning: inconsistent data. */
export const kQ3WarningInconsistentData = -28281;
/** Warning: read less than size. */
export const kQ3WarningReadLessThanSize = -28280;
/** Warning: file pointer resolution failed. */
export const kQ3WarningFilePointerResolutionFailed = -28279;
/** Warning: file pointer redefined. */
export const kQ3WarningFilePointerRedefined = -28278;
/** Warning: string exceeds maximum length. */
export const kQ3WarningStringExceedsMaximumLength = -28277;
/** Warning: low memory. */
export const kQ3WarningLowMemory = -28276;
/** Warning: possible memory leak. */
export const kQ3WarningPossibleMemoryLeak = -28275;
/** Warning: view traversal in progress. */
export const kQ3WarningViewTraversalInProgress = -28274;
/** Warning: non invertible matrix. */
export const kQ3WarningNonInvertibleMatrix = -28273;
/** Warning: quaternion entries are zero. */
export const kQ3WarningQuaternionEntriesAreZero = -28272;
/** Warning: functionality not supported. */
export const kQ3WarningFunctionalityNotSupported = -28271;
/** Warning: invalid pane dimensions. */
export const kQ3WarningInvalidPaneDimensions = -28270;
/** Warning: pick param outside. */
export const kQ3WarningPickParamOutside = -28269;
/** Warning: scale entries all zero. */
export const kQ3WarningScaleEntriesAllZero = -28268;
/** Warning: scale contains negative entries. */
export const kQ3WarningScaleContainsNegativeEntries = -28267;
/** Warning: parameter out of range. */
export const kQ3WarningParameterOutOfRange = -28266;
/** Warning: type already registered. */
export const kQ3WarningTypeAlreadyRegistered = -28264;
/** Warning: type same version already registered. */
export const kQ3WarningTypeSameVersionAlreadyRegistered = -28263;
/** Warning: type newer version already registered. */
export const kQ3WarningTypeNewerVersionAlreadyRegistered = -28262;
/** Warning: invalid object in group metafile. */
export const kQ3WarningInvalidObjectInGroupMetafile = -28261;

/** No notice has been posted. */
export const kQ3NoticeNone = 0;
/** Notice: data already empty. */
export const kQ3NoticeDataAlreadyEmpty = -28100;
/** Notice: method not supported. */
export const kQ3NoticeMethodNotSupported = -28099;
/** Notice: object already set. */
export const kQ3NoticeObjectAlreadySet = -28098;
/** Notice: parameter out of range. */
export const kQ3NoticeParameterOutOfRange = -28097;
/** Notice: file alias was changed. */
export const kQ3NoticeFileAliasWasChanged = -28096;
/** Notice: mesh vertex has no component. */
export const kQ3NoticeMeshVertexHasNoComponent = -28095;
/** Notice: mesh invalid vertex face pair. */
export const kQ3NoticeMeshInvalidVertexFacePair = -28094;
/** Notice: mesh edge vertex do not correspond. */
export const kQ3NoticeMeshEdgeVertexDoNotCorrespond = -28093;
/** Notice: mesh edge is not boundary. */
export const kQ3NoticeMeshEdgeIsNotBoundary = -28092;
/** Notice: draw context not set using internal defaults. */
export const kQ3NoticeDrawContextNotSetUsingInternalDefaults = -28091;
/** Notice: invalid attenuation type using internal defaults. */
export const kQ3NoticeInvalidAttenuationTypeUsingInternalDefaults = -28090;
/** Notice: brightness greater than one. */
export const kQ3NoticeBrightnessGreaterThanOne = -28089;
/** Notice: scale contains zero entries. */
export const kQ3NoticeScaleContainsZeroEntries = -28088;
/** Notice: system already initialized. */
export const kQ3NoticeSystemAlreadyInitialized = -28087;
/** Notice: view sync called again. */
export const kQ3NoticeViewSyncCalledAgain = -28086;
/** Notice: file cancelled. */
export const kQ3NoticeFileCancelled = -28085;
