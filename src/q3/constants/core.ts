/** Truth values, pixel formats and numbers that every area uses. */

/** Apple's limit on the bytes of a string in a file; this library takes longer ones. */
export const kQ3StringMaximumLength = 1024;

/** The false `TQ3Boolean`. */
export const kQ3False = 0;
/** The true `TQ3Boolean`. */
export const kQ3True = 1;

/** A switch that is off. */
export const kQ3Off = 0;
/** A switch that is on. */
export const kQ3On = 1;

/** The call failed. It has posted an error, unless it submitted to a loop that was cancelled. */
export const kQ3Failure = 0;
/** The call succeeded. */
export const kQ3Success = 1;

/** The x axis. */
export const kQ3AxisX = 0;
/** The y axis. */
export const kQ3AxisY = 1;
/** The z axis. */
export const kQ3AxisZ = 2;

/** Eight unused bits, then eight each of red, green and blue. */
export const kQ3PixelTypeRGB32 = 0;
/** Eight bits each of alpha, red, green and blue. */
export const kQ3PixelTypeARGB32 = 1;
/** One unused bit, then five each of red, green and blue. */
export const kQ3PixelTypeRGB16 = 2;
/** One bit of alpha, then five each of red, green and blue. */
export const kQ3PixelTypeARGB16 = 3;
/** Five bits of red, six of green and five of blue. */
export const kQ3PixelTypeRGB16_565 = 4;
/** Eight bits each of red, green and blue. */
export const kQ3PixelTypeRGB24 = 5;

/** The high byte or bit comes first. */
export const kQ3EndianBig = 0;
/** The low byte or bit comes first. */
export const kQ3EndianLittle = 1;

/** Leaves a quadric open. */
export const kQ3EndCapNone = 0;
/** Closes the top of a cylinder. */
export const kQ3EndCapMaskTop = 1;
/** Closes the base of a cone or a cylinder. */
export const kQ3EndCapMaskBottom = 2;
/** Closes the faces that a partial range exposes. */
export const kQ3EndCapMaskInterior = 4;

/** An index that refers to nothing. */
export const kQ3ArrayIndexNULL = 0xffffffff;

/** Asks for the bounds of the shapes themselves. */
export const kQ3ComputeBoundsExact = 0;
/** Asks for bounds that are quicker to find, and may be larger. */
export const kQ3ComputeBoundsApproximate = 1;

/** Starts and ends an iteration over the elements of a set. */
export const kQ3ElementTypeNone = 0;
/** An element whose class is not registered. */
export const kQ3ElementTypeUnknown = 32;
/** The set that holds a shape's elements. */
export const kQ3ElementTypeSet = 33;

/** The gap between 1 and the next single-precision number. */
export const kQ3RealZero = 1.1920928955078125e-7;
/** The largest single-precision number. */
export const kQ3MaxFloat = 3.4028234663852886e38;
/** π in single precision. */
export const kQ3Pi = 3.1415927410125732;
/** 2π in single precision. */
export const kQ32Pi = 6.2831854820251465;
/** π/2 in single precision. */
export const kQ3PiOver2 = 1.5707963705062866;
/** 3π/2 in single precision. */
export const kQ33PiOver2 = 4.71238899230957;
