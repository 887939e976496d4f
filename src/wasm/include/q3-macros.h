/* The macros of QuickDraw 3D, and the types that only C needs. */

#define Q3_FOUR_CHARACTER_CONSTANT(a, b, c, d) \
  ((TQ3Uns32)(TQ3Uns8)(a) << 24 | (TQ3Uns32)(TQ3Uns8)(b) << 16 | (TQ3Uns32)(TQ3Uns8)(c) << 8 | (TQ3Uns32)(TQ3Uns8)(d))
#define Q3_OBJECT_TYPE(a, b, c, d) ((TQ3ObjectType)Q3_FOUR_CHARACTER_CONSTANT(a, b, c, d))
#define Q3_METHOD_TYPE(a, b, c, d) ((TQ3XMethodType)Q3_FOUR_CHARACTER_CONSTANT(a, b, c, d))
#define Q3FileVersion(major, minor) ((TQ3FileVersion)((TQ3Uns32)(major) << 16 | (TQ3Uns16)(minor)))

#define Q3Math_DegreesToRadians(x) ((float)((x) * 3.14159265358979323846 / 180))
#define Q3Math_RadiansToDegrees(x) ((float)((x) * 180 / 3.14159265358979323846))
#define Q3Math_Min(x, y) ((x) <= (y) ? (x) : (y))
#define Q3Math_Max(x, y) ((x) >= (y) ? (x) : (y))

#define kQ3MinFloat 1.17549435e-38f

typedef char TQ3ObjectClassNameString[kQ3StringMaximumLength];

/* The enums whose constants are the bits of another type. */
typedef TQ3AntiAliasMode TQ3AntiAliasModeMasks;
typedef TQ3AttributeType TQ3AttributeTypes;
typedef TQ3DisplayGroupState TQ3DisplayGroupStateMasks;
typedef TQ3EndCap TQ3EndCapMasks;
typedef TQ3FileMode TQ3FileModeMasks;
typedef TQ3FileReadGroupState TQ3FileReadGroupStateMasks;
typedef TQ3PickDetail TQ3PickDetailMasks;
typedef TQ3PickParts TQ3PickPartsMasks;
typedef TQ3PolyhedronEdge TQ3PolyhedronEdgeMasks;

/* The methods that a metahandler returns. */
typedef TQ3Status (*TQ3XElementCopyAddMethod)(const void *from, void *to);
typedef TQ3XElementCopyAddMethod TQ3XElementCopyReplaceMethod, TQ3XElementCopyGetMethod, TQ3XElementCopyDuplicateMethod,
    TQ3XAttributeCopyInheritMethod;
typedef TQ3Status (*TQ3XElementDeleteMethod)(void *element);
typedef TQ3Boolean (*TQ3XAttributeIsDefaultMethod)(void *attribute);
typedef TQ3Boolean TQ3XAttributeInheritMethod;
typedef TQ3Status (*TQ3XObjectTraverseMethod)(TQ3Object object, void *data, TQ3ViewObject view);
typedef TQ3XObjectTraverseMethod TQ3XObjectTraverseDataMethod;
typedef TQ3Status (*TQ3XObjectWriteMethod)(const void *data, TQ3FileObject file);
typedef TQ3Status (*TQ3XObjectReadDataMethod)(TQ3Object set, TQ3FileObject file);
typedef TQ3Status (*TQ3XObjectUnregisterMethod)(TQ3XObjectClass objectClass);

/* The names that version 1.0 had for some types. */
typedef TQ3XDataDeleteMethod TQ3DataDeleteMethod;
typedef TQ3XFunctionPointer TQ3FunctionPointer;
typedef TQ3XMetaHandler TQ3MetaHandler;
typedef TQ3XMethodType TQ3MethodType;
typedef TQ3XObjectClass TQ3ObjectClass;

/* The data of the property kQ3GeometryPropertyLayerShifts. */
typedef struct TQ3LayerShifts {
  TQ3Uns32 numPoints;
  TQ3Float32 coords[];
} TQ3LayerShifts;
