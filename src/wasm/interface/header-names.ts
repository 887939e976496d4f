/** The names of the headers that old programs include. Each one gives the whole interface. */

const names = (list: string, prefix = ''): string[] =>
  list
    .trim()
    .split(/\s+/)
    .map((name) => `${prefix}${name}.h`);

const SUBJECTS =
  'Camera Controller CustomElements DrawContext Errors Extension Geometry Group IO Light Math Pick Renderer Set Shader Storage String Style Transform View Viewer';

/** The headers of Apple's QuickDraw 3D and of Quesa. */
export const Q3_HEADERS = [
  ...names('QD3D Quesa QuesaMemory RAVE'),
  ...names(`${SUBJECTS} Acceleration`, 'QD3D'),
  ...names(SUBJECTS, 'Quesa'),
];

/** The headers of the Macintosh Toolbox. */
export const TOOLBOX_HEADERS = names(`
  AEDataModel Aliases Appearance AppleEvents Balloons Carbon CodeFragments ColorPicker Components ConditionalMacros
  Controls CursorCtl CursorDevices Desk Devices Dialogs DiskInit Drag Endian EPPC Errors Events Files FixMath Folders Fonts fp FragLoad
  Gestalt GestaltEqu Icons ImageCompression Lists LowMem MacErrors MacHeaders MacMemory MacTypes MacWindows Memory Menus
  MixedMode Movies NumberFormatting OSEvents OSUtils Packages Palettes PictUtil PictUtils Printing Processes QDOffscreen
  Quickdraw QuickdrawText QuickTimeComponents Resources Scrap Script SegLoad Sound StandardFile StringCompare Strings
  TextEdit TextUtils Timer ToolUtils Traps Types Windows
`);
