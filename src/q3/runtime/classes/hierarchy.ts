/**
 * Apple's class hierarchy. It finds the class of an object by name, so that asking for a type brings no class into
 * a bundle: that name is the object's `leafType`.
 */
import { SharedObject } from '../../../scene/object.js';
import {
  kQ3DrawContextTypeCanvas,
  kQ3DrawContextTypePixmap,
  kQ3ElementTypeAttribute,
  kQ3ErrorInvalidObjectType,
  kQ3MeshPartTypeMeshEdgePart,
  kQ3MeshPartTypeMeshFacePart,
  kQ3MeshPartTypeMeshVertexPart,
  kQ3ObjectTypeElement,
  kQ3ObjectTypeInvalid,
  kQ3ObjectTypePick,
  kQ3ObjectTypeShared,
  kQ3ObjectTypeView,
  kQ3PickTypeWindowPoint,
  kQ3PickTypeWindowRect,
  kQ3PickTypeWorldRay,
  kQ3RendererTypeGeneric,
  kQ3RendererTypeInteractive,
  kQ3RendererTypeWireFrame,
  kQ3SetTypeAttribute,
  kQ3ShapePartTypeMeshPart,
  kQ3SharedTypeDrawContext,
  kQ3SharedTypeEndGroup,
  kQ3SharedTypeFile,
  kQ3SharedTypeRenderer,
  kQ3SharedTypeSet,
  kQ3SharedTypeShape,
  kQ3SharedTypeShapePart,
  kQ3SharedTypeStorage,
  kQ3SharedTypeString,
  kQ3SharedTypeTexture,
  kQ3SharedTypeViewHints,
  kQ3StorageTypeMemory,
  kQ3StringTypeCString,
  kQ3TextureTypeMipmap,
  kQ3TextureTypePixmap,
} from '../../constants/index.js';
import type { TQ3ObjectType } from '../../types/index.js';
import { handle, refuseClass } from '../arguments/inputs.js';
import { query } from '../calls/wrappers.js';
import { classNameOf } from './class-name.js';
import { refuse } from '../errors/failure.js';
import { SHAPES, type Branch } from './shape-classes.js';
import type { LeafType } from '../../../scene/leaf-type.js';

const TREE: readonly Branch[] = [
  [kQ3ObjectTypeView, 'View'],
  [kQ3ObjectTypeElement, 'Element', [[kQ3ElementTypeAttribute, 'Attribute']]],
  [
    kQ3ObjectTypePick,
    'Pick',
    [
      [kQ3PickTypeWindowPoint, 'WindowPointPick'],
      [kQ3PickTypeWindowRect, 'WindowRectPick'],
      [kQ3PickTypeWorldRay, 'WorldRayPick'],
    ],
  ],
  [
    kQ3ObjectTypeShared,
    'Shared',
    [
      [
        kQ3SharedTypeRenderer,
        'Renderer',
        [
          [kQ3RendererTypeWireFrame, 'WireFrame'],
          [kQ3RendererTypeGeneric, 'GenericRenderer'],
          [kQ3RendererTypeInteractive, 'InteractiveRenderer'],
        ],
      ],
      [kQ3SharedTypeShape, 'Shape', SHAPES],
      [kQ3SharedTypeSet, 'Set', [[kQ3SetTypeAttribute, 'AttributeSet']]],
      [
        kQ3SharedTypeDrawContext,
        'DrawContext',
        [
          [kQ3DrawContextTypePixmap, 'PixmapDrawContext'],
          [kQ3DrawContextTypeCanvas, 'CanvasDrawContext'],
        ],
      ],
      [
        kQ3SharedTypeTexture,
        'Texture',
        [
          [kQ3TextureTypePixmap, 'PixmapTexture'],
          [kQ3TextureTypeMipmap, 'MipmapTexture'],
        ],
      ],
      [kQ3SharedTypeFile, 'File'],
      [kQ3SharedTypeStorage, 'Storage', [[kQ3StorageTypeMemory, 'MemoryStorage']]],
      [kQ3SharedTypeString, 'String', [[kQ3StringTypeCString, 'CString']]],
      [
        kQ3SharedTypeShapePart,
        'ShapePart',
        [
          [
            kQ3ShapePartTypeMeshPart,
            'MeshPart',
            [
              [kQ3MeshPartTypeMeshFacePart, 'MeshFacePart'],
              [kQ3MeshPartTypeMeshEdgePart, 'MeshEdgePart'],
              [kQ3MeshPartTypeMeshVertexPart, 'MeshVertexPart'],
            ],
          ],
        ],
      ],
      [kQ3SharedTypeViewHints, 'ViewHints'],
      [kQ3SharedTypeEndGroup, 'EndGroup'],
    ],
  ],
];

/** Apple's names for the classes that the object API names otherwise. */
const APPLE_NAMES: Readonly<Record<string, string>> = {
  NURBSurface: 'NURBPatch',
  NullIllumination: 'NULLIllumination',
  MatrixTransform: 'Matrix',
  ScaleTransform: 'Scale',
  TranslateTransform: 'Translate',
  RotateTransform: 'Rotate',
  RotateAboutPointTransform: 'RotateAboutPoint',
  RotateAboutAxisTransform: 'RotateAboutAxis',
  QuaternionTransform: 'Quaternion',
  ResetTransform: 'Reset',
  StoredObject: 'Unknown',
  NonDrawable: 'Unknown',
} satisfies Partial<Record<LeafType, string>>;

/** One class of the hierarchy. */
export interface ClassInfo {
  readonly type: number;
  readonly name: string;
  /** The types from the top of the hierarchy down to this one. */
  readonly lineage: readonly number[];
}

let classes: Map<number | string, ClassInfo> | null = null;

/** Every class, under its type and under its name. */
function table(): Map<number | string, ClassInfo> {
  if (classes) return classes;
  classes = new Map();
  for (const branch of TREE) addBranch(branch, kQ3ObjectTypeInvalid);
  return classes;
}

function addBranch([type, name, below = []]: Branch, parent: number): void {
  addClass(type, name, parent);
  for (const branch of below) addBranch(branch, type);
}

export function addClass(type: number, name: string, parent: number): void {
  const info = { type, name, lineage: [...(findClass(parent)?.lineage ?? []), type] };
  table().set(type, info).set(name, info);
}

export function removeClass(type: number): void {
  table().delete(findClass(type)?.name ?? type);
  table().delete(type);
}

/** The class with a type or a name. */
export function findClass(key: number | string): ClassInfo | undefined {
  return table().get(key);
}

export function subclassesOf(type: number): number[] {
  return [...new Set(table().values())].filter(({ lineage }) => lineage.at(-2) === type).map((info) => info.type);
}

/** The types of an object from the top of the hierarchy down. */
export function lineageOf(object: object): readonly number[] {
  const name = classNameOf(object);
  const info = findClass(APPLE_NAMES[name] ?? name);
  return info?.lineage ?? [kQ3ObjectTypeShared];
}

export function isOfType(object: object, type: number): boolean {
  return lineageOf(object).includes(type);
}

/** Whether an object is of a class that a file can hold. */
export function isWritable(object: object): boolean {
  const types = [
    kQ3SharedTypeShape,
    kQ3SetTypeAttribute,
    kQ3SharedTypeTexture,
    kQ3SharedTypeString,
    kQ3SharedTypeViewHints,
  ];
  return types.some((type) => isOfType(object, type));
}

export function checkWritable(object: object): void {
  if (!isWritable(object)) refuse(kQ3ErrorInvalidObjectType, `a file cannot hold a ${classNameOf(object)}`);
}

/** Checks that a handle is a living object of a type. */
export function handleOfType<T extends object = SharedObject>(value: unknown, type: number): T {
  const object: object = handle(value, SharedObject);
  if (!isOfType(object, type)) refuseClass(object, findClass(type)?.name);
  return object as T;
}

/** A `…_GetType` call: the type of an object one level below `type`, or invalid if it is of that very class. */
export function typeBelow(value: unknown, type: number): TQ3ObjectType {
  return query(kQ3ObjectTypeInvalid, () => {
    const lineage = lineageOf(handleOfType(value, type));
    return lineage[lineage.indexOf(type) + 1] ?? kQ3ObjectTypeInvalid;
  });
}
