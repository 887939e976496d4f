/**
 * Apple's class hierarchy. An object's class is found by name, from its `leafType`, so that a type query does not pull
 * every class into a bundle.
 */
import type { LeafType } from '../../../scene/leaf-type.js';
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
  kQ3RendererTypeOpenGL,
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
  kQ3StorageTypePath,
  kQ3StringTypeCString,
  kQ3TextureTypeMipmap,
  kQ3TextureTypePixmap,
} from '../../constants/index.js';
import { checkHandle, failWrongClass } from '../arguments/handles.js';
import { valueCall } from '../calls/wrappers.js';
import { failCall } from '../errors/failure.js';
import type { TQ3ObjectType } from '../../types/index.js';
import { classNameOf } from './class-name.js';
import { SHAPE_CLASSES, type ClassNode } from './shape-classes.js';

const ROOT_CLASSES: readonly ClassNode[] = [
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
          [kQ3RendererTypeOpenGL, 'OpenGLRenderer'],
        ],
      ],
      [kQ3SharedTypeShape, 'Shape', SHAPE_CLASSES],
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
      [
        kQ3SharedTypeStorage,
        'Storage',
        [
          [kQ3StorageTypeMemory, 'MemoryStorage'],
          [kQ3StorageTypePath, 'PathStorage'],
        ],
      ],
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

/** Maps the object API's class names to Apple's, where they differ. */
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
  /** The types on the path from the root of the hierarchy to this class, inclusive. */
  readonly ancestry: readonly number[];
}

let classes: Map<number | string, ClassInfo> | null = null;

/**
 * Returns every class, keyed both by type and by name. The table is built on first use, so that it can be tree-shaken.
 */
function classTable(): Map<number | string, ClassInfo> {
  if (classes) return classes;
  classes = new Map();
  for (const node of ROOT_CLASSES) addSubtree(node, kQ3ObjectTypeInvalid);
  return classes;
}

function addSubtree([type, name, subclasses = []]: ClassNode, parent: number): void {
  addClass(type, name, parent);
  for (const node of subclasses) addSubtree(node, type);
}

export function addClass(type: number, name: string, parent: number): void {
  const info = { type, name, ancestry: [...(findClass(parent)?.ancestry ?? []), type] };
  classTable().set(type, info).set(name, info);
}

export function removeClass(type: number): void {
  classTable().delete(findClass(type)?.name ?? type);
  classTable().delete(type);
}

/** Looks up a class by its type or its name. */
export function findClass(key: number | string): ClassInfo | undefined {
  return classTable().get(key);
}

export function subclassesOf(type: number): number[] {
  return [...new Set(classTable().values())]
    .filter(({ ancestry }) => ancestry.at(-2) === type)
    .map((info) => info.type);
}

/** Returns the types of an object's class and its ancestors, root first. */
export function ancestryOf(object: object): readonly number[] {
  const name = classNameOf(object);
  const info = findClass(APPLE_NAMES[name] ?? name);
  return info?.ancestry ?? [kQ3ObjectTypeShared];
}

export function isOfType(object: object, type: number): boolean {
  return ancestryOf(object).includes(type);
}

/** Returns whether an object is of a class that can be written to a file. */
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
  if (!isWritable(object)) failCall(kQ3ErrorInvalidObjectType, `a file cannot hold a ${classNameOf(object)}`);
}

/** Checks that a handle is of one of Apple's classes or a subclass of it, and has not been disposed of. */
export function checkHandleOfType<T extends object = SharedObject>(value: unknown, type: number): T {
  const object: object = checkHandle(value, SharedObject);
  if (!isOfType(object, type)) failWrongClass(object, findClass(type)?.name);
  return object as T;
}

/**
 * Implements a `…_GetType` call. It returns the direct subclass of `type` that the object belongs to, or
 * `kQ3ObjectTypeInvalid` if the object's own class is `type`.
 */
export function subtypeCall(value: unknown, type: number): TQ3ObjectType {
  return valueCall(kQ3ObjectTypeInvalid, () => {
    const ancestry = ancestryOf(checkHandleOfType(value, type));
    return ancestry[ancestry.indexOf(type) + 1] ?? kQ3ObjectTypeInvalid;
  });
}
