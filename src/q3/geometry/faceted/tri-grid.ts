/** The calls for grids of triangles. */
import { TriGrid, type TriGridData } from '../../../scene/geometry/tri-grid.js';
import { cloneData } from '../../../scene/plain-data.js';
import { emptyData, getData, newGeometry, setData, submitGeometry, type GeometryAdapter } from '../adapter.js';
import { parseSets, parseVertices, vertexStructs } from '../shared-fields.js';
import { checkHandle } from '../../runtime/arguments/handles.js';
import { checkNotNull, parseInteger } from '../../runtime/arguments/inputs.js';
import { outputHandle, outputStruct } from '../../runtime/arguments/outputs.js';
import { statusCall } from '../../runtime/calls/wrappers.js';
import { parseAttributeSet } from '../../runtime/elements/attributes.js';
import type {
  Out,
  Ref,
  TQ3AttributeSet,
  TQ3GeometryObject,
  TQ3Point3D,
  TQ3Status,
  TQ3TriGridData,
  TQ3ViewObject,
} from '../../types/index.js';

const ADAPTER: GeometryAdapter<TriGrid, TriGridData, TQ3TriGridData> = {
  type: TriGrid,
  parse(data) {
    const [numRows, numColumns] = [
      parseInteger(data.numRows, 'numRows', 2),
      parseInteger(data.numColumns, 'numColumns', 2),
    ];
    return {
      numRows,
      numColumns,
      vertices: parseVertices(data.vertices, numRows * numColumns, 4),
      facetAttributes: parseSets(data.facetAttributeSet, 2 * (numRows - 1) * (numColumns - 1), 'facetAttributeSet'),
      attributes: parseAttributeSet(data.triGridAttributeSet),
    };
  },
  toStruct: ({ shape, attributes }) => ({
    numRows: shape.numRows,
    numColumns: shape.numColumns,
    vertices: vertexStructs(shape.vertices),
    facetAttributeSet: cloneData(shape.facetAttributes),
    triGridAttributeSet: attributes,
  }),
};

function onGrid(value: TQ3GeometryObject, body: (grid: TriGrid) => unknown): TQ3Status {
  return statusCall(() => body(checkHandle(value, TriGrid)));
}

/** Creates a grid from a copy of its data. */
export function Q3TriGrid_New(triGridData: TQ3TriGridData): TriGrid | null {
  return newGeometry(ADAPTER, triGridData);
}

/** Submits a grid in immediate mode. */
export function Q3TriGrid_Submit(triGridData: TQ3TriGridData, view: TQ3ViewObject): TQ3Status {
  return submitGeometry(ADAPTER, triGridData, view);
}

/** Replaces all the data of a grid. */
export function Q3TriGrid_SetData(triGrid: TQ3GeometryObject, triGridData: TQ3TriGridData): TQ3Status {
  return setData(ADAPTER, triGrid, triGridData);
}

/** Gets a copy of the data of a grid, which `Q3TriGrid_EmptyData` releases. */
export function Q3TriGrid_GetData(triGrid: TQ3GeometryObject, triGridData: Out<TQ3TriGridData>): TQ3Status {
  return getData(ADAPTER, triGrid, triGridData);
}

/** Releases the data that `Q3TriGrid_GetData` gave. */
export function Q3TriGrid_EmptyData(triGridData: TQ3TriGridData): TQ3Status {
  return emptyData(triGridData);
}

/** Gets the position of the vertex in a row and a column. */
export function Q3TriGrid_GetVertexPosition(
  triGrid: TQ3GeometryObject,
  rowIndex: number,
  columnIndex: number,
  position: Out<TQ3Point3D>,
): TQ3Status {
  return onGrid(triGrid, (grid) =>
    outputStruct(position, grid.getVertexPosition(grid.vertexIndex(rowIndex, columnIndex))),
  );
}

/** Sets the position of the vertex in a row and a column. */
export function Q3TriGrid_SetVertexPosition(
  triGrid: TQ3GeometryObject,
  rowIndex: number,
  columnIndex: number,
  position: TQ3Point3D,
): TQ3Status {
  return onGrid(triGrid, (grid) =>
    grid.setVertexPosition(grid.vertexIndex(rowIndex, columnIndex), checkNotNull(position, 'the position')),
  );
}

/** Gets a new reference to the attribute set of the vertex in a row and a column, or `null`. */
export function Q3TriGrid_GetVertexAttributeSet(
  triGrid: TQ3GeometryObject,
  rowIndex: number,
  columnIndex: number,
  attributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return onGrid(triGrid, (grid) =>
    outputHandle(attributeSet, grid.getVertexAttributes(grid.vertexIndex(rowIndex, columnIndex))),
  );
}

/** Sets the attribute set of the vertex in a row and a column. */
export function Q3TriGrid_SetVertexAttributeSet(
  triGrid: TQ3GeometryObject,
  rowIndex: number,
  columnIndex: number,
  attributeSet: TQ3AttributeSet,
): TQ3Status {
  return onGrid(triGrid, (grid) =>
    grid.setVertexAttributes(grid.vertexIndex(rowIndex, columnIndex), parseAttributeSet(attributeSet)),
  );
}

/** Gets a new reference to the attribute set of one triangle, or `null`. */
export function Q3TriGrid_GetFacetAttributeSet(
  triGrid: TQ3GeometryObject,
  faceIndex: number,
  facetAttributeSet: Ref<TQ3AttributeSet>,
): TQ3Status {
  return statusCall(() => outputHandle(facetAttributeSet, checkHandle(triGrid, TriGrid).getFacetAttributes(faceIndex)));
}

/** Sets the attribute set of one triangle. */
export function Q3TriGrid_SetFacetAttributeSet(
  triGrid: TQ3GeometryObject,
  faceIndex: number,
  facetAttributeSet: TQ3AttributeSet,
): TQ3Status {
  return statusCall(() =>
    checkHandle(triGrid, TriGrid).setFacetAttributes(faceIndex, parseAttributeSet(facetAttributeSet)),
  );
}
