/** The constants of files, and of custom elements and their methods. */

/** The method that is told that its class is being unregistered. */
export const kQ3XMethodTypeObjectUnregister = 0x756e7267;
/** The method that copies an element into a set. */
export const kQ3XMethodTypeElementCopyAdd = 0x65637061;
/** The method that copies an element over the one in a set. */
export const kQ3XMethodTypeElementCopyReplace = 0x65637072;
/** The method that copies an element out of a set. */
export const kQ3XMethodTypeElementCopyGet = 0x65637067;
/** The method that copies an element when its set is duplicated. */
export const kQ3XMethodTypeElementCopyDuplicate = 0x65637064;
/** The method that releases what an element holds. */
export const kQ3XMethodTypeElementDelete = 0x6564656c;
/** Asks whether a custom attribute is inherited. */
export const kQ3XMethodTypeAttributeInherit = 0x696e6874;
/** The method that copies an attribute when it is inherited. */
export const kQ3XMethodTypeAttributeCopyInherit = 0x61637069;
/** The method that gives an attribute its default value. */
export const kQ3XMethodTypeAttributeDefault = 0x61736466;
/** The method that tells whether an attribute has its default value. */
export const kQ3XMethodTypeAttributeIsDefault = 0x61696466;

/** The class name of the name element. */
export const CEcNameElementName = 'Apple Computer, Inc.:NameElement';
/** The class name of the URL element. */
export const CEcUrlElementName = 'Apple Computer, Inc.:URLElement';

/** A plain link. */
export const kCEUrlOptionNone = 0;
/** A link that is an image map. */
export const kCEUrlOptionUseMap = 1;

/** Asks for the version of a class. */
export const kQ3XMethodTypeObjectClassVersion = 0x7672736e;

/** A binary file in which shared objects are written once. */
export const kQ3FileModeNormal = 0;
/** A file with no references, in which shared objects are repeated. */
export const kQ3FileModeStream = 1;
/** A file whose table of contents lists every shared object. */
export const kQ3FileModeDatabase = 2;
/** A file in text rather than binary. */
export const kQ3FileModeText = 4;

/** Asks for the file version that a class needs. */
export const kQ3XMethodTypeObjectFileVersion = 0x76657273;
/** The method that submits an object's data for writing. */
export const kQ3XMethodTypeObjectTraverse = 0x74727673;
/** The method that submits an element's data for writing. */
export const kQ3XMethodTypeObjectTraverseData = 0x74727664;
/** The method that writes the data that was submitted. */
export const kQ3XMethodTypeObjectWrite = 0x77726974;
/** The method that reads an element into its set. */
export const kQ3XMethodTypeObjectReadData = 0x72646474;
/** The method that reads a whole object. */
export const kQ3XMethodTypeObjectRead = 0x72656164;
/** The method that joins an object that was read to its parent. */
export const kQ3XMethodTypeObjectAttach = 0x61747463;

/** The version of the files that are written, 1.6. */
export const kQ3FileVersionCurrent = 65542;

/** A group is read as one object. */
export const kQ3FileReadWholeGroup = 0;
/** The members of a group are read one at a time. */
export const kQ3FileReadObjectsInGroup = 1;
/** Reading has entered a group. */
export const kQ3FileCurrentlyInsideGroup = 2;
