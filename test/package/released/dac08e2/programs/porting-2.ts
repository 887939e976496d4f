import {
  kQ3FileModeText,
  kQ3ViewStatusRetraverse,
  kQ3XMethodTypeObjectReadData,
  kQ3XMethodTypeObjectTraverse,
  kQ3XMethodTypeObjectWrite,
  Q3DisplayGroup_New,
  Q3Exit,
  Q3File_Close,
  Q3File_New,
  Q3File_OpenRead,
  Q3File_OpenWrite,
  Q3File_ReadObject,
  Q3File_SetStorage,
  Q3Float32_Read,
  Q3Float32_Write,
  Q3Initialize,
  Q3MemoryStorage_New,
  Q3Object_Dispose,
  Q3Object_Submit,
  Q3Set_Add,
  Q3Shape_AddElement,
  Q3Shape_GetElement,
  Q3View_EndWriting,
  Q3View_New,
  Q3View_StartWriting,
  Q3XElementClass_Register,
  Q3XView_SubmitWriteData,
  ref,
  type TQ3FileObject,
  type TQ3SetObject,
  type TQ3ViewObject,
} from 'qd3d/q3';

interface Mass {
  kilograms: number;
}

const massType = ref(0);

function metaHandler(methodType: number): unknown {
  switch (methodType) {
    case kQ3XMethodTypeObjectTraverse:
      return (_: null, mass: Mass, view: TQ3ViewObject) => Q3XView_SubmitWriteData(view, 4, mass, null);
    case kQ3XMethodTypeObjectWrite:
      return (mass: Mass, file: TQ3FileObject) => Q3Float32_Write(mass.kilograms, file);
    case kQ3XMethodTypeObjectReadData:
      return (set: TQ3SetObject, file: TQ3FileObject) => {
        const kilograms = ref(0);
        return Q3Float32_Read(kilograms, file) && Q3Set_Add(set, massType.value, { kilograms: kilograms.value });
      };
    default:
      return null;
  }
}

Q3Initialize();
Q3XElementClass_Register(massType, 'Acme:Mass', 4, metaHandler);
const group = Q3DisplayGroup_New();
Q3Shape_AddElement(group, massType.value, { kilograms: 2.5 });

const view = Q3View_New();
const file = Q3File_New();
const storage = Q3MemoryStorage_New(null, 0);
Q3File_SetStorage(file, storage);
Q3File_OpenWrite(file, kQ3FileModeText);
Q3View_StartWriting(view, file);
do {
  Q3Object_Submit(group, view);
} while (Q3View_EndWriting(view) === kQ3ViewStatusRetraverse);
Q3File_Close(file);

const mass = {} as Mass;
Q3File_OpenRead(file, null);
const copy = Q3File_ReadObject(file);
Q3File_Close(file);
Q3Shape_GetElement(copy, massType.value, mass);
console.log(mass.kilograms);

for (const object of [copy, storage, file, view, group]) Q3Object_Dispose(object);
Q3Exit();
